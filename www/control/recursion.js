// Runs the paper's recursion in a spare worker while the session worker goes on answering. Then the two change places,
// so the trace is never copied.

import { formatNumber, formatProfit } from '../draw/units.js';
import { getState, update } from '../state/store.js';
import { Client } from '../workers/client.js';
import { handOver, settled } from '../workers/session.js';

/** @import { RecursionProgress, RecursionRequest, RecursionView, Source } from '../../pkg/twufp.js' */

let worker = new Client();
/** @type {WeakMap<Client, Source | null>} What each spare worker has open. */
const sources = new WeakMap();

/**
 * @param {{ stop: AbortSignal, cancel: AbortSignal }} signals `cancel` also forbids any change of the state.
 * @param {{ step?: number, starts?: Float64Array }} [place] Where a link or saved work was, and in whose story.
 */
export async function runRecursion({ stop, cancel }, { step = 0, starts } = {}) {
  const { source, settings, best } = getState();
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
    const request = { ...settings, groups: settings.groups ?? undefined, guide: starts };
    if (sources.get(own) !== source) await own.call('open', source);
    sources.set(own, source);
    if (best) await own.call('keep', best);
    const recursion = /** @type {RecursionView} */ (await own.call('recurse', request, lease));
    // An answer about the old trace must not arrive after one about the new.
    await settled();
    if (cancel.aborted) return;
    worker = handOver(own);
    sources.set(worker, source);
    update({ recursion, step });
  } finally {
    cancel.removeEventListener('abort', end);
    revoke();
  }
}
