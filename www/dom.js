// Builds elements. Strings become text nodes, so users' text is never parsed as markup.

/** @typedef {Node | string | null | undefined | false} Child */
/** @typedef {string | number | boolean | null | undefined | ((event: never) => unknown)} Attribute */

/**
 * An element. A function under `onclick` and the like becomes a listener; `false` and `null` are left out.
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Record<string, Attribute>} [attributes]
 * @param {...Child} children
 * @returns {HTMLElementTagNameMap[Tag]}
 */
export function h(tag, attributes = {}, ...children) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === 'function') element.addEventListener(name.slice(2), /** @type {EventListener} */ (value));
    else if (value === true) element.setAttribute(name, '');
    else if (value || value === 0 || value === '') element.setAttribute(name, String(value));
  }
  fill(element, ...children);
  return element;
}

/**
 * Replaces the children of `element`.
 * @param {Element} element
 * @param {...Child} children
 */
export function fill(element, ...children) {
  element.replaceChildren(.../** @type {(Node | string)[]} */ (children.filter(Boolean)));
}

/**
 * Replaces the children of `element`, and leaves the keyboard in the new control of the same name.
 * @param {Element} element
 * @param {...Child} children
 */
export function refill(element, ...children) {
  const before = element.contains(document.activeElement) ? document.activeElement : null;
  const caret = before instanceof HTMLInputElement ? before.selectionStart : null;
  fill(element, ...children);
  const name = before?.getAttribute('name');
  const same = name ? element.querySelector(`[name="${CSS.escape(name)}"]`) : null;
  if (same instanceof HTMLElement) same.focus({ preventScroll: true });
  if (same instanceof HTMLInputElement && caret !== null) same.setSelectionRange(caret, caret);
}

/**
 * @param {string} tag
 * @param {Record<string, string | number | undefined>} [attributes]
 * @returns {SVGElement}
 */
export function svgElement(tag, attributes = {}) {
  const element = document.createElementNS('http://www.w3.org/2000/svg', tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (value !== undefined) element.setAttribute(name, String(value));
  }
  return element;
}

/**
 * A line icon on a 16 by 16 grid, hidden from screen readers.
 * @param {string} outline SVG path data.
 * @returns {SVGElement}
 */
export function icon(outline) {
  const image = svgElement('svg', { class: 'icon', viewBox: '0 0 16 16', 'aria-hidden': 'true' });
  image.append(svgElement('path', { d: outline }));
  return image;
}

/**
 * Whether a key press belongs to a field or an open dialog or menu, and so is no shortcut.
 * @param {Event} event
 * @returns {boolean}
 */
export function isTyping({ target }) {
  return (
    target instanceof Element && target.closest('input, textarea, select, dialog, [role=menu], [role=tablist]') !== null
  );
}
