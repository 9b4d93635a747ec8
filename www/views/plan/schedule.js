// The best schedule and the paper's, each stacked under the capacity line, on the same scale.

import { drawGrid, drawValueAxis } from '../../draw/axis.js';
import { createPanel } from '../../draw/panel.js';
import { isSelected } from '../../draw/pointer.js';
import { drawRibbons } from '../../draw/ribbons.js';
import { drawCapacity, outlineOf } from '../../draw/steps.js';
import { formatNumber, formatOutcome, units } from '../../draw/units.js';
import { getState } from '../../state/store.js';
import { createCapacityHandles } from './capacity.js';
import { MOST_RIBBONS, followRibbons } from './ribbons.js';
import { taskColour, taskLegend, taskTarget } from './tasks.js';

/** @import { InstanceView, Ribbons, ScheduleView } from '../../../pkg/twufp.js' */
/** @import { Frame, PanelOptions } from '../../draw/panel.js' */
/** @import { Surface } from '../../draw/surface.js' */

/** @returns {[best: HTMLElement, paper: HTMLElement]} */
export function createSchedules() {
  /** @type {() => void} */
  const redraw = () => [best, paper].forEach((panel) => panel.redraw());
  const drawHandles = createCapacityHandles(redraw);
  const best = createPanel(optionsFor('best', 'Best schedule, by search', redraw, drawHandles));
  const paper = createPanel(optionsFor('recursion', 'Paper’s recursion', redraw));
  return [best.element, paper.element];
}

/**
 * @param {'best' | 'recursion'} key
 * @param {string} name
 * @param {() => void} redraw
 * @param {(surface: Surface, frame: Frame, y: (value: number) => number, high: number) => void} [drawHandles]
 * @returns {PanelOptions}
 */
function optionsFor(key, name, redraw, drawHandles) {
  const ribbons = followRibbons(key, redraw);
  const title = () => {
    const { instance, [key]: result } = getState();
    if (!instance || !result) return name;
    const count = `${formatNumber(result.scheduled)} of ${formatNumber(instance.ids.length)} tasks`;
    // The recursion ignores prices, so where there are only costs it counts tasks.
    if (key === 'recursion' && instance.costOnly) return `${name}: ${count}`;
    return `${name}: ${count}, ${formatOutcome(result.profit)}`;
  };
  const tint = key === 'best' ? 'best' : 'paper';
  return {
    title,
    height: (width) => (width < 560 ? 190 : 250),
    keys: ['best', 'recursion'],
    legend: (colours) => [
      {
        label: units().demand.label ? `Capacity (${units().demand.label})` : 'Capacity',
        shape: 'line',
        style: { stroke: colours.capacity, width: 2 },
      },
      ...taskLegend(colours),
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
        if (result) drawTasks(surface, frame, y, { instance, result, ...ribbons(), tint: frame.colours[tint] });
      });
      surface.clip(frame.left, 0, frame.right - frame.left, frame.height, () => drawHandles?.(surface, frame, y, high));
    },
  };
}

/**
 * @param {Surface} surface
 * @param {Frame} frame
 * @param {(value: number) => number} y
 * @param {Ribbons & { instance: InstanceView, result: ScheduleView, tint: string }} subject
 */
function drawTasks(surface, frame, y, { instance, result, ribbons, crowded, tint }) {
  const { colours } = frame;
  if (crowded) surface.path(outlineOf(frame, result.load, y), { fill: tint, alpha: 0.45 });
  const width = ribbons.length < MOST_RIBBONS / 2 ? 1 : 0.5;
  drawRibbons(surface, frame, ribbons, y, ({ task, start }) => ({
    style: { fill: taskColour(colours, instance, task, start), stroke: colours.surface, width },
    label: instance.ids[task],
    target: taskTarget(instance, task, start),
  }));
  const selected = ribbons.filter(({ task }) => isSelected({ kind: 'task', id: task }));
  drawRibbons(surface, frame, selected, y, () => ({ style: { stroke: colours.text, width: 3 } }));
}
