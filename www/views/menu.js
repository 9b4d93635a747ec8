// A button that opens a menu, with the keys that menus have.

import { fill, h, icon } from '../dom.js';

/** @typedef {{ label: string, detail?: string, disabled?: boolean, choose: () => unknown }} MenuItem */
/** @typedef {{ items: MenuItem[] }} MenuGroup */

/**
 * @param {string} label
 * @param {() => MenuGroup[]} groups Asked each time the menu opens.
 * @returns {HTMLElement}
 */
export function createMenu(label, groups) {
  const menu = h('div', { class: 'menu', role: 'menu', popover: true, 'aria-label': label });
  const button = h('button', { 'aria-haspopup': 'menu', 'aria-expanded': 'false' }, label, icon('M4 6l4 4 4-4'));
  button.popoverTargetElement = menu;
  const enabledItems = () => [...menu.querySelectorAll('button')].filter(({ disabled }) => !disabled);

  /** @param {MenuItem} item */
  const entry = ({ label, detail, disabled, choose }) => {
    const onclick = () => {
      menu.hidePopover();
      choose();
    };
    return h('button', { role: 'menuitem', disabled, onclick }, label, detail && h('span', { class: 'hint' }, detail));
  };
  /** @param {MenuGroup} group */
  const section = ({ items }) => h('div', { role: 'group' }, ...items.map(entry));

  menu.addEventListener('beforetoggle', (event) => {
    const isOpening = /** @type {ToggleEvent} */ (event).newState === 'open';
    button.setAttribute('aria-expanded', String(isOpening));
    if (!isOpening) return;
    fill(menu, ...groups().map(section));
    enabledItems()[0]?.setAttribute('autofocus', '');
    const { left, bottom } = button.getBoundingClientRect();
    menu.style.setProperty('--left', `${left}px`);
    menu.style.setProperty('--top', `${bottom + 4}px`);
  });
  menu.addEventListener('keydown', (event) => {
    if (event.key === 'Tab') menu.hidePopover();
    const items = enabledItems();
    const at = items.findIndex((item) => item === document.activeElement);
    const next = { ArrowDown: at + 1, ArrowUp: at - 1, Home: 0, End: -1 }[event.key];
    if (next === undefined) return;
    event.preventDefault();
    items.at(next % items.length)?.focus();
  });
  return h('div', {}, button, menu);
}
