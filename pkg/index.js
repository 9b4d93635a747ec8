// The entry of the npm package. Written by hand; twufp.js is generated, and its other exports belong to the page.

import init, { checkText, recurseText, sizeText, solveText } from './twufp.js';

/** The command line's flags for reading. */
const READING = [
  ...['capacity', 'price', 'demand', 'skipBadRows', 'where', 'from', 'to', 'capacityColumn', 'priceColumn', 'column'],
  ...['encoding', 'delimiter', 'decimal', 'dateOrder', 'lengthUnit', 'timeUnit', 'utcOffset', 'dayStarts'],
  ...['sheet', 'capacitySheet', 'swfSlack', 'swfProfit', 'swfJobs'],
];
/** The options that hold a second file, each with the flag that names it. */
const SERIES = { capacityFile: 'capacity', priceFile: 'price' };
/** These cross as text, so that 0.1 stays a tenth. */
const EXACT = ['epsilon', 'augmentation'];
const LIMITS = ['timeLimit', 'seed', 'iterations'];

/** @type {Promise<unknown> | undefined} */
let loading;

function load() {
  loading ??= findWasm()
    .then((wasm) => init({ module_or_path: wasm }))
    .catch((error) => {
      loading = undefined;
      throw error;
    });
  return loading;
}

async function findWasm() {
  const url = new URL('./twufp_bg.wasm', import.meta.url);
  // Node.js cannot fetch a file. Asked for in this way, its fs stays out of browser bundles.
  const files = url.protocol === 'file:' ? globalThis.process?.getBuiltinModule?.('node:fs') : undefined;
  if (files) return files.readFileSync(url);
  // Vite's dev server copies this module to its cache, and not the wasm. It is asked where that is.
  const [, server] = import.meta.url.match(/^(.*?\/)(?:@fs|node_modules)\/(?:.*\/)?\.vite[^/]*\/deps\//) ?? [];
  if (!server) return url;
  const asset = await import(
    /* @vite-ignore */ /* webpackIgnore: true */ `${server}@id/twufp/twufp_bg.wasm?import&url`
  );
  return new URL(asset.default, server);
}

/**
 * @param {string} kind
 * @param {string} message
 */
function refusal(kind, message) {
  return Object.assign(new TypeError(message), { kind });
}

/**
 * @param {unknown} value an object, or the content of a file
 * @returns {Uint8Array}
 */
function asBytes(value) {
  if (value instanceof Uint8Array) return value;
  if (value instanceof ArrayBuffer) return new Uint8Array(value);
  if (typeof value === 'string') return new TextEncoder().encode(value);
  if (typeof value !== 'object' || value === null || ArrayBuffer.isView(value)) {
    throw refusal('invalidInput', 'give an object, or the content of a file as a string or a Uint8Array');
  }
  // JSON would turn NaN into null, which could pass for a value left out.
  return asBytes(
    JSON.stringify(value, (_, part) => (typeof part === 'number' && !Number.isFinite(part) ? String(part) : part)),
  );
}

/**
 * What the wasm takes: the files, the options for reading them, and the call's `own` options.
 * @param {unknown} instance
 * @param {Record<string, any>} options
 * @param {string[]} own
 */
function request(instance, { name, ...options }, own) {
  /** @type {Record<string, any>} */
  const result = { files: [{ name: name ?? 'instance', bytes: asBytes(instance) }], reading: [] };
  for (const [option, value] of Object.entries(options).filter(([, value]) => value !== undefined)) {
    if (Object.hasOwn(SERIES, option)) {
      const flag = SERIES[option];
      if (options[flag] !== undefined) throw refusal('invalidOption', `give ${flag} or ${option}, not both`);
      result.files.push({ name: option, bytes: asBytes(value) });
      result.reading.push([flag, option]);
    } else if (READING.includes(option)) {
      result.reading.push(...[value].flat().map((each) => [option, String(each)]));
    } else if (own.includes(option)) {
      result[option] = EXACT.includes(option) ? String(value) : value;
    } else {
      throw refusal('invalidOption', `there is no option ${option}, only ${own.join(', ')} and those for reading`);
    }
  }
  return result;
}

/** @type {typeof import('./index.js').solve} */
export async function solve(instance, options = {}) {
  await load();
  return JSON.parse(solveText(request(instance, options, LIMITS)));
}

/** @type {typeof import('./index.js').size} */
export async function size(instance, options = {}) {
  await load();
  return JSON.parse(sizeText(request(instance, options, LIMITS)));
}

/** @type {typeof import('./index.js').recurse} */
export async function recurse(instance, options = {}) {
  await load();
  return JSON.parse(recurseText(request(instance, options, ['timeLimit', 'guesses', 'epsilon', 'groups', 'noGuide'])));
}

/** @type {typeof import('./index.js').check} */
export async function check(instance, result, options = {}) {
  await load();
  return JSON.parse(checkText(request(instance, options, ['augmentation']), asBytes(result)));
}
