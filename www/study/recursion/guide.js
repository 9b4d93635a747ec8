// The choice of the schedule that suggests the guesses: the search's, a greedy one, the user's own, or none.

import { attempt } from '../../control/errors.js';
import { chooseSettings } from '../../control/open.js';
import { guideOf } from '../../control/recursion.js';
import { h } from '../../dom.js';
import { getState, subscribe, update } from '../../state/store.js';
import { choice } from '../../views/form.js';
import { ask } from '../../workers/session.js';

/** @returns {HTMLSelectElement} */
export function createGuideChoice() {
  const guide = choice([
    ['search', 'search'],
    ['greedy', 'greedy'],
    ['file', 'your file…'],
    ['none', 'none'],
  ]);
  guide.title =
    'The schedule that suggests the guesses. Greedy takes the most profitable tasks first. A file is a result, as ' +
    'JSON or a table of ids and starts. With none, all guesses are tried without any help.';
  const given = guide.appendChild(h('option', { value: 'given' }));
  const showChoice = () => {
    const { ownGuide } = getState().experiment;
    given.hidden = !ownGuide;
    given.textContent = ownGuide?.name ?? '';
    guide.value = guideOf(getState());
  };
  guide.onchange = () => {
    const { value } = guide;
    if (value === 'file') {
      showChoice();
      return askForFile();
    }
    update({ experiment: {} });
    chooseSettings(
      value === 'none' ? { guide: value, guesses: 'all' } : { guide: value === 'greedy' ? value : 'search' },
    );
  };
  subscribe(['settings', 'experiment'], showChoice);
  return guide;
}

/** The picker stays out of the document, whose one file input opens instances. */
function askForFile() {
  const picker = h('input', { type: 'file' });
  picker.onchange = () => {
    const [file] = picker.files ?? [];
    if (file) void attempt(`${file.name} cannot be the guide`, () => follow(file));
  };
  picker.click();
}

/** @param {File} file */
async function follow(file) {
  const { source } = getState();
  await ask('admit', file.name, file.size);
  const starts = await ask('readGuide', file.name, new Uint8Array(await file.arrayBuffer()));
  if (getState().source !== source) return;
  const ownGuide = { name: file.name, starts: Array.from(starts, (start) => (Number.isNaN(start) ? null : start)) };
  update({ experiment: { ownGuide } });
  chooseSettings({});
}
