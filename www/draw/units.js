// Writes the model's integers in the open instance's own units, whatever the machine's zone and locale.

import { scaleLinear, scaleUtc } from '../../pkg/d3.js';
import { getState } from '../state/store.js';

/** @import { Quantity, UnitsView } from '../../pkg/twufp.js' */

const DAY = 86_400_000;
const MONTHS = ['Jan', 'Feb', 'Mar', 'Apr', 'May', 'Jun', 'Jul', 'Aug', 'Sep', 'Oct', 'Nov', 'Dec'];
/** @type {Quantity} */
const WHOLE = { decimals: 0, label: '' };
/** @type {UnitsView} */
const PLAIN = { time: WHOLE, calendar: undefined, demand: WHOLE, profit: WHOLE };

/** @returns {UnitsView} */
export function units() {
  return getState().instance?.units ?? PLAIN;
}

/**
 * `value` with the decimal point moved left, by digits, so that no rounding creeps in.
 * @param {number} value
 * @param {number} decimals
 * @returns {string}
 */
export function plainNumber(value, decimals) {
  const digits = String(Math.abs(Math.round(value))).padStart(decimals + 1, '0');
  const point = digits.length - decimals;
  const fraction = digits.slice(point).replace(/0+$/, '');
  return `${value <= -0.5 ? '-' : ''}${digits.slice(0, point)}${fraction ? `.${fraction}` : ''}`;
}

/**
 * @param {number} value
 * @param {number} [decimals]
 * @returns {string} With commas between thousands.
 */
export function formatNumber(value, decimals = 0) {
  return plainNumber(value, decimals).replace(/\d+/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, ','));
}

/**
 * @param {number} value
 * @param {Quantity} quantity
 */
function formatQuantity(value, { decimals, label }) {
  return `${formatNumber(value, decimals)} ${label}`.trim();
}

/** @type {(value: number) => string} */
export const formatDemand = (value) => formatQuantity(value, units().demand);

/** @type {(value: number) => string} */
export const formatProfit = (value) => formatQuantity(value, units().profit);

/** @type {(time: number) => string} */
export function formatTime(time) {
  const { calendar } = units();
  if (!calendar) return formatNumber(time, units().time.decimals);
  const moment = wallClock(time);
  const day = Math.floor(moment.getTime() / DAY);
  if (calendar.hasDates) return `${dayAndMonth(moment)} ${clock(moment)}`;
  return day === 0 ? clock(moment) : `${clock(moment)} ${day > 0 ? '+' : '−'}${Math.abs(day)}d`;
}

/** @type {(length: number) => string} */
export function formatLength(length) {
  const { calendar, time } = units();
  if (!calendar) return formatQuantity(length, time);
  const seconds = length * calendar.tickSeconds;
  /** @type {[number, string][]} */
  const parts = [
    [Math.floor(seconds / 3600), 'h'],
    [Math.floor((seconds % 3600) / 60), 'min'],
    [Number((seconds % 60).toFixed(3)), 's'],
  ];
  return parts.flatMap((part) => (part[0] ? part : [])).join(' ') || '0 min';
}

/**
 * About `count` round moments between `from` and `to`.
 * @param {number} from
 * @param {number} to
 * @param {number} count
 * @returns {{ time: number, label: string }[]}
 */
export function timeTicks(from, to, count) {
  const { calendar } = units();
  if (!calendar) return wholeTicks(from, to, count).map((time) => ({ time, label: formatTime(time) }));
  const first = wallClock(from);
  const moments = scaleUtc([first, wallClock(to)], [0, 1]).ticks(count);
  return moments.map((moment) => {
    const time = from + (moment.getTime() - first.getTime()) / 1000 / calendar.tickSeconds;
    if (moment.getTime() % DAY !== 0) return { time, label: clock(moment) };
    return { time, label: calendar.hasDates ? dayAndMonth(moment) : formatTime(time) };
  });
}

/**
 * About `count` round integers between `from` and `to`.
 * @param {number} from
 * @param {number} to
 * @param {number} count
 * @returns {number[]}
 */
export function wholeTicks(from, to, count) {
  return scaleLinear([from, to], [0, 1])
    .ticks(Math.max(1, Math.min(count, to - from)))
    .filter(Number.isInteger);
}

/** @returns {string} What the time axis measures. */
export function timeCaption() {
  const { calendar, time } = units();
  if (!calendar) return time.label ? `Time (${time.label})` : 'Time';
  if (!calendar.hasDates) return 'Time of day';
  const first = wallClock(getState().range[0]);
  return `From ${dayAndMonth(first)} ${first.getUTCFullYear()}${calendar.zone ? `, ${calendar.zone}` : ''}`;
}

/**
 * A date whose UTC fields show the user's clock.
 * @param {number} time
 */
function wallClock(time) {
  const { originSeconds = 0, tickSeconds = 1 } = units().calendar ?? {};
  return new Date(Math.round((originSeconds + time * tickSeconds) * 1000));
}

/** @param {Date} moment */
function clock(moment) {
  const length = moment.getUTCMilliseconds() ? 12 : moment.getUTCSeconds() ? 8 : 5;
  return moment.toJSON()?.split('T')[1].slice(0, length) ?? '';
}

/** @param {Date} moment */
function dayAndMonth(moment) {
  return `${moment.getUTCDate()} ${MONTHS[moment.getUTCMonth()]}`;
}
