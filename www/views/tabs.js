// The tabs, each of which hosts one view.

import { chooseTab } from '../control/open.js';
import { h } from '../dom.js';
import { subscribe, update } from '../state/store.js';

/** @import { View } from '../state/types.js' */

/**
 * @param {View[]} views
 * @returns {{ list: HTMLElement, panels: HTMLElement[], mount: () => void }} Call `mount` once all are in the document.
 */
export function createTabs(views) {
  const tabs = views.map(({ id, title }) =>
    h('button', { role: 'tab', id: `tab-${id}`, 'aria-controls': `view-${id}`, onclick: () => chooseTab(id) }, title),
  );
  const hosts = views.map(({ id }) => h('div', { role: 'tabpanel', id: `view-${id}`, 'aria-labelledby': `tab-${id}` }));

  /** @param {KeyboardEvent} event */
  const onkeydown = (event) => {
    const at = tabs.findIndex((tab) => tab === event.target);
    const next = { ArrowRight: at + 1, ArrowLeft: at - 1, Home: 0, End: -1 }[event.key];
    if (next === undefined || event.shiftKey) return;
    event.preventDefault();
    tabs.at(next % tabs.length)?.focus();
    tabs.at(next % tabs.length)?.click();
  };

  subscribe(['tab'], ({ tab }) => {
    if (!views.some(({ id }) => id === tab)) return update({ tab: views[0].id });
    views.forEach(({ id }, index) => {
      tabs[index].setAttribute('aria-selected', String(id === tab));
      tabs[index].tabIndex = id === tab ? 0 : -1;
      hosts[index].hidden = id !== tab;
    });
  });
  return {
    list: h('div', { role: 'tablist', 'aria-label': 'Views', onkeydown }, ...tabs),
    panels: hosts,
    mount: () => views.forEach((view, index) => view.mount(hosts[index])),
  };
}
