// The gallery. Each example makes one point, and the tests of the story read the same files to check that it does.

import { ask } from '../workers/session.js';
import { FIRST_PROBLEM } from './hardness/form.js';

/** @import { Example } from '../state/types.js' */

/** @type {Omit<Example, 'load'>[]} */
const gallery = JSON.parse(await read('gallery'));

/** @type {Example[]} */
export const examples = gallery.map((entry) => ({
  ...entry,
  load: async () => ({
    name: `${entry.id}.json`,
    text: await (entry.id === 'hardness'
      ? ask('hardnessInstance', FIRST_PROBLEM.q, FIRST_PROBLEM.lines)
      : read(entry.id)),
  }),
}));

/** @param {string} name */
async function read(name) {
  const response = await fetch(new URL(`examples/${name}.json`, import.meta.url));
  if (!response.ok) throw new Error(`examples/${name}.json: ${response.status} ${response.statusText}`);
  return response.text();
}
