// The search's result in the summary. Where tasks earn nothing and pay a price, it speaks of cost, not of profit.

import { fill, h } from '../dom.js';
import { formatProfit } from '../draw/units.js';
import { subscribe } from '../state/store.js';
import { resultCard, showProfit } from './result.js';

/** @import { BestView } from '../../pkg/twufp.js' */

/** @returns {HTMLElement} */
export function createBestCard() {
  const profit = h('span', { 'data-testid': 'best-profit' });
  const bound = h('span', { 'data-testid': 'bound' });
  const heading = h('h2');
  const verdict = h('span', { class: 'badge' });
  const claim = h('span');
  const money = h('p', { class: 'hint', title: 'The saving is against starting the same tasks as early as possible.' });

  subscribe(['best', 'instance'], ({ best, instance }) => {
    const isCost = Boolean(instance?.costOnly);
    fill(heading, isCost ? 'Least cost ' : 'Best schedule ', h('span', { class: 'hint' }, 'by search'));
    showProfit(profit, best?.profit, { isCost });
    showProfit(bound, best?.bound, { isCost, isBound: best?.status !== 'optimal' });
    bound.hidden = best?.bound === undefined;
    claim.textContent = best ? claimOf(best, isCost) : '';
    verdict.textContent = best ? verdictOf(best) : '';
    verdict.hidden = !verdict.textContent;
    verdict.classList.toggle('failed', Boolean(best?.missing));
    money.textContent = best && instance?.price ? moneyOf(best, isCost) : '';
  });
  return resultCard({
    tint: 'best',
    label: 'Best schedule found by the search',
    figure: profit,
    heading: [heading, verdict],
    note: h('div', {}, money, h('p', { class: 'hint' }, claim, bound)),
  });
}

/** @param {BestView} best */
function verdictOf({ status, profit, bound }) {
  if (status === 'optimal') return 'optimal';
  if (status === 'infeasible') return 'proven impossible';
  if (status === 'unknown') return 'not found';
  return bound === undefined ? '' : `gap ${percent((bound - profit) / Math.max(Math.abs(bound), Math.abs(profit)))}`;
}

/**
 * @param {BestView} best
 * @param {boolean} isCost
 */
function claimOf({ missing, bound }, isCost) {
  if (missing > 0) return `It leaves out ${missing.toLocaleString('en')} that must run`;
  if (bound === undefined) return '';
  return isCost ? 'No schedule costs less than ' : 'No schedule earns more than ';
}

/**
 * @param {BestView} best
 * @param {boolean} isCost
 */
function moneyOf({ cost, saving }, isCost) {
  const saved = saving && saving > 0 ? `${formatProfit(saving)} by waiting` : '';
  if (isCost) return saved && `Saves ${saved}`;
  return `Pays ${formatProfit(cost)}${saved && `, saves ${saved}`}`;
}

/** @param {number} gap Rounded up, so that it never looks smaller than it is. */
function percent(gap) {
  const digits = gap < 0.01 ? 2 : 1;
  return `${(Math.ceil(gap * 100 * 10 ** digits - 1e-9) / 10 ** digits || 0.01).toFixed(digits)} %`;
}
