// What the Recursion view shows now. The session worker holds the trace; this asks it for the state's step and range.
// One question is under way at a time, and the next is for the newest state, so scrubbing builds no backlog.

import { showError } from '../../control/errors.js';
import { getState, subscribe, update } from '../../state/store.js';
import { ask } from '../../workers/session.js';
import { glideTo, headingFor } from './glide.js';
import { heightsOf } from './heights.js';

/** @import { Narration, Outline, Picture, Place } from '../../../pkg/twufp.js' */
/** @typedef {{ outline: Outline, narration: Narration, picture: Picture }} Scene */

/** @type {Scene | null} */
let scene = null;
/** What `scene` was asked for. @type {{ recursion: object | null, detour?: string, place: string, view: string }} */
let asked = { recursion: null, place: '', view: '' };
/** @type {((scene: Scene | null, before: Scene | null) => void)[]} */
const listeners = [];
/** Moves that wait for the narration of the step that they start from. @type {(keyof Narration['moves'])[]} */
let moves = [];
let isAsking = false;
/** Whether the next story is a detour that the user has just chosen, and so opens where it leaves the winner. */
let isDeparting = false;
/** Where the winner's story was left. */
let stepBeforeDetour = 0;

/** @returns {Scene | null} */
export function currentScene() {
  return scene;
}

/** @param {(scene: Scene | null, before: Scene | null) => void} listener `before` is null for a new story. */
export function onScene(listener) {
  listeners.push(listener);
}

export function followState() {
  subscribe(['recursion', 'experiment', 'step', 'range', 'selection', 'tab'], refresh);
  addEventListener('resize', refresh);
}

/** @param {number} step */
export function goTo(step) {
  if (scene) visit({ step: Math.max(scene.outline.first, Math.min(scene.outline.last, step)) });
}

/** @param {Place} place */
export function visit(place) {
  moves = [];
  setPlace(place);
}

/** An interval without a step of its own is the selection. @param {Place} place */
function setPlace({ step, interval }) {
  const { selection } = getState();
  const other = selection?.kind === 'interval' ? null : selection;
  update({ step, selection: interval ? { kind: 'interval', id: interval } : other });
}

/** @param {string} [detour] The story to tell in the winner's place. None leads back to that. */
export function takeDetour(detour) {
  const { experiment, step } = getState();
  if (!experiment.detour) stepBeforeDetour = step;
  isDeparting = detour !== undefined;
  update({ experiment: { ...experiment, detour } });
  visit({ step: stepBeforeDetour });
}

/**
 * Goes to a neighbouring level or interval. Quick presses all count, in order.
 * @param {keyof Narration['moves']} name
 */
export function move(name) {
  if (!scene) return;
  moves.push(name);
  void refresh();
}

async function refresh() {
  if (isAsking) return;
  isAsking = true;
  try {
    while (await catchUp());
  } finally {
    isAsking = false;
  }
}

/** @returns {Promise<boolean>} Whether there was anything to do. */
async function catchUp() {
  const { instance, recursion, experiment, step, selection, tab } = getState();
  const { detour } = experiment;
  const before = recursion === asked.recursion && detour === asked.detour ? scene : null;
  if (!instance || !recursion) {
    if (scene) show(null, null);
    return false;
  }
  if (before && tab !== 'recursion') return false;
  const task = selection?.kind === 'task' ? Number(selection.id) : undefined;
  const place = { step, interval: selection?.kind === 'interval' ? String(selection.id) : undefined };
  const viewOf = (/** @type {number[]} */ range) => String([range, task, innerWidth, innerHeight]);
  const told = JSON.stringify(place) === asked.place ? before?.narration : undefined;
  if (told && asked.view === viewOf(headingFor())) {
    const name = moves.shift();
    const next = name && told.moves[name];
    if (next) setPlace(next);
    return name !== undefined;
  }

  const outline = before?.outline ?? (await outlineOf(detour));
  if (!outline) return getState().experiment.detour !== detour;
  const wanted = isDeparting ? (outline.departure?.step ?? step) : step;
  const nearest = Math.max(outline.first, Math.min(outline.last, wanted));
  isDeparting &&= !outline.departure;
  if (nearest !== step) {
    update({ step: nearest });
    return true;
  }
  const narration = told ?? (await ask('storyNarration', place));
  // The user's own zoom lasts until the story has somewhere else to look.
  const mustLook = String(narration?.look) !== String(scene?.narration.look);
  const range = mustLook ? (narration?.look ?? instance.horizon) : headingFor();
  const viewport = { from: range[0], to: range[1], pixels: innerWidth, height: heightsOf(outline).windows, task };
  const picture = await ask('storyPicture', place, viewport);
  if (getState().recursion !== recursion) return true;
  if (!narration || !picture) return false;
  asked = { recursion, detour, place: JSON.stringify(place), view: viewOf(range) };
  if (mustLook) glideTo(range);
  show({ outline, narration, picture }, before);
  return true;
}

/**
 * Turns the session worker to a story. A detour that cannot be taken leads back to the winner.
 * @param {string} [detour]
 */
async function outlineOf(detour) {
  asked = { ...asked, recursion: null };
  try {
    return await ask('storyOutline', detour);
  } catch (error) {
    if (!detour) throw error;
    showError('That run could not be shown', error);
    takeDetour();
    return undefined;
  }
}

/**
 * @param {Scene | null} next
 * @param {Scene | null} before
 */
function show(next, before) {
  scene = next;
  if (!before) moves = [];
  for (const listener of listeners) listener(next, before);
}
