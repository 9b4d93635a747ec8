// The trade-off: the same guides followed with K = 2, 3, 4, 6, …, as a picture and as the offer of one K.

import { showError } from '../../control/errors.js';
import { guideOf, guidesOf } from '../../control/recursion.js';
import { run } from '../../control/run.js';
import { fill, h } from '../../dom.js';
import { formatNumber } from '../../draw/units.js';
import { getState, subscribe, update } from '../../state/store.js';
import { ask } from '../../workers/session.js';
import { withMarks } from './marks.js';
import { currentScene, goTo } from './story.js';

/** @import { TradeOff } from '../../../pkg/twufp.js' */

/** With more tasks each K takes long enough to hold up the story, so the user has to ask. */
const MOST_TASKS_UNASKED = 20_000;
const INTRODUCTION =
  'The lemmas work with K groups, that is, with ε = 1/K. A small K leaves less to guess, but loses more profit and ' +
  'needs more capacity. Each column is a run with guided guesses and the same guide. Click one to open it.';

/** @returns {{ offer: HTMLElement, picture: HTMLElement }} */
export function createTradeOff() {
  const offer = h('section', { class: 'card row offer', 'aria-label': 'Shared boxes' });
  const chart = h('div', { class: 'scroll' });
  /** What the picture is for, and the picture once it is there. @type {{ guides?: object, epsilon?: string, tradeOff?: TradeOff }} */
  let subject = {};

  /** @param {string} text @param {() => HTMLElement} [control] */
  const say = (text, control) => {
    fill(offer, h('p', { class: 'hint' }, text), control?.());
    fill(chart, h('p', {}, text));
  };
  const draw = () => {
    const { tradeOff } = subject;
    if (!tradeOff) return;
    const { offer: groups, sentence } = tradeOff;
    const show = groups && h('button', { class: 'small', onclick: () => showSharedBox(groups) }, 'Show a shared box');
    fill(offer, h('p', { class: 'hint' }, sentence), show || null);
    fill(chart, tableOf(tradeOff));
  };
  const compute = async () => {
    const own = subject;
    const isCurrent = () => subject === own && getState().recursion !== null;
    say('Trying K = 2, 3, 4, 6, …');
    try {
      while (isCurrent() && !own.tradeOff) own.tradeOff = await ask('advanceTradeOff', own.epsilon ?? '');
      if (isCurrent()) draw();
    } catch (error) {
      // A file that is being opened takes the guides away, which is no failure.
      if (getState().activity.phase === 'idle') showError('The values of K could not be compared', error);
      else if (subject === own) subject = {};
    }
  };
  subscribe(['recursion', 'activity', 'tab', 'settings'], (state) => {
    const { recursion, activity, tab, settings, instance } = state;
    offer.hidden = !recursion;
    if (!recursion) {
      subject = {};
      return fill(chart);
    }
    if (activity.phase !== 'idle' || tab !== 'recursion') return;
    const guides = guidesOf(recursion);
    if (subject.guides === guides && subject.epsilon === settings.epsilon) return markCurrent(chart);
    subject = { guides, epsilon: settings.epsilon };
    if (guideOf(state) === 'none') return say('Comparing values of K takes a guide.');
    if ((instance?.ids.length ?? 0) <= MOST_TASKS_UNASKED) return compute();
    say('At this size, comparing values of K takes a while.', () =>
      h('button', { class: 'small', onclick: compute }, 'Compare'),
    );
  });
  const picture = h(
    'section',
    { class: 'card column trade-off', 'aria-label': 'Trade-off' },
    h('h2', {}, 'What K buys, and what it costs'),
    h('p', { class: 'hint' }, INTRODUCTION),
    chart,
  );
  return { offer, picture };
}

/**
 * Runs with this K for the open instance only: the next one has the user's own settings again.
 * @param {number | null} groups Null for the theorem's.
 */
function openRun(groups) {
  const { settings, experiment } = getState();
  update({
    settings: { ...settings, guesses: 'guided', groups },
    experiment: { ownGuide: experiment.ownGuide },
    error: null,
  });
  scrollTo({ top: 0 });
  return run({ recursionOnly: true });
}

/** @param {number} groups */
async function showSharedBox(groups) {
  await openRun(groups);
  const step = currentScene()?.outline.sharedBox;
  if (step !== undefined && getState().settings.groups === groups) goTo(step);
}

/**
 * A row of bars for each quantity, and a column for each K.
 * @param {TradeOff} tradeOff
 */
function tableOf({ groups, series }) {
  const settingOf = (/** @type {number} */ column) => (column + 1 < groups.length ? groups[column] : null);
  /** @type {(column: number) => Record<string, import('../../dom.js').Attribute>} */
  const cell = (column) => ({ 'data-groups': settingOf(column) ?? 'auto', onclick: () => openRun(settingOf(column)) });
  const heads = groups.map((value, column) => {
    const name = `K = ${formatNumber(value)}`;
    const note = settingOf(column) === null && h('span', { class: 'hint' }, 'the theorem’s');
    return h('th', { scope: 'col', ...cell(column) }, h('button', { class: 'small quiet' }, name), note);
  });
  const rows = series.map(({ label, note, bars }) => {
    const cells = bars.map(([text, height], column) =>
      h('td', cell(column), h('span', {}, ...withMarks(text)), h('div', { class: 'bar', style: `--share: ${height}` })),
    );
    return h('tr', {}, h('th', { scope: 'row' }, label, h('span', { class: 'hint' }, note)), ...cells);
  });
  const table = h('table', {}, h('thead', {}, h('tr', {}, h('td'), ...heads)), h('tbody', {}, ...rows));
  markCurrent(table);
  return table;
}

/** @param {HTMLElement} chart */
function markCurrent(chart) {
  const { guesses, groups } = getState().settings;
  for (const cell of chart.querySelectorAll('[data-groups]')) {
    const isCurrent = guesses === 'guided' && cell.getAttribute('data-groups') === String(groups ?? 'auto');
    cell.ariaCurrent = isCurrent ? 'true' : null;
  }
}
