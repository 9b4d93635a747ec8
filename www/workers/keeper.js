// The keeper is the worker that holds the open document, the best schedule and the trace, and answers the views.
// It runs no search, so it always answers soon.

import { getState } from '../state/store.js';
import { Client } from './client.js';

/** @import { Session } from '../../pkg/twufp.js' */

let keeper = new Client();
/** @type {Set<Promise<unknown>>} */
const pending = new Set();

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

/** A panic leaves a wasm instance unusable. The next one reads the open document again. */
function replaceKeeper() {
  keeper = new Client();
  const { source } = getState();
  // A failure here shows in the call that follows.
  if (source) keeper.call('open', source).catch(() => {});
}
