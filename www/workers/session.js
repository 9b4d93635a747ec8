// The session worker holds the open document, the best schedule and the trace, and answers the views.
// It runs no algorithm while it has this job, so it always answers soon.

import { getState, update } from '../state/store.js';
import { Client } from './client.js';

/** @import { Session } from '../../pkg/twufp.js' */

let worker = new Client();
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
  if (worker.failure) replaceWorker();
  const answer = worker.call(method, ...parameters);
  const forget = () => {
    pending.delete(answer);
    // The trace goes down with its worker.
    if (worker.failure) update({ recursion: null });
  };
  pending.add(answer);
  answer.then(forget, forget);
  return /** @type {Promise<ReturnType<Session[Method]>>} */ (answer);
}

/**
 * Wraps work that asks about the newest state, so that quick changes build no backlog: however often the wrapper is
 * called while the work is under way, the work runs just once more.
 * @param {() => Promise<void>} work
 * @returns {() => Promise<void>}
 */
export function oneAtATime(work) {
  let isRunning = false;
  let isBehind = false;
  return async () => {
    isBehind = true;
    if (isRunning) return;
    isRunning = true;
    try {
      while (isBehind) {
        isBehind = false;
        await work();
      }
    } finally {
      isRunning = false;
    }
  };
}

/**
 * Makes `successor` the session worker. It must hold the open document and the best schedule.
 * @param {Client} successor
 * @returns {Client} The worker that is relieved.
 */
export function handOver(successor) {
  const relieved = worker;
  worker = successor;
  return relieved;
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

/** Gives up whatever the session worker is doing. */
export function interruptSession() {
  worker.end('Reading was stopped.');
}

/** A panic leaves a wasm instance unusable. The next one is given the document and the best schedule. */
function replaceWorker() {
  worker = new Client();
  const { source, best } = getState();
  // A failure here shows in the call that follows.
  void Promise.allSettled([source && worker.call('open', source), best && worker.call('keep', best)]);
}
