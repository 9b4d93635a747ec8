// The guided tour: a card that leads through the first examples. It covers nothing and disables nothing.

import { openExample } from '../../control/open.js';
import { h } from '../../dom.js';
import { getState, subscribe, update } from '../../state/store.js';
import { examples } from '../examples.js';
import { currentScene, goTo } from './story.js';

/** @type {[example: string, topic: import('../../../pkg/twufp.js').Topic, text: string][]} */
const STOPS = [
  [
    'first',
    'problem',
    'Each row under “Time windows” is a task: a bar that may slide within its grey window. Running tasks are stacked under the capacity line.',
  ],
  [
    'first',
    'halves',
    'The plan is to cut time in half and solve the halves apart. First each window loses its red end. Here that costs only task e.',
  ],
  [
    'first',
    'boxes',
    'Task c runs across the cut, so neither half can have it. A hatched box keeps its room, with no name on it yet.',
  ],
  [
    'first',
    'artificial',
    'Task b could run on either side of 2. The real b goes left and a dotted copy, ã1, goes right, so b cannot be used twice.',
  ],
  ['first', 'match', 'At the bottom of the tree, tasks finally meet boxes. Task b fits both, but a fits only one.'],
  [
    'first',
    'replace',
    'On the way back up, b takes the place that ã1 found. That is the whole algorithm. Now see it with many tasks.',
  ],
  [
    'boxes',
    'cross',
    'Eighteen alike tasks cross the cut. There are far too many ways to guess where each of them runs.',
  ],
  [
    'boxes',
    'boxes',
    'Four boxes are easy to guess, and stay under the green line. Three groups lose much, to make it visible; the theorem uses so many that little is lost.',
  ],
  [
    'artificial',
    'group',
    'The same trick for lengths: nine tasks, but after rounding only two lengths and two counts to guess.',
  ],
  [
    'artificial',
    'replace',
    'Real tasks slide into the artificial tasks’ places. From here, use ← and → to step yourself, or try the other examples.',
  ],
];

const [title, text] = [h('h2'), h('p', { 'aria-live': 'polite' })];
const back = h('button', { class: 'small', onclick: () => visit(position - 1) }, 'Back');
const onward = h('button', { class: 'small primary', onclick: () => visit(position + 1) });
const close = h('button', { class: 'small quiet push', onclick: end }, 'End the tour');
const card = h(
  'section',
  { class: 'card column tour', 'aria-label': 'Tour', hidden: true },
  title,
  text,
  h('div', { class: 'row' }, back, onward, close),
);
let position = 0;
/** The example that the tour opened. @type {{ id: string, opening: Promise<unknown>, source?: object | null } | null} */
let opened = null;

/** @returns {HTMLElement} */
export function createTour() {
  // Its words are about its own examples, so it ends when the user opens something else.
  subscribe(['source'], ({ source }) => opened?.source && opened.source !== source && end());
  return card;
}

export function startTour() {
  opened = null;
  card.hidden = false;
  update({ tab: 'recursion' });
  void visit(0);
  requestAnimationFrame(() => {
    card.closest('.study')?.scrollIntoView();
    onward.focus({ preventScroll: true });
  });
}

function end() {
  if (card.contains(document.activeElement)) document.getElementById('tab-recursion')?.focus();
  card.hidden = true;
  opened = null;
}

/** @param {number} stop */
async function visit(stop) {
  if (stop >= STOPS.length) return end();
  if (stop < 0) return;
  position = stop;
  const [id, topic, words] = STOPS[stop];
  title.textContent = `Tour: ${stop + 1} of ${STOPS.length}`;
  text.textContent = words;
  back.ariaDisabled = String(stop === 0);
  onward.textContent = stop + 1 < STOPS.length ? 'Continue' : 'Finish';

  const example = examples.find((example) => example.id === id);
  if (example && opened?.id !== id) opened = { id, opening: openExample({ ...example, tab: 'recursion' }) };
  const own = opened;
  await own?.opening;
  if (!own || own !== opened || position !== stop) return;
  if (getState().source?.files[0].name !== `${id}.json`) return end();
  own.source = getState().source;
  goTo(currentScene()?.outline.landmarks.find(([landmark]) => landmark === topic)?.[1] ?? 0);
}
