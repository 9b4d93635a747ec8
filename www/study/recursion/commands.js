// Every way to move through the story, with its keys. The buttons, the keyboard and the help all read this table.

import { h, isTyping } from '../../dom.js';
import { getState } from '../../state/store.js';
import { pause, togglePlay } from './player.js';
import { goTo, move } from './story.js';

/** @typedef {{ label: string, keys: string[], run: () => void }} Command */

/** @type {(label: string, keys: string[], go: () => void) => Command} */
const command = (label, keys, go) => ({
  label,
  keys,
  run() {
    pause();
    go();
  },
});

export const COMMANDS = {
  play: { label: 'Play or pause', keys: [' '], run: togglePlay },
  previous: command('Previous step', ['ArrowLeft'], () => goTo(getState().step - 1)),
  next: command('Next step', ['ArrowRight'], () => goTo(getState().step + 1)),
  previousLevel: command('Previous level', ['ArrowUp', '['], () => move('previousLevel')),
  nextLevel: command('Next level', ['ArrowDown', ']'], () => move('nextLevel')),
  first: command('First step', ['Home'], () => goTo(-Infinity)),
  last: command('Last step', ['End'], () => goTo(Infinity)),
  parent: command('Parent', ['p'], () => move('parent')),
  child: command('Child', ['c'], () => move('child')),
  earlier: command('Left sibling', ['j'], () => move('earlier')),
  later: command('Right sibling', ['k'], () => move('later')),
  help: { label: 'Keyboard help', keys: ['?'], run: showHelp },
};

/** @type {Record<string, string | undefined>} */
const KEY_NAMES = { ' ': 'Space', ArrowLeft: '←', ArrowRight: '→', ArrowUp: '↑', ArrowDown: '↓' };

/** @type {(key: string) => string} */
export const keyName = (key) => KEY_NAMES[key] ?? (key.length === 1 ? key.toUpperCase() : key);

export function watchStoryKeys() {
  window.addEventListener('keydown', (event) => {
    const { key, target } = event;
    if (event.defaultPrevented || event.ctrlKey || event.metaKey || event.altKey) return;
    // A tab and the scrubber use the arrows themselves, but no other key.
    const isOnSlider = target instanceof Element && target.matches('[role=tab], [type=range]');
    if (isOnSlider ? key.length > 1 : isTyping(event)) return;
    if (event.shiftKey && key.length > 1) return;
    if (key === ' ' && target instanceof Element && target.closest('button, summary, a')) return;
    const found = Object.values(COMMANDS).find(({ keys }) => keys.includes(key.length === 1 ? key.toLowerCase() : key));
    if (!found || (getState().tab !== 'recursion' && found !== COMMANDS.help)) return;
    event.preventDefault();
    found.run();
  });
}

function showHelp() {
  /** @type {[string, string[]][]} */
  const everywhere = [
    ['Zoom in, zoom out, fit', ['+', '−', '0']],
    ['Pan', ['Shift+←', 'Shift+→']],
    ['Undo, redo', ['Ctrl+Z', 'Ctrl+Y']],
    ['Clear the selection', ['Esc']],
  ];
  /** @type {(label: string, keys: string[]) => HTMLElement} */
  const row = (label, keys) =>
    h(
      'tr',
      {},
      h('th', { scope: 'row' }, label),
      h('td', {}, ...keys.flatMap((key) => [h('kbd', {}, keyName(key)), ' '])),
    );
  /** @type {HTMLDialogElement} */
  const dialog = h(
    'dialog',
    { class: 'key-help', 'aria-labelledby': 'key-help-title', onclose: () => dialog.remove() },
    h(
      'div',
      { class: 'row' },
      h('h2', { id: 'key-help-title' }, 'Keys'),
      h('button', { class: 'push', onclick: () => dialog.close() }, 'Close'),
    ),
    h(
      'table',
      {},
      h('caption', {}, 'In the Recursion view'),
      ...Object.values(COMMANDS).map(({ label, keys }) => row(label, keys)),
    ),
    h('table', {}, h('caption', {}, 'Everywhere'), ...everywhere.map(([label, keys]) => row(label, keys))),
  );
  document.body.append(dialog);
  dialog.showModal();
}
