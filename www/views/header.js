// The bar at the top: the tabs, ways in, ways out, and the theme.

import { downloadPicture, downloadTemplate, downloadText } from '../control/download.js';
import { openExample } from '../control/open.js';
import { h, icon } from '../dom.js';
import { getState, subscribe, update } from '../state/store.js';
import { showGenerateDialog, showLinkDialog, showPasteDialog } from './dialogs.js';
import { filePicker } from './intake.js';
import { createMenu } from './menu.js';

/** @import { Export } from '../../pkg/twufp.js' */
/** @import { Example } from '../state/types.js' */
/** @import { MenuGroup, MenuItem } from './menu.js' */

const THEME_ICON = 'M8 2a6 6 0 100 12A6 6 0 008 2zv12M10 3v10M12 4v8';

/**
 * @param {HTMLElement} tabs
 * @param {Example[]} examples
 * @param {() => unknown} startTour
 * @returns {HTMLElement}
 */
export function createHeader(tabs, examples, startTour) {
  const gallery = examples.map((example) => ({
    label: example.title,
    detail: example.summary,
    choose: () => openExample(example),
  }));
  const creation = [
    { label: 'Paste a table…', detail: 'Cells copied from a spreadsheet', choose: showPasteDialog },
    { label: 'Generate…', detail: 'A seeded instance of any size', choose: showGenerateDialog },
    { label: 'Download a template', detail: 'A CSV file to fill in and open here', choose: downloadTemplate },
  ];
  return h(
    'header',
    { class: 'row' },
    h('h1', {}, h('img', { src: 'icon.svg', alt: '', width: 26, height: 26 }), 'twUFP'),
    tabs,
    h(
      'div',
      { class: 'row ways' },
      createMenu('Examples', () => [{ items: gallery }]),
      h(
        'button',
        { title: 'JSON, CSV, TSV, xlsx, ods, knapsack or SWF', onclick: () => filePicker.click() },
        'Open files…',
      ),
      filePicker,
      createMenu('New', () => [{ items: creation }]),
      createMenu('Export', exportGroups),
    ),
    h(
      'div',
      { class: 'row extras' },
      h('button', { class: 'quiet', onclick: () => startTour() }, 'Tour'),
      h('button', { class: 'quiet', onclick: showLinkDialog }, 'Share'),
      createThemeButton(),
    ),
  );
}

/** @returns {MenuGroup[]} */
function exportGroups() {
  const { instance, best, recursion } = getState();
  /** @type {(label: string, kind: Export, subject: unknown) => MenuItem} */
  const item = (label, kind, subject) => ({ label, disabled: !subject, choose: () => downloadText(kind) });
  return [
    { items: [item('Best schedule as CSV', 'scheduleCsv', best), item('Best schedule as JSON', 'scheduleJson', best)] },
    {
      items: [
        item('Paper’s result as CSV', 'recursionCsv', recursion),
        item('Paper’s result as JSON', 'recursionJson', recursion),
        item('Trace of the recursion', 'trace', recursion),
      ],
    },
    {
      items: [
        item('Instance as JSON', 'json', instance),
        item('Instance as CSV', 'csv', instance),
        item('Model for MIP solvers (LP)', 'lp', instance),
      ],
    },
    {
      items: [
        { label: 'Picture as SVG', choose: () => downloadPicture('svg') },
        { label: 'Picture as PNG', choose: () => downloadPicture('png') },
      ],
    },
  ];
}

function createThemeButton() {
  /** @param {boolean} isDark */
  const apply = (isDark) => {
    const theme = isDark ? 'dark' : 'light';
    document.documentElement.dataset.theme = theme;
    update({ theme });
  };
  const system = matchMedia('(prefers-color-scheme: dark)');
  system.addEventListener('change', ({ matches }) => apply(matches));
  const onclick = () => {
    apply(getState().theme === 'light');
    try {
      // Choosing what the system has means following the system again.
      if (system.matches === (getState().theme === 'dark')) localStorage.removeItem('twufp.theme');
      else localStorage.setItem('twufp.theme', getState().theme);
    } catch {
      // Without storage, the choice lasts until the page closes.
    }
  };
  const button = h('button', { class: 'quiet', onclick }, icon(THEME_ICON));
  subscribe(['theme'], ({ theme }) => {
    button.title = button.ariaLabel = `Switch to the ${theme === 'dark' ? 'light' : 'dark'} theme`;
  });
  return button;
}
