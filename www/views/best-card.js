// The search's result in the summary.

import { h } from '../dom.js';
import { subscribe } from '../state/store.js';
import { resultCard, showProfit } from './result.js';

/** @returns {HTMLElement} */
export function createBestCard() {
  const profit = h('span', { 'data-testid': 'best-profit' });
  const bound = h('span', { 'data-testid': 'bound' });
  const verdict = h('span', { class: 'badge' });
  const proof = h('p', { class: 'hint' }, 'No schedule earns more than ', bound);

  subscribe(['best'], ({ best }) => {
    showProfit(profit, best?.profit);
    showProfit(bound, best?.bound);
    const isOpen = best !== null && best.profit < best.bound;
    proof.hidden = verdict.hidden = !best;
    verdict.textContent = isOpen ? `gap ${percent(1 - best.profit / best.bound)}` : 'optimal';
  });
  return resultCard({
    tint: 'best',
    label: 'Best schedule found by the search',
    figure: profit,
    heading: [h('h2', {}, 'Best schedule ', h('span', { class: 'hint' }, 'by search')), verdict],
    note: proof,
  });
}

/** @param {number} gap Rounded up, so that it never looks smaller than it is. */
function percent(gap) {
  const digits = gap < 0.01 ? 2 : 1;
  return `${(Math.ceil(gap * 100 * 10 ** digits - 1e-9) / 10 ** digits || 0.01).toFixed(digits)} %`;
}
