// The paper's result in the summary, with the buttons that step through its levels from any tab.

import { chooseTab } from '../control/open.js';
import { h } from '../dom.js';
import { formatNumber } from '../draw/units.js';
import { subscribe } from '../state/store.js';
import { resultCard, showProfit } from '../views/result.js';
import { COMMANDS } from './recursion/commands.js';
import { roundUp } from './recursion/settings.js';
import { onScene } from './recursion/story.js';
import { commandButton, enable } from './recursion/transport.js';

/** @returns {HTMLElement} */
export function createPaperResult() {
  const profit = h('span', { 'data-testid': 'recursion-profit' });
  const load = h('span', { class: 'badge' });
  subscribe(['recursion', 'instance'], ({ recursion, instance }) => {
    showProfit(profit, recursion?.profit);
    // Such a file has no profits, so the recursion counts tasks, and a sum of money would read as a cost.
    if (recursion && instance?.costOnly)
      profit.textContent = `${formatNumber(recursion.scheduled)} ${recursion.scheduled === 1 ? 'task' : 'tasks'}`;
    load.hidden = !recursion;
    const fits = recursion?.augmentation === '1';
    const ignored = instance && ignoredIn(instance);
    load.textContent = fits ? 'fits the capacity' : `load ≤ ${roundUp(recursion?.augmentation)} × capacity`;
    if (ignored) load.textContent = fits ? `ignores ${ignored}` : `ignores ${ignored}, overloads`;
  });
  return resultCard({
    tint: 'paper',
    label: 'Result of the paper’s recursion',
    figure: profit,
    heading: [h('h2', {}, 'Paper’s recursion'), load],
    note: createLevels(),
  });
}

/**
 * @param {import('../../pkg/twufp.js').InstanceView} instance
 * @returns {string | undefined} The first thing that it has and the paper's problem does not.
 */
function ignoredIn({ price, bagNames, required }) {
  if (price) return 'prices';
  if (bagNames.length > 0) return 'bags';
  return required.length > 0 ? 'what is required' : undefined;
}

function createLevels() {
  const [previous, next] = [COMMANDS.previousLevel, COMMANDS.nextLevel].map((command) => {
    const run = () => {
      chooseTab('recursion');
      command.run();
    };
    return commandButton({ ...command, run });
  });
  const level = h('span', { class: 'level', 'data-testid': 'level', 'data-value': 0 }, 'Level 0');
  onScene((scene) => {
    level.dataset.value = String(scene?.narration.level ?? 0);
    level.textContent = `Level ${level.dataset.value}`;
    enable(previous, scene?.narration.moves.previousLevel !== undefined);
    enable(next, scene?.narration.moves.nextLevel !== undefined);
  });
  return h('div', { class: 'levels' }, previous, level, next);
}
