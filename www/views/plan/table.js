// The table of tasks. The session worker searches, sorts and writes it; the page shows one page of rows at a time.

import { h, refill } from '../../dom.js';
import { revealRange } from '../../draw/range.js';
import { formatNumber, formatProfit, units } from '../../draw/units.js';
import { getState, subscribe, update } from '../../state/store.js';
import { ask, oneAtATime } from '../../workers/session.js';
import { choice, iconButton } from '../form.js';

/** @import { InstanceView, SortKey, TaskFilter, TaskPage, TaskQuery, TaskRow } from '../../../pkg/twufp.js' */

/** @type {[SortKey, string][]} */
const COLUMNS = [
  ['id', 'Task'],
  ['start', 'Start, or why not'],
  ['release', 'Release'],
  ['deadline', 'Deadline'],
  ['length', 'Length'],
  ['demand', 'Demand'],
  ['profit', 'Profit'],
  ['cost', 'Cost'],
  ['required', 'Must run'],
  ['bag', 'Bag'],
];
const PAGE_ROWS = 25;

/**
 * @param {{ editTask: (task: number) => void }} inspector
 * @returns {HTMLElement}
 */
export function createTable(inspector) {
  /** @type {TaskQuery} */
  let query = { search: '', filter: 'all', sort: undefined, descending: false, offset: 0, limit: PAGE_ROWS };

  const search = h('input', { type: 'search', placeholder: 'Search', 'aria-label': 'Search tasks' });
  search.oninput = () => change({ search: search.value, offset: 0 });
  const filter = choice([
    ['all', 'All tasks'],
    ['scheduled', 'Scheduled'],
    ['leftOut', 'Left out'],
    ['missing', 'Left out, but must run'],
  ]);
  filter.ariaLabel = 'Show';
  filter.onchange = () => change({ filter: /** @type {TaskFilter} */ (filter.value), offset: 0 });
  const headers = COLUMNS.map(([sort, label]) => {
    const onclick = () => change({ sort, descending: query.sort === sort && !query.descending, offset: 0 });
    return h('th', { scope: 'col', class: classOf(sort) }, h('button', { onclick }, label));
  });
  const body = h('tbody');
  const count = h('span', { class: 'hint', role: 'status' });
  const turn = (/** @type {number} */ pages) => change({ offset: Math.max(0, query.offset + pages * PAGE_ROWS) });
  const previous = iconButton('Previous page', 'earlier', () => turn(-1));
  const next = iconButton('Next page', 'later', () => turn(1));

  const refresh = oneAtATime(async () => {
    const { instance, tab } = getState();
    if (!instance || tab !== 'plan') return;
    const asked = query;
    const page = await ask('tasks', asked);
    if (query === asked) query = { ...query, offset: page.offset, reveal: undefined };
    show(page);
  });

  /** @param {Partial<TaskQuery>} changes */
  function change(changes) {
    query = { ...query, ...changes };
    return refresh();
  }

  /** @param {TaskPage} page */
  function show({ rows, offset, total }) {
    refill(body, ...rows.map((row) => rowOf(row, inspector.editTask)));
    const [first, last, all] = [offset + 1, offset + rows.length, total].map((number) => formatNumber(number));
    const text = total ? `${first}–${last} of ${all}` : 'No tasks';
    if (count.textContent !== text) count.textContent = text;
    previous.disabled = offset === 0;
    next.disabled = offset + rows.length >= total;
    COLUMNS.forEach(([sort, label], index) => {
      headers[index].ariaSort = query.sort !== sort ? null : query.descending ? 'descending' : 'ascending';
      headers[index].hidden = !isShown(sort, getState().instance);
      const unit = sort === 'demand' || sort === 'profit' ? units()[sort].label : '';
      headers[index].children[0].textContent = unit ? `${label} (${unit})` : label;
    });
  }

  let name = '';
  subscribe(['instance'], ({ instance }) => {
    if (instance?.name === name) return;
    name = instance?.name ?? '';
    search.value = '';
    filter.value = 'all';
    query = { ...query, search: '', filter: 'all', offset: 0 };
  });
  subscribe(['selection'], ({ selection }) =>
    change({ reveal: selection?.kind === 'task' ? Number(selection.id) : undefined }),
  );
  subscribe(['instance', 'best', 'tab'], refresh);
  const actions = h('th', { scope: 'col' }, h('span', { class: 'visually-hidden' }, 'Actions'));
  return h(
    'section',
    { class: 'card column tasks', 'aria-label': 'Tasks' },
    h(
      'div',
      { class: 'row' },
      h('h2', {}, 'Tasks'),
      search,
      filter,
      h('div', { class: 'row push' }, count, previous, next),
    ),
    h('div', { class: 'scroll' }, h('table', {}, h('thead', {}, h('tr', {}, ...headers, actions)), body)),
  );
}

/** @param {SortKey} column */
function classOf(column) {
  return ['id', 'start', 'required', 'bag'].includes(column) ? column : 'number';
}

/**
 * @param {SortKey} column
 * @param {InstanceView | null} instance
 */
function isShown(column, instance) {
  if (column === 'profit') return !instance?.costOnly;
  if (column === 'cost') return Boolean(instance?.price);
  if (column === 'required') return Boolean(instance?.required.length);
  return column !== 'bag' || Boolean(instance?.bagNames.length);
}

/**
 * @param {TaskRow} row
 * @param {(task: number) => void} editTask
 */
function rowOf(row, editTask) {
  const { task, cells } = row;
  const { instance, selection } = getState();
  const onclick = () => {
    update({ selection: { kind: 'task', id: task } });
    if (instance) revealRange(instance.release[task], instance.deadline[task]);
  };
  const texts = {
    ...cells,
    start: '',
    cost: row.cost === undefined ? '' : formatProfit(row.cost),
    required: cells.required ? 'yes' : '',
  };
  const others = COLUMNS.slice(2).filter(([column]) => isShown(column, instance));
  const button = {
    name: `edit ${task}`,
    class: 'link',
    'aria-label': `Edit ${cells.id}`,
    onclick: () => editTask(task),
  };
  return h(
    'tr',
    { onclick, 'aria-current': selection?.kind === 'task' && selection.id === task && 'true' },
    h('th', { scope: 'row', class: 'id' }, cells.id),
    h('td', { class: row.start ? 'start' : 'start hint' }, row.start ?? (row.reason && `Left out: ${row.reason}`)),
    ...others.map(([column]) => h('td', { class: classOf(column) }, texts[column])),
    h('td', {}, h('button', button, 'Edit')),
  );
}
