// The card of the open instance: its name, undo, Run and Stop, and how far the run has come.

import { chooseSettings, travel } from '../control/open.js';
import { run, stopRun } from '../control/run.js';
import { fill, h, icon } from '../dom.js';
import { formatNumber, formatOutcome } from '../draw/units.js';
import { getState, subscribe, update } from '../state/store.js';
import { choice } from './form.js';

/** In seconds. */
const TIME_LIMITS = [2, 10, 60, 600];

/** @returns {HTMLElement} */
export function createRunCard() {
  const name = h('h2', { class: 'name' });
  const size = h('p', { class: 'hint size' });
  const status = h('p', { 'data-testid': 'status', class: 'status' });
  const announcement = h('p', { class: 'visually-hidden', role: 'status' });
  const bar = h('progress', { 'aria-label': 'Progress of the run' });
  const isIdle = () => getState().activity.phase === 'idle';
  const start = () => {
    update({ error: null });
    void run();
  };
  const button = h('button', { class: 'run', onclick: () => (isIdle() ? start() : stopRun()) });
  const searchLonger = () => {
    const { settings } = getState();
    update({
      settings: { ...settings, seconds: TIME_LIMITS.find((limit) => limit > settings.seconds) ?? settings.seconds },
    });
    button.focus();
    start();
  };
  const longer = h('button', { class: 'link', onclick: searchLonger }, 'Search longer');
  /** @type {(label: string, keys: string, outline: string, onclick: () => void) => HTMLButtonElement} */
  const tool = (label, keys, outline, onclick) =>
    h('button', { class: 'quiet small', 'aria-label': label, title: `${label} (${keys})`, onclick }, icon(outline));
  const undo = tool('Undo', 'Ctrl+Z', 'M6 3L3 6l3 3M3 6h7a3.5 3.5 0 010 7H7', () => travel('undo'));
  const redo = tool('Redo', 'Ctrl+Shift+Z', 'M10 3l3 3-3 3M13 6H6a3.5 3.5 0 000 7h3', () => travel('redo'));

  subscribe(['instance', 'canUndo', 'canRedo'], ({ instance, canUndo, canRedo }) => {
    name.title = name.textContent = instance?.name || 'Instance';
    const count = instance?.ids.length ?? 0;
    const tasks = `${formatNumber(count)} ${count === 1 ? 'task' : 'tasks'}`;
    size.textContent = instance ? `${tasks} ·` : '';
    undo.disabled = !canUndo;
    redo.disabled = !canRedo;
  });
  subscribe(['activity', 'error'], ({ activity, error, best }) => {
    const value = error ? 'error' : isIdle() ? 'done' : 'running';
    if (value === 'done' && status.dataset.value !== value && best) {
      announcement.textContent = `${activity.text}. The best schedule has ${formatOutcome(best.profit)}.`;
    }
    status.dataset.value = value;
    status.textContent = error && isIdle() ? 'See the message' : activity.text;
    bar.hidden = isIdle();
    longer.hidden = value !== 'done' || !best || best.status === 'optimal' || best.status === 'infeasible';
    if (activity.fraction === undefined) bar.removeAttribute('value');
    else bar.value = activity.fraction;
    const label = isIdle() ? 'Run' : 'Stop';
    if (button.textContent !== label) fill(button, icon(isIdle() ? 'M5 3l8 5-8 5z' : 'M4 4h8v8H4z'), label);
  });
  return h(
    'section',
    { class: 'card run-card', 'aria-label': 'Instance' },
    h('div', { class: 'outcome' }, name, h('div', { class: 'progress-line' }, size, status, longer)),
    h('div', { class: 'title-row' }, undo, redo, createTimeLimit(), button),
    bar,
    announcement,
  );
}

function createTimeLimit() {
  const seconds = choice(TIME_LIMITS.map((limit) => [String(limit), limit < 60 ? `${limit} s` : `${limit / 60} min`]));
  seconds.title = seconds.ariaLabel = 'Time limit';
  seconds.onchange = () => chooseSettings({ seconds: Number(seconds.value) });
  subscribe(['settings'], ({ settings }) => (seconds.value = String(settings.seconds)));
  return seconds;
}
