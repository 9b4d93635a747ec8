// The header's dialogs: paste a table, generate an instance, share a link.

import { makeLink } from '../control/link.js';
import { open, sourceOf } from '../control/open.js';
import { attempt } from '../control/errors.js';
import { h } from '../dom.js';
import { ask } from '../workers/session.js';
import { choice, field, showDialog } from './form.js';
import { openPasted } from './intake.js';

/** @import { Family } from '../../pkg/twufp.js' */

/** @type {Record<Family, string>} */
const FAMILIES = {
  random: 'Random windows under a wandering capacity',
  'few-classes': 'Few classes, so that boxes hold many tasks',
  'car-park': 'Electric cars under grid and solar power',
  cluster: 'Batch jobs on a compute cluster',
  packing: 'Identical windows: pieces of a rectangle',
  rigid: 'Temporal knapsack: windows without slack',
};

let lastRecipe = { family: /** @type {Family} */ ('random'), tasks: 60, seed: 1 };

export function showPasteDialog() {
  const placeholder = 'id\trelease\tdeadline\tlength\tdemand\tprofit\nwash\t08:00\t12:00\t90 min\t2\t5';
  const text = h('textarea', { rows: 9, required: true, wrap: 'off', spellcheck: 'false', placeholder });
  const hint =
    'Copy the cells from a spreadsheet, with their header. JSON works too. You can also paste anywhere on the page.';
  showDialog('Paste a table', [field('Table', text, hint)], { label: 'Open', submit: () => openPasted(text.value) });
}

export function showGenerateDialog() {
  const family = choice(Object.entries(FAMILIES), lastRecipe.family);
  const tasks = h('input', { type: 'number', min: 1, max: 1_000_000, required: true, value: lastRecipe.tasks });
  const seed = h('input', { type: 'number', min: 0, max: 2 ** 32 - 1, required: true, value: lastRecipe.seed });
  const submit = () => {
    lastRecipe = { family: /** @type {Family} */ (family.value), tasks: tasks.valueAsNumber, seed: seed.valueAsNumber };
    return open(async () => [sourceOf({ name: 'generated instance', text: await ask('generate', lastRecipe) })]);
  };
  const content = [
    field('Kind', family),
    h('div', { class: 'fields' }, field('Tasks', tasks), field('Seed', seed)),
    h('p', { class: 'hint' }, 'The same kind, size and seed always give the same instance.'),
  ];
  showDialog('Generate an instance', content, { label: 'Generate', submit });
}

/** @returns {Promise<void>} */
export function showLinkDialog() {
  return attempt('No link could be made', async () => {
    const address = h('input', { readonly: true, value: await makeLink() });
    address.onfocus = () => address.select();
    const outcome = h('p', { class: 'hint', role: 'status' });
    const submit = async () => {
      try {
        await navigator.clipboard.writeText(address.value);
        outcome.textContent = 'Copied.';
      } catch {
        address.select();
        outcome.textContent = 'This browser does not let the page copy. The link is selected: press Ctrl+C.';
      }
    };
    const hint = 'The link itself holds the instance, the settings and the step. Nothing is uploaded.';
    showDialog('Share a link', [field('Link', address, hint), outcome], { label: 'Copy', submit, staysOpen: true });
  });
}
