// Runs the paper's recursion in a worker of its own, and hands the result with its trace to the keeper.

import { formatNumber, formatProfit } from '../draw/units.js';
import { getState, update } from '../state/store.js';
import { Client } from '../workers/client.js';
import { keepRecursion } from '../workers/keeper.js';

/** @import { RecursionProgress, RecursionRequest } from '../../pkg/twufp.js' */

let worker = new Client();

/**
 * @param {Uint8Array} problem
 * @param {{ stop: AbortSignal, cancel: AbortSignal }} signals `cancel` also forbids any change of the state.
 * @param {{ step?: number, starts?: Float64Array }} [place] Where a link or saved work was, and in whose story.
 */
export async function runRecursion(problem, { stop, cancel }, { step = 0, starts } = {}) {
  const { instance, settings, best } = getState();
  if (worker.failure) worker = new Client();
  const own = worker;
  const began = performance.now();
  const isEnumeration = settings.guesses === 'all';
  const lease = isEnumeration ? URL.createObjectURL(new Blob()) : null;
  const revoke = () => lease && URL.revokeObjectURL(lease);
  const end = () => own.end('The recursion was cancelled.');

  own.onProgress = (/** @type {RecursionProgress} */ { tried, pruned, profit }) => {
    if (cancel.aborted) return;
    const text = `Guessing: ${formatNumber(tried)} tried, ${formatNumber(pruned)} pruned, best ${formatProfit(profit)}`;
    const fraction = Math.min(1, (performance.now() - began) / 1000 / settings.seconds);
    update({ activity: { phase: 'recursing', text, fraction } });
  };
  update({ activity: { phase: 'recursing', text: 'Running the paper’s recursion' } });
  if (stop.aborted) revoke();
  stop.addEventListener('abort', revoke);
  cancel.addEventListener('abort', end);
  try {
    /** @type {RecursionRequest} */
    const request = {
      ...settings,
      groups: settings.groups ?? undefined,
      guide: best ? { profit: best.profit, bound: best.bound, starts: starts ?? best.starts } : undefined,
    };
    const outcome = /** @type {Uint8Array} */ (await own.call('recurse', problem, request, lease));
    if (cancel.aborted) return;
    const recursion = await keepRecursion(outcome);
    // Even if the run was cancelled meanwhile, the keeper has this trace, unless it has another instance.
    if (getState().instance === instance) update({ recursion, step });
  } finally {
    cancel.removeEventListener('abort', end);
    revoke();
  }
}
