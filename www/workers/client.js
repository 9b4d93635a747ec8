// The page's end of a worker: calls by name, answered in order.

/** @import { ReadError } from '../../pkg/twufp.js' */
/** @import { Answer } from './worker.js' */

/** An answer of the solver that is not a result: refused input, or a crash. */
export class SolverError extends Error {
  /**
   * @param {ReadError} refusal
   * @param {boolean} [isCrash]
   */
  constructor(refusal, isCrash = false) {
    super(refusal.problems.map(({ message }) => message).join('\n'));
    this.refusal = refusal;
    this.isCrash = isCrash;
  }
}

/**
 * @param {unknown} cause
 * @returns {ReadError}
 */
export function refusalOf(cause) {
  if (cause instanceof SolverError) return cause.refusal;
  const message = cause instanceof Error ? cause.message : String(cause);
  return { kind: 'invalid', problems: [{ message, setting: undefined, answers: [] }], more: 0, columns: [] };
}

/** @type {Promise<WebAssembly.Module> | undefined} */
let compiled;

/** One download and one compilation serve every worker. */
async function compile() {
  const response = await fetch(new URL('../../pkg/twufp_bg.wasm', import.meta.url));
  if (!response.ok) throw new Error(`pkg/twufp_bg.wasm: ${response.status} ${response.statusText}`);
  const isLabelled = response.headers.get('content-type') === 'application/wasm';
  return isLabelled ? WebAssembly.compileStreaming(response) : WebAssembly.compile(await response.arrayBuffer());
}

export class Client {
  #worker = new Worker(new URL('./worker.js', import.meta.url), { type: 'module' });
  /** @type {{ resolve: (value: unknown) => void, reject: (error: Error) => void }[]} */
  #waiting = [];
  #started = (compiled ??= compile()).then(
    (module) => this.#worker.postMessage(module),
    (error) => this.end(`The solver could not be loaded (${error.message}).`),
  );
  /** @type {SolverError | null} Set once the worker is gone. */
  failure = null;
  /** @type {(progress: never) => void} Hears what a call reports before it answers. */
  onProgress = () => {};

  constructor() {
    this.#worker.onerror = (event) => {
      event.preventDefault();
      this.end(`The solver stopped unexpectedly (${event.message ?? 'its worker could not be loaded'}).`);
    };
    this.#worker.onmessage = (/** @type {MessageEvent<Answer>} */ { data }) => {
      if ('progress' in data) this.onProgress(/** @type {never} */ (data.progress));
      else if ('value' in data) this.#waiting.shift()?.resolve(data.value);
      else if ('refusal' in data) this.#waiting.shift()?.reject(new SolverError(data.refusal));
      else this.end(`The solver stopped unexpectedly (${data.crash}).`);
    };
  }

  /**
   * @param {string} method
   * @param {...unknown} parameters
   * @returns {Promise<unknown>}
   */
  async call(method, ...parameters) {
    await this.#started;
    if (this.failure) throw this.failure;
    this.#worker.postMessage({ method, parameters });
    return new Promise((resolve, reject) => this.#waiting.push({ resolve, reject }));
  }

  /**
   * Ends the worker, and fails every call that waits.
   * @param {string} cause
   */
  end(cause) {
    this.#worker.terminate();
    this.failure ??= new SolverError(refusalOf(cause), true);
    for (const { reject } of this.#waiting.splice(0)) reject(this.failure);
  }
}
