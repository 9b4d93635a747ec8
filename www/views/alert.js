// Errors, questions about the input, and warnings.

import { chooseTab, dismissError } from '../control/open.js';
import { fill, h } from '../dom.js';
import { subscribe } from '../state/store.js';
import { iconButton } from './form.js';

/** @import { Problem } from '../../pkg/twufp.js' */

const ASK_FOR_CAPACITY = 'The tasks are read. Give one number, or add a file of the capacity over time.';

/** @returns {HTMLElement} */
export function createAlert() {
  const alert = h('div', { role: 'alert', class: 'message alert column', hidden: true });
  const dismiss = iconButton('Dismiss', 'close', dismissError);
  const review = reviewButton('Go to the input');
  subscribe(['error', 'tab'], ({ error, tab }) => (review.hidden = !error?.source || tab === 'input'));
  subscribe(['error'], ({ error }) => {
    alert.hidden = !error;
    if (!error) return fill(alert);
    const { title, refusal, source } = error;
    const lacksCapacity = refusal.kind === 'capacityMissing' && source !== undefined;
    const messages = refusal.problems.map((problem) => (source ? pointingBelow(problem) : problem.message));
    if (refusal.more > 0) messages.push(`…and ${refusal.more.toLocaleString('en')} more.`);
    const isQuestion = source !== undefined && refusal.problems.every(({ setting }) => setting);
    const question = lacksCapacity ? 'What is the capacity?' : 'The input needs an answer';
    alert.classList.toggle('question', isQuestion);
    alert.classList.toggle('sticky', source === undefined);
    fill(
      alert,
      h('div', { class: 'title-row' }, h('h2', {}, isQuestion ? question : title), review, dismiss),
      lacksCapacity ? h('p', {}, ASK_FOR_CAPACITY) : h('ul', {}, ...messages.map((message) => h('li', {}, message))),
    );
    alert.scrollIntoView({ block: 'nearest' });
  });
  return alert;
}

/**
 * A message ends with the flag and the control that settle it. Here the control is right below, and the flag is noise.
 * @param {Problem} problem
 */
function pointingBelow({ message, setting }) {
  const advice = setting ? message.lastIndexOf('Settle it with --') : -1;
  if (advice < 0) return message;
  const remedy = setting?.option === 'columns' ? 'Choose the column’s role or unit' : `Set “${setting?.control}”`;
  return `${message.slice(0, advice)}${remedy} below.`;
}

/** @returns {HTMLElement} */
export function createWarnings() {
  const summary = h('summary');
  const list = h('ul');
  const review = reviewButton('See how the input was read');
  const element = h('details', { class: 'message warnings', open: true, hidden: true }, summary, list, review);
  subscribe(['instance', 'recursion', 'tab', 'error'], ({ instance, recursion, tab, error }) => {
    const warnings = [...(instance?.warnings ?? []), ...((tab === 'recursion' && recursion?.warnings) || [])];
    // Beside a refused input, they would be taken for warnings about that.
    element.hidden = warnings.length === 0 || error?.source !== undefined;
    review.hidden = !instance?.warnings.length || tab === 'input';
    summary.textContent = warnings.length === 1 ? '1 warning' : `${warnings.length} warnings`;
    fill(list, ...warnings.map((warning) => h('li', {}, warning)));
  });
  return element;
}

/** @param {string} label */
function reviewButton(label) {
  return h('button', { class: 'link', onclick: () => chooseTab('input') }, label);
}
