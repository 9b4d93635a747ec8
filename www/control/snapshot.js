// What a link and saved work have in common: the settings, the place in the story, and the schedule that guides it.
// Stored snapshots must open in every later release: add fields, and change the meaning of none.

import { DEFAULT_SETTINGS, getState } from '../state/store.js';
import { open } from './open.js';

/** @import { Source } from '../../pkg/twufp.js' */
/** @import { Settings } from '../state/types.js' */

/**
 * @typedef {object} Snapshot
 * @property {number} version
 * @property {Partial<Settings>} [settings]
 * @property {number} [step]
 * @property {string} [tab]
 * @property {ArrayLike<number | null>} [starts] For each task, in the model's time; null or NaN if it is left out.
 */

const VERSION = 1;

/** @returns {Snapshot} */
export function takeSnapshot() {
  const { settings, step, tab, best } = getState();
  return { version: VERSION, settings, step, tab, starts: best?.starts };
}

/**
 * Trusts nothing in the snapshot: a value of the wrong kind gives way to the default.
 * @param {Snapshot} snapshot
 * @param {Source} source
 * @param {string} failure The title of the error, should there be one.
 * @returns {Promise<boolean>}
 */
export function openSnapshot({ version, settings, step, tab, starts }, source, failure) {
  if (version !== VERSION) throw new Error(`It has version ${version}, and this page reads version ${VERSION}.`);
  const { guesses, epsilon, groups, seconds } = settings ?? {};
  const isList = Array.isArray(starts) || starts instanceof Float64Array;
  return open(() => [source], {
    failure,
    // The schedule comes with the snapshot, so a short search for the bound will do.
    seconds: DEFAULT_SETTINGS.seconds,
    settings: {
      guesses: guesses === 'all' ? 'all' : 'guided',
      epsilon: typeof epsilon === 'string' ? epsilon : DEFAULT_SETTINGS.epsilon,
      groups: Number.isInteger(groups) ? groups : null,
      seconds: typeof seconds === 'number' && seconds > 0 && seconds <= 3600 ? seconds : DEFAULT_SETTINGS.seconds,
    },
    tab: typeof tab === 'string' ? tab : undefined,
    step: Number.isSafeInteger(step) ? Number(step) : 0,
    starts: isList ? Float64Array.from(starts, (start) => start ?? NaN) : undefined,
  });
}
