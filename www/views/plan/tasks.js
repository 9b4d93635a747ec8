// What the planner's pictures share: a task's colour and tooltip, and how a drag snaps.

import { wholeTicks, formatDemand, formatLength, formatProfit, formatTime, timeTicks } from '../../draw/units.js';

/** @import { InstanceView } from '../../../pkg/twufp.js' */
/** @import { Colours } from '../../draw/colours.js' */
/** @import { Frame, LegendEntry } from '../../draw/panel.js' */
/** @import { Target } from '../../draw/surface.js' */

const SNAP_PIXELS = 5;

/**
 * A running task's colour says how long it waits, of the time that its window lets it wait.
 * @param {Colours} colours
 * @param {InstanceView} instance
 * @param {number} task
 * @param {number} start
 * @returns {string}
 */
export function taskColour(colours, { release, deadline, length }, task, start) {
  if (start === release[task]) return colours.prompt;
  const share = (start - release[task]) / (deadline[task] - length[task] - release[task]);
  if (share === 1) return colours.latest;
  return share <= 0.5 ? colours.soon : colours.late;
}

/**
 * @param {Colours} colours
 * @returns {LegendEntry[]}
 */
export function taskLegend(colours) {
  return [
    { label: 'Starts at once', style: { fill: colours.prompt } },
    { label: 'early', style: { fill: colours.soon } },
    { label: 'late', style: { fill: colours.late } },
    { label: 'at the last moment', style: { fill: colours.latest } },
  ];
}

/**
 * @param {InstanceView} instance
 * @param {number} task
 * @param {number} start NaN if it is left out.
 * @returns {Target}
 */
export function taskTarget(instance, task, start) {
  const { ids, release, deadline, length, demand, profit } = instance;
  const tip = () => {
    const bag = instance.bagNames[instance.bag[task]];
    const earnings = instance.costOnly ? '' : ` · profit ${formatProfit(profit[task])}`;
    return [
      ids[task],
      Number.isNaN(start) ? 'Left out' : `Runs ${formatTime(start)} to ${formatTime(start + length[task])}`,
      `Window ${formatTime(release[task])} to ${formatTime(deadline[task])}`,
      `Length ${formatLength(length[task])} · demand ${formatDemand(demand[task])}${earnings}`,
      bag && `In the bag ${bag}, of which ${instance.required[task] ? 'one task must' : 'at most one task may'} run`,
      !bag && instance.required[task] ? 'Must run' : '',
    ].filter(Boolean);
  };
  return { select: { kind: 'task', id: task }, tip };
}

/**
 * The round length of time that is nearest to `pixels` wide.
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
