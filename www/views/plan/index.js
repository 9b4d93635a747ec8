// The planner's tab: the schedule, the windows, the editor, the search's progress and the table of tasks.

import { h } from '../../dom.js';
import { createAxis } from '../../draw/axis.js';
import { checkbox } from '../form.js';
import { createInspector } from './inspector.js';
import { createIntroduction } from './introduction.js';
import { createMissing } from './missing.js';
import { createPrice } from './price.js';
import { createProgress } from './progress.js';
import { createSchedules } from './schedule.js';
import { createSizing } from './sizing.js';
import { createTable } from './table.js';
import { createWindows } from './windows.js';

/**
 * @param {() => unknown} watchRecursion
 * @returns {import('../../state/types.js').View}
 */
export const createPlanView = (watchRecursion) => ({
  id: 'plan',
  title: 'Schedule',
  mount(host) {
    const inspector = createInspector();
    const [best, paper] = createSchedules();
    const compare = checkbox('Compare with the paper’s result');
    compare.input.onchange = () => (paper.hidden = !compare.input.checked);
    paper.hidden = true;
    const pictures = h(
      'section',
      { class: 'card pictures', 'aria-label': 'Schedule' },
      createAxis(),
      createPrice(),
      best,
      paper,
      createWindows(),
      compare.element,
    );
    const side = h('div', { class: 'column side' }, inspector.element, createSizing(), createProgress());
    host.append(
      createIntroduction(watchRecursion),
      createMissing(),
      h('div', { class: 'plan' }, pictures, side, createTable(inspector)),
    );
  },
});
