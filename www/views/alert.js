// Errors, with the controls that settle them, and warnings.

import { downloadTemplate } from '../control/download.js';
import { chooseTab } from '../control/open.js';
import { fill, h, icon } from '../dom.js';
import { subscribe, update } from '../state/store.js';
import { filePicker } from './intake.js';
import { OPTIONS, Reading } from './reading.js';

/** @import { Problem, ReadError, Source } from '../../pkg/twufp.js' */

/** @returns {HTMLElement} */
export function createAlert() {
  const alert = h('div', { role: 'alert', class: 'message alert column', hidden: true });
  const dismiss = h(
    'button',
    { class: 'quiet small', 'aria-label': 'Dismiss', onclick: () => update({ error: null }) },
    icon('M4 4l8 8M12 4l-8 8'),
  );
  subscribe(['error'], ({ error }) => {
    alert.hidden = !error;
    if (!error) return fill(alert);
    const { title, refusal, source } = error;
    const isQuestion = refusal.kind === 'capacityMissing' && source !== undefined;
    const messages = refusal.problems.map((problem) => (source ? pointingBelow(problem) : problem.message));
    if (refusal.more > 0) messages.push(`…and ${refusal.more.toLocaleString('en')} more.`);
    alert.classList.toggle('question', isQuestion);
    fill(
      alert,
      h('div', { class: 'title-row' }, h('h2', {}, isQuestion ? 'What is the capacity?' : title), dismiss),
      isQuestion
        ? h(
            'p',
            {},
            `${source.files[0].name} has tasks but no capacity. Give one number, or add a table of it over time.`,
          )
        : h('ul', {}, ...messages.map((message) => h('li', {}, message))),
      source && remedies(refusal, source),
    );
    alert.scrollIntoView({ block: 'nearest' });
    if (isQuestion) alert.querySelector('input')?.focus();
  });
  return alert;
}

/**
 * A message ends with the flag and the control that settle it. Here the control is right below, and the flag is noise.
 * @param {Problem} problem
 */
function pointingBelow({ message, setting }) {
  const advice = setting ? message.lastIndexOf(`Settle it with ${setting.flag}`) : -1;
  return advice < 0 ? message : `${message.slice(0, advice)}Set “${setting?.control}” below.`;
}

/**
 * @param {ReadError} refusal
 * @param {Source} source
 */
function remedies({ kind, problems, columns }, source) {
  const reading = new Reading(source);
  const named = problems.flatMap(({ setting }) => setting?.option ?? []);
  if (kind === 'capacityMissing') named.push('capacity');
  const others = Object.keys(OPTIONS).filter((name) => !named.includes(name));
  const addFile = h('button', { type: 'button', onclick: () => filePicker.click() }, 'Add a capacity file…');
  const submit = h('button', { class: 'primary' }, kind === 'capacityMissing' ? 'Use this capacity' : 'Read again');
  const template = h('button', { type: 'button', class: 'link', onclick: downloadTemplate }, 'Download a template');
  return h(
    'form',
    { class: 'column', onsubmit: reading.readAgain },
    h('div', { class: 'row' }, ...reading.fields(named), submit, kind === 'capacityMissing' ? addFile : template),
    h(
      'details',
      { open: named.includes('columns') },
      h('summary', {}, 'Columns and other reading options'),
      h(
        'div',
        { class: 'card column' },
        columns.length > 0 && reading.table(columns),
        h('div', { class: 'fields' }, ...reading.fields(others)),
      ),
    ),
  );
}

/** @returns {HTMLElement} */
export function createWarnings() {
  const [summary, list] = [h('summary'), h('ul')];
  const review = h('button', { class: 'link', onclick: () => chooseTab('input') }, 'See how the input was read');
  const element = h('details', { class: 'message warnings', open: true, hidden: true }, summary, list, review);
  subscribe(['instance', 'recursion'], ({ instance, recursion }) => {
    const warnings = [...(instance?.warnings ?? []), ...(recursion?.warnings ?? [])];
    element.hidden = warnings.length === 0;
    review.hidden = !instance?.warnings.length;
    summary.textContent = warnings.length === 1 ? '1 warning' : `${warnings.length} warnings`;
    fill(list, ...warnings.map((warning) => h('li', {}, warning)));
  });
  return element;
}
