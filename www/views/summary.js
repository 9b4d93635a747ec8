// Three cards: the instance and its run, the search's best schedule, and the paper's result.
// Each algorithm has its own card, colour and settings, so that neither result can be taken for the other's.

import { chooseSettings, chooseTab, travel } from '../control/open.js';
import { run, stopRun } from '../control/run.js';
import { fill, h, icon } from '../dom.js';
import { formatDemand, formatNumber, formatProfit, plainNumber, units } from '../draw/units.js';
import { getState, subscribe, update } from '../state/store.js';
import { choice, field } from './form.js';
import { createGlance } from './glance.js';

/** @import { RecursionView } from '../../pkg/twufp.js' */

/** @returns {HTMLElement} */
export function createSummary() {
  return h('div', { class: 'summary' }, createRunCard(), createBestCard(), createPaperCard());
}

function createRunCard() {
  const [name, size] = [h('h2', { class: 'name' }), h('p', { class: 'hint' })];
  const status = h('p', { 'data-testid': 'status', class: 'status' });
  const announcement = h('p', { class: 'visually-hidden', role: 'status' });
  const bar = h('progress', { 'aria-label': 'Progress of the run' });
  const isIdle = () => getState().activity.phase === 'idle';
  const start = () => {
    update({ trouble: null });
    void run();
  };
  const button = h('button', { class: 'primary run', onclick: () => (isIdle() ? start() : stopRun()) });
  /** @type {(label: string, keys: string, outline: string, onclick: () => void) => HTMLButtonElement} */
  const tool = (label, keys, outline, onclick) =>
    h('button', { class: 'quiet small', 'aria-label': label, title: `${label} (${keys})`, onclick }, icon(outline));
  const undo = tool('Undo', 'Ctrl+Z', 'M6 3L3 6l3 3M3 6h7a3.5 3.5 0 010 7H7', () => travel('undo'));
  const redo = tool('Redo', 'Ctrl+Shift+Z', 'M10 3l3 3-3 3M13 6H6a3.5 3.5 0 000 7h3', () => travel('redo'));

  subscribe(['instance', 'canUndo', 'canRedo'], ({ instance, canUndo, canRedo }) => {
    name.title = name.textContent = instance?.name || 'Instance';
    const count = instance?.ids.length ?? 0;
    const tasks = `${formatNumber(count)} ${count === 1 ? 'task' : 'tasks'}`;
    size.textContent = instance ? `${tasks} · capacity up to ${formatDemand(instance.peak)}` : '';
    [undo.disabled, redo.disabled] = [!canUndo, !canRedo];
  });
  subscribe(['activity', 'trouble'], ({ activity, trouble, best }) => {
    const value = trouble ? 'error' : isIdle() ? 'done' : 'running';
    if (value === 'done' && status.dataset.value !== value && best) {
      announcement.textContent = `${activity.text}. The best schedule earns ${formatProfit(best.profit)}.`;
    }
    status.dataset.value = value;
    status.textContent = trouble && isIdle() ? 'See the message above' : activity.text;
    bar.hidden = isIdle();
    if (activity.fraction === undefined) bar.removeAttribute('value');
    else bar.value = activity.fraction;
    const label = isIdle() ? 'Run' : 'Stop';
    if (button.textContent !== label) fill(button, icon(isIdle() ? 'M5 3l8 5-8 5z' : 'M4 4h8v8H4z'), label);
  });
  return h(
    'section',
    { class: 'card run-card', 'aria-label': 'Instance' },
    h('div', { class: 'title-row' }, name, undo, redo),
    size,
    h('div', { class: 'title-row' }, button, status),
    bar,
    announcement,
  );
}

function createBestCard() {
  const [profit, bound] = [figure('best-profit'), h('span', { 'data-testid': 'bound' })];
  const [verdict, lead] = [h('span', { class: 'badge' }), h('span')];
  const proof = h('p', { class: 'hint' }, lead, bound);
  /** @type {[string, string][]} */
  const limits = [['2', '2 s'], ['10', '10 s'], ['60', '1 min'], ['600', '10 min']];
  const seconds = choice(limits);
  seconds.onchange = () => chooseSettings({ seconds: Number(seconds.value) });
  const searchLonger = () => {
    const longer = limits.map(([value]) => Number(value)).find((value) => value > getState().settings.seconds);
    update({ settings: { ...getState().settings, seconds: longer ?? 600 }, trouble: null });
    void run();
  };
  const longer = h('button', { class: 'link', onclick: searchLonger }, 'Search longer');

  subscribe(['settings'], ({ settings }) => (seconds.value = String(settings.seconds)));
  subscribe(['best', 'activity'], ({ best, activity }) => {
    showNumber(profit, best?.profit);
    showNumber(bound, best?.bound);
    const isOpen = best !== null && best.profit < best.bound;
    proof.hidden = verdict.hidden = !best;
    lead.textContent = 'No schedule earns more than ';
    verdict.textContent = isOpen ? `gap ${percent(1 - best.profit / best.bound)}` : 'optimal';
    longer.hidden = !isOpen || activity.phase !== 'idle';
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
      h('div', { class: 'row' }, profit, verdict, longer),
      proof,
    ),
    h('div', { class: 'settings' }, field('Time limit', seconds), glance),
  );
}

function createPaperCard() {
  const [profit, load, promise] = [figure('recursion-profit'), h('span', { class: 'badge' }), h('p', { class: 'hint' })];
  const guesses = choice([['guided', 'guided'], ['all', 'all']]);
  guesses.title = 'Guided guesses follow the best schedule, at any size. Trying all suits about a dozen tasks.';
  guesses.onchange = () => chooseSettings({ guesses: guesses.value === 'all' ? 'all' : 'guided' });
  const epsilon = h('input', { inputmode: 'decimal', size: 4, 'aria-label': 'Epsilon ε' });
  epsilon.title = 'The load stays within 1 + ε times the capacity.';
  epsilon.onchange = () => chooseSettings({ epsilon: epsilon.value.trim().replace(',', '.'), groups: null });
  const groups = h('input', { type: 'number', min: 2, max: 1_000_000, placeholder: 'from ε' });
  groups.title = 'Sets the lemmas’ own ε to 1 ÷ groups. Few groups make boxes and rounding easy to see.';
  groups.onchange = () => groups.reportValidity() && chooseSettings({ groups: groups.value ? groups.valueAsNumber : null });

  subscribe(['settings'], ({ settings }) => {
    guesses.value = settings.guesses;
    epsilon.value = settings.groups === null ? settings.epsilon : '';
    epsilon.placeholder = settings.groups === null ? '' : 'off';
    groups.value = String(settings.groups ?? '');
  });
  subscribe(['recursion', 'best'], ({ recursion, best }) => {
    showNumber(profit, recursion?.profit);
    load.hidden = !recursion;
    load.textContent = recursion?.augmentation === '1' ? 'fits the capacity' : `load ≤ ${roundUp(recursion?.augmentation)} × capacity`;
    promise.textContent = recursion ? promiseOf(recursion, best?.bound ?? 0) : 'Runs after the search';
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
