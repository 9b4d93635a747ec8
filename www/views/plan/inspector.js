// The editor of the selected task or step of the capacity. Its fields are text, which Rust reads as it reads a file.

import { chooseTab, edit } from '../../control/open.js';
import { h, icon, refill } from '../../dom.js';
import { revealRange } from '../../draw/range.js';
import { formatNumber, formatProfit } from '../../draw/units.js';
import { getState, subscribe, update } from '../../state/store.js';
import { ask } from '../../workers/session.js';
import { checkbox, field, iconButton } from '../form.js';

/** @import { InstanceView, StepCells, TaskRow } from '../../../pkg/twufp.js' */
/** @import { Child } from '../../dom.js' */

const MOST_BAGS_OFFERED = 50;

/** @returns {{ element: HTMLElement, editTask: (task: number) => void }} */
export function createInspector() {
  const element = h('section', { class: 'card inspector', 'aria-label': 'Editor' });
  const fate = h('p', { class: 'fate' });
  let wantsFocus = false;
  /** @type {(kind: string, id: number) => void} */
  const begin = (kind, id) => {
    wantsFocus = true;
    update({ selection: { kind, id } });
  };

  subscribe(['instance', 'selection', 'tab'], async ({ instance, selection, tab }) => {
    if (!instance || tab !== 'plan') return;
    const id = Number(selection?.id);
    /** @type {HTMLElement} */
    let content = invitation(begin);
    if (selection?.kind === 'task' && id in instance.ids) content = taskForm(instance, await ask('task', id), fate);
    if (selection?.kind === 'new task') content = taskForm(instance, await ask('newTask'), null);
    if (selection?.kind === 'capacity') content = stepForm(instance, id, await ask('capacityStep', id), begin);
    if (getState().selection !== selection || getState().instance !== instance) return;
    const hadFocus = element.contains(document.activeElement);
    refill(element, content);
    if ((wantsFocus || hadFocus) && !element.contains(document.activeElement)) {
      (element.querySelector('input') ?? element.querySelector('button'))?.focus({ preventScroll: !wantsFocus });
    }
    wantsFocus = false;
  });
  subscribe(['best', 'selection', 'tab'], async ({ instance, selection, tab }) => {
    if (tab !== 'plan' || selection?.kind !== 'task' || !(selection.id in (instance?.ids ?? []))) return;
    const row = await ask('task', Number(selection.id));
    fate.textContent = row?.start
      ? `Runs from ${row.start} to ${row.end}${row.cost ? `, and pays ${formatProfit(row.cost)}` : ''}.`
      : row?.reason
        ? `Left out: ${row.reason}`
        : '';
  });
  return { element, editTask: (task) => begin('task', task) };
}

/** @param {(kind: string, id: number) => void} begin */
function invitation(begin) {
  return h(
    'div',
    { class: 'column' },
    h('h2', {}, 'What if…'),
    h('p', { class: 'hint' }, 'Select a task to change it, or drag a window or the capacity line.'),
    h(
      'div',
      { class: 'row' },
      h('button', { onclick: () => begin('new task', 0) }, icon('M3 8h10M8 3v10'), 'Add a task'),
      h('button', { onclick: () => begin('capacity', 0) }, 'Edit the capacity'),
      h('button', { onclick: () => chooseTab('input') }, 'Set a price'),
    ),
  );
}

/**
 * @param {InstanceView} instance
 * @param {TaskRow | undefined} row
 * @param {HTMLElement | null} fate Null for a task that is still to be added.
 */
function taskForm({ units, bagNames }, row, fate) {
  if (!row) return h('div');
  const { task, cells } = row;
  const required = checkbox('Must run', cells.required);
  const bag = h('input', { name: 'bag', value: cells.bag, list: 'bags', placeholder: 'none', autocomplete: 'off' });
  const bags = h(
    'datalist',
    { id: 'bags' },
    ...bagNames.slice(0, MOST_BAGS_OFFERED).map((value) => h('option', { value })),
  );
  const labels = {
    id: 'Name',
    length: 'Length',
    release: 'Release',
    deadline: 'Deadline',
    demand: withUnit('Demand', units.demand.label),
    profit: withUnit('Profit', units.profit.label),
  };
  const remove = h(
    'button',
    { type: 'button', class: 'danger', onclick: () => edit({ delete: task }, null) },
    'Delete',
  );
  return form([h('h2', { class: 'name' }, fate ? `Task ${cells.id}` : 'New task')], labels, cells, {
    submit(typed) {
      const changed = { ...typed, required: required.input.checked, bag: bag.value };
      return edit({ task: { task, cells: changed } }, { kind: 'task', id: task });
    },
    after: h('div', { class: 'column' }, field('Bag', bag, 'At most one task of a bag runs.'), bags, required.element),
    label: fate ? 'Apply' : 'Add',
    before: fate,
    beside: fate && remove,
  });
}

/**
 * @param {InstanceView} instance
 * @param {number} step
 * @param {StepCells} row
 * @param {(kind: string, id: number) => void} begin
 */
function stepForm({ capacity: { times, values }, units }, step, row, begin) {
  /** @type {(label: string, shape: 'earlier' | 'later', other: number) => HTMLElement} */
  const turner = (label, shape, other) => {
    const button = iconButton(label, shape, () => {
      begin('capacity', other);
      revealRange(times[other], times[other + 1]);
    });
    button.disabled = !(other in values);
    return button;
  };
  const heading = [
    h(
      'h2',
      { class: 'name' },
      `Capacity, step ${formatNumber(step + 1)} of ${formatNumber(Math.max(1, values.length))}`,
    ),
    turner('Earlier step', 'earlier', step - 1),
    turner('Later step', 'later', step + 1),
  ];
  const split = checkbox('Split: the rest of this step keeps its capacity');
  return form(heading, { start: 'From', end: 'To', capacity: withUnit('Capacity', units.demand.label) }, row, {
    submit: (cells) => edit({ step: { step, split: split.input.checked, cells } }, null),
    label: 'Apply',
    after: split.element,
  });
}

/**
 * @template {string} Key
 * @param {Child[]} heading
 * @param {Record<Key, string>} labels
 * @param {Record<NoInfer<Key>, string>} values
 * @param {{ submit: (cells: Record<Key, string>) => unknown, label: string, before?: Child, after?: Child, beside?: Child }} parts
 */
function form(heading, labels, values, { submit, label, before, after, beside }) {
  const keys = /** @type {Key[]} */ (Object.keys(labels));
  const inputs = keys.map((name) => h('input', { name, value: values[name], required: true, autocomplete: 'off' }));
  /** @param {Event} event */
  const onsubmit = (event) => {
    event.preventDefault();
    submit(/** @type {Record<Key, string>} */ (Object.fromEntries(inputs.map(({ name, value }) => [name, value]))));
  };
  const close = iconButton('Close', 'close', () => update({ selection: null }));
  return h(
    'form',
    { class: 'column', onsubmit },
    h('div', { class: 'title-row' }, ...heading, close),
    before,
    h('div', { class: 'fields' }, ...keys.map((key, index) => field(labels[key], inputs[index]))),
    after,
    h('div', { class: 'row' }, h('button', { class: 'primary', name: 'submit' }, label), beside),
  );
}

/** @type {(label: string, unit: string) => string} */
const withUnit = (label, unit) => (unit ? `${label} (${unit})` : label);
