// Three cards: the instance and its run, the search's best schedule, and the paper's result.
// Each algorithm has its own card, colour and settings, so that neither result can be taken for the other's.

import { chooseSettings, chooseTab } from '../control/open.js';
import { h } from '../dom.js';
import { formatProfit, plainNumber, units } from '../draw/units.js';
import { subscribe } from '../state/store.js';
import { choice, field } from './form.js';
import { createGlance } from './glance.js';
import { TIME_LIMITS, createRunCard } from './run-card.js';

/** @import { RecursionView } from '../../pkg/twufp.js' */

/** @returns {HTMLElement} */
export function createSummary() {
  return h('div', { class: 'summary' }, createRunCard(), createBestCard(), createPaperCard());
}

function createBestCard() {
  const [profit, bound] = [figure('best-profit'), h('span', { 'data-testid': 'bound' })];
  const verdict = h('span', { class: 'badge' });
  const proof = h('p', { class: 'hint' }, 'No schedule earns more than ', bound);
  const seconds = choice(TIME_LIMITS.map((limit) => [String(limit), limit < 60 ? `${limit} s` : `${limit / 60} min`]));
  seconds.onchange = () => chooseSettings({ seconds: Number(seconds.value) });

  subscribe(['settings'], ({ settings }) => (seconds.value = String(settings.seconds)));
  subscribe(['best'], ({ best }) => {
    showNumber(profit, best?.profit);
    showNumber(bound, best?.bound);
    const isOpen = best !== null && best.profit < best.bound;
    proof.hidden = verdict.hidden = !best;
    verdict.textContent = isOpen ? `gap ${percent(1 - best.profit / best.bound)}` : 'optimal';
  });
  const glance = createGlance();
  glance.addEventListener('click', () => chooseTab('plan'));
  return h(
    'section',
    { class: 'card result best', 'aria-label': 'Best schedule found by the search' },
    h(
      'div',
      { class: 'outcome' },
      h('h2', {}, 'Best schedule ', h('span', { class: 'hint' }, 'by search')),
      h('div', { class: 'row' }, profit, verdict),
      proof,
    ),
    h('div', { class: 'settings' }, field('Time limit', seconds), glance),
  );
}

function createPaperCard() {
  const [profit, load, promise] = [
    figure('recursion-profit'),
    h('span', { class: 'badge' }),
    h('p', { class: 'hint' }),
  ];
  const guesses = choice([
    ['guided', 'guided'],
    ['all', 'all'],
  ]);
  guesses.title =
    'Guided guesses follow the best schedule, at any size. Trying all suits two or three dozen tasks at most.';
  guesses.onchange = () => chooseSettings({ guesses: guesses.value === 'all' ? 'all' : 'guided' });
  const epsilon = h('input', { inputmode: 'decimal', size: 4, 'aria-label': 'Epsilon ε' });
  epsilon.title = 'The load stays within 1 + ε times the capacity.';
  epsilon.onchange = () => chooseSettings({ epsilon: epsilon.value.trim().replace(',', '.'), groups: null });
  const groups = h('input', { type: 'number', min: 2, max: 1_000_000, placeholder: 'auto' });
  groups.title = 'Sets the lemmas’ own ε to 1 ÷ groups. Few groups make boxes and rounding easy to see.';
  groups.onchange = () =>
    groups.reportValidity() && chooseSettings({ groups: groups.value ? groups.valueAsNumber : null });

  subscribe(['settings'], ({ settings }) => {
    guesses.value = settings.guesses;
    epsilon.value = settings.groups === null ? settings.epsilon : '';
    epsilon.placeholder = settings.groups === null ? '' : 'off';
    groups.value = String(settings.groups ?? '');
  });
  subscribe(['recursion', 'best'], ({ recursion, best }) => {
    showNumber(profit, recursion?.profit);
    load.hidden = !recursion;
    load.textContent =
      recursion?.augmentation === '1' ? 'fits the capacity' : `load ≤ ${roundUp(recursion?.augmentation)} × capacity`;
    promise.textContent = recursion
      ? promiseOf(recursion, best?.bound ?? 0)
      : 'No result yet: it runs after the search';
  });
  return h(
    'section',
    { class: 'card result paper', 'aria-label': 'Result of the paper’s recursion' },
    h('div', { class: 'outcome' }, h('h2', {}, 'Paper’s recursion'), h('div', { class: 'row' }, profit, load), promise),
    h('div', { class: 'settings' }, field('Guesses', guesses), field('ε', epsilon), field('Groups', groups)),
  );
}

/**
 * @param {RecursionView} recursion
 * @param {number} bound
 */
function promiseOf({ guesses, complete, guarantee, profit }, bound) {
  const share = `${bound ? Math.floor((profit / bound) * 100) : 100} % of the bound`;
  if (guesses === 'guided') return `Guided guesses promise nothing in advance; these earn ${share}`;
  if (!complete) return `Stopped before all guesses were tried, so no guarantee; it earns ${share}`;
  if (!guarantee) return `All guesses tried. So few groups carry no guarantee; it earns ${share}`;
  return `All guesses tried: guaranteed at least the optimum ÷ ${roundUp(guarantee)}`;
}

/** @param {string} [ratio] Has at most six decimals. */
function roundUp(ratio) {
  return Math.ceil(Math.round(Number(ratio) * 1e6) / 1e3) / 1e3;
}

/** @param {number} gap Rounded up, so that it never looks smaller than it is. */
function percent(gap) {
  const digits = gap < 0.01 ? 2 : 1;
  return `${(Math.ceil(gap * 100 * 10 ** digits - 1e-9) / 10 ** digits || 0.01).toFixed(digits)} %`;
}

/** @param {string} testId */
function figure(testId) {
  return h('span', { class: 'figure', 'data-testid': testId });
}

/**
 * @param {HTMLElement} element
 * @param {number | undefined} profit
 */
function showNumber(element, profit) {
  element.textContent = profit === undefined ? '–' : formatProfit(profit);
  if (profit === undefined) delete element.dataset.value;
  else element.dataset.value = plainNumber(profit, units().profit.decimals);
}
