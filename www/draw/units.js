// Writes the model's integers in the open instance's own units, whatever the machine's zone and locale.

import { scaleLinear, scaleUtc } from '../../pkg/d3.js';
import { getState } from '../state/store.js';

/** @import { AmountUnits, Units } from '../../pkg/twufp.js' */

const DAY = 86_400_000;
const MONTHS = ['Jan', 'Feb', 'Mar', 'Apr', 'May', 'Jun', 'Jul', 'Aug', 'Sep', 'Oct', 'Nov', 'Dec'];
/** @type {AmountUnits} */
const WHOLE = { decimals: 0, label: '' };
/** @type {Units} */
const PLAIN = { time: { ...WHOLE, kind: 'number', origin: 0, tick: 1, offsets: [] }, demand: WHOLE, profit: WHOLE };

/** @returns {Units} */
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
 * @param {AmountUnits} quantity
 */
function formatQuantity(value, { decimals, label }) {
  return `${formatNumber(value, decimals)} ${label}`.trim();
}

/** @type {(value: number) => string} */
export const formatDemand = (value) => formatQuantity(value, units().demand);

/**
 * A profit, cost or bound. Without a price it is exact. With one it may be any fraction, and is rounded to two
 * decimals, or to three digits if that shows more.
 * @param {number} value
 * @param {'halfExpand' | 'ceil' | 'floor'} [roundingMode]
 * @returns {string}
 */
export function formatProfit(value, roundingMode = 'halfExpand') {
  const { profit, price } = units();
  if (!price) return formatQuantity(value, profit);
  const amount = Number(plainProfit(value));
  const digits = Math.abs(amount) < 1 ? { maximumSignificantDigits: 3 } : { maximumFractionDigits: 2 };
  const cents = Number.isInteger(amount) || Math.abs(amount) < 1 ? {} : { minimumFractionDigits: 2 };
  return `${amount.toLocaleString('en', { ...digits, ...cents, roundingMode })} ${profit.label}`.trim();
}

/**
 * @param {number} profit
 * @returns {string} `profit 7`, or `cost 3 EUR` where tasks earn nothing and pay a price.
 */
export function formatOutcome(profit) {
  return getState().instance?.costOnly ? `cost ${formatProfit(-profit)}` : `profit ${formatProfit(profit)}`;
}

/**
 * A profit as results state it: without its unit, and to 15 digits where a price makes it a longer fraction.
 * @param {number} value
 * @returns {string}
 */
export function plainProfit(value) {
  const { profit, price } = units();
  if (!price) return plainNumber(value, profit.decimals);
  const amount = value / price.profit_divisor / 10 ** profit.decimals || 0;
  return amount.toLocaleString('en', { maximumSignificantDigits: 15, useGrouping: false });
}

/**
 * @param {number} value
 * @param {number} [digits]
 * @returns {string} Without its unit.
 */
export function formatPrice(value, digits = 15) {
  const { factor = 1, decimals = 0 } = units().price ?? {};
  return (value / factor / 10 ** decimals).toLocaleString('en', { maximumSignificantDigits: digits });
}

/** @type {(time: number) => string} */
export function formatTime(time) {
  const { kind, decimals } = units().time;
  if (kind === 'number') return formatNumber(time, decimals);
  const moment = wallClock(time);
  const day = Math.floor(moment.getTime() / DAY);
  if (kind === 'date') return `${dayAndMonth(moment)} ${clock(moment)}`;
  if (moment.getTime() === DAY) return '24:00';
  return day === 0 ? clock(moment) : `${clock(moment)} ${day > 0 ? '+' : '−'}${Math.abs(day)}d`;
}

/** @type {(length: number) => string} */
export function formatLength(length) {
  const { time } = units();
  if (time.kind === 'number') return formatQuantity(length, time);
  const seconds = (length * time.tick) / 10 ** time.decimals;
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
  const { kind, tick, decimals } = units().time;
  if (kind === 'number') return wholeTicks(from, to, count).map((time) => ({ time, label: formatTime(time) }));
  const first = wallClock(from);
  const moments = scaleUtc([first, wallClock(to, from)], [0, 1]).ticks(count);
  return moments.map((round) => {
    const time = from + ((round.getTime() - first.getTime()) * 10 ** decimals) / 1000 / tick;
    // After a change of the clocks, the label is not the round moment that placed the tick.
    const moment = wallClock(time);
    if (moment.getTime() % DAY !== 0) return { time, label: clock(moment) };
    return { time, label: kind === 'date' ? dayAndMonth(moment) : formatTime(time) };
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
  const { kind, label, offsets } = units().time;
  if (kind === 'number') return label ? `Time (${label})` : 'Time';
  if (kind === 'clock') return 'Time of day';
  const first = wallClock(getState().range[0]);
  // Published series are often in UTC, which a reader would take for their own clock.
  const isUtc = offsets.length > 0 && offsets.every(({ seconds }) => seconds === 0);
  return `From ${dayAndMonth(first)} ${first.getUTCFullYear()}${isUtc ? ', in UTC' : ''}`;
}

/**
 * A date whose UTC fields show the user's clock.
 * @param {number} time
 * @param {number} [offsetTime] The time whose offset from UTC holds.
 */
function wallClock(time, offsetTime = time) {
  const { origin, tick, decimals, offsets } = units().time;
  const offset = offsets.findLast(({ from }) => from <= offsetTime + 1e-6) ?? offsets[0];
  return new Date(Math.round(((origin + time * tick) / 10 ** decimals + (offset?.seconds ?? 0)) * 1000));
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
