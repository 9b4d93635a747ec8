// The bar that moves through the story: by step, by level, by chapter, and by playing.

import { fill, h, icon } from '../../dom.js';
import { formatNumber } from '../../draw/units.js';
import { subscribe } from '../../state/store.js';
import { COMMANDS, keyName } from './commands.js';
import { pause, setSpeed, watchPlayer } from './player.js';
import { goTo, onScene } from './story.js';

/** @import { Command } from './commands.js' */

const SPEEDS = [0.5, 1, 2, 4, 16];

/**
 * A button that stays focusable when it has nowhere to go, so that the keyboard does not lose its place.
 * @param {Command} command
 * @param {string} [outline] Of an icon that takes the label's place.
 * @returns {HTMLButtonElement}
 */
export function commandButton({ label, keys, run }, outline) {
  const title = `${label} (${keyName(keys[0])})`;
  return h('button', { title, 'aria-label': outline && label, onclick: run }, outline ? icon(outline) : label);
}

/** @type {(button: HTMLElement, canGo: boolean) => void} */
export const enable = (button, canGo) => button.setAttribute('aria-disabled', String(!canGo));

/** @returns {HTMLElement} */
export function createTransport() {
  const first = commandButton(COMMANDS.first, 'M4 3v10M12 3L7 8l5 5');
  const previous = commandButton(COMMANDS.previous, 'M10.5 3l-5 5 5 5');
  const play = commandButton(COMMANDS.play);
  const next = commandButton(COMMANDS.next, 'M5.5 3l5 5-5 5');
  const last = commandButton(COMMANDS.last, 'M12 3v10M4 3l5 5-5 5');
  const help = commandButton(COMMANDS.help, 'M5.5 5.5a2.5 2.5 0 114 2C8.5 8.2 8 8.5 8 10M8 13v.1');
  const jump = (/** @type {number} */ step) => {
    pause();
    goTo(step);
  };
  /** @type {HTMLInputElement} */
  const scrubber = h('input', { type: 'range', 'aria-label': 'Step', oninput: () => jump(scrubber.valueAsNumber) });
  const chapters = h('div', { class: 'chapters' });
  const position = h('span', { class: 'hint position' });
  const speeds = SPEEDS.map((speed) => h('option', { value: speed, selected: speed === 1 }, `${speed}×`));
  /** @type {HTMLSelectElement} */
  const speed = h('select', { 'aria-label': 'Speed', onchange: () => setSpeed(Number(speed.value)) }, ...speeds);
  next.id = 'next-step';
  play.classList.add('primary', 'play');
  // On a phone the summary's buttons for the levels scroll out of sight.
  const levels = [
    commandButton({ ...COMMANDS.previousLevel, label: 'One level back' }, 'M8 13V3M4 7l4-4 4 4'),
    commandButton({ ...COMMANDS.nextLevel, label: 'One level on' }, 'M8 3v10M4 9l4 4 4-4'),
  ];
  levels.forEach((button) => button.classList.add('narrow-only'));
  help.classList.add('quiet', 'wide-only');

  watchPlayer((isPlaying) => {
    play.ariaLabel = isPlaying ? 'Pause' : 'Play';
    fill(play, icon(isPlaying ? 'M4 3h2v10H4zM10 3h2v10h-2z' : 'M5 3l8 5-8 5z'));
  });
  subscribe(['step'], ({ step }) => (scrubber.value = String(step)));
  onScene((scene, before) => {
    const { outline, narration } = scene ?? {};
    const step = narration?.place.step ?? 0;
    if (!before) {
      Object.assign(scrubber, { min: outline?.first ?? 0, max: outline?.last ?? 0, value: step, disabled: !scene });
      const chapter = (/** @type {{ name: string, step: number }} */ { name, step }) =>
        h('button', { class: 'quiet small', onclick: () => jump(step) }, name);
      fill(chapters, ...(outline?.chapters.map(chapter) ?? []));
    }
    const reached = outline?.chapters.findLastIndex((chapter) => chapter.step <= step);
    [...chapters.children].forEach((chapter, index) => (chapter.ariaCurrent = index === reached ? 'step' : null));
    const count = outline
      ? `${formatNumber(step - outline.first + 1)} of ${formatNumber(outline.last - outline.first + 1)}`
      : '';
    position.textContent = count && `Step ${count}`;
    scrubber.ariaValueText = narration ? `${count}: ${narration.title}` : null;
    for (const button of [first, previous]) enable(button, step > (outline?.first ?? 0));
    for (const button of [next, last]) enable(button, step < (outline?.last ?? 0));
    enable(play, scene !== null);
  });
  return h(
    'section',
    { class: 'card transport', 'aria-label': 'Stepping' },
    h('div', { class: 'steps' }, first, previous, play, next, last, ...levels, speed),
    h('div', { class: 'timeline' }, h('div', { class: 'row' }, chapters, position), scrubber),
    help,
  );
}
