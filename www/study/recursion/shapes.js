// Draws the story's shapes on a surface. Where they lie was decided in Rust.

import { classColour } from '../../draw/colours.js';
import { textWidth } from '../../draw/surface.js';
import { LOOKS } from './looks.js';
import { pause } from './player.js';
import { visit } from './story.js';

/** @import { Frame } from '../../draw/panel.js' */
/** @import { Style, Surface, Target } from '../../draw/surface.js' */
/** @import { Look } from './looks.js' */
/** @import { Sprite } from './motion.js' */
/** @typedef {Frame & { y: (value: number) => number }} Plot */
/** Labels wait until every shape is drawn, so that no line crosses them. @typedef {Plot & { labels: (() => void)[] }} Sheet */

/** Patterns and dashes are slow to paint, and show nothing on a shape thinner than this. */
const THINNEST_PATTERN = 5;
const THINNEST_ROW = 3;
/** Measuring text is slow too, and most labels of a large picture plainly do not fit. */
const NARROWEST_LETTER = 4;
/** A label appears only where it fits whole, with this much to spare across. */
const LABEL_MARGIN = 8;
const THINNEST_LABELLED = 12;
/** The pattern must still show around a plate. */
const THINNEST_PLATED = 15;

/**
 * @param {Surface} surface
 * @param {Plot} plot
 * @param {Sprite[]} sprites
 */
export function drawShapes(surface, plot, sprites) {
  /** @type {Sheet} */
  const sheet = { ...plot, labels: [] };
  for (const sprite of sprites) {
    const look = LOOKS[sprite.role];
    const layers = look
      .layers(plot.colours, tintOf(plot, sprite))
      .map((style) => ({ ...style, alpha: (style.alpha ?? 1) * sprite.alpha }));
    FORMS[look.form ?? 'band'](surface, sheet, sprite, layers, look);
  }
  for (const sprite of sprites.filter((sprite) => isSelected(plot, sprite))) {
    drawBand(surface, sheet, { ...sprite, label: '' }, [{ stroke: plot.colours.accent, width: 3 }], LOOKS[sprite.role]);
  }
  for (const draw of sheet.labels) draw();
}

/** Before there are classes, the tasks are the search's. @type {(plot: Plot, sprite: Sprite) => string} */
const tintOf = ({ colours }, sprite) => (sprite.class === undefined ? colours.best : classColour(sprite.class));

/** @typedef {(surface: Surface, plot: Sheet, sprite: Sprite, layers: Style[], look: Look) => void} Form */

/** @type {Form} */
const drawBand = (surface, plot, sprite, layers, look) => {
  const { x, y, left, right } = plot;
  if (x(sprite.end) < left || x(sprite.floor[0]) > right) return;
  const rise = y(sprite.height) - y(0);
  const under = cornersOf(plot, sprite);
  const [start, width, thickness] = [under[0], Math.max(1.5, x(sprite.end) - under[0]), Math.abs(rise)];
  const outline = [...under];
  for (let at = under.length - 2; at >= 0; at -= 2) outline.push(under[at], under[at + 1] + rise);
  // The outline of a shape that is draped in narrow steps would be all that shows of it.
  const isThin = Math.min((4 * width) / under.length, thickness) < THINNEST_PATTERN;
  const gap = sprite.place && width > 3 ? 1 : 0;
  for (const style of isThin ? flattened(layers, tintOf(plot, sprite), sprite.alpha) : layers) {
    if (under.length > 4) surface.path(style.fill ? outline : [...outline, start, under[1]], style);
    else
      surface.rect(start + gap, under[1] + Math.min(rise, 0), width - 2 * gap, thickness, {
        radius: isThin ? 0 : 2,
        ...style,
      });
  }

  // A box for several tasks shows the row of each.
  for (let row = 1; row < sprite.count && thickness / sprite.count >= THINNEST_ROW; row++) {
    const line = under.map((value, at) => (at % 2 ? value + (rise * row) / sprite.count : value));
    surface.path(line, { stroke: plot.colours.text, alpha: 0.45 * sprite.alpha });
  }

  const target = targetOf(sprite);
  let widest = { from: 0, width: 0, middle: 0 };
  for (let at = 0; at < under.length; at += 4) {
    const from = Math.max(under[at], left);
    const part = { from, width: Math.min(under[at + 2], right) - from, middle: under[at + 1] + rise / 2 };
    if (target && part.width >= 0)
      surface.hit(from, part.middle - thickness / 2, Math.max(part.width, 2), thickness, target);
    if (part.width > widest.width) widest = part;
  }
  if (sprite.label && thickness >= (look.label === 'plate' ? THINNEST_PLATED : THINNEST_LABELLED) && widest.width >= 10)
    plot.labels.push(() => drawLabel(surface, plot, sprite, look, widest));
};

/** @type {Record<NonNullable<Look['form']> | 'band', Form>} */
const FORMS = {
  band: drawBand,
  line(surface, plot, sprite, [style]) {
    const corners = cornersOf(plot, sprite);
    surface.path(corners, corners.length > 400 ? { ...style, width: 1, dash: [] } : style);
  },
  area(surface, plot, sprite, [style]) {
    const other = cornersOf(plot, { ...sprite, floor: sprite.roof.length ? sprite.roof : [sprite.floor[0], 0] });
    const outline = cornersOf(plot, sprite);
    for (let at = other.length - 2; at >= 0; at -= 2) outline.push(other[at], other[at + 1]);
    surface.path(outline, style);
  },
  column(surface, { x, height }, { floor: [start], end }, [style]) {
    if (style.fill) surface.rect(x(start), 0, x(end) - x(start), height, style);
    else surface.line(x(start), 0, x(start), height, style);
  },
  text(surface, { x, y, colours, left }, { floor: [start, level], end, height, label, alpha }, _, { align }) {
    // A name has no time: it stands in the margin, beside its row.
    const [at, maxWidth] = align === 'end' ? [left - 6, left - 8] : [x(start), x(end) - x(start)];
    const forms = label.split('\n');
    const text = forms.find((form) => textWidth(form, { size: 11 }) <= maxWidth) ?? forms[0];
    surface.text(text, at, y(level + height / 2), { fill: colours.muted, size: 11, align, maxWidth, alpha });
  },
  dot(surface, { x, y }, { floor: [across, up], height: radius }, [style]) {
    surface.rect(x(across) - radius, y(up) - radius, 2 * radius, 2 * radius, { ...style, radius });
  },
  link(surface, { x, y }, { floor: [start, level], end, height }, [style]) {
    surface.line(x(start), y(level), x(end), y(level + height), style);
  },
};

/**
 * @param {Plot} plot
 * @param {Sprite} sprite
 * @returns {number[]} The floor in pixels, two points a step.
 */
function cornersOf({ x, y }, { floor, end }) {
  const corners = [];
  for (let at = 0; at < floor.length; at += 2) {
    corners.push(x(floor[at]), y(floor[at + 1]), x(floor[at + 2] ?? end), y(floor[at + 1]));
  }
  return corners;
}

/**
 * @param {Style[]} layers
 * @param {string} tint
 * @param {number} alpha
 * @returns {Style[]} One plain fill that stands for them, strong enough to be seen on a sliver.
 */
function flattened(layers, tint, alpha) {
  if (layers.some(({ fill }) => fill === tint)) return [{ fill: tint, alpha: 0.85 * alpha }];
  const [top] = layers.slice(-1);
  if (top.fill) return [{ fill: top.fill, alpha: (top.alpha ?? 1) * (top.pattern ? 0.7 : 1) }];
  return [{ fill: top.stroke, alpha: 0.35 * alpha }];
}

/**
 * @param {Surface} surface
 * @param {Plot} plot
 * @param {Sprite} sprite
 * @param {Look} look
 * @param {{ from: number, width: number, middle: number }} place
 */
function drawLabel(surface, { colours }, { label, alpha }, look, { from, width, middle }) {
  const fill = look.label && look.label !== 'plate' ? colours[look.label] : colours.text;
  const style = { fill, size: 11, align: /** @type {const} */ ('middle'), alpha };
  // A label may offer shorter forms of itself, one a line.
  const forms = label.split('\n');
  const fits = (/** @type {string} */ form) =>
    form.length * NARROWEST_LETTER <= width && textWidth(form, style) <= width - LABEL_MARGIN;
  const text = forms.find(fits);
  if (!text) return;
  const plate = textWidth(text, style) + 6;
  if (look.label === 'plate')
    surface.rect(from + (width - plate) / 2, middle - 6, plate, 12, { fill: colours.surface, radius: 3, alpha });
  surface.text(text, from + width / 2, middle + 0.5, style);
}

/**
 * @param {Sprite} sprite
 * @returns {Target | undefined}
 */
function targetOf({ key, tip, task, holder, place }) {
  if (!key || !tip) return undefined;
  const lines = () => tip.split('\n');
  if (place) {
    const click = () => {
      pause();
      visit(place);
    };
    return { tip: lines, click };
  }
  if (task !== undefined) return { tip: lines, select: { kind: 'task', id: task } };
  return { tip: lines, select: holder === undefined ? undefined : { kind: 'box', id: holder } };
}

/**
 * @param {Plot} plot
 * @param {Sprite} sprite
 */
function isSelected({ state: { selection } }, { key, task, holder, role }) {
  if (!key || role === 'window' || role === 'givenUp' || LOOKS[role].form) return false;
  return (
    (selection?.kind === 'task' && selection.id === task) || (selection?.kind === 'box' && selection.id === holder)
  );
}
