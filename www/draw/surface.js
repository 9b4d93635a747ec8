// What a picture is drawn on. One drawing function serves the screen (canvas.js) and the export (svg.js).
// Lengths are CSS pixels.

/** @import { Selection } from '../state/types.js' */

/**
 * @typedef {object} Style
 * @property {string} [fill]
 * @property {'hatch' | 'dots'} [pattern] Drawn in the fill's colour, in place of a solid fill.
 * @property {string} [stroke]
 * @property {number} [width] Of the stroke.
 * @property {number[]} [dash]
 * @property {number} [alpha]
 * @property {number} [radius] Of a rectangle's corners.
 */

/**
 * Text is centred on its `y`.
 * @typedef {object} TextStyle
 * @property {string} fill
 * @property {number} [size] 12 if not given.
 * @property {'start' | 'middle' | 'end'} [align]
 * @property {boolean} [bold]
 * @property {number} [alpha]
 * @property {number} [maxWidth] Longer text is cut short with an ellipsis, or left out.
 */

/**
 * What the pointer finds in a region.
 * @typedef {object} Target
 * @property {Selection} [select] Becomes the selection on a click.
 * @property {() => string[]} [tip] The tooltip's lines, of which the first is its heading.
 * @property {() => void} [click]
 * @property {Drag} [drag]
 */

/**
 * @typedef {object} Drag
 * @property {string} cursor
 * @property {(dx: number, dy: number) => void} move Pixels from where the drag began.
 * @property {(commit: boolean) => void} end
 */

/**
 * @typedef {object} Surface
 * @property {(x: number, y: number, width: number, height: number, style: Style) => void} rect
 * @property {(x1: number, y1: number, x2: number, y2: number, style: Style) => void} line
 * @property {(points: number[], style: Style) => void} path Through x, y, x, y, …; closed if it has a fill.
 * @property {(text: string, x: number, y: number, style: TextStyle) => void} text
 * @property {(x: number, y: number, width: number, height: number, draw: () => void) => void} clip
 * @property {(x: number, y: number, width: number, height: number, target: Target) => void} hit Later ones lie on top.
 */

export const FONT = 'system-ui, -apple-system, "Segoe UI", Roboto, "DejaVu Sans", sans-serif';

/** The side of a pattern's tile, and what is drawn in it. */
export const TILE = 6;
export const PATTERNS = { hatch: 'M-1 1L1-1M0 6L6 0M5 7L7 5', dots: 'M2.7 3h.6' };

const ruler = /** @type {CanvasRenderingContext2D} */ (document.createElement('canvas').getContext('2d'));
/** The same labels are measured in frame after frame. @type {Map<string, number>} */
const widths = new Map();
const MOST_WIDTHS = 5000;

/**
 * @param {Pick<TextStyle, 'size' | 'bold'>} style
 * @returns {string}
 */
export function fontOf({ size = 12, bold = false }) {
  return `${bold ? 600 : 400} ${size}px ${FONT}`;
}

/**
 * @param {string} text
 * @param {Pick<TextStyle, 'size' | 'bold'>} [style]
 * @returns {number}
 */
export function textWidth(text, style = {}) {
  const key = `${style.size} ${style.bold} ${text}`;
  let width = widths.get(key);
  if (width !== undefined) return width;
  if (widths.size === MOST_WIDTHS) widths.clear();
  ruler.font = fontOf(style);
  widths.set(key, (width = ruler.measureText(text).width));
  return width;
}

/**
 * As much of `text` as its style has room for.
 * @param {string} text
 * @param {TextStyle} style
 * @returns {string}
 */
export function fitText(text, style) {
  if (style.maxWidth === undefined) return text;
  if (style.maxWidth < 5) return '';
  const width = textWidth(text, style);
  if (width <= style.maxWidth) return text;
  const letters = [...text];
  const kept = Math.floor((letters.length * style.maxWidth) / width) - 2;
  return kept < 3 ? '' : `${letters.slice(0, kept).join('')}…`;
}
