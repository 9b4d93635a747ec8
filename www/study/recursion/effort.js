// Why it is fast: all schedules, the paper's bound on the guesses, and the guesses really tried, side by side.

import { fill, h } from '../../dom.js';
import { withMarks } from './marks.js';
import { onScene } from './story.js';

/** @import { Effort } from '../../../pkg/twufp.js' */

/** @returns {HTMLElement} */
export function createEffort() {
  const content = h('div', { class: 'column' });
  onScene((scene, before) => {
    if (before) return;
    const effort = scene?.outline.effort;
    fill(content, effort && countsOf(effort), effort && h('p', {}, ...withMarks(effort.moral)));
  });
  return h('section', { class: 'card column', 'aria-label': 'Effort' }, h('h2', {}, 'How many guesses?'), content);
}

/**
 * @param {Effort} effort
 * @returns {HTMLElement}
 */
export function countsOf({ counts }) {
  const tiles = counts.map(({ label, figure, note }) =>
    h(
      'div',
      {},
      h('dt', {}, label),
      h('dd', { class: 'count' }, ...withMarks(figure)),
      h('dd', { class: 'hint' }, note),
    ),
  );
  return h('dl', { class: 'counts' }, ...tiles);
}
