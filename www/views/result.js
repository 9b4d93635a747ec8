// One algorithm's result in the summary: a large figure, whose it is, and a line about it.

import { h } from '../dom.js';
import { formatProfit, plainNumber, units } from '../draw/units.js';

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
 */
export function showProfit(element, profit) {
  element.textContent = profit === undefined ? '–' : formatProfit(profit);
  if (profit === undefined) delete element.dataset.value;
  else element.dataset.value = plainNumber(profit, units().profit.decimals);
}
