// A thumbnail of the best schedule's load under the capacity, which shows the search at work from any tab.

import { createPanel } from '../draw/panel.js';
import { outlineOf } from '../draw/steps.js';

/** @returns {HTMLElement} */
export function createGlance() {
  const { element } = createPanel({
    title: '',
    height: 50,
    timed: false,
    keys: ['best'],
    describe: () => 'The best schedule’s load under the capacity',
    draw(surface, { width, height, colours, state: { instance, best } }) {
      if (!instance) return;
      const [from, to] = instance.horizon;
      const whole = { from, to, x: (/** @type {number} */ time) => ((time - from) / (to - from)) * width };
      /** @param {number} value */
      const y = (value) => height - (value / (instance.peak || 1)) * (height - 2);
      const capacity = outlineOf(whole, instance.capacity, y);
      surface.path(capacity, { fill: colours.sunken });
      if (best) surface.path(outlineOf(whole, best.load, y), { fill: colours.best, alpha: 0.75 });
      surface.path(capacity.slice(2, -2), { stroke: colours.muted });
      surface.hit(0, 0, width, height, { click() {}, tip: () => ['Best schedule', 'Click to see it in full'] });
    },
  });
  element.classList.add('glance');
  return element;
}
