// Puts the page together, and opens a link, the saved work or the first example.

import { hasLink, openLink } from './control/link.js';
import { hasOpened, openExample, remember, whenRead } from './control/open.js';
import { keepSaving, loadWork, restoreWork } from './control/saved.js';
import { showTrouble } from './control/trouble.js';
import { fill, h } from './dom.js';
import { getState, update } from './state/store.js';
import { examples, startTour, views } from './study/index.js';
import { createAlert, createWarnings } from './views/alert.js';
import { createHeader } from './views/header.js';
import { inputView } from './views/input.js';
import { watchDropAndPaste } from './views/intake.js';
import { watchKeys } from './views/keys.js';
import { planView } from './views/plan/index.js';
import { createSummary } from './views/summary.js';
import { createTabs } from './views/tabs.js';

const [recursionView, ...otherViews] = views;
const tabs = createTabs([recursionView, planView, inputView, ...otherViews]);
const paper =
  'Implements “On the Approximability of Unsplittable Flow on a Path with Time Windows” (arXiv 2503.17802).';
fill(
  /** @type {HTMLElement} */ (document.getElementById('page')),
  createHeader(examples, startTour),
  h('main', { class: 'column' }, createAlert(), createSummary(), createWarnings(), tabs.element),
  h('footer', { class: 'hint' }, `${paper} Everything runs in your browser, and your files stay on your machine.`),
);
tabs.mount();
watchDropAndPaste();
watchKeys();
addEventListener('hashchange', () => hasLink() && openLink());
addEventListener('unhandledrejection', ({ reason }) => showTrouble('Something went wrong', reason));
void openFirst();

async function openFirst() {
  const work = await loadWork();
  keepSaving();
  if (work && hasLink()) remember(work.source);
  if (hasLink()) await openLink();
  else if (work && !hasOpened()) await restoreWork(work);
  await whenRead();
  const { instance, trouble } = getState();
  if (instance) return;
  void openExample(examples[0]);
  update({ trouble });
}
