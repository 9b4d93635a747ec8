// What a link and saved work have in common: the settings, the place in the story, and the schedule that guides it.
// Stored snapshots must open in every later release. A change to their shape raises VERSION and extends `migrate`.

import { DEFAULT_SETTINGS, trustedSettings } from '../state/settings.js';
import { getState } from '../state/store.js';
import { open } from './open.js';

/** @import { Source } from '../../pkg/twufp.js' */
/** @import { Settings } from '../state/settings.js' */
/** @import { Experiment } from '../state/types.js' */

/**
 * @typedef {object} Snapshot
 * @property {number} version
 * @property {Partial<Settings>} [settings]
 * @property {Experiment} [experiment]
 * @property {number} [step]
 * @property {string} [tab]
 * @property {ArrayLike<number | null>} [starts] For each task, in the model's time; null or NaN if it is left out.
 */

const VERSION = 2;
const TABS_OF_VERSION_1 = ['recursion', 'plan', 'input', 'hardness'];

/** @returns {Snapshot} */
export function takeSnapshot() {
  const { settings, experiment, step, tab, best } = getState();
  return { version: VERSION, settings, experiment, step, tab, starts: best?.starts };
}

/**
 * Trusts nothing in the snapshot: a value of the wrong kind gives way to the default.
 * @param {Snapshot} snapshot
 * @param {Source} source
 * @param {string} failure The title of the error, should there be one.
 * @returns {Promise<boolean>}
 */
export function openSnapshot(snapshot, source, failure) {
  const { settings, experiment, step, tab, starts } = migrate(snapshot);
  const isList = Array.isArray(starts) || starts instanceof Float64Array;
  return open(() => [source], {
    failure,
    // The schedule comes with the snapshot, so a short search for the bound will do.
    seconds: DEFAULT_SETTINGS.seconds,
    settings: trustedSettings(settings),
    experiment: trustedExperiment(experiment),
    tab: typeof tab === 'string' ? tab : undefined,
    step: Number.isSafeInteger(step) ? Number(step) : 0,
    starts: isList ? Float64Array.from(starts, (start) => start ?? NaN) : undefined,
  });
}

/**
 * @param {Snapshot} snapshot
 * @returns {Snapshot} The same in the current version.
 */
function migrate(snapshot) {
  if (snapshot.version === VERSION) return snapshot;
  if (snapshot.version !== 1) {
    throw new Error(`It has version ${snapshot.version}, and this page reads versions 1 to ${VERSION}.`);
  }
  // Version 1 had no experiments, and opened on the recursion unless it named another tab.
  const tab = TABS_OF_VERSION_1.find((known) => known === snapshot.tab) ?? 'recursion';
  return { ...snapshot, version: VERSION, experiment: {}, tab };
}

/**
 * @param {Experiment} [stored]
 * @returns {Experiment}
 */
function trustedExperiment(stored) {
  const { ownGuide, detour } = stored ?? {};
  const isGuide =
    typeof ownGuide?.name === 'string' &&
    Array.isArray(ownGuide.starts) &&
    ownGuide.starts.every((start) => start === null || Number.isSafeInteger(start));
  return { ownGuide: isGuide ? ownGuide : undefined, detour: typeof detour === 'string' ? detour : undefined };
}
