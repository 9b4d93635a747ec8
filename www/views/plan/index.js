// The planner's tab: the schedule, the windows, the editor, the search's progress and the table of tasks.

import { h } from '../../dom.js';
import { createAxis } from '../../draw/axis.js';
import { createInspector } from './inspector.js';
import { createProgress } from './progress.js';
import { createSchedules } from './schedule.js';
import { createTable } from './table.js';
import { createWindows } from './windows.js';

/** @type {import('../../state/types.js').View} */
export const planView = {
  id: 'plan',
  title: 'Schedule',
  mount(host) {
    const inspector = createInspector();
    const [best, paper] = createSchedules();
    const compare = h('input', { type: 'checkbox' });
    compare.onchange = () => (paper.hidden = !compare.checked);
    paper.hidden = true;
    const pictures = h(
      'section',
      { class: 'card pictures', 'aria-label': 'Schedule' },
      createAxis(),
      best,
      h('label', { class: 'row hint compare' }, compare, 'Compare with the paper’s result'),
      paper,
      createWindows(),
    );
    const side = h('div', { class: 'column side' }, inspector.element, h('div', { class: 'card' }, createProgress()));
    host.append(h('div', { class: 'plan' }, pictures, side, createTable(inspector)));
  },
};
