// Playback: one step after another, each shown long enough to read its heading and see it move.

import { getState, subscribe } from '../../state/store.js';
import { setPace } from './motion.js';
import { currentScene, goTo } from './story.js';

const STEP_MILLISECONDS = 2400;

let speed = 1;
/** @type {ReturnType<typeof setInterval> | undefined} */
let timer;
/** @type {(isPlaying: boolean) => void} */
let report = () => {};

/** @param {(isPlaying: boolean) => void} listener */
export function watchPlayer(listener) {
  report = listener;
  subscribe(['recursion', 'tab'], pause);
}

export function togglePlay() {
  const scene = currentScene();
  if (timer !== undefined || !scene) return pause();
  const { first, last } = scene.outline;
  goTo(getState().step >= last ? first : getState().step + 1);
  play();
}

export function pause() {
  clearInterval(timer);
  timer = undefined;
  setPace(1);
  report(false);
}

/** @param {number} factor */
export function setSpeed(factor) {
  speed = factor;
  if (timer !== undefined) play();
}

function play() {
  clearInterval(timer);
  setPace(speed);
  timer = setInterval(() => {
    goTo(getState().step + 1);
    if (getState().step >= (currentScene()?.outline.last ?? -Infinity)) pause();
  }, STEP_MILLISECONDS / speed);
  report(true);
}
