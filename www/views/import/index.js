// The Input tab, which is the one import step. It shows how files are read, and takes every answer and correction.
// Its files are those that were just refused, or else the open ones. Nothing is opened until Solve is pressed.

import { downloadTemplate } from '../../control/download.js';
import { open } from '../../control/open.js';
import { runSizing } from '../../control/run.js';
import { fill, h, refill } from '../../dom.js';
import { subscribe } from '../../state/store.js';
import { ask, oneAtATime } from '../../workers/session.js';
import { showPasteDialog } from '../dialogs.js';
import { Draft } from './draft.js';
import { OPTION_NAMES, optionField } from './fields.js';
import { addFileButton, fileChips } from './files.js';
import { loadPicture } from './load.js';
import { tableCard } from './table.js';

/** @import { Problem, Source } from '../../../pkg/twufp.js' */
/** @import { OptionName } from './fields.js' */

/** These have a place of their own in the form. The rest are folded away until a problem asks for them. */
const ALWAYS_SHOWN = ['capacity', 'price', 'from', 'to', 'skipBadRows'];
/** The files are read again once the user has paused for this long. */
const PAUSE_MILLISECONDS = 250;

/** @type {import('../../state/types.js').View} */
export const importView = {
  id: 'input',
  title: 'Input',
  mount(host) {
    /** @type {Source | null} */
    let shown = null;
    subscribe(['source', 'error', 'tab', 'activity'], ({ source, error, tab, activity }) => {
      const subject = error?.source ?? source;
      if (tab !== 'input' || activity.phase === 'reading' || !subject || subject === shown) return;
      shown = subject;
      const form = createForm(subject, error?.source ? error.refusal.problems : []);
      fill(host, form);
      /** @type {HTMLElement | null} */ (form.querySelector('.asked :is(input, select)'))?.focus();
    });
  },
};

/**
 * @param {Source} source
 * @param {Problem[]} problems Why it was refused.
 */
function createForm(source, problems) {
  const files = h('div', { class: 'row' });
  const load = h('div', { class: 'load-box' });
  const tables = h('div', { class: 'column' });
  const addTasks = h('button', { type: 'button', hidden: true, onclick: showPasteDialog }, 'Type or paste the tasks…');
  const size = h('button', { type: 'button', hidden: true, onclick: () => findCapacity() }, 'How much capacity?');

  let timer = 0;
  const draft = new Draft(source, () => {
    form.ariaBusy = 'true';
    clearTimeout(timer);
    timer = setTimeout(inspect, PAUSE_MILLISECONDS);
  });
  const fields = new Map(OPTION_NAMES.map((name) => [name, optionField(draft, name)]));
  const asked = new Set(problems.map(({ setting }) => setting?.option));
  for (const [name, { element }] of fields) element.classList.toggle('asked', asked.has(name));
  const control = (/** @type {OptionName} */ name) => fields.get(name)?.element;
  const rest = OPTION_NAMES.filter((name) => !ALWAYS_SHOWN.includes(name));

  const inspect = oneAtATime(async () => {
    const inspected = draft.source;
    const preview = await ask('inspect', inspected);
    if (inspected !== draft.source) return;
    const { inspection } = preview;
    fields.forEach(({ refresh }) => refresh());
    refill(files, ...fileChips(draft));
    fill(load, loadPicture(preview));
    refill(tables, ...inspection.tables.map((table) => tableCard(table, draft)));
    addTasks.hidden = inspection.tables.length === 0 || inspection.tables.some(({ kind }) => kind === 'tasks');
    size.hidden = inspection.hasCapacity || !inspection.load;
    form.ariaBusy = 'false';
  });
  const solve = () => {
    clearTimeout(timer);
    // A copy is a new subject for the form, which then shows the new problems.
    return open(() => [{ ...draft.source }]);
  };
  const findCapacity = async () => {
    draft.set({ capacityIsOptional: true });
    if (await solve()) await runSizing();
  };
  /** @param {Event} event */
  const onsubmit = (event) => {
    event.preventDefault();
    void solve();
  };

  const questions = [...rest.filter((name) => asked.has(name)).map(control), ...answerButtons(problems, draft, solve)];
  const setUp = h(
    'section',
    { class: 'card column', 'aria-label': 'Files, capacity and price' },
    questions.length > 0 && h('div', { class: 'row controls' }, ...questions),
    h(
      'div',
      { class: 'row controls' },
      h('div', { class: 'row controls' }, control('capacity'), addFileButton(draft, 'capacity')),
      h('div', { class: 'row controls' }, control('price'), addFileButton(draft, 'price')),
      h('div', { class: 'row push' }, addTasks, size, h('button', { class: 'primary solve' }, 'Solve')),
    ),
    files,
  );
  const rows = h(
    'section',
    { class: 'card rows', 'aria-label': 'Load and rows' },
    load,
    h('div', { class: 'fields' }, control('from'), control('to'), control('skipBadRows')),
  );
  const more = h(
    'details',
    { class: 'card' },
    h('summary', {}, 'More reading options'),
    h('div', { class: 'fields' }, ...rest.filter((name) => !asked.has(name)).map(control)),
    h('button', { type: 'button', class: 'link', onclick: downloadTemplate }, 'Download a template'),
  );
  const form = h('form', { class: 'column import', 'aria-busy': 'true', onsubmit }, setUp, rows, tables, more);
  void inspect();
  return form;
}

/**
 * A button for each answer that a problem suggests.
 * @param {Problem[]} problems
 * @param {Draft} draft
 * @param {() => unknown} solve
 */
function answerButtons(problems, draft, solve) {
  /** @type {Map<string, () => void>} */
  const actions = new Map();
  for (const { setting, answers } of problems) {
    if (setting?.option === 'skipBadRows') actions.set('Skip the bad rows', () => draft.set({ skipBadRows: true }));
    if (setting) answers.forEach((answer) => actions.set(`Use ${answer}`, () => draft.answer(setting, answer)));
  }
  return [...actions].map(([label, act]) => {
    const onclick = () => {
      act();
      solve();
    };
    return h('button', { type: 'button', class: 'answer', onclick }, label);
  });
}
