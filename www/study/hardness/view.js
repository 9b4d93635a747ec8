// The Hardness view: a matching problem, and the scheduling instance that Theorem 1 turns it into.

import { openText } from '../../control/open.js';
import { fill, h } from '../../dom.js';
import { subscribe } from '../../state/store.js';
import { ask } from '../../workers/session.js';
import { createBins } from './bins.js';
import { createProblemForm } from './form.js';
import { createStanding } from './standing.js';

/** @import { Bins, TripleChoice } from '../../../pkg/twufp.js' */
/** @import { Problem } from './form.js' */

const INTRODUCTION =
  'How close to the optimum can a fast algorithm come? Within the true capacity, even tasks that all share one window ' +
  'cannot be scheduled within 2755/2754 of it in polynomial time, unless P = NP (Theorem 1). The proof hides a hard ' +
  'puzzle in a schedule: pick as many triples as you can, no two with a common node.';
const MAGNIFIED =
  'Magnified, not to scale: the differences from A × A are drawn by their logarithms, and the left half’s extra ' +
  'capacity of 4 as a visible step.';
const TO_SCALE =
  'To scale. The differences that come from x and y, and the step in the capacity, are mostly too small to see.';

/** @type {import('../../state/types.js').View} */
export const hardnessView = { id: 'hardness', title: 'Why it is hard', mount };

/** @param {HTMLElement} host */
function mount(host) {
  /** @type {{ problem: Problem, bins: Bins } | null} */
  let shown = null;
  const picture = createBins();
  const [construction, sentence] = [h('p', { class: 'hint' }), h('p', { class: 'sentence', 'aria-live': 'polite' })];
  const [total, scaleNote] = [
    h('span', { class: 'figure', 'data-testid': 'hardness-tasks' }),
    h('p', { class: 'hint scale-note' }),
  ];
  const choices = h('div', { class: 'triples', role: 'group', 'aria-label': 'Triples to pick' });
  const magnify = h('input', { type: 'checkbox', checked: true, onchange: () => draw() });
  const holder = h('div', {}, picture.element);

  const draw = () => {
    scaleNote.textContent = magnify.checked ? MAGNIFIED : TO_SCALE;
    if (shown && holder.clientWidth) picture.draw(shown.bins.bins, magnify.checked, holder.clientWidth);
  };
  /** @type {(problem: Problem, picked: number[], remark?: string) => Promise<void>} */
  const show = async (problem, picked, remark = '') => {
    const bins = await ask('hardnessBins', problem.q, problem.lines, Uint32Array.from(picked));
    if (problem !== shown?.problem)
      fill(choices, ...bins.triples.map((triple, index) => choiceOf(triple, () => toggle(index))));
    shown = { problem, bins };
    bins.triples.forEach(({ rivals }, index) => {
      choices.children[index].ariaPressed = String(bins.matching.includes(index));
      choices.children[index].classList.toggle('blocked', rivals.length > 0);
    });
    construction.textContent = bins.construction;
    sentence.textContent = `${bins.sentence} ${remark}`.trim();
    total.textContent = `${bins.tasks} tasks`;
    total.dataset.value = String(bins.tasks);
    draw();
  };
  const form = createProblemForm((problem) => show(problem, []));
  /** @param {(problem: Problem, bins: Bins) => Promise<unknown>} action */
  const act = (action) => form.attempt(async () => shown && action(shown.problem, shown.bins));
  /** @param {number} index */
  const toggle = (index) =>
    act((problem, { matching, triples }) => {
      const { rivals, name } = triples[index];
      const others = matching.filter((triple) => triple !== index && !rivals.includes(triple));
      const names = rivals.map((rival) => triples[rival].name).join(' and ');
      const remark = names && `${name} took the place of ${names}: a node can be used only once.`;
      return show(problem, matching.includes(index) ? others : [...others, index], remark);
    });
  const pickLargest = () =>
    act(async (problem) => {
      const largest = await ask('hardnessLargest', problem.q, problem.lines);
      await show(problem, [...largest], 'No matching is larger, so no schedule holds more tasks (Lemma 15).');
    });
  const solve = () =>
    act(async ({ q, lines }) => {
      void openText('reduction.json', await ask('hardnessInstance', q, lines), { tab: 'plan' });
    });

  const matching = h(
    'section',
    { class: 'card column', 'aria-label': 'Matching' },
    h('h2', {}, 'Pick a matching'),
    choices,
    h(
      'div',
      { class: 'row' },
      h('button', { onclick: pickLargest }, 'Find a largest matching'),
      h('button', { onclick: () => act((problem) => show(problem, [])) }, 'Clear'),
    ),
  );
  const bins = h(
    'section',
    { class: 'card column bins-card', 'aria-label': 'Bins' },
    h('div', { class: 'row' }, total, sentence),
    h('div', { class: 'row' }, h('label', { class: 'row' }, magnify, 'Magnify the differences'), scaleNote),
    holder,
    h('p', {}, EXPLANATION),
    h('div', { class: 'row' }, construction, h('button', { class: 'small', onclick: solve }, 'Open as an instance')),
  );
  const side = h('div', { class: 'column' }, h('p', { class: 'card' }, INTRODUCTION), matching, form.element);
  host.append(h('div', { class: 'hardness' }, side, bins), createStanding());
  new ResizeObserver(() => requestAnimationFrame(draw)).observe(host);
  subscribe(['tab'], ({ tab }) => tab === 'hardness' && !shown && form.submit());
}

const EXPLANATION =
  'Each node and each triple gets a number (x1′, h1′, …) and two tasks: the left one is shorter and taller by ten times that number, ' +
  'the right one longer and flatter. A triple’s number is minus the sum of its own nodes’ (Lemma 14). Seven tasks of any ' +
  'three nodes and any triple fit in a bin (Lemma 18); the eighth, drawn dashed, fits only if the four numbers cancel (Lemma 17).';

/** @type {(triple: TripleChoice, onclick: () => void) => HTMLElement} */
function choiceOf({ name, nodes }, onclick) {
  /** @type {(label: string, kind: number) => HTMLElement} */
  const chip = (label, kind) => h('span', { class: 'chip', style: `--tint: var(--class-${kind})` }, label);
  return h('button', { 'aria-label': `${name}: ${nodes.join(', ')}`, onclick }, chip(name, 3), '=', ...nodes.map(chip));
}
