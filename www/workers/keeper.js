// The keeper is the worker that holds the open document, the best schedule and the trace, and answers the views.
// It runs no search, so it always answers soon.

import { getState } from '../state/store.js';
import { Client } from './client.js';

/** @import { RecursionView, Session } from '../../pkg/twufp.js' */

let keeper = new Client();
/** @type {Set<Promise<unknown>>} */
const pending = new Set();
/** @type {WeakMap<object, unknown>} What each result of the recursion was made from. */
const outcomes = new WeakMap();

/**
 * Calls a method of the wasm module's `Session`.
 * @template {Exclude<keyof Session, symbol>} Method
 * @param {Method} method
 * @param {Parameters<Session[Method]>} parameters
 * @returns {Promise<ReturnType<Session[Method]>>}
 */
export function ask(method, ...parameters) {
  if (keeper.failure) replaceKeeper();
  const answer = keeper.call(method, ...parameters);
  const forget = () => pending.delete(answer);
  pending.add(answer);
  answer.then(forget, forget);
  return /** @type {Promise<ReturnType<Session[Method]>>} */ (answer);
}

/**
 * Hands the keeper what the recursion's worker gave.
 * @param {Uint8Array} outcome
 * @returns {Promise<RecursionView>}
 */
export async function keepRecursion(outcome) {
  const recursion = await ask('keepRecursion', outcome);
  outcomes.set(recursion, outcome);
  return recursion;
}

/** Resolves once the views have had every answer that they asked for. */
export async function settled() {
  // A view that keeps asking, as during playback, must not hold the status back for ever.
  for (let round = 0; round < 8; round++) {
    await new Promise((resolve) => setTimeout(resolve));
    if (pending.size === 0) return;
    await Promise.allSettled(pending);
  }
}

/** Gives up whatever the keeper is doing. */
export function interruptKeeper() {
  keeper.end('Reading was stopped.');
}

/** A panic leaves a wasm instance unusable. The next one is given all that the page shows. */
function replaceKeeper() {
  keeper = new Client();
  const { source, best, recursion } = getState();
  // A failure here shows in the call that follows.
  void Promise.allSettled([
    source && keeper.call('open', source),
    best && keeper.call('keep', best),
    recursion && keeper.call('keepRecursion', outcomes.get(recursion)),
  ]);
}
