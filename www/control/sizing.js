// Finds the least capacity at which every task runs, in a worker of its own.

import { getState, update } from '../state/store.js';
import { Client } from '../workers/client.js';

/** @import { SizeView } from '../../pkg/twufp.js' */

/** @param {{ stop: AbortSignal, cancel: AbortSignal }} signals `cancel` also forbids any change of the state. */
export async function findSize({ stop, cancel }) {
  const { source, settings } = getState();
  update({ sizing: null, activity: { phase: 'sizing', text: 'Looking for the least capacity' } });
  const worker = new Client();
  // Revoking this address asks the busy worker to stop.
  const lease = URL.createObjectURL(new Blob());
  const end = () => {
    worker.end('Sizing was cancelled.');
    URL.revokeObjectURL(lease);
  };
  stop.addEventListener('abort', () => URL.revokeObjectURL(lease));
  cancel.addEventListener('abort', end);
  try {
    await worker.call('open', source);
    const sizing = /** @type {SizeView} */ (await worker.call('size', settings.seconds, lease));
    if (!cancel.aborted) update({ sizing });
  } finally {
    end();
  }
}
