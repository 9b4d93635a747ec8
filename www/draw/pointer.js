// What the pointer does on a panel: tooltips, selection, dragging, and zoom and pan of the shared time axis.

import { select, zoom } from '../../pkg/d3.js';
import { getState, update } from '../state/store.js';
import { zoomRange } from './range.js';
import { hideTooltip, showTooltip } from './tooltip.js';

/** @import { Selection } from '../state/types.js' */
/** @import { Drag, Target } from './surface.js' */
/** @typedef {(event: { clientX: number, clientY: number }) => Target | undefined} Finder */

/**
 * @param {Selection} candidate
 * @returns {boolean}
 */
export function isSelected({ kind, id }) {
  const { selection } = getState();
  return selection?.kind === kind && selection.id === id;
}

/**
 * @param {HTMLCanvasElement} canvas
 * @param {Finder} find
 */
export function watchTargets(canvas, find) {
  /** @type {{ drag: Drag, x: number, y: number, hasMoved: boolean } | null} */
  let held = null;
  let wasDragged = false;

  /** @param {boolean} commit */
  const release = (commit) => {
    if (held?.hasMoved) held.drag.end(commit);
    held = null;
  };
  /** @param {MouseEvent} event */
  const point = (event) => {
    const target = find(event);
    canvas.style.cursor = target?.drag?.cursor ?? (target?.select || target?.click ? 'pointer' : '');
    if (target?.tip) showTooltip(target.tip(), event);
    else hideTooltip();
    return target;
  };

  canvas.addEventListener('pointerdown', (event) => {
    wasDragged = false;
    const drag = find(event)?.drag;
    if (!drag || event.button !== 0) return;
    held = { drag, x: event.clientX, y: event.clientY, hasMoved: false };
    canvas.setPointerCapture(event.pointerId);
  });
  canvas.addEventListener('pointermove', (event) => {
    if (!held) {
      if (event.buttons) hideTooltip();
      else point(event);
      return;
    }
    const [dx, dy] = [event.clientX - held.x, event.clientY - held.y];
    wasDragged = held.hasMoved ||= Math.hypot(dx, dy) > 3;
    if (!held.hasMoved) return;
    hideTooltip();
    held.drag.move(dx, dy);
  });
  canvas.addEventListener('pointerup', () => release(true));
  canvas.addEventListener('pointercancel', () => release(false));
  window.addEventListener('keydown', ({ key }) => key === 'Escape' && release(false));
  canvas.addEventListener('pointerleave', hideTooltip);
  // Without this, a finger that drags a handle would scroll the page.
  canvas.addEventListener('touchmove', (event) => held && event.preventDefault(), { passive: false });
  canvas.addEventListener('click', (event) => {
    if (wasDragged) return;
    const target = point(event);
    if (target?.select) update({ selection: isSelected(target.select) ? null : target.select });
    else if (!target?.click) update({ selection: null });
    target?.click?.();
  });
}

/**
 * Dragging pans; Ctrl and the wheel, or two fingers, zoom. The plain wheel and one finger scroll the page.
 * @param {HTMLCanvasElement} canvas
 * @param {Finder} find
 * @param {() => { left: number, right: number }} plot
 */
export function watchZoom(canvas, find, plot) {
  // Many canvases share one range, so only the change in each one's own transform counts.
  let last = { k: 1, x: 0 };
  const behaviour = zoom()
    .clickDistance(3)
    .wheelDelta((/** @type {WheelEvent} */ { deltaY, deltaMode }) => {
      return Math.max(-0.5, Math.min(0.5, -deltaY * (deltaMode ? 0.2 : 0.02)));
    })
    .filter((/** @type {MouseEvent | TouchEvent} */ event) => {
      if ('touches' in event) return event.touches.length > 1;
      if (event.type === 'wheel') return event.ctrlKey || event.metaKey;
      return event.type === 'mousedown' && event.button === 0 && !find(event)?.drag;
    })
    .on('zoom', ({ transform }) => {
      const { left, right } = plot();
      const factor = transform.k / last.k;
      const leftMovesTo = transform.x + (left - last.x) * factor;
      last = transform;
      zoomRange(factor, 0, (left - leftMovesTo) / (right - left));
    });
  select(/** @type {Element} */ (canvas)).call(behaviour);
  canvas.addEventListener(
    'wheel',
    (event) => {
      if (Math.abs(event.deltaX) <= Math.abs(event.deltaY)) return;
      event.preventDefault();
      zoomRange(1, 0, event.deltaX / canvas.clientWidth);
    },
    { passive: false },
  );
}
