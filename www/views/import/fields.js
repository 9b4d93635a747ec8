// One control for each reading option. Their labels are those that the reader's messages name.

import { h } from '../../dom.js';
import { checkbox, choice, field } from '../form.js';

/** @import { Draft, TextOption } from './draft.js' */
/** @typedef {TextOption | 'where' | 'skipBadRows'} OptionName */

const TIME_UNITS = { ms: 'milliseconds', s: 'seconds', min: 'minutes', h: 'hours', d: 'days', weeks: 'weeks' };
const FILTER_SEPARATOR = '; ';

/** @type {Record<OptionName, { label: string, example?: string, choices?: Record<string, string> }>} */
const OPTIONS = {
  capacity: { label: 'Capacity', example: '22 kW' },
  price: { label: 'Price', example: '30 ct/kWh' },
  from: { label: 'From', example: '2026-05-04' },
  to: { label: 'To', example: '2026-05-11' },
  skipBadRows: { label: 'Skip bad rows' },
  demand: { label: 'Demand', example: '11 kW' },
  where: { label: 'Filters', example: 'site=west; plug=2' },
  capacityColumn: { label: 'Capacity column', example: 'Solar' },
  priceColumn: { label: 'Price column', example: 'Spot' },
  decimal: { label: 'Decimal mark', choices: { point: 'point: 1,234.5', comma: 'comma: 1.234,5' } },
  dateOrder: {
    label: 'Date order',
    choices: { dmy: 'day, month, year', mdy: 'month, day, year', ymd: 'year, month, day' },
  },
  lengthUnit: { label: 'Length unit', choices: TIME_UNITS },
  timeUnit: { label: 'Time unit', choices: TIME_UNITS },
  utcOffset: { label: 'UTC offset', example: '+01:00 or CET' },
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

export const OPTION_NAMES = /** @type {OptionName[]} */ (Object.keys(OPTIONS));

/**
 * @param {Draft} draft
 * @param {OptionName} name
 * @returns {{ element: HTMLElement, refresh: () => void }} `refresh` shows a value that was set elsewhere.
 */
export function optionField(draft, name) {
  const { label, example, choices } = OPTIONS[name];
  if (name === 'skipBadRows') {
    const { element, input } = checkbox(label, Boolean(draft.options.skipBadRows));
    input.onchange = () => draft.set({ skipBadRows: input.checked });
    return { element, refresh: () => (input.checked = Boolean(draft.options.skipBadRows)) };
  }
  const control = choices
    ? choice([['', 'automatic'], ...Object.entries(choices)])
    : h('input', { placeholder: `e.g. ${example}`, autocomplete: 'off' });
  control.oninput = () => {
    if (name !== 'where') return draft.set({ [name]: control.value || undefined });
    const filters = control.value.split(FILTER_SEPARATOR.trim()).map((filter) => filter.trim());
    draft.set({ where: filters.filter(Boolean) });
  };
  const refresh = () => {
    if (document.activeElement === control) return;
    control.value = (name === 'where' ? draft.options.where?.join(FILTER_SEPARATOR) : draft.options[name]) ?? '';
  };
  refresh();
  return { element: field(label, control), refresh };
}
