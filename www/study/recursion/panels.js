// The tree, the capacity and the windows on the shared time axis, and the small figure beside a sentence.

import { fill, h } from '../../dom.js';
import { drawGrid, drawValueAxis } from '../../draw/axis.js';
import { createPanel } from '../../draw/panel.js';
import { drawCapacity } from '../../draw/steps.js';
import { units } from '../../draw/units.js';
import { heightsOf } from './heights.js';
import { LOOKS, legendOf } from './looks.js';
import { Transition } from './motion.js';
import { drawShapes } from './shapes.js';
import { currentScene, onScene } from './story.js';

/** @import { Shape } from '../../../pkg/twufp.js' */
/** @import { Frame, PanelOptions } from '../../draw/panel.js' */
/** @import { Surface } from '../../draw/surface.js' */
/** @import { Sprite } from './motion.js' */
/** @import { Scene } from './story.js' */

/** @returns {HTMLElement} */
export function createTree() {
  return storyPanel('tree', ({ picture }) => picture.tree, drawRows, {
    title: 'Interval tree',
    height: () => currentScene()?.outline.treeHeight ?? 72,
  });
}

/** @returns {HTMLElement} */
export function createCapacity() {
  /** @type {Painter} */
  const paint = (surface, frame, sprites) => {
    const { instance } = frame.state;
    if (!instance) return;
    const high = Math.max(instance.peak, currentScene()?.outline.peak ?? 0, 1);
    drawGrid(surface, frame);
    const y = drawValueAxis(surface, frame, { high, decimals: units().demand.decimals });
    drawCapacity(surface, frame, instance.capacity, y, () => drawShapes(surface, { ...frame, y }, sprites));
  };
  return storyPanel('capacity', ({ picture }) => picture.capacity, paint, {
    title: () => currentScene()?.picture.capacityTitle ?? 'Capacity',
    height: () => heightsOf(currentScene()?.outline).capacity,
  });
}

/** @returns {HTMLElement} */
export function createWindows() {
  return storyPanel('windows', ({ picture }) => picture.windows, drawRows, {
    title: () => currentScene()?.picture.windowsTitle ?? 'Time windows',
    height: () => heightsOf(currentScene()?.outline).windows,
    // The capacity's legend names the columns that run through both panels.
    legend: (colours) =>
      legendOf(currentScene()?.picture.windows.filter(({ role }) => LOOKS[role].form !== 'column') ?? [], colours),
  });
}

/** @returns {HTMLElement} Says what the colours of all pictures mean. */
export function createColourKey() {
  const key = h('p', { class: 'colour-key' });
  onScene((scene, before) => {
    if (scene && scene.narration === before?.narration) return;
    const { label, lines = [] } = scene?.outline.colours ?? {};
    /** @type {(line: string, colour: number) => HTMLElement} */
    const entry = (line, colour) =>
      h(
        'span',
        { class: 'legend-item' },
        h('span', { class: 'swatch', style: `--tint: var(--class-${colour})` }),
        line,
      );
    fill(key, h('span', {}, label), ...lines.map(entry));
    // The problem is told before there are classes.
    key.classList.toggle('unused', lines.length === 0 || scene?.narration.topic === 'problem');
  });
  return key;
}

/** @returns {HTMLElement} Its shapes run from 0 to 1 across, and in pixels down. */
export function createInset() {
  /** @type {Painter} */
  const paint = (surface, frame, sprites) => {
    const x = (/** @type {number} */ share) => 2 + share * (frame.width - 4);
    drawShapes(surface, { ...frame, x, y: (value) => value, left: 0, right: frame.width }, sprites);
  };
  const element = storyPanel('inset', ({ narration }) => narration.inset?.shapes ?? [], paint, {
    title: () => currentScene()?.narration.inset?.title ?? '',
    height: () => currentScene()?.narration.inset?.height ?? 0,
    legend: undefined,
    timed: false,
  });
  element.hidden = true;
  onScene((scene) => (element.hidden = !scene?.narration.inset));
  return element;
}

/** @typedef {(surface: Surface, frame: Frame, sprites: Sprite[]) => void} Painter */

/** For shapes whose heights are pixels from the top. @type {Painter} */
const drawRows = (surface, frame, sprites) => {
  const plot = { ...frame, y: (/** @type {number} */ value) => value };
  drawShapes(
    surface,
    plot,
    sprites.filter(({ role }) => role === 'name'),
  );
  surface.clip(frame.left, 0, frame.right - frame.left, frame.height, () => {
    drawShapes(
      surface,
      plot,
      sprites.filter(({ role }) => role !== 'name'),
    );
  });
};

/**
 * @param {string} name
 * @param {(scene: Scene) => Shape[]} shapesOf
 * @param {Painter} paint
 * @param {Omit<PanelOptions, 'draw'>} options
 * @returns {HTMLElement}
 */
function storyPanel(name, shapesOf, paint, options) {
  const transition = new Transition();
  /** @type {Shape[]} */
  let shapes = [];
  const { element, redraw } = createPanel({
    legend: (colours) => legendOf(shapes, colours),
    describe: () => describe(typeof options.title === 'string' ? options.title : options.title(), shapes),
    ...options,
    draw(surface, frame) {
      const { isMoving } = transition;
      paint(surface, frame, transition.sprites());
      element.ariaBusy = String(isMoving);
      if (isMoving) redraw();
    },
  });
  element.classList.add(`${name}-panel`);
  onScene((scene, before) => {
    const isNewStep = scene?.narration !== before?.narration;
    if (!isNewStep && options.timed === false) return;
    shapes = scene ? shapesOf(scene) : [];
    transition.show(shapes, before !== null && (isNewStep || transition.isMoving));
    element.ariaBusy = 'true';
    redraw();
  });
  return element;
}

/** @type {Partial<Record<Shape['role'], [one: string, many: string]>>} */
const COUNTED = {
  current: ['interval in this step', 'intervals in this step'],
  solved: ['solved interval', 'solved intervals'],
  window: ['window', 'windows'],
  box: ['box', 'boxes'],
  replacementBox: ['replacement box', 'replacement boxes'],
  guide: ['task of the guide', 'tasks of the guide'],
  artificial: ['artificial task', 'artificial tasks'],
  held: ['matched task', 'matched tasks'],
  task: ['scheduled task', 'scheduled tasks'],
  givenUp: ['part given up', 'parts given up'],
};

/**
 * @param {string} title
 * @param {Shape[]} shapes
 * @returns {string} The picture in words.
 */
function describe(title, shapes) {
  const counts = Object.entries(COUNTED).flatMap(([role, [one, many]]) => {
    const count = shapes.filter((shape) => shape.role === role).length;
    return count ? `${count} ${count === 1 ? one : many}` : [];
  });
  return counts.length ? `${title}. Shows ${counts.join(', ')}.` : title;
}
