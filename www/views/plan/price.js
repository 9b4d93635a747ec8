// The price over time, right under the time axis.

import { drawGrid } from '../../draw/axis.js';
import { createPanel } from '../../draw/panel.js';
import { firstAfter } from '../../draw/steps.js';
import { formatPrice, formatTime, units } from '../../draw/units.js';
import { subscribe } from '../../state/store.js';

/** @import { Frame } from '../../draw/panel.js' */
/** @import { Surface } from '../../draw/surface.js' */

const MARGIN = 7;

/** @returns {HTMLElement} */
export function createPrice() {
  const { element } = createPanel({
    title: () => (units().price?.label ? `Price (${units().price?.label})` : 'Price'),
    height: 64,
    draw,
  });
  subscribe(['instance'], ({ instance }) => (element.hidden = !instance?.price));
  return element;
}

/**
 * @param {Surface} surface
 * @param {Frame} frame
 */
function draw(surface, frame) {
  const { from, to, x, left, right, height, colours, state } = frame;
  if (!state.instance?.price) return;
  const { starts, ends, values } = state.instance.price;
  const first = firstAfter(ends, from);
  const inSight = values.subarray(first, firstAfter(starts, to));
  const low = inSight.reduce((least, value) => Math.min(least, value), 0);
  const high = inSight.reduce((most, value) => Math.max(most, value), 0);
  const y = (/** @type {number} */ value) => MARGIN + ((high - value) / (high - low || 1)) * (height - 2 * MARGIN);

  drawGrid(surface, frame);
  for (const value of new Set([low, high])) {
    surface.text(formatPrice(value, 4), left - 6, y(value), { fill: colours.muted, size: 11, align: 'end' });
  }
  surface.clip(left, 0, right - left, height, () => {
    let drawnTo = -Infinity;
    inSight.forEach((value, index) => {
      const [start, end] = [starts[first + index], ends[first + index]];
      // Of the steps within one pixel, the first stands for all.
      if (x(end) <= drawnTo) return;
      const at = Math.round(x(start));
      drawnTo = Math.max(at + 1, Math.round(x(end)));
      const fill = value < 0 ? colours.best : colours.price;
      surface.rect(at, Math.min(y(0), y(value)), drawnTo - at, Math.abs(y(value) - y(0)), { fill, alpha: 0.22 });
      surface.rect(at, y(value) - 1, drawnTo - at, 2, { fill });
      const tip = () => [`${formatPrice(value)} ${units().price?.label}`, `${formatTime(start)} to ${formatTime(end)}`];
      surface.hit(at, 0, drawnTo - at, height, { tip });
    });
  });
}
