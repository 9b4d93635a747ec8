// Every way to a new instance ends here: files, text, examples, edits, undo. The session worker reads the bytes.
// Input that it refuses changes nothing but the error shown.

import { DEFAULT_SETTINGS } from '../state/settings.js';
import { getState, update } from '../state/store.js';
import { ask } from '../workers/session.js';
import { cancelRun, rest, run } from './run.js';
import { showError } from './errors.js';

/** @import { Edit, Source } from '../../pkg/twufp.js' */
/** @import { Settings } from '../state/settings.js' */
/** @import { Example, Experiment, Selection } from '../state/types.js' */
/** @import { RunOptions } from './run.js' */

/**
 * @typedef {object} Opening
 * @property {Partial<Settings>} [settings] Laid over the defaults. If not given, the user's own settings hold.
 * @property {Experiment} [experiment]
 * @property {string} [tab]
 * @property {boolean} [isRevision] Keeps the settings, the view and the selection.
 * @property {Selection | null} [selection]
 * @property {'undo' | 'redo'} [travel]
 * @property {string} [failure] The title of the error, should there be one.
 */

const UNDO_DEPTH = 100;
const UNDO_BYTES = 300e6;

/** @type {{ undo: Source[], redo: Source[] }} */
const past = { undo: [], redo: [] };
/** What the user chose. An example's settings and tab last only as long as the example. */
const chosen = { settings: DEFAULT_SETTINGS, tab: 'plan' };
let latestTicket = 0;
let queue = Promise.resolve();
let owesRun = false;

/**
 * Opens and solves the first of some sources that can be read.
 * @param {() => Promise<Source[]> | Source[]} candidates Called once every earlier opening has been read.
 * @param {Opening & RunOptions} [opening]
 * @returns {Promise<boolean>} Whether it could be read. Resolves when the run has ended.
 */
export async function open(candidates, opening = {}) {
  const ticket = ++latestTicket;
  owesRun = cancelRun() || owesRun;
  update({ error: null, activity: { phase: 'reading', text: getState().instance ? 'Reading' : 'Loading' } });
  const reading = queue.then(() => read(candidates, opening));
  queue = reading.then(() => {});
  const failure = await reading;
  owesRun ||= !failure;
  if (ticket !== latestTicket) return !failure;
  if (failure) showError(opening.failure ?? titleFor(failure.source), failure.error, failure.source);
  if (failure?.source) update({ tab: 'input' });
  const mustRun = owesRun || !getState().recursion;
  owesRun = false;
  if (mustRun) await run(failure ? {} : opening);
  else rest('Done');
  return !failure;
}

/** @returns {boolean} Whether anything was asked to be opened yet. */
export function hasOpened() {
  return latestTicket > 0;
}

/** Resolves when nothing is being read, and every failure is shown. */
export async function whenRead() {
  for (let awaited; awaited !== queue;) await (awaited = queue);
}

/**
 * @param {() => Promise<Source[]> | Source[]} candidates
 * @param {Opening} opening
 * @returns {Promise<{ error: unknown, source?: Source } | null>} The last candidate's failure.
 */
async function read(candidates, opening) {
  let failure = null;
  try {
    for (const source of await candidates()) {
      try {
        show(source, await ask('open', source), opening);
        return null;
      } catch (error) {
        failure = { error, source: opening.isRevision ? undefined : source };
      }
    }
  } catch (error) {
    failure = { error };
  }
  return failure;
}

/**
 * @param {Source} source
 * @param {import('../../pkg/twufp.js').InstanceView} instance
 * @param {Opening} opening
 */
function show(source, instance, { settings, experiment = {}, tab, isRevision, selection, travel }) {
  const before = getState();
  if (travel) past[travel].pop();
  else past.redo = [];
  if (before.source) past[travel === 'undo' ? 'redo' : 'undo'].push(before.source);
  while (past.undo.length > UNDO_DEPTH || (past.undo.length > 1 && sizeOf(past.undo) > UNDO_BYTES)) past.undo.shift();
  update({ canUndo: past.undo.length > 0, canRedo: past.redo.length > 0 });
  update({ source, instance, best: null, history: [], sizing: null, recursion: null, experiment, step: 0 });

  const isSame = isRevision && instance.name === before.instance?.name;
  const isSameScale = JSON.stringify(instance.units) === JSON.stringify(before.instance?.units);
  const isZoomed = String(before.range) !== String(before.instance?.horizon);
  if (!(isSame && isSameScale && isZoomed)) update({ range: instance.horizon });
  const isSameTasks = isSame && instance.ids.length === before.instance?.ids.length;
  update({ selection: selection === undefined && isSameTasks ? before.selection : (selection ?? null) });
  if (isRevision) return;
  update({ settings: settings ? { ...DEFAULT_SETTINGS, ...settings } : chosen.settings, tab: tab ?? chosen.tab });
}

/** @param {Source[]} sources */
function sizeOf(sources) {
  return sources.flatMap(({ files }) => files).reduce((sum, { bytes }) => sum + bytes.length, 0);
}

/** @param {Source} [source] */
function titleFor(source) {
  return `${source?.files.map(({ name }) => name).join(' and ') ?? 'The input'} could not be opened`;
}

/**
 * @param {{ name: string, text: string }} file
 * @returns {Source}
 */
export function sourceOf({ name, text }) {
  return { files: [{ name, bytes: new TextEncoder().encode(text) }], options: {} };
}

/**
 * @param {string} name
 * @param {string} text
 * @param {Opening} [opening]
 * @returns {Promise<boolean>}
 */
export function openText(name, text, opening) {
  return open(() => [sourceOf({ name, text })], opening);
}

/**
 * @param {Example} example
 * @returns {Promise<boolean>}
 */
export function openExample({ load, settings = {}, tab }) {
  return open(async () => [sourceOf(await load())], { settings, tab });
}

/**
 * @param {Edit} change
 * @param {Selection | null} [selection] What to select afterwards.
 * @returns {Promise<boolean>}
 */
export function edit(change, selection) {
  const failure = 'The change was not made';
  const edited = async () => [sourceOf({ name: 'edited instance', text: await ask('edited', change) })];
  return open(edited, { isRevision: true, selection, failure });
}

/** @param {Source} source Earlier work, to which Undo should lead back. */
export function remember(source) {
  past.undo.unshift(source);
}

/** @param {'undo' | 'redo'} direction */
export function travel(direction) {
  if (past[direction].length > 0) void open(() => past[direction].slice(-1), { isRevision: true, travel: direction });
}

/** @param {string} tab */
export function chooseTab(tab) {
  // The other tabs show no result, so they are no place to land after opening an instance.
  if (tab === 'plan' || tab === 'recursion') chosen.tab = tab;
  update({ tab });
}

/** Also gives up an import that waits for an answer. */
export function dismissError() {
  const { error, tab } = getState();
  update({ error: null, tab: error?.source && tab === 'input' ? chosen.tab : tab });
}

/** @param {Partial<Settings>} changes */
export function chooseSettings(changes) {
  chosen.settings = { ...chosen.settings, ...changes };
  const { settings, experiment, activity } = getState();
  update({ settings: { ...settings, ...changes }, error: null });
  if (!('seconds' in changes)) update({ experiment: { ownGuide: experiment.ownGuide } });
  const isSearchAhead = activity.phase === 'reading' || activity.phase === 'searching';
  if (!('seconds' in changes) && !isSearchAhead) void run({ recursionOnly: true });
}
