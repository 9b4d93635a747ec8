// The load with nothing delayed, from which a user can tell what capacity is worth trying.

import { h, svgElement } from '../../dom.js';

/** @import { Preview } from '../../../pkg/twufp.js' */

/**
 * @param {Preview} preview
 * @returns {HTMLElement}
 */
export function loadPicture({ inspection: { load }, peak, start, end }) {
  if (!load) return h('p', { class: 'hint' }, 'The load will show here once the tasks can be read.');
  const caption = `With nothing delayed, the load would peak at ${peak}`;
  const corners = load.peaks.map((value, part) => `V${100 - (100 * value) / (load.peak || 1)}H${part + 1}`);
  const picture = svgElement('svg', {
    viewBox: `0 0 ${load.peaks.length} 100`,
    preserveAspectRatio: 'none',
    'aria-hidden': 'true',
  });
  picture.append(svgElement('path', { d: `M0 100${corners.join('')}V100z` }));
  return h(
    'figure',
    { class: 'load' },
    h('figcaption', {}, caption),
    picture,
    h('div', { class: 'row hint' }, start, h('span', { class: 'push' }, end)),
  );
}
