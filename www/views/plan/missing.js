// Why required tasks do not run. It keeps "proven impossible" and "not found" apart.

import { fill, h } from '../../dom.js';
import { subscribe } from '../../state/store.js';

/** @returns {HTMLElement} */
export function createMissing() {
  const element = h('section', { class: 'message missing', 'aria-label': 'Required tasks', hidden: true });
  subscribe(['best'], ({ best }) => {
    // There is no explanation while the search runs, since it may yet place them.
    element.hidden = !best?.explanation.length;
    if (!best || element.hidden) return fill(element);
    const heading = best.infeasible ? 'Proven impossible' : 'Not found, but it may be possible';
    element.classList.toggle('proven', best.infeasible);
    fill(element, h('h2', {}, heading), ...best.explanation.map((sentence) => h('p', {}, sentence)));
  });
  return element;
}
