// A panel is a titled picture on the shared time axis. It owns the canvas, its sharpness, the pointer and
// the moment of redrawing; its maker gives only a function that draws on a surface.

import { fill, h, svgElement } from '../dom.js';
import { getState, subscribe } from '../state/store.js';
import { canvasSurface } from './canvas.js';
import { colours } from './colours.js';
import { watchTargets, watchZoom } from './pointer.js';
import { svgSurface } from './svg.js';

/** @import { State } from '../state/types.js' */
/** @import { Colours } from './colours.js' */
/** @import { Style, Surface, Target } from './surface.js' */

/**
 * Where a panel draws. Time runs from `from` at `left` to `to` at `right`; labels go to the left of that.
 * @typedef {object} Frame
 * @property {number} width
 * @property {number} height
 * @property {number} left
 * @property {number} right
 * @property {number} from
 * @property {number} to
 * @property {(time: number) => number} x Kept within a little of the canvas, however far off the time is.
 * @property {Colours} colours
 * @property {State} state
 */

/** @typedef {{ label: string, style: Style, shape?: 'line' }} LegendEntry */

/**
 * @typedef {object} PanelOptions
 * @property {string | (() => string)} title
 * @property {number | ((width: number) => number)} height
 * @property {(surface: Surface, frame: Frame) => void} draw
 * @property {(colours: Colours) => LegendEntry[]} [legend]
 * @property {() => string} [describe] The picture in words, for screen readers.
 * @property {(keyof State)[]} [keys] Redraws on these, beside the instance, range, selection, theme and tab.
 * @property {boolean} [timed] False for a picture that is not on the time axis.
 */

/** @typedef {{ element: HTMLElement, canvas: HTMLCanvasElement, redraw: () => void, options: PanelOptions }} Panel */

/** @type {Panel[]} */
const panels = [];
/** @type {Set<() => void>} */
const stale = new Set();

/**
 * @param {PanelOptions} options
 * @returns {Panel} `redraw` paints in the next frame, once however often it is called.
 */
export function createPanel(options) {
  const canvas = h('canvas', { role: 'img' });
  const caption = h('figcaption');
  const element = h('figure', { class: 'panel' }, caption, canvas);
  /** @type {{ x: number, y: number, width: number, height: number, target: Target }[]} */
  let regions = [];
  let width = 0;
  let captionKey = '';

  const paint = () => {
    if (width === 0) return;
    const frame = frameOf(options, width);
    const [title, legend] = [titleOf(options), options.legend?.(frame.colours) ?? []];
    const key = JSON.stringify([title, legend]);
    if (key !== captionKey)
      fill(caption, title && h('span', { class: 'panel-title' }, title), ...legend.map(legendItem));
    captionKey = key;
    canvas.setAttribute('aria-label', options.describe?.() || title);
    canvas.style.height = `${frame.height}px`;
    regions = [];
    const size = { width, height: frame.height, density: devicePixelRatio };
    options.draw(
      canvasSurface(canvas, size, (x, y, width, height, target) => regions.push({ x, y, width, height, target })),
      frame,
    );
  };
  const redraw = () => {
    if (stale.size === 0) requestAnimationFrame(paintStale);
    stale.add(paint);
  };
  /** @type {import('./pointer.js').Finder} */
  const find = ({ clientX, clientY }) => {
    const { left, top } = canvas.getBoundingClientRect();
    const [x, y] = [clientX - left, clientY - top];
    return regions.findLast((at) => x >= at.x && x <= at.x + at.width && y >= at.y && y <= at.y + at.height)?.target;
  };

  watchTargets(canvas, find);
  if (options.timed !== false) watchZoom(canvas, find, () => frameOf(options, width));
  new ResizeObserver(([{ contentRect }]) => {
    if (Math.floor(contentRect.width) === width) return;
    width = Math.floor(contentRect.width);
    redraw();
  }).observe(element);
  addEventListener('resize', redraw);
  subscribe(['instance', 'range', 'selection', 'theme', 'tab', ...(options.keys ?? [])], redraw);

  const panel = { element, canvas, redraw, options };
  panels.push(panel);
  return panel;
}

/**
 * @param {Element} container
 * @returns {Panel[]} Those that show inside `container`, from top to bottom.
 */
export function panelsIn(container) {
  return [...container.querySelectorAll('.panel')]
    .filter((element) => element.checkVisibility())
    .flatMap((element) => panels.filter((panel) => panel.element === element));
}

/**
 * @param {PanelOptions} options
 * @returns {string}
 */
export function titleOf({ title }) {
  return typeof title === 'string' ? title : title();
}

/**
 * @param {PanelOptions} options
 * @param {number} width
 * @returns {Frame}
 */
export function frameOf({ height }, width) {
  const state = getState();
  const [from, to] = state.range;
  const [left, right] = width < 560 ? [48, width - 8] : [76, width - 14];
  const pixels = (right - left) / (to - from);
  return {
    width,
    height: Math.round(typeof height === 'number' ? height : height(width)),
    left,
    right,
    from,
    to,
    x: (time) => Math.max(-100, Math.min(width + 100, left + (time - from) * pixels)),
    colours: colours(),
    state,
  };
}

/**
 * Draws the sample of a legend entry, 18 by 12 pixels, from `x` and `y`.
 * @param {Surface} surface
 * @param {LegendEntry} entry
 * @param {number} x
 * @param {number} y
 */
export function drawSwatch(surface, { style, shape }, x, y) {
  if (shape === 'line') surface.line(x, y + 6, x + 18, y + 6, style);
  else surface.rect(x + 1, y + 1, 16, 10, { radius: 2, ...style });
}

/** @param {LegendEntry} entry */
function legendItem(entry) {
  const swatch = svgElement('svg', { width: 18, height: 12, 'aria-hidden': 'true' });
  drawSwatch(svgSurface(swatch), entry, 0, 0);
  return h('span', { class: 'legend-item' }, swatch, entry.label);
}

function paintStale() {
  const painters = [...stale];
  stale.clear();
  const start = performance.now();
  for (const paint of painters) paint();
  // Profilers and the benchmark see the entry as it is made; nothing needs it later.
  performance.measure('redraw', { start });
  performance.clearMeasures('redraw');
}
