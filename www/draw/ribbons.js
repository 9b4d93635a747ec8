// A feasible load cannot always be drawn as whole rectangles. So each item is a ribbon: it starts on top of those
// that run, and steps down when one below it ends. Nothing overlaps, and the top of the stack is the true load.

/** @import { Steps } from '../../pkg/twufp.js' */
/** @import { Frame } from './panel.js' */
/** @import { Style, Surface, Target } from './surface.js' */

/** @typedef {{ start: number, end: number, demand: number }} Item */

/**
 * `floor` is time, height, time, height, …: the height of the ribbon's underside from each time on.
 * @template {Item} T
 * @typedef {{ item: T, floor: number[] }} Ribbon
 */

/**
 * @template {Item} T
 * @typedef {{ ribbons: Ribbon<T>[], load: Steps, peak: number }} Stack
 */

/** @typedef {{ style: Style, label?: string, target?: Target }} Look */

/** @typedef {{ start: number, width: number, bottom: number }} Stretch A level part of a ribbon, in pixels. */

/** Past this many steps down, stacking would stall the page, and only the load is kept. */
const MOST_CORNERS = 1_500_000;

/**
 * @template {Item} T
 * @param {T[]} items
 * @returns {Stack<T>}
 */
export function stackRibbons(items) {
  /** @type {Ribbon<T>[]} */
  const ribbons = items
    .filter(({ start, end, demand }) => start < end && demand > 0)
    .sort((a, b) => a.start - b.start || b.end - a.end)
    .map((item) => ({ item, floor: [] }));
  const byEnd = ribbons.map(({ item }) => item).sort((a, b) => a.end - b.end);
  /** @type {[number[], number[]]} */
  const [times, values] = [[], []];
  /** @type {Ribbon<T>[]} */
  let running = [];
  let [started, ended, load, peak, work] = [0, 0, 0, 0, 0];

  while (ended < byEnd.length) {
    const time = Math.min(byEnd[ended].end, ribbons[started]?.item.start ?? Infinity);
    if (byEnd[ended].end === time && work < MOST_CORNERS) {
      work += running.length;
      running = running.filter(({ item }) => item.end > time);
      let height = 0;
      for (const { item, floor } of running) {
        if (floor[floor.length - 1] !== height) floor.push(time, height);
        height += item.demand;
      }
    }
    while (byEnd[ended]?.end === time) load -= byEnd[ended++].demand;
    for (; ribbons[started]?.item.start === time; started++) {
      ribbons[started].floor.push(time, load);
      running.push(ribbons[started]);
      load += ribbons[started].item.demand;
    }
    times.push(time);
    values.push(load);
    peak = Math.max(peak, load);
  }
  const steps = { times: Float64Array.from(times), values: Float64Array.from(values.slice(0, -1)) };
  return { ribbons: work < MOST_CORNERS ? ribbons : [], load: steps, peak };
}

/**
 * Draws those of `ribbons` that are in sight.
 * @template {Item} T
 * @param {Surface} surface
 * @param {Frame} frame
 * @param {Ribbon<T>[]} ribbons
 * @param {(value: number) => number} y
 * @param {(item: T) => Look} lookOf
 */
export function drawRibbons(surface, frame, ribbons, y, lookOf) {
  const { from, to, left, right, x } = frame;
  for (const { item, floor } of ribbons) {
    if (item.end <= from || item.start >= to) continue;
    const { style, label, target } = lookOf(item);
    const thickness = y(0) - y(item.demand);
    /** @type {number[]} */
    const points = [];
    /** @type {Stretch[]} The widest stretch of each piece. A drop by more than the thickness begins a new piece. */
    const pieces = [];
    let start = x(item.start);
    for (let at = 0; at < floor.length && floor[at] < to; at += 2) {
      const end = x(floor[at + 2] ?? item.end);
      if (end < left) start = end;
      if (end - start < 0.75 && at + 2 < floor.length) continue;
      const bottom = y(floor[at + 1]);
      const shown = { start: Math.max(start, left), width: Math.min(end, right) - Math.max(start, left), bottom };
      if (pieces.length === 0 || bottom - points[points.length - 1] >= thickness - 1) pieces.push(shown);
      else if (shown.width > pieces[pieces.length - 1].width) pieces[pieces.length - 1] = shown;
      if (target) surface.hit(shown.start, bottom - thickness, shown.width, thickness, target);
      points.push(start, bottom, end, bottom);
      start = end;
    }
    for (let at = points.length - 2; at >= 0; at -= 2) points.push(points[at], points[at + 1] - thickness);
    surface.path(style.fill ? points : [...points, ...points.slice(0, 2)], style);
    if (!label || thickness < 12) continue;
    const fill = style.fill && !style.pattern ? frame.colours.ink : frame.colours.text;
    for (const { start, width, bottom } of pieces.filter(({ width }) => width > 12)) {
      surface.text(label, start + width / 2, bottom - thickness / 2, {
        fill,
        size: 11,
        align: 'middle',
        maxWidth: width - 4,
      });
    }
  }
}
