// A feasible load cannot always be drawn as whole rectangles. So each item is a ribbon, which keeps its thickness
// and may step up or down. No two overlap.

import { firstAfter } from './steps.js';

/** @import { Steps } from '../../pkg/twufp.js' */

/** @typedef {{ start: number, end: number, demand: number }} Item Its length and demand are positive. */

/**
 * `floor` is time, height, time, height, …: the height of the ribbon's underside from each time on.
 * @template {Item} T
 * @typedef {{ item: T, floor: number[] }} Ribbon
 */

/** Past this many visits to a running ribbon, stacking would stall the page, and gives no ribbons. */
const MOST_WORK = 1_500_000;

/**
 * Each ribbon starts on top of those that run, and steps down when one below it ends. The top is the true load.
 * @template {Item} T
 * @param {T[]} items
 * @returns {Ribbon<T>[]}
 */
export function pileRibbons(items) {
  const ends = items.map(({ end }) => end);
  return sweep(items, ends, (time, running, starting) => {
    running.push(...starting);
    let height = 0;
    for (const ribbon of running) {
      move(ribbon, time, height);
      height += ribbon.item.demand;
    }
  });
}

/**
 * Each ribbon keeps its height until another one, or a drop in the capacity, needs its place. Most are rectangles.
 * @template {Item} T
 * @param {T[]} items
 * @param {Steps} capacity
 * @returns {Ribbon<T>[]}
 */
export function shelveRibbons(items, { times, values }) {
  // Where the load exceeds the capacity, an end lowers the ceiling too.
  return sweep(items, [...times, ...items.map(({ end }) => end)], (time, running, starting) => {
    const load = [...running, ...starting].reduce((sum, { item }) => sum + item.demand, 0);
    const ceiling = Math.max(load, values[firstAfter(times, time) - 1] ?? 0);
    for (let at = running.length - 1, limit = ceiling; at >= 0 && topOf(running[at]) > limit; at--) {
      limit -= running[at].item.demand;
      move(running[at], time, limit);
    }
    for (const ribbon of starting) {
      const [first, last] = fewestToMove(running, ribbon.item.demand, ceiling);
      running.splice(last, 0, ribbon);
      for (let at = first; at <= last; at++) move(running[at], time, topOf(running[at - 1]));
    }
  });
}

/**
 * Lets `arrange` place the ribbons, at each start and at each of `moments`.
 * @template {Item} T
 * @param {T[]} items
 * @param {number[]} moments
 * @param {(time: number, running: Ribbon<T>[], starting: Ribbon<T>[]) => void} arrange It adds `starting` to
 *   `running`, which goes from the bottom up.
 * @returns {Ribbon<T>[]}
 */
function sweep(items, moments, arrange) {
  /** @type {Ribbon<T>[]} */
  const ribbons = items.toSorted((a, b) => a.start - b.start || b.end - a.end).map((item) => ({ item, floor: [] }));
  /** @type {Ribbon<T>[]} */
  let running = [];
  let [started, work, last] = [0, 0, NaN];
  for (const time of Float64Array.from(moments.concat(items.map(({ start }) => start))).sort()) {
    if (time === last) continue;
    last = time;
    const first = started;
    while (ribbons[started]?.item.start === time) started++;
    work += (running.length + started - first) * (1 + started - first);
    if (work > MOST_WORK) return [];
    running = running.filter(({ item }) => item.end > time);
    arrange(time, running, ribbons.slice(first, started));
  }
  return ribbons;
}

/**
 * The lowest of the shortest runs of gaps that together hold `demand`. Gap `k` lies below `running[k]`.
 * @param {Ribbon<Item>[]} running
 * @param {number} demand
 * @param {number} ceiling
 * @returns {[first: number, last: number]}
 */
function fewestToMove(running, demand, ceiling) {
  /** @param {number} at */
  const gap = (at) => (running[at]?.floor.at(-1) ?? ceiling) - topOf(running[at - 1]);
  /** @type {[number, number]} */
  let best = [0, running.length];
  for (let first = 0, last = 0, room = 0; last <= running.length; last++) {
    room += gap(last);
    while (room - gap(first) >= demand) room -= gap(first++);
    if (room >= demand && last - first < best[1] - best[0]) best = [first, last];
  }
  return best;
}

/** @param {Ribbon<Item> | undefined} ribbon Below the first there is the ground. */
function topOf(ribbon) {
  return ribbon ? ribbon.floor[ribbon.floor.length - 1] + ribbon.item.demand : 0;
}

/**
 * @param {Ribbon<Item>} ribbon
 * @param {number} time
 * @param {number} height
 */
function move({ floor }, time, height) {
  if (floor.at(-2) === time) floor.length -= 2;
  if (floor.at(-1) !== height) floor.push(time, height);
}
