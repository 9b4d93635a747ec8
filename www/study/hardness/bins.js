// The bins of the reduction, as one SVG picture. A task keeps its element, so it is seen to fly to its next bin.

import { fill, svgElement } from '../../dom.js';
import { hideTooltip, showTooltip } from '../../draw/tooltip.js';

/** @import { Bin, Piece } from '../../../pkg/twufp.js' */

const NARROWEST_CELL = 230;
const WIDEST_CELL = 380;
/** Above and below a bin, for its words. */
const [HEAD, FOOT] = [46, 54];

/** @returns {{ element: SVGElement, draw: (bins: Bin[], isMagnified: boolean, width: number) => void }} */
export function createBins() {
  const [frames, pieces, outlines] = [svgElement('g'), svgElement('g'), svgElement('g')];
  const element = svgElement('svg', { class: 'bins', role: 'img' });
  element.append(frames, pieces, outlines);
  /** @type {Map<string, SVGElement>} */
  let drawn = new Map();

  /** @type {(bins: Bin[], isMagnified: boolean, width: number) => void} */
  const draw = (bins, isMagnified, width) => {
    const columns = Math.max(1, Math.min(bins.length, Math.floor(width / NARROWEST_CELL)));
    const cell = Math.min(WIDEST_CELL, width / columns);
    const unit = { across: (cell - 28) / 2, up: Math.min(bins.length > columns ? 36 : 58, cell / 5.5) };
    const rowHeight = HEAD + 4.1 * unit.up + FOOT;
    const scale = Number(isMagnified);
    /** @type {Map<string, SVGElement>} */
    const kept = new Map();
    fill(frames);
    fill(outlines);
    bins.forEach((bin, index) => {
      const left = (width - columns * cell) / 2 + (index % columns) * cell + 14;
      const top = Math.floor(index / columns) * rowHeight;
      const floor = top + rowHeight - FOOT;
      const ledge = bin.ledge[scale] * unit.up;
      const heading = `Bin ${index + 1}: ${bin.tasks} tasks`;
      frames.append(
        text(heading, left, top + 16, bin.tasks === 8 ? 'heading full' : 'heading'),
        text(bin.sum, left, floor + 18, 'note'),
        text(bin.verdict, left, floor + 34, 'note'),
      );
      const capacity = `M${left} ${floor}v${-4 * unit.up - ledge}h${unit.across}v${ledge}h${unit.across}V${floor}`;
      outlines.append(svgElement('path', { class: 'capacity', d: capacity }));
      for (const piece of bin.pieces) {
        const group = drawn.get(piece.id) ?? pieces.appendChild(createPiece(piece));
        const [x, y, length, demand] = piece.shapes[scale];
        const size = { width: length * unit.across, height: demand * unit.up };
        // Past the middle the capacity is lower, and so are the tasks below: the long left task steps down.
        const drop = x === 0 && length > 1 ? { at: unit.across, by: ledge } : { at: size.width, by: 0 };
        place(group, piece, { left: left + x * unit.across, bottom: floor - y * unit.up, ...size }, drop);
        kept.set(piece.id, group);
      }
    });
    for (const [id, group] of drawn) if (!kept.has(id)) group.remove();
    drawn = kept;
    element.setAttribute('height', String(Math.ceil(bins.length / columns) * rowHeight));
    element.ariaLabel = `Tasks in each bin: ${bins.map(({ tasks }) => tasks).join(', ')}`;
  };
  return { element, draw };
}

/** @param {Piece} piece */
function createPiece({ id, label }) {
  const group = svgElement('g', { 'data-task': id });
  group.append(svgElement('path'), text(label, 0, 0, 'label'));
  group.addEventListener('pointermove', (event) => showTooltip(group.dataset.tip?.split(': ') ?? [], event));
  group.addEventListener('pointerleave', hideTooltip);
  return group;
}

/**
 * @param {SVGElement} group
 * @param {Piece} piece
 * @param {{ left: number, bottom: number, width: number, height: number }} area
 * @param {{ at: number, by: number }} drop
 */
function place(group, { kind, scheduled, description }, { left, bottom, width, height }, { at, by }) {
  const [top, low] = [-height / 2, height / 2];
  const [start, step, end] = [-width / 2, at - width / 2, width / 2];
  group.setAttribute('class', scheduled ? 'piece' : 'piece left-out');
  group.dataset.tip = scheduled ? description : `${description}: Left out`;
  group.style.setProperty('--tint', `var(--class-${kind})`);
  group.style.transform = `translate(${left + width / 2}px, ${bottom - height / 2}px)`;
  group.firstElementChild?.setAttribute(
    'd',
    `M${start} ${low}V${top}H${step}v${by}H${end}V${low + by}H${step}V${low}z`,
  );
}

/** @type {(content: string, x: number, y: number, kind: string) => SVGElement} */
function text(content, x, y, kind) {
  const element = svgElement('text', { x, y, class: kind });
  element.textContent = content;
  return element;
}
