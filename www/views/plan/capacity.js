// Handles on the capacity line: a step moves up and down, and the border between two steps left and right.

import { edit } from '../../control/open.js';
import { isSelected } from '../../draw/pointer.js';
import { firstAfter } from '../../draw/steps.js';
import { formatDemand, formatTime } from '../../draw/units.js';
import { draggedTime, roundDemand } from './tasks.js';

/** @import { Frame } from '../../draw/panel.js' */
/** @import { Drag, Surface } from '../../draw/surface.js' */
/** @typedef {{ step: number, start: number, end: number, capacity: number }} Step */

/** How far from the line the pointer still grips it. */
const GRIP = 5;

/**
 * @param {() => void} redraw
 * @returns {(surface: Surface, frame: Frame, y: (value: number) => number, high: number) => void}
 */
export function createCapacityHandles(redraw) {
  /** @type {Step | null} */
  let dragged = null;

  /** @type {(own: Step, cursor: string, change: (dx: number, dy: number) => Partial<Step>) => Drag} */
  const dragOf = (own, cursor, change) => ({
    cursor,
    move(dx, dy) {
      dragged = { ...own, ...change(dx, dy) };
      redraw();
    },
    end(commit) {
      if (commit && dragged && JSON.stringify(dragged) !== JSON.stringify(own)) {
        void edit({ drag: dragged });
      }
      dragged = null;
      redraw();
    },
  });

  return (surface, frame, y, high) => {
    const { from, to, x, state } = frame;
    if (!state.instance) return;
    const { times, values } = state.instance.capacity;
    const pixels = y(0) - y(high);
    for (let step = Math.max(0, firstAfter(times, from) - 1); step < values.length && times[step] < to; step++) {
      const [start, end, capacity] = [times[step], times[step + 1], values[step]];
      const select = { kind: 'capacity', id: step };
      const own = { step, start, end, capacity };
      if (isSelected(select) && !dragged) drawStep(surface, frame, y, own);
      if (x(end) - x(start) < GRIP) continue;
      const tip = () => [
        `Capacity ${formatDemand(capacity)}`,
        `${formatTime(start)} to ${formatTime(end)}`,
        'Drag to change',
      ];
      const lift = dragOf(own, 'ns-resize', (_, dy) => ({
        capacity: roundDemand(capacity - (dy * high) / pixels, high, pixels),
      }));
      surface.hit(x(start), y(capacity) - GRIP, x(end) - x(start), 2 * GRIP, { select, tip, drag: lift });
      if (step === 0 || x(end) - x(start) < 4 * GRIP) continue;
      const slide = dragOf(own, 'ew-resize', (dx) => ({
        start: Math.max(times[step - 1] + 1, Math.min(end - 1, start + draggedTime(frame, dx))),
      }));
      const [top, bottom] = [y(Math.max(capacity, values[step - 1])), y(Math.min(capacity, values[step - 1]))];
      surface.hit(x(start) - GRIP, top, 2 * GRIP, bottom - top, { select, tip, drag: slide });
    }
    if (dragged) drawStep(surface, frame, y, dragged);
  };
}

/**
 * @param {Surface} surface
 * @param {Frame} frame
 * @param {(value: number) => number} y
 * @param {Step} step
 */
function drawStep(surface, { x, left, right, colours }, y, { start, end, capacity }) {
  surface.rect(x(start), y(capacity), x(end) - x(start), y(0) - y(capacity), { fill: colours.accent, alpha: 0.15 });
  surface.line(x(start), y(capacity), x(end), y(capacity), { stroke: colours.accent, width: 4 });
  const label = `${formatDemand(capacity)} from ${formatTime(start)}`;
  const isNearRight = x(start) > right - 140;
  const at = isNearRight ? right - 4 : Math.max(left, x(start)) + 4;
  surface.text(label, at, Math.max(8, y(capacity) - 12), {
    fill: colours.accent,
    bold: true,
    align: isNearRight ? 'end' : 'start',
  });
}
