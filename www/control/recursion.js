// Runs the paper's recursion in a spare worker while the session worker goes on answering. Then the two change places,
// so the trace is never copied.

import { formatNumber, formatProfit, plainProfit } from '../draw/units.js';
import { getState, update } from '../state/store.js';
import { Client } from '../workers/client.js';
import { ask, handOver, settled } from '../workers/session.js';

/** @import { RecursionProgress, RecursionRequest, RecursionView, Source } from '../../pkg/twufp.js' */
/** @import { State } from '../state/types.js' */

let worker = new Client();
/** @type {WeakMap<Client, Source | null>} What each spare worker has open. */
const sources = new WeakMap();
/**
 * What the guides of each result were made from. While that stays, a new run takes them over, so that runs with
 * different K can be compared. Results with the same guides share one object.
 * @type {WeakMap<RecursionView, unknown[]>}
 */
const origins = new WeakMap();

/**
 * @param {State} state
 * @returns {RecursionRequest['guide']} The guide that these settings ask for.
 */
export function guideOf({ settings: { guesses, guide }, experiment }) {
  if (experiment.ownGuide) return 'given';
  return guide === 'none' && guesses === 'guided' ? 'search' : guide;
}

/**
 * @param {RecursionView} recursion
 * @returns {object | undefined} The same for all results that followed the same guides.
 */
export function guidesOf(recursion) {
  return origins.get(recursion);
}

/**
 * @param {{ stop: AbortSignal, cancel: AbortSignal }} signals `cancel` also forbids any change of the state.
 * @param {{ step?: number, starts?: Float64Array }} [place] Where a link or saved work was, and in whose story.
 */
export async function runRecursion({ stop, cancel }, { step = 0, starts } = {}) {
  const { source, instance, settings, best, experiment, recursion: previous } = getState();
  const guide = guideOf(getState());
  const origin = [guide, best, experiment.ownGuide];
  const known = previous ? origins.get(previous) : undefined;
  const kept = known?.every((part, index) => part === origin[index]) ? known : undefined;
  if (worker.failure) worker = new Client();
  const own = worker;
  const began = performance.now();
  const isEnumeration = settings.guesses === 'all';
  const lease = isEnumeration ? URL.createObjectURL(new Blob()) : null;
  const revoke = () => lease && URL.revokeObjectURL(lease);
  const end = () => own.end('The recursion was cancelled.');

  own.onProgress = (/** @type {RecursionProgress} */ { tried, pruned, profit }) => {
    if (cancel.aborted) return;
    // Where there are only costs, each task counts 1, which is no sum of money.
    const most = instance?.costOnly ? plainProfit(profit) : formatProfit(profit);
    const text = `Guessing: ${formatNumber(tried)} tried, ${formatNumber(pruned)} pruned, best ${most}`;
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
      guide,
      starts: experiment.ownGuide ? Float64Array.from(experiment.ownGuide.starts, (start) => start ?? NaN) : starts,
      guides: kept && (await ask('guides')),
    };
    if (sources.get(own) !== source) await own.call('open', source);
    sources.set(own, source);
    if (best) await own.call('keep', best);
    const recursion = /** @type {RecursionView} */ (await own.call('recurse', request, lease));
    // An answer about the old trace must not arrive after one about the new.
    await settled();
    if (cancel.aborted) return;
    worker = handOver(own);
    sources.set(worker, source);
    origins.set(recursion, kept ?? origin);
    update({ recursion, step });
  } finally {
    cancel.removeEventListener('abort', end);
    revoke();
  }
}
