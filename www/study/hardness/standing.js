// Where the paper's results stand among their neighbours, and what it leaves open.

import { h } from '../../dom.js';

const PROBLEMS = [
  ['UFP', 'Each task has one fixed start.', '1 + ε in polynomial time (a PTAS).'],
  [
    'twUFP',
    'Each task may start anywhere in its window.',
    'APX-hard (Theorem 1). With extra capacity, 2 + ε in quasi-polynomial time (Theorem 2), and 1 + ε if all windows are identical (Theorem 3).',
  ],
  [
    'bagUFP',
    'Fixed tasks come in bags, and one of each bag may run. A bag can hold all starts of a window.',
    'APX-hard. O(log n / log log n) in polynomial time, which is also the best known for twUFP without extra capacity.',
  ],
];

const NOTES = [
  [
    'QPTAS',
    'An algorithm that comes within 1 + ε of the optimum, for any fixed ε, in quasi-polynomial time: n to a power of log n. That is slower than polynomial, and far faster than exponential.',
  ],
  [
    'APX-hard',
    'Some ratio above 1 cannot be reached in polynomial time, unless P = NP. Nor in quasi-polynomial time, unless all of NP can be solved in that time.',
  ],
  [
    'Resource augmentation',
    'The algorithm may use 1 + ε times the capacity, and is compared with an optimum that may not.',
  ],
  [
    'Theorems 1 and 3 agree',
    'Both are about identical windows, but only Theorem 3 has extra capacity. In the bins above, the eighth task misses by a sliver: with a little more capacity it fits, and the puzzle is gone.',
  ],
  [
    'Theorem 13',
    'The hardness is borrowed. Three-dimensional matching is APX-hard with three triples a node, and NP-hard to approximate within 95/94 with two. The bins turn that gap into 2755/2754.',
  ],
  [
    'The open problem',
    'Theorem 1 does not explain why Theorem 2 needs extra capacity: it rules out only ratios very near 1. Whether 2 + ε, or any constant, can be reached without it, even in quasi-polynomial time, the paper leaves open.',
  ],
];

/** @returns {HTMLElement} */
export function createStanding() {
  const heads = ['Problem', 'What may be chosen', 'What is known'].map((head) => h('th', { scope: 'col' }, head));
  const rows = PROBLEMS.map(([name, ...cells]) =>
    h('tr', {}, h('th', { scope: 'row' }, name), ...cells.map((cell) => h('td', {}, cell))),
  );
  return h(
    'section',
    { class: 'card column standing', 'aria-label': 'Where the result stands' },
    h('h2', {}, 'Where the result stands'),
    h('table', {}, h('thead', {}, h('tr', {}, ...heads)), h('tbody', {}, ...rows)),
    h('dl', {}, ...NOTES.map(([term, text]) => h('div', {}, h('dt', {}, term), h('dd', {}, text)))),
  );
}
