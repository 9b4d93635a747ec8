// The table of tasks. The session worker searches, sorts and writes it; the page shows one page of rows at a time.

import { fill, h, icon } from '../../dom.js';
import { revealRange } from '../../draw/range.js';
import { formatNumber, units } from '../../draw/units.js';
import { getState, subscribe, update } from '../../state/store.js';
import { ask } from '../../workers/session.js';
import { choice } from '../form.js';

/** @import { SortKey, TaskFilter, TaskPage, TaskQuery, TaskRow } from '../../../pkg/twufp.js' */

/** @type {[SortKey, string][]} */
const COLUMNS = [
  ['id', 'Task'],
  ['start', 'Start, or why not'],
  ['release', 'Release'],
  ['deadline', 'Deadline'],
  ['length', 'Length'],
  ['demand', 'Demand'],
  ['profit', 'Profit'],
];
const PAGE_ROWS = 25;

/**
 * @param {{ editTask: (task: number) => void }} inspector
 * @returns {HTMLElement}
 */
export function createTable(inspector) {
  /** @type {TaskQuery} */
  let query = { search: '', filter: 'all', sort: undefined, descending: false, offset: 0, limit: PAGE_ROWS };
  let [isAsking, isBehind] = [false, false];

  const search = h('input', { type: 'search', placeholder: 'Search', 'aria-label': 'Search tasks' });
  search.oninput = () => change({ search: search.value, offset: 0 });
  const filter = choice([
    ['all', 'All tasks'],
    ['scheduled', 'Scheduled'],
    ['leftOut', 'Left out'],
  ]);
  filter.ariaLabel = 'Show';
  filter.onchange = () => change({ filter: /** @type {TaskFilter} */ (filter.value), offset: 0 });
  const headers = COLUMNS.map(([sort, label]) => {
    const onclick = () => change({ sort, descending: query.sort === sort && !query.descending, offset: 0 });
    return h('th', { scope: 'col', class: classOf(sort) }, h('button', { onclick }, label));
  });
  const [body, count] = [h('tbody'), h('span', { class: 'hint', role: 'status' })];
  /** @type {(label: string, outline: string, pages: number) => HTMLButtonElement} */
  const turner = (label, outline, pages) => {
    const onclick = () => change({ offset: Math.max(0, query.offset + pages * PAGE_ROWS) });
    return h('button', { class: 'small', 'aria-label': label, onclick }, icon(outline));
  };
  const [previous, next] = [turner('Previous page', 'M10 4L6 8l4 4', -1), turner('Next page', 'M6 4l4 4-4 4', 1)];

  /** @param {Partial<TaskQuery>} changes */
  async function change(changes) {
    query = { ...query, ...changes };
    const { instance, tab } = getState();
    isBehind = isAsking;
    if (isAsking || !instance || tab !== 'plan') return;
    isAsking = true;
    try {
      const page = await ask('tasks', query);
      if (!isBehind) query = { ...query, offset: page.offset, reveal: undefined };
      show(page);
    } finally {
      isAsking = false;
    }
    if (isBehind) await change({});
  }

  /** @param {TaskPage} page */
  function show({ rows, offset, total }) {
    const focused = body.contains(document.activeElement) ? document.activeElement?.id : undefined;
    fill(body, ...rows.map((row) => rowOf(row, inspector.editTask)));
    if (focused) document.getElementById(focused)?.focus({ preventScroll: true });
    const [first, last, all] = [offset + 1, offset + rows.length, total].map((number) => formatNumber(number));
    const text = total ? `${first}–${last} of ${all}` : 'No tasks';
    if (count.textContent !== text) count.textContent = text;
    [previous.disabled, next.disabled] = [offset === 0, offset + rows.length >= total];
    COLUMNS.forEach(([sort, label], index) => {
      headers[index].ariaSort = query.sort !== sort ? null : query.descending ? 'descending' : 'ascending';
      const unit = sort === 'demand' || sort === 'profit' ? units()[sort].label : '';
      headers[index].children[0].textContent = unit ? `${label} (${unit})` : label;
    });
  }

  let name = '';
  subscribe(['instance'], ({ instance }) => {
    if (instance?.name === name) return;
    [name, search.value, filter.value] = [instance?.name ?? '', '', 'all'];
    query = { ...query, search: '', filter: 'all', offset: 0 };
  });
  subscribe(['selection'], ({ selection }) =>
    change({ reveal: selection?.kind === 'task' ? Number(selection.id) : undefined }),
  );
  subscribe(['instance', 'best', 'tab'], () => change({}));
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
  return column === 'id' || column === 'start' ? column : 'number';
}

/**
 * @param {TaskRow} row
 * @param {(task: number) => void} editTask
 */
function rowOf(row, editTask) {
  const { task } = row;
  const { instance, selection } = getState();
  const onclick = () => {
    update({ selection: { kind: 'task', id: task } });
    if (instance) revealRange(instance.release[task], instance.deadline[task]);
  };
  const numbers = [row.release, row.deadline, row.length, row.demand, row.profit];
  const button = { id: `edit-${task}`, class: 'link', 'aria-label': `Edit ${row.id}`, onclick: () => editTask(task) };
  return h(
    'tr',
    { onclick, 'aria-current': selection?.kind === 'task' && selection.id === task && 'true' },
    h('th', { scope: 'row', class: 'id' }, row.id),
    h('td', { class: row.start ? 'start' : 'start hint' }, row.start ?? (row.reason && `Left out: ${row.reason}`)),
    ...numbers.map((text) => h('td', { class: 'number' }, text)),
    h('td', {}, h('button', button, 'Edit')),
  );
}
