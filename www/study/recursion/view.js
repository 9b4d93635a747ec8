// The Recursion view: the paper's algorithm, one step at a time.

import { h } from '../../dom.js';
import { createAxis } from '../../draw/axis.js';
import { createTour, startTour } from '../tour.js';
import { COMMANDS, watchStoryKeys } from './commands.js';
import { createLedger, createPromise, createSubproblem } from './details.js';
import { createNarration, createPseudocode } from './narration.js';
import { createCapacity, createTree, createWindows } from './panels.js';
import { createSettings } from './settings.js';
import { followState } from './story.js';
import { createTransport } from './transport.js';

/** @type {import('../../state/types.js').View} */
export const recursionView = {
  id: 'recursion',
  title: 'How the paper finds one',
  mount(host) {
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
    );
    const side = h(
      'div',
      { class: 'column side' },
      createTour(),
      createNarration(invitation),
      createSettings(),
      createPseudocode(),
    );
    const details = h('div', { class: 'details' }, createSubproblem(), createLedger(), createPromise());
    host.append(h('div', { class: 'study' }, createTransport(), side, pictures, details));
    watchStoryKeys();
    followState();
  },
};
