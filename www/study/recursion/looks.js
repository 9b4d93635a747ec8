// How each role looks. A colour is a class or a demand; the pattern tells a box from a task from an artificial task.

/** @import { ShapeRole } from '../../../pkg/twufp.js' */
/** @import { Colours } from '../../draw/colours.js' */
/** @import { LegendEntry } from '../../draw/panel.js' */
/** @import { Style } from '../../draw/surface.js' */

/**
 * @typedef {object} Look
 * @property {(colours: Colours, tint: string) => Style[]} layers From the bottom up; `tint` is the class's colour.
 * @property {string} [name] In the legend.
 * @property {'line' | 'area' | 'column' | 'text' | 'dot' | 'link'} [form] A band from its floor, if not given.
 * @property {'ink' | 'muted' | 'surface' | 'plate'} [label] The label's colour; a plate lifts it off a pattern.
 * @property {'start' | 'end'} [align]
 */

const DASH = [4, 3];

/** @type {Record<ShapeRole, Look>} */
export const LOOKS = {
  idle: { layers: ({ grid }) => [{ stroke: grid }] },
  pending: { layers: ({ line }) => [{ fill: line, alpha: 0.4 }], label: 'muted' },
  opened: { name: 'Guessed', layers: ({ paper }) => [{ fill: paper, alpha: 0.16 }] },
  current: { name: 'This step', layers: ({ paper }) => [{ fill: paper }], label: 'surface' },
  solved: { name: 'Solved', layers: ({ paper }) => [{ fill: paper, alpha: 0.38 }] },

  box: {
    name: 'Box',
    layers: ({ text }, tint) => [
      { fill: tint, alpha: 0.35 },
      { fill: tint, pattern: 'hatch', stroke: text },
    ],
    label: 'plate',
  },
  replacementBox: {
    name: 'Replacement box',
    layers: ({ text }, tint) => [{ fill: tint, pattern: 'hatch', stroke: text, dash: DASH }],
    label: 'plate',
  },
  usedBox: { name: 'Filled box', layers: ({ muted }) => [{ stroke: muted, dash: [1, 2] }] },
  task: { name: 'Scheduled', layers: ({ surface }, tint) => [{ fill: tint, stroke: surface }], label: 'ink' },
  held: {
    name: 'Matched',
    layers: ({ surface, text }, tint) => [{ fill: surface }, { fill: tint, alpha: 0.5 }, { stroke: text }],
  },
  artificial: {
    name: 'Artificial',
    layers: ({ surface, text }, tint) => [
      { fill: surface },
      { fill: tint, alpha: 0.2 },
      { fill: tint, pattern: 'dots', stroke: text, dash: DASH },
    ],
    label: 'plate',
  },
  waiting: { name: 'Undecided', layers: ({ surface }, tint) => [{ fill: surface }, { stroke: tint, width: 1.5 }] },
  guide: {
    name: 'In the guide',
    layers: ({ surface }, tint) => [{ fill: surface }, { fill: tint, alpha: 0.28 }, { stroke: tint, width: 1.5 }],
  },
  dropped: { name: 'Dropped', layers: ({ surface, danger }) => [{ fill: surface }, { stroke: danger, dash: DASH }] },
  leftOut: { name: 'Left out', layers: ({ muted }) => [{ stroke: muted, dash: [2, 3] }], label: 'muted' },
  roundedUp: {
    name: 'Rounded up',
    layers: ({ text }, tint) => [{ fill: tint, pattern: 'dots', stroke: text, dash: DASH }],
  },
  window: { name: 'Window', layers: ({ line }) => [{ fill: line, alpha: 0.65 }] },
  givenUp: { name: 'Given up', layers: ({ danger }) => [{ fill: danger, pattern: 'hatch', alpha: 0.45 }] },

  load: { name: 'Other load', form: 'area', layers: ({ paper }) => [{ fill: paper, alpha: 0.2 }] },
  reserved: { name: 'Earlier levels’ boxes', form: 'area', layers: ({ muted }) => [{ fill: muted, alpha: 0.22 }] },
  realLoad: { name: 'The guide’s real load', form: 'line', layers: ({ best }) => [{ stroke: best, width: 2.5 }] },
  residual: {
    name: 'Capacity left',
    form: 'line',
    layers: ({ accent }) => [{ stroke: accent, width: 1.5, dash: DASH }],
  },
  augmented: { name: 'Augmented capacity', form: 'line', layers: ({ muted }) => [{ stroke: muted, dash: DASH }] },
  midpoint: { name: 'Midpoint', form: 'column', layers: ({ paper }) => [{ stroke: paper, width: 1.5, dash: [5, 3] }] },
  padding: { name: 'Padding', form: 'column', layers: ({ muted }) => [{ fill: muted, alpha: 0.13 }] },
  focus: { form: 'column', layers: ({ paper }) => [{ fill: paper, alpha: 0.07 }] },

  name: { form: 'text', layers: () => [], label: 'muted', align: 'end' },
  note: { form: 'text', layers: () => [], label: 'muted', align: 'start' },
  dot: { form: 'dot', layers: ({ surface }, tint) => [{ fill: tint, stroke: surface }] },
  ring: { form: 'dot', layers: ({ text }) => [{ stroke: text, width: 1.5 }] },
  link: { form: 'link', layers: ({ line }) => [{ stroke: line, width: 1.5 }] },
  match: { form: 'link', layers: ({ paper }) => [{ stroke: paper, width: 2.5 }] },
};

/**
 * The legend of just the roles that a panel shows.
 * @param {{ role: ShapeRole }[]} shapes
 * @param {Colours} colours
 * @returns {LegendEntry[]}
 */
export function legendOf(shapes, colours) {
  const shown = new Set(shapes.map(({ role }) => String(role)));
  return Object.entries(LOOKS).flatMap(([role, { name, form, layers }]) => {
    if (!name || !shown.has(role)) return [];
    const style = /** @type {Style} */ (Object.assign({}, ...layers(colours, colours.classes[0])));
    // A swatch has one layer, so only its fill may be pale.
    if (style.stroke && style.alpha && !style.pattern) style.fill += Math.round(255 * style.alpha).toString(16);
    if (style.stroke) style.alpha = 1;
    return [{ label: name, style, shape: form && !style.fill ? /** @type {const} */ ('line') : undefined }];
  });
}
