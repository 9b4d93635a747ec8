// Work survives a reload: the source and a snapshot are kept in IndexedDB, in this browser only.
// A mark is set while saved work is being opened, so work that took the page down is not opened twice.

import { getState, subscribe } from '../state/store.js';
import { oneAtATime } from '../workers/session.js';
import { openSnapshot, takeSnapshot } from './snapshot.js';
import { showError } from './errors.js';

/** @import { Source } from '../../pkg/twufp.js' */
/** @import { Snapshot } from './snapshot.js' */

const STORE = 'work';
const MARK = 'twufp.restoring';
const FAILURE = 'Your saved work could not be opened';
/** Storage that hangs, as it does in some private windows, must not hold up the first example. */
const PATIENCE_MILLISECONDS = 2000;
/** A page that is still alive after this long has survived the work, however long its run goes on. */
const TRIAL_MILLISECONDS = 10_000;

/** @type {Promise<IDBDatabase | null>} Null where the browser allows no storage. */
const database = new Promise((resolve) => {
  const request = indexedDB.open('twufp', 1);
  request.onupgradeneeded = () => request.result.createObjectStore(STORE);
  request.onsuccess = () => resolve(request.result);
  request.onerror = () => resolve(null);
  setTimeout(resolve, PATIENCE_MILLISECONDS, null);
}).catch(() => null);

/** @returns {Promise<{ source: Source, snapshot: Snapshot } | null>} */
export async function loadWork() {
  try {
    const store = (await database)?.transaction(STORE).objectStore(STORE);
    if (!store) return null;
    const [source, snapshot] = await Promise.all(['source', 'snapshot'].map((key) => resultOf(store.get(key))));
    return source && snapshot ? { source, snapshot } : null;
  } catch {
    return null;
  }
}

/**
 * @param {{ source: Source, snapshot: Snapshot }} work
 * @returns {Promise<boolean>}
 */
export async function restoreWork({ source, snapshot }) {
  const unmark = () => localStorage.removeItem(MARK);
  try {
    if (localStorage.getItem(MARK)) throw new Error('The page stopped responding the last time it was opened.');
    localStorage.setItem(MARK, 'yes');
    addEventListener('pagehide', unmark);
    setTimeout(unmark, TRIAL_MILLISECONDS);
    return await openSnapshot(snapshot, source, FAILURE);
  } catch (error) {
    showError(FAILURE, error, Array.isArray(source.files) ? source : undefined);
    return false;
  } finally {
    unmark();
  }
}

/** Saves every change from now on. */
export function keepSaving() {
  /** @type {Source | null} */
  let savedSource = null;
  let isSaving = true;

  const save = oneAtATime(async () => {
    if (!isSaving) return;
    try {
      const connection = await database;
      const { source } = getState();
      if (!connection || !source) return;
      const transaction = connection.transaction(STORE, 'readwrite');
      if (source !== savedSource) transaction.objectStore(STORE).put(source, 'source');
      transaction.objectStore(STORE).put(takeSnapshot(), 'snapshot');
      transaction.commit();
      await new Promise((resolve, reject) => Object.assign(transaction, { oncomplete: resolve, onabort: reject }));
      savedSource = source;
    } catch {
      showError('Your work could not be saved for a reload', 'The browser’s storage is full. Export what you need.');
      isSaving = false;
    }
  });
  subscribe(['source', 'settings', 'experiment', 'step', 'tab', 'recursion'], save);
  // Another tab may have saved its own instance meanwhile, and this tab's snapshot does not belong to that.
  addEventListener('focus', () => (savedSource = null));
}

/**
 * @template T
 * @param {IDBRequest<T>} request
 * @returns {Promise<T>}
 */
function resultOf(request) {
  return new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });
}
