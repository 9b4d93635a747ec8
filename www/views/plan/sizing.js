// "How much capacity?": the least that must be added for every task to run.

import { edit } from '../../control/open.js';
import { runSizing } from '../../control/run.js';
import { fill, h } from '../../dom.js';
import { formatDemand, formatNumber } from '../../draw/units.js';
import { subscribe } from '../../state/store.js';

/** @import { SizeView } from '../../../pkg/twufp.js' */

/** @returns {HTMLElement} */
export function createSizing() {
  const button = h('button', { onclick: () => runSizing() }, 'How much capacity?');
  const answer = h('div', { class: 'column', role: 'status' });
  subscribe(['activity'], ({ activity }) => (button.disabled = activity.phase !== 'idle'));
  subscribe(['sizing'], ({ sizing, instance }) => {
    if (!sizing) return fill(answer, h('p', { class: 'hint' }, 'The least at which every task runs.'));
    const { added } = sizing;
    const apply = h(
      'button',
      { class: 'primary', onclick: () => edit({ raise: added }) },
      `Add ${formatDemand(added)}`,
    );
    const sentences = sentencesOf(sizing, Boolean(instance?.peak));
    fill(answer, h('p', {}, sentences.join(' ')), added > 0 && h('div', {}, apply));
  });
  return h('section', { class: 'card column', 'aria-label': 'Capacity needed' }, h('div', {}, button), answer);
}

/**
 * @param {SizeView} sizing
 * @param {boolean} hasCapacity
 */
function sentencesOf({ added, bound, leftOut }, hasCapacity) {
  const amount = hasCapacity ? `${formatDemand(added)} more capacity` : `a capacity of ${formatDemand(added)}`;
  const proof =
    added === bound
      ? 'Proven: less will not do.'
      : `At least ${formatDemand(bound)} is proven to be needed. A longer time limit may narrow that.`;
  const sentences =
    added === 0 ? ['Every task can run under the capacity as it is.'] : [`Every task runs with ${amount}.`, proof];
  if (leftOut > 0) sentences.push(`That is apart from ${formatNumber(leftOut)} with too short a window.`);
  return sentences;
}
