// The visible interval of time, which all panels share.

import { getState, update } from '../state/store.js';

/**
 * Shows `[from, to]`, as far as that keeps some of the instance in sight.
 * @param {number} from
 * @param {number} to
 */
export function showRange(from, to) {
  const [first, last] = getState().instance?.horizon ?? [0, 1];
  // Padding to a power of two and doubling can make the recursion's path four times the horizon, on either side.
  const reach = 3.25 * (last - first);
  const span = Math.min(Math.max(to - from, 1), 2 * reach);
  const start = Math.min(Math.max((from + to - span) / 2, first - reach), last + reach - span);
  update({ range: [start, start + span] });
}

/** Shows the whole horizon. */
export function fitRange() {
  const { instance } = getState();
  if (instance) update({ range: instance.horizon });
}

/**
 * @param {number} factor Above 1 zooms in.
 * @param {number} [anchor] The share of the width, from the left, that stays in place.
 * @param {number} [shift] The share of the width by which the picture moves left.
 */
export function zoomRange(factor, anchor = 0.5, shift = 0) {
  const [from, to] = getState().range;
  const span = Math.max((to - from) / factor, 1);
  const start = from + anchor * (to - from) + (shift - anchor) * span;
  showRange(start, start + span);
}

/**
 * Moves the view, if it must, so that `[start, end]` shows and is not a sliver.
 * @param {number} start
 * @param {number} end
 */
export function revealRange(start, end) {
  const [from, to] = getState().range;
  const length = Math.max(end - start, 1);
  if (start >= from && end <= to && length * 50 > to - from) return;
  showRange(start - 2 * length, end + 2 * length);
}
