// What the planner's pictures share: a task's colour and tooltip, and how a drag snaps.

import { classColour } from '../../draw/colours.js';
import { wholeTicks, formatDemand, formatLength, formatProfit, formatTime, timeTicks } from '../../draw/units.js';

/** @import { InstanceView } from '../../../pkg/twufp.js' */
/** @import { Frame } from '../../draw/panel.js' */
/** @import { Target } from '../../draw/surface.js' */

const SNAP_PIXELS = 5;

/** A planner's colours only tell neighbours apart, and let the eye follow a task between pictures. */
export const taskColour = classColour;

/**
 * @param {InstanceView} instance
 * @param {number} task
 * @param {number} start NaN if it is left out.
 * @returns {Target}
 */
export function taskTarget({ ids, release, deadline, length, demand, profit }, task, start) {
  return {
    select: { kind: 'task', id: task },
    tip: () => [
      ids[task],
      Number.isNaN(start) ? 'Left out' : `Runs ${formatTime(start)} to ${formatTime(start + length[task])}`,
      `Window ${formatTime(release[task])} to ${formatTime(deadline[task])}`,
      `Length ${formatLength(length[task])} · demand ${formatDemand(demand[task])} · profit ${formatProfit(profit[task])}`,
    ],
  };
}

/**
 * The round stretch of time that is nearest to `pixels` wide.
 * @param {Frame} frame
 * @param {number} pixels
 * @returns {number}
 */
export function draggedTime({ from, to, left, right }, pixels) {
  const [first, second] = timeTicks(from, to, (right - left) / SNAP_PIXELS);
  return snap((pixels * (to - from)) / (right - left), second ? second.time - first.time : 1);
}

/**
 * The round demand that is nearest to `value`, on an axis of `pixels` up to `high`.
 * @param {number} value
 * @param {number} high
 * @param {number} pixels
 * @returns {number}
 */
export function roundDemand(value, high, pixels) {
  return Math.max(0, snap(value, wholeTicks(0, high, (2 * pixels) / SNAP_PIXELS)[1] ?? 1));
}

/**
 * @param {number} value
 * @param {number} step
 */
function snap(value, step) {
  const whole = Math.max(1, Math.round(step));
  return Math.round(value / whole) * whole;
}
