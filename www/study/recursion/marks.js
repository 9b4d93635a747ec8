// The story marks two things in its text: the names of tasks, so that a task called “a” is not read as a word, and
// exponents, which follow a caret.

import { h } from '../../dom.js';

/**
 * @param {string} text With each name between Unicode's isolates.
 * @returns {(Node | string)[]}
 */
export function withMarks(text) {
  return text
    .split(/[\u2068\u2069]/)
    .flatMap((part, index) => (index % 2 ? [h('bdi', { class: 'task-name' }, part)] : withExponents(part)));
}

/** @type {(text: string) => (Node | string)[]} */
function withExponents(text) {
  return text.split(/\^(\S*[^\s.,])/).map((part, index) => (index % 2 ? h('sup', {}, part) : part));
}
