// Transitions between two pictures. A shape keeps its key from step to step, and so is seen to move.

/** @import { Shape } from '../../../pkg/twufp.js' */
/** @typedef {Shape & { alpha: number }} Sprite */

const FADED = 0.3;
/** More moving shapes than this are a blur, and too slow to draw in every frame. */
const MOST_MOVING = 400;
const reducedMotion = matchMedia('(prefers-reduced-motion: reduce)');
let pace = 1;

/** @param {number} speed Of playback, so that a transition ends before the next step. */
export function setPace(speed) {
  pace = Math.sqrt(speed);
}

/** @returns {number} In milliseconds. */
export function transitionTime() {
  return reducedMotion.matches ? 0 : 650 / pace;
}

/** @type {(from: number, to: number, share: number) => number} */
export const lerp = (from, to, share) => from + (to - from) * share;

/** @type {(share: number) => number} */
export const ease = (share) => (share >= 1 ? 1 : (1 - Math.cos(Math.PI * share)) / 2);

/** The shapes of one panel, on their way to the last picture given. */
export class Transition {
  /** @type {[from: Sprite, to: Sprite][]} */
  #pairs = [];
  /** @type {Sprite[]} */
  #targets = [];
  #ends = 0;
  #duration = 0;

  /**
   * @param {Shape[]} shapes
   * @param {boolean} isAnimated
   */
  show(shapes, isAnimated) {
    const shown = new Map(this.sprites().map((sprite) => [sprite.key, sprite]));
    this.#targets = shapes.map((shape) => ({ ...shape, alpha: shape.faded ? FADED : 1 }));
    this.#duration = isAnimated && Math.max(shapes.length, shown.size) <= MOST_MOVING ? transitionTime() : 0;
    this.#ends = performance.now() + this.#duration;
    this.#pairs = [];
    if (this.#duration === 0) return;

    const leaving = new Map(shown);
    for (const to of this.#targets) {
      const [same, origin] = [shown.get(to.key), to.origin ? shown.get(to.origin) : undefined];
      const from = same ?? origin;
      leaving.delete(to.key);
      const canMove = from && from.floor.length === to.floor.length;
      if (canMove && from.role === to.role && from.class === to.class) {
        this.#pairs.push([from, to]);
        continue;
      }
      // A shape that changes its look moves while the old look fades into the new.
      if (same) this.#pairs.push([same, { ...(canMove ? to : same), ...lookOf(same), key: '', alpha: 0 }]);
      this.#pairs.push([{ ...(canMove ? from : to), alpha: canMove && !same ? 0.5 : 0 }, to]);
    }
    leaving.delete('');
    for (const from of leaving.values()) this.#pairs.push([from, { ...from, key: '', alpha: 0 }]);
  }

  get isMoving() {
    return performance.now() < this.#ends;
  }

  /** @returns {Sprite[]} */
  sprites() {
    if (!this.isMoving) return this.#targets;
    const share = ease(1 - (this.#ends - performance.now()) / this.#duration);
    return this.#pairs.map(([from, to]) => ({
      ...to,
      floor: to.floor.map((value, at) => lerp(from.floor[at], value, share)),
      end: lerp(from.end, to.end, share),
      height: lerp(from.height, to.height, share),
      alpha: lerp(from.alpha, to.alpha, share),
    }));
  }
}

/** @param {Sprite} sprite */
function lookOf({ role, class: colour, label }) {
  return { role, class: colour, label };
}
