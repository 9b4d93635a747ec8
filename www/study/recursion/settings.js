// The settings of the recursion, and what its result guarantees under them.

import { chooseSettings } from '../../control/open.js';
import { h } from '../../dom.js';
import { subscribe } from '../../state/store.js';
import { choice, field } from '../../views/form.js';
import { createGuideChoice } from './guide.js';

/** @import { RecursionView } from '../../../pkg/twufp.js' */

/** @returns {HTMLElement} */
export function createSettings() {
  const guarantee = h('p', { class: 'hint' });
  const guesses = choice([
    ['guided', 'guided'],
    ['all', 'all'],
  ]);
  guesses.title = 'Guided guesses follow a known schedule, at any size. Trying all suits a few dozen tasks at most.';
  guesses.onchange = () => chooseSettings({ guesses: guesses.value === 'all' ? 'all' : 'guided' });
  const epsilon = h('input', { inputmode: 'decimal', size: 4, 'aria-label': 'Epsilon ε' });
  epsilon.title = 'The load stays within 1 + ε times the capacity.';
  epsilon.onchange = () => chooseSettings({ epsilon: epsilon.value.trim().replace(',', '.'), groups: null });
  const groups = h('input', { type: 'number', min: 2, max: 1_000_000, placeholder: 'auto' });
  groups.title = 'K. Sets the lemmas’ own ε to 1/K. Few groups make boxes and rounding easy to see.';
  groups.onchange = () =>
    groups.reportValidity() && chooseSettings({ groups: groups.value ? groups.valueAsNumber : null });

  subscribe(['settings'], ({ settings }) => {
    guesses.value = settings.guesses;
    epsilon.value = settings.groups === null ? settings.epsilon : '';
    epsilon.placeholder = settings.groups === null ? '' : 'off';
    groups.value = String(settings.groups ?? '');
  });
  subscribe(['recursion'], ({ recursion }) => {
    guarantee.textContent = recursion ? guaranteeOf(recursion) : 'No result yet: it runs after the search';
  });
  return h(
    'section',
    { class: 'card column recursion-settings', 'aria-label': 'Settings of the recursion' },
    h(
      'div',
      { class: 'setting-row' },
      field('Guesses', guesses),
      field('Guide', createGuideChoice()),
      field('ε', epsilon),
      field('Groups', groups),
    ),
    guarantee,
  );
}

/** @param {RecursionView} recursion */
function guaranteeOf({ guesses, complete, guarantee, profit, bound }) {
  const share = `${bound ? Math.floor((profit / bound) * 100) : 100} % of the bound`;
  if (guesses === 'guided') return `Guided guesses promise nothing in advance; these earn ${share}`;
  if (!complete) return `Stopped before all guesses were tried, so no guarantee; it earns ${share}`;
  if (!guarantee) return `All guesses tried. So few groups carry no guarantee; it earns ${share}`;
  return `All guesses tried: guaranteed at least the optimum ÷ ${roundUp(guarantee)}`;
}

/** @param {string} [ratio] Has at most six decimals. */
export function roundUp(ratio) {
  return Math.ceil(Math.round(Number(ratio) * 1e6) / 1e3) / 1e3;
}
