// One algorithm's result in the summary: a large figure, whose it is, and a line about it.

import { h } from '../dom.js';
import { formatProfit, plainProfit } from '../draw/units.js';

/** @import { Child } from '../dom.js' */

/**
 * @param {{ tint: 'best' | 'paper', label: string, figure: HTMLElement, heading: Child[], note: Child }} parts
 * @returns {HTMLElement}
 */
export function resultCard({ tint, label, figure, heading, note }) {
  figure.classList.add('figure');
  return h(
    'section',
    { class: `card result ${tint}`, 'aria-label': label },
    h('div', { class: 'outcome' }, h('div', { class: 'row' }, ...heading), note),
    figure,
  );
}

/**
 * Shows a profit, and puts its plain number in `data-value`.
 * @param {HTMLElement} element
 * @param {number | undefined} profit
 * @param {{ isCost?: boolean, isBound?: boolean }} [kind] A cost is shown with the sign turned. A bound is rounded
 *   outwards, so that it stays true.
 */
export function showProfit(element, profit, { isCost = false, isBound = false } = {}) {
  if (profit === undefined) {
    element.textContent = '–';
    delete element.dataset.value;
    return;
  }
  const outwards = isCost ? 'floor' : 'ceil';
  element.textContent = formatProfit(isCost ? -profit : profit, isBound ? outwards : undefined);
  element.dataset.value = plainProfit(profit);
}
