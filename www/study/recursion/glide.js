// Moves the visible range smoothly, so that the eye can follow a zoom into a small interval.

import { getState, update } from '../../state/store.js';
import { ease, lerp, transitionTime } from './motion.js';

/** `last` is the range that the glide set last: any other is the user's. @type {{ target: [number, number], last: number[] } | null} */
let glide = null;

/** @returns {[number, number]} The range that will show once the view is at rest. */
export function headingFor() {
  const { range } = getState();
  return glide?.last === range ? glide.target : range;
}

/** @param {[number, number]} target */
export function glideTo(target) {
  const [source, began, duration] = [getState().range, performance.now(), transitionTime()];
  const own = (glide = { target, last: source });
  const advance = () => {
    if (glide !== own || own.last !== getState().range) return;
    const share = duration ? ease((performance.now() - began) / duration) : 1;
    /** @type {[number, number]} */
    const range = share < 1 ? [lerp(source[0], target[0], share), lerp(source[1], target[1], share)] : target;
    own.last = range;
    update({ range });
    if (share < 1) requestAnimationFrame(advance);
  };
  advance();
}
