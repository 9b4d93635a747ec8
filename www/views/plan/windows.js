// Each task's window, with a bar where it runs. A window is moved by its body and resized by its ends.

import { edit } from '../../control/open.js';
import { drawGrid } from '../../draw/axis.js';
import { createPanel } from '../../draw/panel.js';
import { formatNumber, formatTime } from '../../draw/units.js';
import { getState } from '../../state/store.js';
import { FEW_TASKS, rowsOf } from './rows.js';
import { draggedTime, taskColour, taskTarget } from './tasks.js';

/** @import { InstanceView } from '../../../pkg/twufp.js' */
/** @import { Frame } from '../../draw/panel.js' */
/** @import { Drag, Surface } from '../../draw/surface.js' */
/** @typedef {{ task: number, release: number, deadline: number }} Span */

/** Beyond this many in sight, windows are drawn without outlines, and only every few of them. */
const MOST_IN_DETAIL = 400;
const MOST_DRAWN = 800;
const GRIP = 6;

/** @type {Span | null} */
let dragged = null;
let redraw = () => {};

/** @returns {HTMLElement} */
export function createWindows() {
  const panel = createPanel({
    title() {
      const { instance, range } = getState();
      const { inSight, drawn } = instance ? sample(instance, range) : { inSight: 0, drawn: [] };
      if (drawn.length === inSight) return 'Time windows';
      return `Time windows: ${formatNumber(drawn.length)} of the ${formatNumber(inSight)} in this range`;
    },
    height() {
      const { instance } = getState();
      return instance ? rowsOf(instance).count * rowsOf(instance).height + 16 : 40;
    },
    keys: ['best'],
    legend: (colours) => [
      { label: 'Window', style: { fill: colours.line, alpha: 0.7 } },
      { label: 'Left out', style: { fill: colours.muted, pattern: 'hatch' } },
      ...(getState().best?.missing ? [{ label: 'Left out, but must run', style: missingStyle(colours) }] : []),
    ],
    draw,
  });
  redraw = panel.redraw;
  return panel.element;
}

/**
 * @param {InstanceView} instance
 * @param {[number, number]} range
 */
function sample(instance, [from, to]) {
  const { row } = rowsOf(instance);
  const tasks = [];
  let inSight = 0;
  for (let task = 0; task < row.length; task++) {
    if (instance.deadline[task] < from || instance.release[task] > to) continue;
    inSight++;
    if (row[task] >= 0) tasks.push(task);
  }
  const stride = 2 ** Math.max(0, Math.ceil(Math.log2(tasks.length / MOST_DRAWN)));
  return { inSight, drawn: tasks.filter((task) => task % stride === 0) };
}

/**
 * @param {Surface} surface
 * @param {Frame} frame
 */
function draw(surface, frame) {
  const { instance, range, selection } = frame.state;
  if (!instance) return;
  const { row, height } = rowsOf(instance);
  const { drawn } = sample(instance, range);
  /** @param {number} task */
  const middleOf = (task) => 8 + (Math.max(0, row[task]) + 0.5) * height;
  drawGrid(surface, frame);
  if (instance.ids.length <= FEW_TASKS) {
    const style = { fill: frame.colours.muted, size: 11, maxWidth: frame.left - 8 };
    instance.ids.forEach((id, task) => surface.text(id, frame.left - 6, middleOf(task), { ...style, align: 'end' }));
  }
  surface.clip(frame.left - 1, 0, frame.right - frame.left + 2, frame.height, () => {
    const look = { height: height - Math.ceil(height / 5), isDetailed: drawn.length <= MOST_IN_DETAIL };
    for (const task of drawn) drawTask(surface, frame, instance, task, { ...look, middle: middleOf(task) });
    const task = dragged?.task ?? (selection?.kind === 'task' ? Number(selection.id) : -1);
    if (!(task in instance.ids)) return;
    const large = { height: Math.max(16, look.height), isDetailed: true, middle: middleOf(task) };
    drawTask(surface, frame, instance, task, large);
    drawOutline(surface, frame, dragged ?? spanOf(instance, task), large);
  });
}

/**
 * @param {Surface} surface
 * @param {Frame} frame
 * @param {InstanceView} instance
 * @param {number} task
 * @param {{ middle: number, height: number, isDetailed: boolean }} look
 */
function drawTask(surface, frame, instance, task, { middle, height, isDetailed }) {
  const { x, colours, state } = frame;
  const span = spanOf(instance, task);
  const [left, right] = [span.release, span.deadline].map(x);
  const top = Math.round(middle - height / 2);
  const start = state.best?.starts[task] ?? NaN;
  const isLeftOut = Number.isNaN(start);
  const barLeft = isLeftOut ? left : x(start);
  const barWidth = Math.max(1, x((isLeftOut ? span.release : start) + instance.length[task]) - barLeft);
  const radius = isDetailed && height > 8 ? 3 : 0;
  surface.rect(left, top, Math.max(1, right - left), height, { fill: colours.line, alpha: 0.7, radius });
  if (!isLeftOut)
    surface.rect(barLeft, top, barWidth, height, { fill: taskColour(colours, instance, task, start), radius });
  else if (state.best?.isMissing[task])
    surface.rect(barLeft, top, barWidth, height, { ...missingStyle(colours), radius });
  else if (isDetailed) surface.rect(barLeft, top, barWidth, height, { fill: colours.muted, pattern: 'hatch', radius });
  if (height >= 12 && !isLeftOut && instance.ids.length > FEW_TASKS) {
    const style = { fill: colours.ink, size: 11, maxWidth: barWidth - 4 };
    surface.text(instance.ids[task], barLeft + barWidth / 2, middle, { ...style, align: 'middle' });
  }

  const target = taskTarget(instance, task, start);
  // Thin rows would turn nearly every pan into an edit, so there a window is selected first.
  if (height < 12) return surface.hit(left, top, Math.max(2, right - left), height + 1, target);
  /** @type {(cursor: string, change: (shift: number) => Partial<Span>) => Drag} */
  const dragOf = (cursor, change) => ({
    cursor,
    move(dx) {
      dragged = { ...span, ...change(draggedTime(frame, dx)) };
      redraw();
    },
    end(commit) {
      if (commit && dragged && (dragged.release !== span.release || dragged.deadline !== span.deadline)) {
        void edit({ window: dragged }, { kind: 'task', id: task });
      }
      dragged = null;
      redraw();
    },
  });
  const { release, deadline } = span;
  const whole = dragOf('grab', (shift) => ({ release: release + shift, deadline: deadline + shift }));
  const first = dragOf('ew-resize', (shift) => ({ release: Math.min(release + shift, deadline - 1) }));
  const last = dragOf('ew-resize', (shift) => ({ deadline: Math.max(deadline + shift, release + 1) }));
  surface.hit(left, top, Math.max(2, right - left), height, { ...target, drag: whole });
  if (right - left < 3 * GRIP) return;
  surface.hit(left - GRIP, top, 2 * GRIP, height, { ...target, drag: first });
  surface.hit(right - GRIP, top, 2 * GRIP, height, { ...target, drag: last });
}

/**
 * @param {Surface} surface
 * @param {Frame} frame
 * @param {Span} span
 * @param {{ middle: number, height: number }} look
 */
function drawOutline(surface, { x, colours }, { release, deadline }, { middle, height }) {
  const [left, right] = [release, deadline].map(x);
  const top = Math.round(middle - height / 2);
  const stroke = dragged ? colours.accent : colours.text;
  if (dragged) surface.rect(left, top, right - left, height, { fill: colours.surface, alpha: 0.9 });
  surface.rect(left, top, right - left, height, { stroke, width: 2, radius: 3 });
  for (const end of [left, right]) surface.rect(end - 2, top - 2, 4, height + 4, { fill: stroke, radius: 2 });
  const label = `${formatTime(release)} to ${formatTime(deadline)}`;
  if (dragged) surface.text(label, (left + right) / 2, middle, { fill: stroke, bold: true, align: 'middle' });
}

/** @type {(instance: InstanceView, task: number) => Span} */
const spanOf = ({ release, deadline }, task) => ({ task, release: release[task], deadline: deadline[task] });

/** @type {(colours: import('../../draw/colours.js').Colours) => import('../../draw/surface.js').Style} */
const missingStyle = ({ danger }) => ({ fill: danger, pattern: 'hatch', stroke: danger });
