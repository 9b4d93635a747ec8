// The first thing that a visitor reads: the problem, and the way into the paper's recursion.

import { fill, h, icon } from '../../dom.js';
import { subscribe } from '../../state/store.js';

/** @import { InstanceView } from '../../../pkg/twufp.js' */

/**
 * @param {() => unknown} watchRecursion
 * @returns {HTMLElement}
 */
export function createIntroduction(watchRecursion) {
  const problem = h('p');
  const reading = h('div', { class: 'hint' });
  subscribe(['instance'], ({ instance }) => {
    problem.textContent = problemOf(instance);
    fill(reading, ...(instance?.reading ?? []).map((line) => h('p', {}, line)));
  });
  return h(
    'section',
    { class: 'introduction', 'aria-label': 'The problem' },
    h('div', {}, h('h2', {}, 'Which tasks fit under the line, and when?'), problem, reading),
    h(
      'button',
      { class: 'primary watch', onclick: () => watchRecursion() },
      'Watch the paper’s recursion at work',
      icon('M5 3l8 5-8 5z'),
    ),
  );
}

/** @param {InstanceView | null} instance */
function problemOf(instance) {
  const rules = 'A task may run anywhere in its time window, and the running tasks must fit under the capacity.';
  if (!instance?.price) return `${rules} The best schedule earns the most profit.`;
  const goal = instance.costOnly ? 'costs the least' : 'earns the most, net of its cost';
  return `${rules} The best schedule ${goal}.`;
}
