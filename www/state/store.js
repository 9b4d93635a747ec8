// The page's one state. Workers' answers and the user's choices go in; views are functions of it.
// A value is replaced, never changed in place, so identity tells a view whether to draw again.

import { DEFAULT_SETTINGS } from './settings.js';

/** @import { State } from './types.js' */

/** @type {Readonly<State>} */
let state = {
  source: null,
  instance: null,
  settings: DEFAULT_SETTINGS,
  activity: { phase: 'reading', text: 'Loading the solver' },
  best: null,
  history: [],
  sizing: null,
  recursion: null,
  error: null,
  canUndo: false,
  canRedo: false,
  experiment: {},
  step: 0,
  range: [0, 1],
  selection: null,
  tab: 'plan',
  theme: document.documentElement.dataset.theme === 'dark' ? 'dark' : 'light',
};

/** @type {{ keys: (keyof State)[], listener: (state: State) => unknown, seen: State | null }[]} */
const subscriptions = [];
let isNoticePending = false;

/** @returns {Readonly<State>} */
export function getState() {
  return state;
}

/**
 * Replaces some values. Listeners hear of it once the current task has made all its changes.
 * @param {Partial<State>} changes
 */
export function update(changes) {
  state = { ...state, ...changes };
  notifySoon();
}

/**
 * Calls `listener` soon, and again whenever one of `keys` changes.
 * @param {(keyof State)[]} keys
 * @param {(state: State) => unknown} listener
 */
export function subscribe(keys, listener) {
  subscriptions.push({ keys, listener, seen: null });
  notifySoon();
}

function notifySoon() {
  if (isNoticePending) return;
  isNoticePending = true;
  queueMicrotask(() => {
    isNoticePending = false;
    for (const subscription of subscriptions) {
      const { keys, listener, seen } = subscription;
      subscription.seen = state;
      if (seen && keys.every((key) => seen[key] === state[key])) continue;
      // One failing view must not freeze the others.
      try {
        listener(state);
      } catch (error) {
        reportError(error);
      }
    }
  });
}
