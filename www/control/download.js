// Hands files to the user. Rust writes the text; the page only names it.

import { h } from '../dom.js';
import { panelsIn } from '../draw/panel.js';
import { pictureOf } from '../draw/picture.js';
import { getState } from '../state/store.js';
import { ask } from '../workers/session.js';
import { attempt } from './errors.js';

/** @import { Export } from '../../pkg/twufp.js' */

/** @type {Record<Export, string>} */
const ENDINGS = {
  scheduleCsv: '-schedule.csv',
  scheduleJson: '-schedule.json',
  recursionCsv: '-recursion.csv',
  recursionJson: '-recursion.json',
  trace: '-trace.json',
  json: '.json',
  csv: '.csv',
  lp: '.lp',
};
const FAILURE = 'The export failed';

/**
 * @param {Export} kind
 * @returns {Promise<void>}
 */
export function downloadText(kind) {
  return attempt(FAILURE, async () => download(stem() + ENDINGS[kind], new Blob([await ask('export', kind)])));
}

/** @returns {Promise<void>} */
export function downloadTemplate() {
  return attempt(FAILURE, async () => download('template.csv', new Blob([await ask('template')])));
}

/**
 * Saves the panels of the tab that shows.
 * @param {'svg' | 'png'} format
 * @returns {Promise<void>}
 */
export function downloadPicture(format) {
  return attempt(FAILURE, async () => {
    const { instance, tab } = getState();
    const panels = panelsIn(document.body.querySelector('[role=tabpanel]:not([hidden])') ?? document.body);
    if (panels.length === 0) throw new Error('This tab has no picture.');
    const heading = tab === 'hardness' ? 'Hardness' : (instance?.name ?? '');
    download(`${stem()}-${tab}.${format}`, await pictureOf(heading, panels, format));
  });
}

function stem() {
  const words = getState().instance?.name.match(/[\p{L}\p{N}_]+/gu);
  return words?.join('-').slice(0, 60) ?? 'instance';
}

/**
 * @param {string} name
 * @param {Blob} blob
 */
function download(name, blob) {
  const href = URL.createObjectURL(blob);
  h('a', { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
