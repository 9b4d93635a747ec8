// One table of an import: its first rows under their roles, what was derived from them, and the rows left out.

import { h } from '../../dom.js';
import { formatNumber } from '../../draw/units.js';
import { choice, field } from '../form.js';

/** @import { ColumnReading, Role, TableReading } from '../../../pkg/twufp.js' */
/** @import { Draft } from './draft.js' */

const KINDS = { tasks: 'Tasks', capacity: 'Capacity', price: 'Price' };

/**
 * @param {TableReading} table
 * @param {Draft} draft
 * @returns {HTMLElement}
 */
export function tableCard(table, draft) {
  const { source, kind, rows, derived, filters } = table;
  const facts = [source, table.export && `${table.export} export`, countOf(rows)].filter(Boolean).join(' · ');
  return h(
    'section',
    { class: 'card column', 'aria-label': `${KINDS[kind]} table` },
    h(
      'div',
      { class: 'row' },
      h('h2', {}, KINDS[kind]),
      h('p', { class: 'hint origin' }, facts),
      h('div', { class: 'row push filters' }, ...filters.map((filter) => filterField(filter, source, draft))),
    ),
    badRows(table),
    table.columns.length > 0 && preview(table, draft),
    derived.length > 0 && h('ul', { class: 'derived' }, ...derived.map((line) => h('li', {}, line))),
  );
}

/** @param {number} rows */
function countOf(rows) {
  return `${formatNumber(rows)} ${rows === 1 ? 'row' : 'rows'}`;
}

/**
 * @param {import('../../../pkg/twufp.js').Filter} filter
 * @param {string} source
 * @param {Draft} draft
 */
function filterField({ header, values }, source, draft) {
  const chosen = draft.filterOf(header);
  const options = [...new Set(['', ...values, chosen])];
  const control = choice(
    options.map((value) => [value, value || 'all']),
    chosen,
  );
  control.name = `filter ${source} ${header}`;
  control.onchange = () => draft.filter(header, control.value);
  return field(header, control);
}

/** @param {TableReading} table */
function badRows({ badRows, skipped, faults }) {
  if (badRows === 0) return null;
  const more = badRows > faults.length && h('li', {}, `…and ${formatNumber(badRows - faults.length)} more.`);
  return h(
    'details',
    { class: 'message warnings' },
    h('summary', {}, `${countOf(badRows)} cannot be read${skipped ? ', and left out' : ''}`),
    h('ul', {}, ...faults.map((fault) => h('li', {}, fault)), more),
  );
}

/**
 * @param {TableReading} table
 * @param {Draft} draft
 */
function preview({ source, columns, firstRows }, draft) {
  // An export may have dozens of columns, and those in use should not have to be scrolled to.
  const used = [...columns.keys()].filter((index) => columns[index].role !== 'unused');
  const order = [...used, ...[...columns.keys()].filter((index) => !used.includes(index))];
  /** @type {(tag: 'td' | 'th', content: (column: ColumnReading, index: number) => (Node | string)[]) => HTMLElement} */
  const row = (tag, content) => {
    const cell = (/** @type {number} */ index) =>
      h(tag, { class: !used.includes(index) && 'unused' }, ...content(columns[index], index));
    return h('tr', {}, ...order.map(cell));
  };
  const head = h(
    'thead',
    {},
    row('td', (column) => controlsOf(column, draft)),
    row('th', ({ header }) => [header]),
  );
  const body = h('tbody', {}, ...firstRows.map((cells) => row('td', (_, index) => [cells[index] ?? ''])));
  // The first cell as it was understood shows a wrong order of day and month, or a wrong decimal mark.
  const differs = (/** @type {ColumnReading} */ { readAs, sample }) => readAs !== '' && readAs !== sample;
  const understood = (/** @type {ColumnReading} */ column) => (differs(column) ? [`first row: ${column.readAs}`] : []);
  const foot = columns.some(differs) && h('tfoot', {}, row('td', understood));
  return h('div', { class: 'scroll' }, h('table', { class: 'preview', 'aria-label': source }, head, body, foot));
}

/**
 * @param {ColumnReading} column
 * @param {Draft} draft
 */
function controlsOf(column, draft) {
  const { source, header } = column;
  const role = choice(
    column.roles.map((name) => [name, name]),
    column.role,
  );
  role.name = `role ${source} ${header}`;
  role.ariaLabel = `What ${header} holds`;
  role.onchange = () => draft.chooseColumn(column, { role: /** @type {Role} */ (role.value) });
  if (['unused', 'id', 'bag', 'required'].includes(column.role)) return [role];
  const unit = h('input', {
    name: `unit ${source} ${header}`,
    value: draft.choiceFor(column)?.unit ?? column.unit,
    placeholder: 'unit',
    'aria-label': `Unit of ${header}`,
    autocomplete: 'off',
  });
  unit.oninput = () => draft.chooseColumn(column, { unit: unit.value });
  return [role, unit];
}
