// Every worker runs this script. The calls that it gets make it the session worker, or a worker of the search or of the recursion.

import initialise, { Searcher, Session, reportPanics } from '../../pkg/twufp.js';

/** @import { SearchOptions, RecursionRequest, ReadError } from '../../pkg/twufp.js' */
/** @typedef {{ value: unknown } | { refusal: ReadError } | { crash: string } | { progress: unknown }} Answer */

const POLL_MILLISECONDS = 250;

/** @type {Promise<void>} */
let ready;
/** @type {Session} */
let session;
/** @type {Searcher | undefined} */
let searcher;

/** The calls that do not go straight to the session. */
const calls = {
  /** @type {(problem: Uint8Array, options: SearchOptions) => void} */
  startSearch(problem, options) {
    calls.endSearch();
    searcher = new Searcher(problem, options);
  },
  /** @type {(...parameters: Parameters<Searcher['advance']>) => unknown} */
  advanceSearch: (...parameters) => searcher?.advance(...parameters),
  endSearch() {
    searcher?.free();
    searcher = undefined;
  },
  /** @type {(request: RecursionRequest, lease: string | null) => unknown} */
  recurse: (request, lease) => session.recurse(request, watch(lease), (progress) => answer({ progress })),
  /** @type {(seconds: number, lease: string) => unknown} */
  size: (seconds, lease) => session.size(seconds, watch(lease)),
};

/**
 * A busy worker hears no messages, and shared memory needs headers that static hosts cannot send. But it can
 * see whether a blob's address is still good, so the page asks it to stop by revoking one.
 * @param {string | null} lease
 * @returns {() => boolean} Whether to stop.
 */
function watch(lease) {
  let isRevoked = false;
  let polled = performance.now();
  return () => {
    if (!lease || isRevoked || performance.now() - polled < POLL_MILLISECONDS) return isRevoked;
    try {
      const request = new XMLHttpRequest();
      request.open('GET', lease, false);
      request.send();
    } catch {
      isRevoked = true;
    }
    polled = performance.now();
    return isRevoked;
  };
}

/** @param {Answer} message */
function answer(message) {
  postMessage(message);
}

/** @param {WebAssembly.Module} module */
async function start(module) {
  await initialise({ module_or_path: module });
  reportPanics();
  session = new Session();
}

onmessage = async ({ data }) => {
  try {
    if (data instanceof WebAssembly.Module) {
      await (ready = start(data));
      return;
    }
    await ready;
    const owner = data.method in calls ? calls : session;
    answer({ value: Reflect.apply(Reflect.get(owner, data.method), owner, data.parameters) });
  } catch (error) {
    // Rust throws a plain object to refuse. An `Error` means that the instance cannot be trusted any more.
    const isRefusal = error instanceof Object && 'problems' in error;
    answer(isRefusal ? { refusal: /** @type {ReadError} */ (error) } : { crash: String(error) });
  }
};
