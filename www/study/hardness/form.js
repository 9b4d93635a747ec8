// Where a matching problem is typed or generated. One that is refused leaves the last good one on show.

import { fill, h } from '../../dom.js';
import { field } from '../../views/form.js';
import { ask } from '../../workers/session.js';

/** As typed. @typedef {{ q: string, lines: string }} Problem */

/** Picking the first triple blocks all the others, while the other three make a perfect matching. */
export const FIRST_PROBLEM = { q: '3', lines: '1 2 3\n1 1 1\n2 2 2\n3 3 3' };

/**
 * @param {(problem: Problem) => Promise<void>} show
 * @returns {{ element: HTMLElement, submit: () => Promise<void>, attempt: (action: () => Promise<unknown>) => Promise<void> }}
 *   `attempt` runs an action after all earlier ones, and shows its failure.
 */
export function createProblemForm(show) {
  const q = h('input', { type: 'number', min: 1, value: FIRST_PROBLEM.q });
  const lines = h('textarea', { rows: 5, spellcheck: 'false' }, FIRST_PROBLEM.lines);
  const occurrences = h('input', { type: 'number', min: 1, max: 1000, value: 2, required: true });
  const seed = h('input', { type: 'number', min: 0, max: 2 ** 32 - 1, value: 1, required: true });
  const failure = h('div', { class: 'failure' });
  let queue = Promise.resolve();

  /** @param {() => Promise<unknown>} action */
  const attempt = (action) =>
    (queue = queue.then(action).then(
      () => fill(failure),
      (/** @type {Error} */ error) => fill(failure, h('p', { role: 'alert' }, error.message)),
    ));
  const showTyped = () => show({ q: q.value, lines: lines.value });
  const submit = () => attempt(showTyped);
  const generate = () =>
    [occurrences, seed].every((input) => input.reportValidity()) &&
    attempt(async () => {
      lines.value = await ask('hardnessGenerate', q.value, occurrences.valueAsNumber, seed.valueAsNumber);
      await showTyped();
    });
  const onsubmit = (/** @type {Event} */ event) => {
    event.preventDefault();
    void submit();
  };
  const element = h(
    'form',
    { class: 'card column problem', 'aria-label': 'Matching problem', novalidate: true, onsubmit },
    h('h2', {}, 'Your own problem'),
    field('Nodes in each of X, Y and Z (q)', q),
    field('Triples, one a line: x y z', lines),
    failure,
    h('button', {}, 'Show these triples'),
    h(
      'div',
      { class: 'generator' },
      field('Per node', occurrences),
      field('Variant', seed),
      h('button', { type: 'button', onclick: generate }, 'Generate triples'),
    ),
    h('p', { class: 'hint' }, 'In a generated problem, each node is in at least one triple and at most so many.'),
  );
  return { element, submit, attempt };
}
