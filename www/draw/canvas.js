// The surface that draws on a canvas.

import { PATTERNS, TILE, fitText, fontOf } from './surface.js';

/** @import { Style, Surface } from './surface.js' */

/** @type {Map<string, CanvasPattern>} */
const patterns = new Map();
/** @type {number[]} */
const SOLID = [];

/**
 * Clears and sizes `canvas`, with `density` device pixels to a CSS pixel.
 * @param {HTMLCanvasElement} canvas
 * @param {{ width: number, height: number, density: number }} size
 * @param {Surface['hit']} [hit]
 * @returns {Surface}
 */
export function canvasSurface(canvas, { width, height, density }, hit = () => {}) {
  const context = /** @type {CanvasRenderingContext2D} */ (canvas.getContext('2d'));
  const [across, down] = [Math.round(width * density), Math.round(height * density)];
  if (canvas.width !== across || canvas.height !== down) Object.assign(canvas, { width: across, height: down });
  context.reset();
  context.scale(density, density);
  context.textBaseline = 'middle';

  // Giving the context a style costs more than a small shape does, even if it is the style that it has.
  let pen = unknownPen();
  /** @param {Style} style */
  const prepareFill = ({ fill = '', pattern, alpha = 1 }) => {
    const paint = pattern ? patternOf(context, pattern, fill, density) : fill;
    if (pen.alpha !== alpha) context.globalAlpha = pen.alpha = alpha;
    if (pen.fill !== paint) context.fillStyle = pen.fill = paint;
  };
  /** @param {Style} style */
  const prepareStroke = ({ stroke = '', width = 1, dash = SOLID, alpha = 1 }) => {
    if (pen.alpha !== alpha) context.globalAlpha = pen.alpha = alpha;
    if (pen.stroke !== stroke) context.strokeStyle = pen.stroke = stroke;
    if (pen.width !== width) context.lineWidth = pen.width = width;
    if (pen.dash !== dash) context.setLineDash((pen.dash = dash));
  };
  /** @param {Style} style */
  const paint = (style) => {
    if (style.fill) {
      prepareFill(style);
      context.fill();
    }
    if (!style.stroke) return;
    prepareStroke(style);
    context.stroke();
  };
  /** @type {Surface['path']} */
  const path = (points, style) => {
    context.beginPath();
    for (let at = 0; at < points.length; at += 2) context.lineTo(points[at], points[at + 1]);
    if (style.fill) context.closePath();
    paint(style);
  };

  return {
    hit,
    path,
    line: (x1, y1, x2, y2, style) => path([x1, y1, x2, y2], style),
    rect(x, y, width, height, style) {
      if (style.fill && !style.stroke && !style.radius) {
        prepareFill(style);
        context.fillRect(x, y, width, height);
        return;
      }
      context.beginPath();
      if (style.radius) context.roundRect(x, y, width, height, style.radius);
      else context.rect(x, y, width, height);
      paint(style);
    },
    text(text, x, y, style) {
      const shown = fitText(text, style);
      if (!shown) return;
      prepareFill(style);
      const font = fontOf(style);
      if (pen.font !== font) context.font = pen.font = font;
      context.textAlign = style.align === 'middle' ? 'center' : (style.align ?? 'start');
      context.fillText(shown, x, y);
    },
    clip(x, y, width, height, draw) {
      context.save();
      context.beginPath();
      context.rect(x, y, width, height);
      context.clip();
      draw();
      context.restore();
      pen = unknownPen();
    },
  };
}

/** @returns {{ alpha: number, fill: string | CanvasPattern, stroke: string, width: number, dash: number[], font: string }} */
function unknownPen() {
  return { alpha: NaN, fill: '', stroke: '', width: NaN, dash: [], font: '' };
}

/**
 * @param {CanvasRenderingContext2D} context
 * @param {keyof typeof PATTERNS} kind
 * @param {string} colour
 * @param {number} density
 * @returns {CanvasPattern}
 */
function patternOf(context, kind, colour, density) {
  const key = `${kind} ${colour} ${density}`;
  const known = patterns.get(key);
  if (known) return known;
  const side = Math.round(TILE * density);
  const tile = Object.assign(document.createElement('canvas'), { width: side, height: side });
  const pen = /** @type {CanvasRenderingContext2D} */ (tile.getContext('2d'));
  pen.scale(side / TILE, side / TILE);
  Object.assign(pen, { strokeStyle: colour, lineWidth: 1.5, lineCap: 'round' });
  pen.stroke(new Path2D(PATTERNS[kind]));
  const pattern = /** @type {CanvasPattern} */ (context.createPattern(tile, 'repeat'));
  pattern.setTransform(new DOMMatrix().scale(1 / density));
  patterns.set(key, pattern);
  return pattern;
}
