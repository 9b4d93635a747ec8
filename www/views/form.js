// Labelled controls, and dialogs made of them.

import { h, icon } from '../dom.js';

/** @import { Child } from '../dom.js' */

const ICONS = { close: 'M4 4l8 8M12 4l-8 8', earlier: 'M10 4L6 8l4 4', later: 'M6 4l4 4-4 4' };

let fieldCount = 0;

/**
 * @param {string} label
 * @param {HTMLElement} control
 * @param {string} [hint]
 * @returns {HTMLElement}
 */
export function field(label, control, hint) {
  control.id = `field-${fieldCount++}`;
  if (hint) control.setAttribute('aria-describedby', `${control.id}-hint`);
  const note = hint && h('span', { id: `${control.id}-hint` }, hint);
  return h('div', { class: 'field' }, h('label', { for: control.id }, label), control, note);
}

/**
 * @param {[value: string, label: string][]} options
 * @param {string} [value]
 * @returns {HTMLSelectElement}
 */
export function choice(options, value) {
  return h('select', {}, ...options.map(([own, label]) => h('option', { value: own, selected: own === value }, label)));
}

/**
 * @param {string} label
 * @param {boolean} [checked]
 * @returns {{ element: HTMLElement, input: HTMLInputElement }}
 */
export function checkbox(label, checked = false) {
  const input = h('input', { type: 'checkbox', name: label, checked });
  return { element: h('label', { class: 'checkbox' }, input, label), input };
}

/**
 * @param {string} label For screen readers.
 * @param {keyof typeof ICONS} shape
 * @param {() => unknown} onclick
 * @returns {HTMLButtonElement}
 */
export function iconButton(label, shape, onclick) {
  const attributes = { type: 'button', class: 'quiet small', name: label, 'aria-label': label, onclick };
  return h('button', attributes, icon(ICONS[shape]));
}

/**
 * Shows a modal form, which leaves the document when it closes.
 * @param {string} title
 * @param {Child[]} content
 * @param {{ label: string, submit: () => unknown, staysOpen?: boolean }} action
 */
export function showDialog(title, content, { label, submit, staysOpen = false }) {
  const dialog = h('dialog', { 'aria-label': title });
  dialog.onclose = () => dialog.remove();
  /** @param {Event} event */
  const onsubmit = (event) => {
    event.preventDefault();
    if (!staysOpen) dialog.close();
    submit();
  };
  const buttons = h(
    'div',
    { class: 'row' },
    h('button', { type: 'button', class: 'push', onclick: () => dialog.close() }, staysOpen ? 'Close' : 'Cancel'),
    h('button', { class: 'primary' }, label),
  );
  dialog.append(h('form', { class: 'column', onsubmit }, h('h2', {}, title), ...content, buttons));
  document.body.appendChild(dialog).showModal();
}
