// The entry of the npm package. Written by hand; twufp.js is generated, and its other exports belong to the page.

import init, { checkText, recurseText, solveText } from './twufp.js';

const READING = ['name', 'capacity'];
/** These cross as text, so that 0.1 stays a tenth. */
const EXACT = ['capacity', 'epsilon', 'augmentation'];

/** @type {Promise<unknown> | undefined} */
let loading;

function load() {
  const url = new URL('./twufp_bg.wasm', import.meta.url);
  // Node.js cannot fetch a file. Asked for in this way, its fs stays out of browser bundles.
  const files = url.protocol === 'file:' ? globalThis.process?.getBuiltinModule?.('node:fs') : undefined;
  loading ??= init({ module_or_path: files ? files.readFileSync(url) : url }).catch((error) => {
    loading = undefined;
    throw error;
  });
  return loading;
}

/**
 * @param {object | string} value
 * @returns {string}
 */
function asText(value) {
  if (typeof value === 'string') return value;
  if (typeof value !== 'object' || value === null || ArrayBuffer.isView(value)) {
    throw new TypeError('give an object, or the content of a file as a string');
  }
  // JSON would turn NaN into null, which could pass for a value left out.
  return JSON.stringify(value, (_, part) => (typeof part === 'number' && !Number.isFinite(part) ? String(part) : part));
}

/**
 * @param {object} options
 * @param {string[]} known
 * @returns {object}
 */
function asOptions(options, known) {
  const given = Object.entries(options).filter(([, value]) => value !== undefined);
  const [unknown] = given.find(([name]) => !known.includes(name)) ?? [];
  if (unknown) throw new TypeError(`there is no option ${unknown}, only ${known.join(', ')}`);
  return Object.fromEntries(given.map(([name, value]) => [name, EXACT.includes(name) ? String(value) : value]));
}

/** @type {typeof import('./index.js').solve} */
export async function solve(instance, options = {}) {
  await load();
  return JSON.parse(solveText(asText(instance), asOptions(options, [...READING, 'timeLimit', 'seed', 'iterations'])));
}

/** @type {typeof import('./index.js').recurse} */
export async function recurse(instance, options = {}) {
  await load();
  const known = [...READING, 'timeLimit', 'guesses', 'epsilon', 'groups'];
  return JSON.parse(recurseText(asText(instance), asOptions(options, known)));
}

/** @type {typeof import('./index.js').check} */
export async function check(instance, result, options = {}) {
  await load();
  return JSON.parse(checkText(asText(instance), asText(result), asOptions(options, [...READING, 'augmentation'])));
}
