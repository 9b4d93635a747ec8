// The files of an import: what each is taken for, and the ways to add one.

import { attempt } from '../../control/errors.js';
import { h } from '../../dom.js';
import { choice, iconButton } from '../form.js';

/** @import { Holds } from '../../../pkg/twufp.js' */
/** @import { Draft } from './draft.js' */

/**
 * @param {Draft} draft
 * @returns {HTMLElement[]}
 */
export function fileChips(draft) {
  const { files, options } = draft.source;
  return files.map(({ name }) => {
    const holds = choice(
      [
        ['', 'automatic'],
        ['tasks', 'tasks'],
        ['capacity', 'capacity'],
        ['price', 'price'],
      ],
      options.files?.find((file) => file.name === name)?.holds,
    );
    holds.name = `holds ${name}`;
    holds.ariaLabel = `Take ${name} as`;
    holds.onchange = () => draft.mark(name, /** @type {Holds} */ (holds.value) || undefined);
    const remove = files.length > 1 && iconButton(`Remove ${name}`, 'close', () => draft.removeFile(name));
    return h('div', { class: 'file' }, h('span', {}, name), holds, remove);
  });
}

/**
 * @param {Draft} draft
 * @param {'capacity' | 'price'} holds
 * @returns {HTMLElement}
 */
export function addFileButton(draft, holds) {
  // This input stays out of the document, whose one file input opens whole instances.
  const picker = h('input', { type: 'file' });
  picker.onchange = () => {
    const [file] = picker.files ?? [];
    picker.value = '';
    if (file) void attempt(`${file.name} could not be opened`, () => draft.addFile(file, holds));
  };
  return h('button', { type: 'button', onclick: () => picker.click() }, `Add a ${holds} file…`);
}
