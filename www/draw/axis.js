// The shared time axis with its zoom buttons, and the grid and value axis of a panel.

import { h, icon } from '../dom.js';
import { createPanel } from './panel.js';
import { fitRange, zoomRange } from './range.js';
import { textWidth } from './surface.js';
import { formatNumber, formatTime, timeCaption, timeTicks, wholeTicks } from './units.js';

/** @import { Frame } from './panel.js' */
/** @import { Surface } from './surface.js' */

/**
 * The ruler, to be put above the panels that share it.
 * @returns {HTMLElement}
 */
export function createAxis() {
  const { element } = createPanel({
    title: timeCaption,
    height: 24,
    describe: () => 'Time axis',
    draw(surface, frame) {
      const { left, right, width, height, colours, x } = frame;
      surface.line(left, height - 0.5, right, height - 0.5, { stroke: colours.line });
      let labelsEnd = -Infinity;
      for (const { time, label } of ticksOf(frame)) {
        const at = Math.round(x(time)) + 0.5;
        surface.line(at, height - 5, at, height, { stroke: colours.muted });
        const half = textWidth(label, { size: 11 }) / 2;
        // The last label moves in from the edge, and is left out if it then touches the one before.
        const centre = Math.min(at, width - half);
        if (centre - half < labelsEnd + 4) continue;
        labelsEnd = centre + half;
        surface.text(label, centre, 10, { fill: colours.muted, size: 11, align: 'middle' });
      }
    },
  });
  /** @type {(label: string, key: string, outline: string, onclick: () => void) => HTMLElement} */
  const button = (label, key, outline, onclick) =>
    h('button', { class: 'quiet small', 'aria-label': label, title: `${label} (${key})`, onclick }, icon(outline));
  const buttons = h(
    'div',
    { class: 'zoom' },
    h('span', { class: 'hint wide-only' }, 'Drag to pan, Ctrl + wheel to zoom'),
    button('Zoom out', '−', 'M3 8h10', () => zoomRange(0.5)),
    button('Zoom in', '+', 'M3 8h10M8 3v10', () => zoomRange(2)),
    button('Fit', '0', 'M2 3v10M14 3v10M4.5 8h7M6 6L4 8l2 2M10 6l2 2-2 2', fitRange),
  );
  return h('div', { class: 'axis' }, element, buttons);
}

/**
 * A faint line under each tick of the time axis.
 * @param {Surface} surface
 * @param {Frame} frame
 */
export function drawGrid(surface, frame) {
  for (const { time } of ticksOf(frame)) {
    surface.rect(Math.round(frame.x(time)), 0, 1, frame.height, { fill: frame.colours.grid });
  }
}

/**
 * Draws a vertical axis from `low` to `high`.
 * @param {Surface} surface
 * @param {Frame} frame
 * @param {{ low?: number, high: number, decimals: number, bottom?: number }} scale `bottom` is the margin below.
 * @returns {(value: number) => number} The height at which a value is drawn.
 */
export function drawValueAxis(surface, { left, right, height, colours }, { low = 0, high, decimals, bottom = 8 }) {
  const pixels = (height - bottom - 10) / (high - low || 1);
  /** @param {number} value */
  const y = (value) => height - bottom - (value - low) * pixels;
  const ticks = wholeTicks(low, high, height / 50);
  const isTight = ticks.some((value) => textWidth(formatNumber(value, decimals), { size: 11 }) > left - 8);
  for (const value of ticks) {
    const label = isTight ? COMPACT.format(value / 10 ** decimals) : formatNumber(value, decimals);
    surface.rect(left, Math.round(y(value)), right - left, 1, { fill: colours.grid });
    surface.text(label, left - 6, y(value), { fill: colours.muted, size: 11, align: 'end' });
  }
  return y;
}

const COMPACT = new Intl.NumberFormat('en', { notation: 'compact', maximumSignificantDigits: 4 });

/** @param {Frame} frame */
function ticksOf({ from, to, left, right }) {
  const spacing = Math.max(70, 1.6 * textWidth(formatTime(Math.round(to)), { size: 11 }));
  return timeTicks(from, to, Math.max(2, Math.floor((right - left) / spacing)));
}
