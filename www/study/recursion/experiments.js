// Things to try: the run that lost, a guess that lost, and a hunt for an instance on which the recursion does badly.

import { attempt } from '../../control/errors.js';
import { chooseSettings, openText } from '../../control/open.js';
import { h } from '../../dom.js';
import { subscribe } from '../../state/store.js';
import { Client } from '../../workers/client.js';
import { pause } from './player.js';
import { onScene, takeDetour } from './story.js';

/** @import { Child } from '../../dom.js' */

/** @returns {HTMLElement} */
export function createExperiments() {
  const lost = h('button', { class: 'small', onclick: () => showDetour('lost') }, 'Show the run that lost');
  onScene((scene) => (lost.disabled = !scene?.outline.hasOtherRun));
  const all = h('button', { class: 'small', onclick: () => chooseSettings({ guesses: 'all' }) }, 'Enumerate');
  subscribe(['settings'], ({ settings }) => (all.disabled = settings.guesses === 'all'));
  /** @type {(text: string, ...controls: Child[]) => HTMLElement} */
  const item = (text, ...controls) => h('li', { class: 'row' }, h('p', {}, text), ...controls);
  return h(
    'section',
    { class: 'card column', 'aria-label': 'Experiments' },
    h('h2', {}, 'Experiments'),
    h(
      'ul',
      { class: 'experiments' },
      item('Unless all windows are identical, the recursion runs twice, once mirrored.', lost),
      item('With all guesses, each subproblem lists its best losers. Open one to see what it would have cost.', all),
      item('Hunt for four tasks on which even all guesses earn the least share of the optimum.', createHunt()),
    ),
  );
}

/** @param {string} detour */
export function showDetour(detour) {
  pause();
  takeDetour(detour);
  scrollTo({ top: 0 });
}

function createHunt() {
  const seed = h('input', { type: 'number', min: 0, max: 999_999, value: 1, required: true });
  const start = h('button', { class: 'small' }, 'Hunt');
  /** @param {Event} event */
  const onsubmit = async (event) => {
    event.preventDefault();
    start.disabled = true;
    // A worker of its own, so that the story goes on answering.
    const hunter = new Client();
    await attempt('The hunt failed', async () => {
      const text = String(await hunter.call('hunt', seed.valueAsNumber));
      void openText('hunt.json', text, { settings: { guesses: 'all', guide: 'none' }, tab: 'recursion' });
      scrollTo({ top: 0 });
    });
    hunter.end('The hunt is over.');
    start.disabled = false;
  };
  return h('form', { class: 'row hunt', onsubmit }, h('label', { class: 'row hint' }, 'Hunt number', seed), start);
}
