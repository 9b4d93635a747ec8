// The best schedule and the paper's, each stacked under the capacity line, on the same scale.

import { drawGrid, drawValueAxis } from '../../draw/axis.js';
import { createPanel } from '../../draw/panel.js';
import { isSelected } from '../../draw/pointer.js';
import { drawRibbons } from '../../draw/ribbons.js';
import { pileRibbons, shelveRibbons } from '../../draw/stacking.js';
import { drawCapacity, outlineOf } from '../../draw/steps.js';
import { formatNumber, formatProfit, units } from '../../draw/units.js';
import { getState } from '../../state/store.js';
import { createCapacityHandles } from './capacity.js';
import { taskColour, taskTarget } from './tasks.js';

/** @import { InstanceView, Steps } from '../../../pkg/twufp.js' */
/** @import { Frame, PanelOptions } from '../../draw/panel.js' */
/** @import { Item, Ribbon } from '../../draw/stacking.js' */
/** @import { Surface } from '../../draw/surface.js' */
/** @typedef {{ starts: Float64Array, load: Steps, peak: number, scheduled: number, profit: number }} Result */

/** More ribbons than this cannot be told apart, nor drawn within a frame. The load stands for the smaller ones. */
const MOST_RIBBONS = 500;
const NARROWEST_IN_A_CROWD = 14;

/** @typedef {Item & { task: number }} Run */
/** @type {WeakMap<Result, { runs: Run[], piled?: Ribbon<Run>[], shelved?: Ribbon<Run>[] }>} */
const layouts = new WeakMap();

/** @returns {[best: HTMLElement, paper: HTMLElement]} */
export function createSchedules() {
  const drawHandles = createCapacityHandles(() => best.redraw());
  const best = createPanel(optionsFor('best', 'Best schedule, by search', drawHandles));
  const paper = createPanel(optionsFor('recursion', 'Paper’s recursion'));
  return [best.element, paper.element];
}

/**
 * @param {'best' | 'recursion'} key
 * @param {string} name
 * @param {(surface: Surface, frame: Frame, y: (value: number) => number, high: number) => void} [drawHandles]
 * @returns {PanelOptions}
 */
function optionsFor(key, name, drawHandles) {
  const title = () => {
    const { instance, [key]: result } = getState();
    if (!instance || !result) return name;
    const count = `${formatNumber(result.scheduled)} of ${formatNumber(instance.ids.length)} tasks`;
    return `${name}: ${count}, profit ${formatProfit(result.profit)}`;
  };
  const tint = key === 'best' ? 'best' : 'paper';
  return {
    title,
    height: (width) => (width < 560 ? 190 : 250),
    keys: ['best', 'recursion', 'activity'],
    legend: (colours) => [
      {
        label: units().demand.label ? `Capacity (${units().demand.label})` : 'Capacity',
        shape: 'line',
        style: { stroke: colours.capacity, width: 2 },
      },
      { label: 'Task: may step aside for another', style: { fill: taskColour(0) } },
      ...((getState()[key]?.scheduled ?? 0) > MOST_RIBBONS
        ? [{ label: 'Small tasks', style: { fill: colours[tint], alpha: 0.45 } }]
        : []),
    ],
    draw(surface, frame) {
      const { instance, recursion, [key]: result } = frame.state;
      if (!instance) return;
      // Headroom leaves somewhere to drag the capacity to.
      const high = Math.max(instance.peak * 1.1, recursion?.peak ?? 0, 1);
      drawGrid(surface, frame);
      const y = drawValueAxis(surface, frame, { high, decimals: units().demand.decimals });
      drawCapacity(surface, frame, instance.capacity, y, () => {
        if (result) drawTasks(surface, frame, y, { instance, result, tint: frame.colours[tint] });
      });
      surface.clip(frame.left, 0, frame.right - frame.left, frame.height, () => drawHandles?.(surface, frame, y, high));
    },
  };
}

/**
 * @param {Surface} surface
 * @param {Frame} frame
 * @param {(value: number) => number} y
 * @param {{ instance: InstanceView, result: Result, tint: string }} subject
 */
function drawTasks(surface, frame, y, { instance, result, tint }) {
  const { from, to, colours, x } = frame;
  // Stacking thousands of slivers anew at every improvement would take the time from the search and stall the page.
  const expected = (result.scheduled * (to - from)) / (instance.horizon[1] - instance.horizon[0]);
  const isBlur = expected > MOST_RIBBONS && frame.state.activity.phase === 'searching';
  const visible = isBlur ? [] : ribbonsIn(frame, instance, result);
  const selected = visible.filter(({ item }) => isSelected({ kind: 'task', id: item.task }));
  let shown = visible;
  if (visible.length > MOST_RIBBONS) {
    /** @param {Ribbon<Item>} ribbon */
    const area = ({ item }) => (item.end - item.start) * item.demand;
    const wide = visible.filter(({ item }) => x(item.end) - x(item.start) >= NARROWEST_IN_A_CROWD);
    shown = wide.sort((a, b) => area(b) - area(a)).slice(0, MOST_RIBBONS);
  }
  if (shown !== visible || visible.length === 0)
    surface.path(outlineOf(frame, result.load, y), { fill: tint, alpha: 0.45 });
  const stroke = shown.length < MOST_RIBBONS / 2 ? colours.surface : undefined;
  drawRibbons(surface, frame, shown, y, ({ task, start }) => ({
    style: { fill: taskColour(task), stroke, width: 0.6 },
    label: instance.ids[task],
    target: taskTarget(instance, task, start),
  }));
  drawRibbons(surface, frame, selected, y, () => ({ style: { stroke: colours.text, width: 3 } }));
}

/**
 * The ribbons in sight. A crowd is piled, so that it lies within the load that is drawn behind it.
 * @param {Frame} frame
 * @param {InstanceView} instance
 * @param {Result} result
 */
function ribbonsIn({ from, to }, { length, demand, capacity }, result) {
  let layout = layouts.get(result);
  if (!layout) {
    /** @type {Run[]} */
    const runs = [];
    result.starts.forEach((start, task) => {
      if (Number.isNaN(start) || length[task] === 0 || demand[task] === 0) return;
      runs.push({ task, start, end: start + length[task], demand: demand[task] });
    });
    layouts.set(result, (layout = { runs }));
  }
  /** @param {Item} item */
  const isInSight = ({ start, end }) => end > from && start < to;
  const ribbons =
    layout.runs.filter(isInSight).length > MOST_RIBBONS
      ? (layout.piled ??= pileRibbons(layout.runs))
      : (layout.shelved ??= shelveRibbons(layout.runs, capacity));
  return ribbons.filter(({ item }) => isInSight(item));
}
