// Puts the page together, and opens a link, the saved work or the first example.

import { hasLink, openLink } from './control/link.js';
import { hasOpened, openExample, remember, whenRead } from './control/open.js';
import { keepSaving, loadWork, restoreWork } from './control/saved.js';
import { showError } from './control/errors.js';
import { fill, h } from './dom.js';
import { getState, update } from './state/store.js';
import { createPaperResult, examples, startTour, views, watchRecursion } from './study/index.js';
import { createAlert, createWarnings } from './views/alert.js';
import { createBestCard } from './views/best-card.js';
import { createHeader } from './views/header.js';
import { importView } from './views/import/index.js';
import { watchDropAndPaste } from './views/intake.js';
import { watchKeys } from './views/keys.js';
import { createPlanView } from './views/plan/index.js';
import { createRunCard } from './views/run-card.js';
import { createTabs } from './views/tabs.js';

const tabs = createTabs([createPlanView(watchRecursion), ...views, importView]);
// Each algorithm has its own card and colour, so that neither result can be taken for the other's.
const summary = h('div', { class: 'summary' }, createRunCard(), createBestCard(), createPaperResult());
const paper =
  'Implements “On the Approximability of Unsplittable Flow on a Path with Time Windows” (arXiv 2503.17802).';
fill(
  /** @type {HTMLElement} */ (document.getElementById('page')),
  createHeader(tabs.list, examples, startTour),
  h('main', { class: 'column' }, summary, createAlert(), createWarnings(), ...tabs.panels),
  h('footer', { class: 'hint' }, `${paper} Everything runs in your browser, and your files stay on your machine.`),
);
tabs.mount();
watchDropAndPaste();
watchKeys();
addEventListener('hashchange', () => hasLink() && openLink());
addEventListener('unhandledrejection', ({ reason }) => showError('Something went wrong', reason));
void openFirst();

async function openFirst() {
  const work = await loadWork();
  keepSaving();
  if (work && hasLink()) remember(work.source);
  if (hasLink()) await openLink();
  else if (work && !hasOpened()) await restoreWork(work);
  await whenRead();
  const { instance, error } = getState();
  if (instance) return;
  // Saved work that needs an answer waits for it in the import step.
  void openExample({ ...examples[0], tab: error?.source ? 'input' : examples[0].tab });
  update({ error });
}
