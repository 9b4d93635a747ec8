// Draws tasks as ribbons: each keeps its thickness, and may step up or down.

/** @import { Ribbon } from '../../pkg/twufp.js' */
/** @import { Frame } from './panel.js' */
/** @import { Style, Surface, Target } from './surface.js' */

/** @typedef {{ style: Style, label?: string, target?: Target }} Look */

/** @typedef {{ start: number, width: number, bottom: number }} Segment A level part of a ribbon, in pixels. */

/**
 * Draws those of `ribbons` that are in sight.
 * @param {Surface} surface
 * @param {Frame} frame
 * @param {Ribbon[]} ribbons
 * @param {(value: number) => number} y
 * @param {(ribbon: Ribbon) => Look} lookOf
 */
export function drawRibbons(surface, frame, ribbons, y, lookOf) {
  const { from, to, left, right, x } = frame;
  for (const ribbon of ribbons) {
    if (ribbon.end <= from || ribbon.start >= to) continue;
    const { floor } = ribbon;
    const { style, label, target } = lookOf(ribbon);
    const thickness = y(0) - y(ribbon.demand);
    /** @type {number[]} */
    const points = [];
    /** @type {Segment[]} The widest segment of each piece. A move by more than the thickness begins a new piece. */
    const pieces = [];
    let start = x(ribbon.start);
    for (let at = 0; at < floor.length && floor[at] < to; at += 2) {
      const end = x(floor[at + 2] ?? ribbon.end);
      if (end < left) start = end;
      if (end - start < 0.75 && at + 2 < floor.length) continue;
      const bottom = y(floor[at + 1]);
      const shown = { start: Math.max(start, left), width: Math.min(end, right) - Math.max(start, left), bottom };
      if (pieces.length === 0 || Math.abs(bottom - points[points.length - 1]) >= thickness - 1) pieces.push(shown);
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
