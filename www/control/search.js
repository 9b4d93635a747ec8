// Drives the workers of the search. They work in short slices, and between slices the page carries
// each one's news to the others, so no shared memory is needed and Stop is heard at once.

import { getState, update } from '../state/store.js';
import { Client } from '../workers/client.js';
import { ask } from '../workers/session.js';

/** @import { Found, SearchOptions, SearchReport } from '../../pkg/twufp.js' */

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
          await worker.call('advanceSearch', milliseconds, news, display.profit)
        );
        if (cancel.aborted) return true;
        if (report.news) {
          for (const inbox of [this.#news, ...inboxes]) if (inbox !== inboxes[index]) inbox.set(index, report.news);
        }
        display.offer(report.found);
        isOver ||= display.profit === display.bound;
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
  profit = getState().best?.profit ?? -1;
  bound = getState().best?.bound ?? Infinity;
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

  /** @param {Found} found */
  offer({ profit, bound, starts }) {
    const isBetter = starts !== undefined && profit > this.profit;
    if (!isBetter && bound >= this.bound) return;
    const isFirst = this.profit <= 0 && isBetter;
    if (isBetter) [this.profit, this.#starts] = [profit, starts];
    this.bound = Math.min(this.bound, bound);
    this.#hasChanged = true;
    this.#note();
    if (isFirst) this.refresh();
  }

  refresh() {
    if (!this.#hasChanged || this.cancel.aborted) return;
    const answer = ask('keep', { profit: this.profit, bound: this.bound, starts: this.#starts });
    [this.#hasChanged, this.#starts] = [false, undefined];
    this.#shown = Promise.all([answer, this.#shown]).then(([best]) => {
      if (!this.cancel.aborted) update({ best, history: [...this.#history] });
    });
    // `finish` reports the failure.
    this.#shown.catch(() => {});
  }

  async finish() {
    this.#note();
    this.#hasChanged = this.profit >= 0;
    this.refresh();
    await this.#shown;
  }

  #note() {
    // A long search improves thousands of times, and a chart needs few of those.
    const [earlier, last] = this.#history.slice(-2);
    if (last && last.seconds < earlier.seconds * 1.02) this.#history.pop();
    this.#history.push({ seconds: this.clock(), profit: Math.max(0, this.profit), bound: this.bound });
  }
}
