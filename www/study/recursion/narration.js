// The words beside the pictures: what this step does, why, and where it stands in the pseudocode.

import { fill, h } from '../../dom.js';
import { subscribe } from '../../state/store.js';
import { withNames } from './names.js';
import { createInset } from './panels.js';
import { currentScene, onScene } from './story.js';

/**
 * @param {HTMLElement} invitation Shown only at the step at which the story opens.
 * @returns {HTMLElement}
 */
export function createNarration(invitation) {
  const [place, lemma] = [h('span', { class: 'hint place' }), h('span', { class: 'badge lemma' })];
  const [title, sentence, idea] = [h('h2'), h('p', { class: 'sentence' }), h('p', { class: 'idea' })];
  const showAbsence = (/** @type {boolean} */ isIdle) => {
    title.textContent = isIdle ? 'No recursion to show' : 'Waiting for the recursion';
    sentence.textContent = isIdle
      ? 'Press Run to start it.'
      : 'It runs as soon as the search has a schedule to guide it.';
  };
  subscribe(['activity', 'recursion'], ({ activity, recursion }) => {
    if (!recursion || !currentScene()) showAbsence(!recursion && activity.phase === 'idle');
  });
  onScene((scene, before) => {
    const narration = scene?.narration;
    if (narration && narration === before?.narration) return;
    place.textContent = narration?.heading ?? '';
    lemma.textContent = narration?.lemma ?? '';
    idea.textContent = narration?.idea ?? '';
    invitation.hidden = narration?.place.step !== 0;
    if (!narration) return showAbsence(false);
    title.textContent = narration.title;
    fill(sentence, ...withNames(narration.sentence));
  });
  return h(
    'section',
    { class: 'card column narration', 'aria-label': 'This step' },
    h('div', { class: 'row' }, place, lemma),
    h('div', { class: 'column', 'aria-live': 'polite' }, title, sentence),
    createInset(),
    idea,
    invitation,
  );
}

/** @returns {HTMLElement} */
export function createPseudocode() {
  const lines = h('ol', { class: 'pseudocode' });
  onScene((scene, before) => {
    if (!scene || scene.narration === before?.narration) return;
    fill(
      lines,
      ...scene.narration.pseudocode.map(([line, isLit]) => h('li', { 'aria-current': isLit && 'step' }, line)),
    );
  });
  return h('section', { class: 'card code', 'aria-label': 'Pseudocode' }, lines);
}
