// The Recursion view: the paper's algorithm, one step at a time.

import { chooseTab } from '../../control/open.js';
import { h } from '../../dom.js';
import { createAxis } from '../../draw/axis.js';
import { COMMANDS, watchStoryKeys } from './commands.js';
import { createGuarantee, createLedger, createSubproblem } from './details.js';
import { createEffort } from './effort.js';
import { createExperiments } from './experiments.js';
import { createIdea, createNarration, createNotices, createPseudocode } from './narration.js';
import { createCapacity, createColourKey, createTree, createWindows } from './panels.js';
import { createSettings } from './settings.js';
import { followState } from './story.js';
import { createTour, startTour } from './tour.js';
import { createTradeOff } from './trade-off.js';
import { createTransport } from './transport.js';

/** @type {import('../../state/types.js').View} */
export const recursionView = { id: 'recursion', title: 'How the paper finds one', mount };

/** Opens the story at its first step. */
export function watchRecursion() {
  chooseTab('recursion');
  COMMANDS.first.run();
  scrollTo({ top: 0 });
  // The button that led here is hidden now, so the keyboard goes on from the one that steps.
  requestAnimationFrame(() => document.getElementById('next-step')?.focus());
}

/** @param {HTMLElement} host */
function mount(host) {
  const invitation = h(
    'div',
    { class: 'row invitation', hidden: true },
    h('span', { class: 'hint' }, 'New here?'),
    h('button', { class: 'small primary', onclick: startTour }, 'Five-minute guide'),
    h('button', { class: 'small', onclick: COMMANDS.first.run }, 'From the start'),
  );
  const pictures = h(
    'section',
    { class: 'card pictures', 'aria-label': 'Pictures of this step' },
    createAxis(),
    createTree(),
    createCapacity(),
    createWindows(),
    createColourKey(),
  );
  const { offer, picture: tradeOff } = createTradeOff();
  const stage = h('div', { class: 'column stage' }, createTransport(), pictures);
  const side = h(
    'div',
    { class: 'column side' },
    createTour(),
    createNotices(),
    createNarration(),
    createIdea(invitation),
    offer,
    createSettings(),
    createPseudocode(),
  );
  const details = h(
    'div',
    { class: 'column' },
    h('div', { class: 'details' }, createSubproblem(), createLedger(), createGuarantee()),
    tradeOff,
    h('div', { class: 'details' }, createEffort(), createExperiments()),
  );
  host.append(h('div', { class: 'column study' }, h('div', { class: 'story' }, stage, side), details));
  watchStoryKeys();
  followState();
}
