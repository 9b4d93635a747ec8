// Lays the windows out in rows, once for an instance, so that nothing jumps while the user pans or the search runs.

/** @import { InstanceView } from '../../../pkg/twufp.js' */
/** @typedef {{ row: Int16Array, count: number, height: number }} Rows `row` is -1 for a task that found no place. */

/** Up to this many tasks, each has a labelled row of its own. */
export const FEW_TASKS = 28;
const MOST_ROWS = 75;
const HEIGHT = 300;

/** @type {WeakMap<InstanceView, Rows>} */
const layouts = new WeakMap();

/**
 * @param {InstanceView} instance
 * @returns {Rows}
 */
export function rowsOf(instance) {
  let rows = layouts.get(instance);
  if (!rows) layouts.set(instance, (rows = pack(instance)));
  return rows;
}

/** @param {InstanceView} instance */
function pack({ ids, release, deadline, length }) {
  const row = new Int16Array(ids.length);
  /** @type {number[]} */
  const ends = [];
  const isFew = ids.length <= FEW_TASKS;
  const order = Uint32Array.from(ids.keys());
  if (!isFew) order.sort((a, b) => release[a] - release[b]);
  for (const task of order) {
    let free = isFew ? task : 0;
    while (free < ends.length && ends[free] >= release[task]) free++;
    row[task] = free < MOST_ROWS ? free : -1;
    if (row[task] >= 0) ends[row[task]] = Math.max(deadline[task], release[task] + length[task]);
  }
  const count = Math.max(1, ends.length);
  return { row, count, height: Math.max(isFew ? 15 : 4, Math.min(24, Math.floor(HEIGHT / count))) };
}
