// The controls that tell the reader what a file leaves open: its options, and the role and unit of each column.
// The Input tab and the error message both make a form of them.

import { open } from '../control/open.js';
import { h } from '../dom.js';
import { choice, field } from './form.js';

/** @import { ColumnReading, ReadOptions, Role, Source } from '../../pkg/twufp.js' */
/** @typedef {Exclude<keyof ReadOptions, 'columns'>} OptionName */

const TIME_UNITS = { ms: 'milliseconds', s: 'seconds', min: 'minutes', h: 'hours', d: 'days', weeks: 'weeks' };

/**
 * The labels are those that the reader's messages name.
 * @type {Record<OptionName, { label: string, example?: string, choices?: Record<string, string> }>}
 */
export const OPTIONS = {
  capacity: { label: 'Capacity', example: '11.1 or 22 kW' },
  decimal: { label: 'Decimal mark', choices: { point: 'point: 1,234.5', comma: 'comma: 1.234,5' } },
  dateOrder: {
    label: 'Date order',
    choices: { dmy: 'day, month, year', mdy: 'month, day, year', ymd: 'year, month, day' },
  },
  lengthUnit: { label: 'Length unit', choices: TIME_UNITS },
  timeUnit: { label: 'Time unit', choices: TIME_UNITS },
  utcOffset: { label: 'UTC offset', example: '+01:00' },
  dayStarts: { label: 'Day starts', example: '12:00' },
  delimiter: {
    label: 'Delimiter',
    choices: { comma: 'comma', semicolon: 'semicolon', tab: 'tab', pipe: 'pipe', space: 'space' },
  },
  encoding: { label: 'Encoding', example: 'windows-1251' },
  sheet: { label: 'Task sheet', example: 'Jobs' },
  capacitySheet: { label: 'Capacity sheet', example: 'Meter' },
  swfSlack: { label: 'Trace slack', example: '2 or logged' },
  swfProfit: { label: 'Trace profit', choices: { area: 'area', length: 'length', demand: 'demand', one: 'one' } },
  swfJobs: { label: 'Trace jobs', example: '1000' },
};

/** Collects changes to the options of one source, until it is read again. */
export class Reading {
  /** @param {Source} source */
  constructor(source) {
    this.files = source.files;
    this.options = structuredClone(source.options);
  }

  /** @param {Event} event Of a form's submission. */
  readAgain = (event) => {
    event.preventDefault();
    void open(() => [{ files: this.files, options: structuredClone(this.options) }]);
  };

  /**
   * @param {string[]} names
   * @returns {HTMLElement[]}
   */
  fields(names) {
    return Object.entries(OPTIONS).flatMap(([key, { label, example, choices }]) => {
      if (!names.includes(key)) return [];
      const name = /** @type {OptionName} */ (key);
      const value = this.options[name] ?? '';
      const control = choices
        ? choice([['', 'automatic'], ...Object.entries(choices)], value)
        : h('input', { value, placeholder: `e.g. ${example}`, autocomplete: 'off' });
      control.oninput = () => (this.options[name] = control.value || undefined);
      return [field(label, control)];
    });
  }

  /**
   * @param {ColumnReading[]} columns
   * @returns {HTMLElement}
   */
  table(columns) {
    const headers = ['Column', 'Holds', 'Unit', 'First cell', 'Read as'];
    const bodies = [...new Set(columns.map(({ source }) => source))].map((source) =>
      h(
        'tbody',
        {},
        h('tr', {}, h('th', { scope: 'rowgroup', colspan: headers.length }, source)),
        ...columns.filter((column) => column.source === source).map((column) => this.#row(column)),
      ),
    );
    const head = h('thead', {}, h('tr', {}, ...headers.map((text) => h('th', { scope: 'col' }, text))));
    return h('div', { class: 'scroll' }, h('table', { class: 'reading', 'aria-label': 'Columns' }, head, ...bodies));
  }

  /** @param {ColumnReading} column */
  #row(column) {
    const role = choice(
      column.roles.map((name) => [name, name]),
      column.role,
    );
    const unit = h('input', { value: column.unit, 'aria-label': `Unit of ${column.header}`, autocomplete: 'off' });
    role.ariaLabel = `What ${column.header} holds`;
    role.oninput = () => (this.#choiceFor(column).role = /** @type {Role} */ (role.value));
    unit.oninput = () => (this.#choiceFor(column).unit = unit.value);
    const cells = [role, unit, column.sample, column.readAs].map((content) => h('td', {}, content));
    return h('tr', {}, h('th', { scope: 'row' }, column.header), ...cells);
  }

  /** @param {ColumnReading} column */
  #choiceFor({ source, header }) {
    const choices = (this.options.columns ??= []);
    if (!choices.some((other) => other.source === source && other.header === header)) choices.push({ source, header });
    return choices.filter((other) => other.source === source && other.header === header)[0];
  }
}
