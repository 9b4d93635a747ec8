// The profit and the proven bound, closing in on the optimum over time. Where tasks earn nothing, it is the cost.

import { h } from '../../dom.js';
import { drawValueAxis } from '../../draw/axis.js';
import { createPanel } from '../../draw/panel.js';
import { formatOutcome, formatProfit, units } from '../../draw/units.js';
import { getState, subscribe } from '../../state/store.js';

/** @import { Frame } from '../../draw/panel.js' */
/** @import { Surface } from '../../draw/surface.js' */

const BOTTOM = 24;
const DASH = [5, 3];

const isCost = () => Boolean(getState().instance?.costOnly);

/** @returns {HTMLElement} */
export function createProgress() {
  const { element } = createPanel({
    title: 'Closing in',
    height: 170,
    timed: false,
    keys: ['history'],
    legend: (colours) => [
      {
        label: isCost() ? 'Lower bound' : 'Bound',
        shape: 'line',
        style: { stroke: colours.muted, width: 2, dash: DASH },
      },
      { label: isCost() ? 'Cost' : 'Profit', shape: 'line', style: { stroke: colours.best, width: 2 } },
    ],
    describe() {
      const last = getState().history.at(-1);
      return last ? `Closing in: after ${lineOf(last).join(', ')}` : '';
    },
    draw,
  });
  const card = h('div', { class: 'card' }, element);
  // There is no history while something required is missing.
  subscribe(['best'], ({ best }) => (card.hidden = Boolean(best?.missing)));
  return card;
}

/**
 * @param {Surface} surface
 * @param {Frame} whole
 */
function draw(surface, whole) {
  const frame = { ...whole, left: 58 };
  const { left, right, height, colours, state } = frame;
  const last = state.history.at(-1);
  if (!last) return;
  // The first values can be far off, and would squeeze all that matters into one line.
  const worst = state.history.find(({ profit }) => profit !== 0)?.profit ?? 0;
  const reach = Math.max(
    2 * (last.bound - last.profit),
    Math.min(last.profit - worst, Math.abs(last.profit) / 10),
    Math.abs(last.bound) / 200,
    1,
  );
  const low = Math.max(worst, last.profit - reach) - reach / 5;
  const high = Math.min(state.history[0].bound, last.bound + reach) + reach / 5;
  const divisor = (isCost() ? -1 : 1) * (units().price?.profit_divisor ?? 1);
  const ends = [low / divisor, high / divisor];
  const scale = { low: Math.min(...ends), high: Math.max(...ends), decimals: units().profit.decimals, bottom: BOTTOM };
  const heightOf = drawValueAxis(surface, frame, scale);
  const y = (/** @type {number} */ profit) => heightOf(profit / divisor);
  /** @param {number} seconds */
  const x = (seconds) => left + (seconds / (last.seconds || 1)) * (right - left);
  /** @param {'profit' | 'bound'} key */
  const curve = (key) =>
    state.history.flatMap((point, index) => {
      const until = state.history[index + 1] ?? point;
      return [x(index ? point.seconds : 0), y(point[key]), x(until.seconds), y(point[key])];
    });
  surface.clip(left, 0, right - left, height - BOTTOM, () => {
    surface.path(curve('profit'), { stroke: colours.best, width: 2 });
    surface.path(curve('bound'), { stroke: colours.muted, width: 2, dash: DASH });
  });
  surface.line(left, height - BOTTOM + 0.5, right, height - BOTTOM + 0.5, { stroke: colours.line });
  surface.text('0', left, height - 10, { fill: colours.muted, size: 11 });
  surface.text(lineOf(last)[0], right, height - 10, { fill: colours.muted, size: 11, align: 'end' });
  for (const point of state.history) surface.hit(x(point.seconds), 0, right, height, { tip: () => lineOf(point) });
}

/** @param {{ seconds: number, profit: number, bound: number }} point */
function lineOf({ seconds, profit, bound }) {
  // A bound is rounded outwards, so that it stays true.
  const outwards = isCost() ? 'floor' : 'ceil';
  const limit = formatProfit(isCost() ? -bound : bound, profit === bound ? undefined : outwards);
  return [
    `${seconds.toFixed(seconds < 1 ? 2 : 1)} s`,
    formatOutcome(profit),
    `${isCost() ? 'lower bound' : 'bound'} ${limit}`,
  ];
}
