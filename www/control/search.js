// Drives the workers of the search. They work in short slices, and between slices the page carries
// each one's news to the others, so no shared memory is needed and Stop is heard at once.

import { getState, update } from '../state/store.js';
import { Client } from '../workers/client.js';
import { ask } from '../workers/session.js';

/** @import { Rating, SearchOptions, SearchReport } from '../../pkg/twufp.js' */

const FIRST_SLICE_MILLISECONDS = 5;
const SLICE_MILLISECONDS = 40;
const REFRESH_MILLISECONDS = 200;
const WORKER_COUNT = Math.max(2, Math.min(8, navigator.hardwareConcurrency - 1));

const workers = Array.from({ length: WORKER_COUNT }, () => new Client());

/** The search of one instance. A later run goes on from the schedule and bounds of the earlier ones. */
export class Search {
  /** @type {Map<number, Uint8Array>} Each worker's latest news. */
  #news = new Map();
  #runs = 0;
  #secondsBefore = 0;

  /** @param {Uint8Array} problem */
  constructor(problem) {
    this.problem = problem;
  }

  /**
   * @param {number} seconds
   * @param {{ stop: AbortSignal, cancel: AbortSignal }} signals `cancel` also forbids any change of the state.
   */
  async run(seconds, { stop, cancel }) {
    const began = performance.now();
    const elapsed = () => (performance.now() - began) / 1000;
    const display = new Display(cancel, () => this.#secondsBefore + elapsed());
    const inboxes = workers.map(() => new Map(this.#news));
    const seed = this.#runs++;
    let isOver = false;

    /** @type {(worker: Client, index: number) => Promise<void>} */
    const drive = async (worker, index) => {
      /** @type {SearchOptions} */
      const options = { seconds, seed, index, count: workers.length };
      /** @param {number} milliseconds */
      const advance = async (milliseconds) => {
        const news = [...inboxes[index].values()];
        inboxes[index].clear();
        const report = /** @type {SearchReport} */ (
          await worker.call('advanceSearch', milliseconds, news, display.rating)
        );
        if (cancel.aborted) return true;
        if (report.news) {
          for (const inbox of [this.#news, ...inboxes]) if (inbox !== inboxes[index]) inbox.set(index, report.news);
        }
        display.offer(report);
        isOver ||= display.isOptimal();
        return report.finished || isOver || stop.aborted;
      };
      const loop = async () => {
        while (!(await advance(SLICE_MILLISECONDS)));
      };
      await worker.call('startSearch', this.problem, options);
      // A second slice always waits its turn, so that a worker does not idle while the page draws.
      if (!cancel.aborted && !(await advance(FIRST_SLICE_MILLISECONDS))) await Promise.all([loop(), loop()]);
      if (!cancel.aborted) await worker.call('endSearch');
    };

    const tick = () => {
      if (cancel.aborted) return;
      const text = `Searching on ${workers.length} workers`;
      update({ activity: { phase: 'searching', text, fraction: Math.min(1, elapsed() / seconds) } });
      display.refresh();
    };
    tick();
    const timer = setInterval(tick, REFRESH_MILLISECONDS);
    try {
      workers.forEach((worker, index) => worker.failure && (workers[index] = new Client()));
      const drives = workers.map(drive);
      await Promise.all(drives).catch(async (error) => {
        // The next run must not be given a worker that is about to fail too.
        isOver = true;
        await Promise.allSettled(drives);
        throw error;
      });
    } finally {
      clearInterval(timer);
      await display.finish();
      this.#secondsBefore += elapsed();
    }
  }
}

/** Gathers what the workers find, and passes it through the session worker's checker to the state a few times a second. */
class Display {
  /** @type {Rating | undefined} Of the best schedule so far. */
  rating = ratingOf(getState().best);
  #bound = getState().best?.bound ?? Infinity;
  #infeasible = getState().best?.infeasible ?? false;
  /** @type {Float64Array | undefined} */
  #starts;
  #hasChanged = false;
  #shown = Promise.resolve();
  #history = [...getState().history];

  /**
   * @param {AbortSignal} cancel
   * @param {() => number} clock
   */
  constructor(cancel, clock) {
    this.cancel = cancel;
    this.clock = clock;
  }

  isOptimal() {
    return this.rating?.missing === 0 && this.rating.profit === this.#bound;
  }

  /** @param {SearchReport} report */
  offer({ rating, found: { starts, bound = Infinity, infeasible } }) {
    const isBetter = starts !== undefined && beats(rating, this.rating);
    if (!isBetter && bound >= this.#bound && (this.#infeasible || !infeasible)) return;
    const isFirst = isBetter && !this.rating?.profit;
    if (isBetter) {
      this.rating = rating;
      this.#starts = starts;
    }
    this.#bound = Math.min(this.#bound, bound);
    this.#infeasible ||= Boolean(infeasible);
    this.#hasChanged = true;
    this.#note();
    if (isFirst) this.refresh();
  }

  refresh() {
    if (!this.#hasChanged || this.cancel.aborted) return;
    const bound = Number.isFinite(this.#bound) ? this.#bound : undefined;
    const answer = ask('keep', { starts: this.#starts, bound, infeasible: this.#infeasible });
    this.#hasChanged = false;
    this.#starts = undefined;
    this.#shown = Promise.all([answer, this.#shown]).then(([best]) => {
      if (!this.cancel.aborted) update({ best, history: [...this.#history] });
    });
    // `finish` reports the failure.
    this.#shown.catch(() => {});
  }

  async finish() {
    this.#note();
    this.#hasChanged = this.rating !== undefined;
    this.refresh();
    await this.#shown;
  }

  #note() {
    // The bound says nothing about a schedule that misses something required.
    if (this.rating?.missing !== 0 || !Number.isFinite(this.#bound)) return;
    // A long search improves thousands of times, and a chart needs few of those.
    const [earlier, last] = this.#history.slice(-2);
    if (last && last.seconds < earlier.seconds * 1.02) this.#history.pop();
    this.#history.push({ seconds: this.clock(), profit: this.rating.profit, bound: this.#bound });
  }
}

/** @param {import('../../pkg/twufp.js').BestView | null} best */
function ratingOf(best) {
  return best ? { missing: best.missing, profit: best.profit } : undefined;
}

/**
 * @param {Rating} rating
 * @param {Rating | undefined} other
 */
function beats({ missing, profit }, other) {
  return !other || missing < other.missing || (missing === other.missing && profit > other.profit);
}
