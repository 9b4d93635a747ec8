// One run: search, then the recursion guided by what was found. A new run cancels the one before it.

import { getState, update } from '../state/store.js';
import { ask, interruptSession, settled } from '../workers/session.js';
import { runRecursion } from './recursion.js';
import { Search } from './search.js';
import { findSize } from './sizing.js';
import { showError } from './errors.js';

/**
 * @typedef {object} RunOptions
 * @property {boolean} [recursionOnly]
 * @property {number} [seconds] For the search, in place of the setting.
 * @property {number} [step] Where to open the story.
 * @property {Float64Array} [starts] The schedule that guided that story.
 */

/** @type {{ stop: AbortController, cancel: AbortController } | null} */
let current = null;
/** @type {WeakMap<object, Search>} */
const searches = new WeakMap();

/**
 * Solves the open instance with the current settings.
 * @param {RunOptions} [options]
 * @returns {Promise<void>} Resolves when the views show the result, and never rejects.
 */
export async function run({ recursionOnly = false, seconds, step, starts } = {}) {
  await perform('The search failed', async (instance, signals) => {
    update({ activity: { phase: 'searching', text: 'Starting' } });
    const search = searches.get(instance) ?? new Search(await ask('problem'));
    searches.set(instance, search);
    signals.cancel.throwIfAborted();
    const guide = starts && (await adopt(starts)) ? starts : undefined;
    signals.cancel.throwIfAborted();
    const { best, settings } = getState();
    if (!best || (!recursionOnly && best.status !== 'optimal')) await search.run(seconds ?? settings.seconds, signals);
    signals.cancel.throwIfAborted();
    if (getState().best?.missing && !getState().best?.explanation.length) await explain(signals.cancel);
    signals.cancel.throwIfAborted();
    await runRecursion(signals, { step, starts: guide }).catch((error) => {
      if (!signals.cancel.aborted) showError('The recursion could not run', error);
    });
  });
}

/** @returns {Promise<void>} Resolves when the least capacity for the open instance shows, and never rejects. */
export function runSizing() {
  return perform('The least capacity could not be found', (_, signals) => findSize(signals));
}

/**
 * Does some work on the open instance, in place of any that is under way.
 * @param {string} failure The title of the error, should there be one.
 * @param {(instance: object, signals: { stop: AbortSignal, cancel: AbortSignal }) => Promise<void>} work
 */
async function perform(failure, work) {
  cancelRun();
  const { instance } = getState();
  if (!instance) return rest('Nothing is open');
  const own = (current = { stop: new AbortController(), cancel: new AbortController() });
  try {
    await work(instance, { stop: own.stop.signal, cancel: own.cancel.signal });
    await settled();
  } catch (error) {
    if (!own.cancel.signal.aborted) showError(failure, error);
  }
  if (current !== own) return;
  current = null;
  rest(own.stop.signal.aborted ? 'Stopped' : 'Done');
}

/** Ends the run early and keeps what it has found. A second call no longer waits for the recursion. */
export function stopRun() {
  if (!current) {
    if (getState().activity.phase === 'reading') interruptSession();
  } else if (!current.stop.signal.aborted) {
    current.stop.abort();
  } else {
    cancelRun();
    rest('Stopped');
  }
}

/** @returns {boolean} Whether a run was under way. It changes the state no more. */
export function cancelRun() {
  const wasRunning = current !== null;
  current?.cancel.abort();
  current = null;
  return wasRunning;
}

/** @param {string} text */
export function rest(text) {
  update({ activity: { phase: 'idle', text } });
}

/**
 * Offers the session worker a schedule from a link or from saved work. It is checked like any other, and proves no bound.
 * @param {Float64Array} starts
 * @returns {Promise<boolean>}
 */
async function adopt(starts) {
  const best = await ask('keep', { starts }).catch(() => null);
  if (best) update({ best });
  return best !== null;
}

/** @param {AbortSignal} cancel */
async function explain(cancel) {
  update({ activity: { phase: 'searching', text: 'Looking for what clashes' } });
  const best = await ask('explain');
  if (!cancel.aborted) update({ best });
}
