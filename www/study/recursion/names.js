// The story marks the names of tasks in its sentences, so that a task called “a” is not read as a word.

import { h } from '../../dom.js';

/**
 * @param {string} text With each name between Unicode's isolates.
 * @returns {(Node | string)[]}
 */
export function withNames(text) {
  return text.split(/[\u2068\u2069]/).map((part, index) => (index % 2 ? h('bdi', { class: 'task-name' }, part) : part));
}
