// The Input tab: how each column of the open files was read, and the means to correct it.

import { downloadTemplate } from '../control/download.js';
import { fill, h } from '../dom.js';
import { subscribe } from '../state/store.js';
import { OPTIONS, Reading } from './reading.js';

/** @type {import('../state/types.js').View} */
export const inputView = {
  id: 'input',
  title: 'Input',
  mount(host) {
    subscribe(['instance', 'tab'], ({ source, instance, tab }) => {
      if (!source || !instance || tab !== 'input') return fill(host);
      const reading = new Reading(source);
      const hadFocus = host.contains(document.activeElement);
      const submit = h('button', { class: 'primary' }, 'Read again');
      const columns = h(
        'section',
        { class: 'card column' },
        h('h2', {}, 'Columns'),
        instance.columns.length > 0 ? reading.table(instance.columns) : h('p', {}, 'This format has no named columns.'),
      );
      const options = h(
        'section',
        { class: 'card column' },
        h('h2', {}, 'Reading options'),
        h('p', { class: 'hint' }, 'What is left blank is told from the file. A capacity here replaces the file’s own.'),
        h('div', { class: 'fields' }, ...reading.fields(Object.keys(OPTIONS))),
      );
      const template = h('button', { type: 'button', onclick: downloadTemplate }, 'Download a template');
      const advice = h('p', {}, 'This is how the input was read. Correct what is wrong, then read it again.');
      const top = h('div', { class: 'row' }, advice, h('div', { class: 'row push' }, template, submit));
      fill(
        host,
        h(
          'form',
          { class: 'column', onsubmit: reading.readAgain },
          top,
          h('div', { class: 'halves' }, columns, options),
        ),
      );
      if (hadFocus) submit.focus();
    });
  },
};
