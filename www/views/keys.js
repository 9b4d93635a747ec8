// The shortcuts that hold in every tab.

import { travel } from '../control/open.js';
import { isTyping } from '../dom.js';
import { fitRange, zoomRange } from '../draw/range.js';
import { update } from '../state/store.js';

/** @type {Record<string, (() => void) | undefined>} */
const SHORTCUTS = {
  '+': () => zoomRange(2),
  '=': () => zoomRange(2),
  '-': () => zoomRange(0.5),
  0: fitRange,
  'Shift+ArrowLeft': () => zoomRange(1, 0, -0.2),
  'Shift+ArrowRight': () => zoomRange(1, 0, 0.2),
  Escape: () => update({ selection: null }),
  'Control+z': () => travel('undo'),
  'Control+Shift+z': () => travel('redo'),
  'Control+y': () => travel('redo'),
};

export function watchKeys() {
  window.addEventListener('keydown', (event) => {
    const isOnTab = event.target instanceof Element && event.target.role === 'tab';
    if (event.defaultPrevented || event.altKey || (isTyping(event) && !isOnTab)) return;
    const isCommand = event.ctrlKey || event.metaKey;
    // Shift is part of how some keyboards type a sign or a digit.
    const isShifted = event.shiftKey && (isCommand || event.key.length > 1);
    const key = event.key.length === 1 ? event.key.toLowerCase() : event.key;
    const shortcut = SHORTCUTS[`${isCommand ? 'Control+' : ''}${isShifted ? 'Shift+' : ''}${key}`];
    if (shortcut && key !== 'Escape') event.preventDefault();
    shortcut?.();
  });
}
