// Step functions of time, such as a capacity or a load.

/** @import { Steps } from '../../pkg/twufp.js' */
/** @import { Frame } from './panel.js' */
/** @import { Surface } from './surface.js' */

/**
 * The position of the first of the rising `times` that is after `time`.
 * @param {ArrayLike<number>} times
 * @param {number} time
 * @returns {number}
 */
export function firstAfter(times, time) {
  let [low, high] = [0, times.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (times[middle] > time) high = middle;
    else low = middle + 1;
  }
  return low;
}

/**
 * The visible outline of a step function, from 0 back to 0. Steps within one pixel merge into the highest.
 * @param {Pick<Frame, 'from' | 'to' | 'x'>} frame
 * @param {Steps} steps `values[i]` holds from `times[i]` to `times[i + 1]`.
 * @param {(value: number) => number} y
 * @returns {number[]}
 */
export function outlineOf({ from, to, x }, { times, values }, y) {
  let step = Math.max(0, firstAfter(times, from) - 1);
  if (step >= values.length) return [];
  let start = x(times[step]);
  const points = [start, y(0)];
  for (let highest = 0; step < values.length && times[step] < to; step++) {
    highest = Math.max(highest, values[step]);
    const end = x(times[step + 1]);
    // A wide step keeps its own height, whatever spike comes before it.
    if (step + 1 < values.length && x(times[step + 2]) - end < 1 && end - start < 1) continue;
    points.push(start, y(highest), end, y(highest));
    start = end;
    highest = 0;
  }
  points.push(start, y(0));
  return points;
}

/**
 * Draws the area under a capacity, then what `drawContent` puts in it, then the capacity line, all cut to the plot.
 * @param {Surface} surface
 * @param {Frame} frame
 * @param {Steps} capacity
 * @param {(value: number) => number} y
 * @param {() => void} [drawContent]
 */
export function drawCapacity(surface, frame, capacity, y, drawContent) {
  const outline = outlineOf(frame, capacity, y);
  surface.clip(frame.left, 0, frame.right - frame.left, frame.height, () => {
    surface.path(outline, { fill: frame.colours.capacity, alpha: 0.06 });
    drawContent?.();
    // A line one pixel wide is drawn many times faster than any other, which counts when it has many corners.
    surface.path(outline.slice(2, -2), { stroke: frame.colours.capacity, width: outline.length > 800 ? 1 : 1.75 });
  });
}
