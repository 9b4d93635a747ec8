// The words beside the pictures: what this step does, why, and where it stands in the pseudocode.

import { fill, h } from '../../dom.js';
import { subscribe } from '../../state/store.js';
import { countsOf } from './effort.js';
import { withMarks } from './marks.js';
import { createInset } from './panels.js';
import { currentScene, onScene, takeDetour } from './story.js';

/** @returns {HTMLElement} What happens in this step. On a phone it stays in sight. */
export function createNarration() {
  const [place, lemma] = [h('span', { class: 'hint place' }), h('span', { class: 'badge lemma' })];
  const [title, sentence] = [h('h2'), h('p', { class: 'sentence' })];
  const showAbsence = (/** @type {boolean} */ isIdle) => {
    title.textContent = isIdle ? 'No recursion to show' : 'Waiting for the recursion';
    sentence.textContent = isIdle ? 'Press Run to start it.' : 'It runs as soon as the search has ended.';
  };
  subscribe(['activity', 'recursion'], ({ activity, recursion }) => {
    if (!recursion || !currentScene()) showAbsence(!recursion && activity.phase === 'idle');
  });
  onScene((scene, before) => {
    const narration = scene?.narration;
    if (narration && narration === before?.narration) return;
    place.textContent = narration?.heading ?? '';
    lemma.textContent = narration?.lemma ?? '';
    if (!narration) return showAbsence(false);
    title.textContent = narration.title;
    fill(sentence, ...withMarks(narration.sentence));
  });
  return h(
    'section',
    { class: 'card column narration', 'aria-label': 'This step' },
    h('div', { class: 'row' }, place, lemma),
    h('div', { class: 'column', 'aria-live': 'polite' }, title, sentence),
  );
}

/**
 * @param {HTMLElement} invitation Shown only at the steps at which the story opens.
 * @returns {HTMLElement} Why the algorithm does it.
 */
export function createIdea(invitation) {
  const [idea, counts] = [h('p', { class: 'idea' }), h('div')];
  onScene((scene, before) => {
    const { narration, outline } = scene ?? {};
    if (narration && narration === before?.narration) return;
    idea.textContent = narration?.idea ?? '';
    invitation.hidden = !narration || ![0, outline?.first].includes(narration.place.step);
    const effort = narration?.topic === 'fewGuesses' ? outline?.effort : undefined;
    counts.hidden = !effort;
    fill(counts, effort && countsOf(effort), effort && h('p', {}, ...withMarks(effort.moral)));
  });
  return h('section', { class: 'card column why', 'aria-label': 'Why' }, createInset(), counts, idea, invitation);
}

/** @returns {HTMLElement} What holds for the whole story: that it is a detour, or that it ignores part of the instance. */
export function createNotices() {
  const notices = h('div', { class: 'column notices', role: 'status' });
  onScene((scene, before) => {
    if (before) return;
    const { departure, ignored } = scene?.outline ?? {};
    const back = h('button', { class: 'small', onclick: () => takeDetour() }, 'Back to the winner');
    fill(
      notices,
      departure && h('div', { class: 'card row detour' }, h('p', {}, departure.sentence), back),
      ignored && h('p', { class: 'card ignored' }, ignored),
    );
  });
  return notices;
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
