// The three ways in for the user's own data: the file picker, a drop anywhere, and a paste anywhere.

import { openFiles } from '../control/files.js';
import { h } from '../dom.js';

export const filePicker = h('input', {
  type: 'file',
  multiple: true,
  class: 'visually-hidden',
  tabindex: -1,
  'aria-label': 'Instance files',
  onchange() {
    const files = [...(filePicker.files ?? [])];
    // Otherwise the same file, mended, could not be picked again.
    filePicker.value = '';
    if (files.length > 0) void openFiles(files);
  },
});

/** @param {string} text */
export function openPasted(text) {
  void openFiles([new File([text], 'pasted text')]);
}

export function watchDropAndPaste() {
  const veil = h(
    'div',
    { class: 'veil', hidden: true },
    h('p', {}, 'Drop an instance, or tasks, capacity and price together'),
  );
  document.body.append(veil);
  let depth = 0;
  /** @type {(type: 'dragenter' | 'dragover' | 'dragleave' | 'drop', change: (files: File[]) => unknown) => void} */
  const onFileDrag = (type, change) =>
    window.addEventListener(type, (event) => {
      if (!event.dataTransfer?.types.includes('Files')) return;
      event.preventDefault();
      change([...event.dataTransfer.files]);
      veil.hidden = depth <= 0;
    });
  onFileDrag('dragenter', () => depth++);
  onFileDrag('dragleave', () => depth--);
  onFileDrag('dragover', () => {});
  onFileDrag('drop', (files) => {
    depth = 0;
    if (files.length > 0) void openFiles(files);
  });

  document.addEventListener('paste', (event) => {
    if (event.target instanceof Element && event.target.closest('input, textarea, dialog')) return;
    // A spreadsheet puts a picture of the cells beside their text.
    const text = event.clipboardData?.getData('text/plain').trimEnd() ?? '';
    const files = [...(event.clipboardData?.files ?? [])].filter(({ type }) => !type.startsWith('image/'));
    if (files.length > 0) void openFiles(files);
    else if (text) openPasted(text);
  });
}
