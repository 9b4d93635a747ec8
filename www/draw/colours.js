// The theme's colours, read from the CSS variables of the same names, for drawing on a surface.

import { getState } from '../state/store.js';

const NAMES = /** @type {const} */ ([
  'surface',
  'sunken',
  'text',
  'muted',
  'line',
  'grid',
  'accent',
  'best',
  'paper',
  'capacity',
  'prompt',
  'soon',
  'late',
  'latest',
  'price',
  'danger',
  'ink',
]);
const CLASS_COUNT = 8;

/** @typedef {Record<(typeof NAMES)[number], string> & { classes: string[] }} Colours */

/** @type {Map<string, Colours>} */
const themes = new Map();

/** @returns {Colours} `ink` is for text on a class colour. */
export function colours() {
  const { theme } = getState();
  const known = themes.get(theme);
  if (known) return known;
  const style = getComputedStyle(document.documentElement);
  /** @param {string} name */
  const read = (name) => style.getPropertyValue(`--${name}`).trim();
  const palette = /** @type {Colours} */ ({
    ...Object.fromEntries(NAMES.map((name) => [name, read(name)])),
    classes: Array.from({ length: CLASS_COUNT }, (_, index) => read(`class-${index}`)),
  });
  themes.set(theme, palette);
  return palette;
}

/**
 * One of eight colours that colour-blind readers can tell apart; further classes repeat them.
 * @param {number} index
 * @returns {string}
 */
export function classColour(index) {
  return colours().classes[index % CLASS_COUNT];
}
