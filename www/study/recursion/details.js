// The cards for a closer look: one subproblem, the ledger of profit, and what the result guarantees.

import { fill, h } from '../../dom.js';
import { COMMANDS } from './commands.js';
import { showDetour } from './experiments.js';
import { withMarks } from './marks.js';
import { onScene } from './story.js';
import { commandButton, enable } from './transport.js';

/** @import { Fact, LedgerLine } from '../../../pkg/twufp.js' */

/** @returns {HTMLElement} */
export function createSubproblem() {
  const [title, facts] = [h('h2', {}, 'Subproblem'), h('dl', { class: 'facts' })];
  const hint = h('p', { class: 'hint' }, 'Click an interval of the tree to see what it is given, guesses and returns.');
  const ways = /** @type {const} */ (['parent', 'child', 'earlier', 'later']);
  const buttons = ways.map((way) => commandButton(COMMANDS[way]));
  buttons.forEach((button) => button.classList.add('small'));
  onScene((scene, before) => {
    if (scene && scene.narration === before?.narration) return;
    const subproblem = scene?.narration.subproblem;
    title.textContent = subproblem?.title ?? 'Subproblem';
    hint.hidden = subproblem !== undefined;
    fill(facts, ...(subproblem?.facts.flatMap(factOf) ?? []));
    ways.forEach((way, index) => enable(buttons[index], scene?.narration.moves[way] !== undefined));
  });
  return h(
    'section',
    { class: 'card column subproblem', 'aria-label': 'Subproblem' },
    title,
    h('div', { class: 'row' }, ...buttons),
    hint,
    facts,
  );
}

/** @returns {HTMLElement} */
export function createLedger() {
  const lines = h('tbody');
  onScene((scene, before) => {
    if (!scene || scene.narration !== before?.narration) fill(lines, ...(scene?.narration.ledger.map(lineOf) ?? []));
  });
  return h(
    'section',
    { class: 'card column ledger', 'aria-label': 'Ledger' },
    h('h2', {}, 'Where the profit went'),
    h('table', {}, lines),
  );
}

/** @returns {HTMLElement} */
export function createGuarantee() {
  const facts = h('dl', { class: 'facts' });
  onScene((scene, before) => {
    if (!before) fill(facts, ...(scene?.outline.guarantee.flatMap(factOf) ?? []));
  });
  return h(
    'section',
    { class: 'card column', 'aria-label': 'Guarantee' },
    h('h2', {}, 'What this result guarantees'),
    facts,
  );
}

/** @param {Fact} fact */
function factOf({ label, lines, detours }) {
  /** @type {(line: string, index: number) => HTMLElement} */
  const entry = (line, index) =>
    index < detours.length
      ? h('button', { class: 'link', title: 'Open this guess', onclick: () => showDetour(detours[index]) }, line)
      : h('div', {}, ...withMarks(line));
  return [h('dt', {}, label), h('dd', {}, ...lines.map(entry))];
}

/** @param {LedgerLine} line */
function lineOf({ label, amount, kind, bar: [from, to], current }) {
  const bar = h('div', { class: 'bar', style: `margin-left: ${100 * from}%; width: ${100 * (to - from)}%` });
  return h(
    'tr',
    { class: kind, 'aria-current': current && 'step' },
    h('th', { scope: 'row' }, label),
    h('td', { class: 'track' }, bar),
    h('td', { class: 'number' }, amount),
  );
}
