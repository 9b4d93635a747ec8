// The one tooltip.

import { fill, h } from '../dom.js';

const GAP = 14;
const tooltip = document.body.appendChild(h('div', { class: 'tooltip', role: 'tooltip', hidden: true }));

/**
 * @param {string[]} lines The first is the heading.
 * @param {{ clientX: number, clientY: number }} pointer
 */
export function showTooltip([heading, ...lines], { clientX, clientY }) {
  fill(tooltip, h('strong', {}, heading), ...lines.map((line) => h('div', {}, line)));
  tooltip.hidden = false;
  const { offsetWidth: width, offsetHeight: height } = tooltip;
  const left = Math.max(4, Math.min(clientX + GAP, document.documentElement.clientWidth - width - 4));
  const top = clientY + GAP + height > innerHeight ? clientY - GAP - height : clientY + GAP;
  tooltip.style.translate = `${left}px ${top}px`;
}

export function hideTooltip() {
  tooltip.hidden = true;
}

addEventListener('scroll', hideTooltip, { capture: true, passive: true });
addEventListener('keydown', hideTooltip);
