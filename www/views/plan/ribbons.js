// Keeps the ribbons of one schedule in step with the state. The session worker stacks them.

import { getState, subscribe } from '../../state/store.js';
import { ask, oneAtATime } from '../../workers/session.js';

/** @import { Ribbons } from '../../../pkg/twufp.js' */

/** More ribbons than this cannot be told apart, nor drawn within a frame. The load stands for the smaller ones. */
export const MOST_RIBBONS = 500;
/** In a crowd, a task gets a ribbon only if it takes this share of the picture's width. */
const NARROWEST_IN_A_CROWD = 0.014;
/** @type {Ribbons} */
const NONE = { ribbons: [], crowded: true };

/**
 * @param {'best' | 'recursion'} key
 * @param {() => void} redraw
 * @returns {() => Ribbons} Those to draw now. While the search runs, they may be of the schedule before the last.
 */
export function followRibbons(key, redraw) {
  let shown = NONE;
  /** What `shown` was asked for. @type {{ instance?: object, result?: object, view?: string }} */
  let asked = {};

  const refresh = oneAtATime(async () => {
    const { instance, [key]: result, range, tab, activity } = getState();
    if (!instance || !result || tab !== 'plan') return;
    // A small schedule is stacked whole, so that nothing jumps while the user pans.
    const [from, to] = result.scheduled <= MOST_RIBBONS ? instance.horizon : range;
    // Stacking a crowd anew at every improvement would take the time from the search.
    const expected = (result.scheduled * (to - from)) / (instance.horizon[1] - instance.horizon[0]);
    const mustWait = expected > MOST_RIBBONS && activity.phase === 'searching';
    const view = String([from, to, mustWait]);
    if (asked.result === result && asked.view === view) return;
    const query = { paper: key === 'recursion', most: MOST_RIBBONS, shortest: (to - from) * NARROWEST_IN_A_CROWD };
    shown = mustWait ? NONE : await ask('ribbons', { ...query, range: [from, to] });
    asked = { instance, result, view };
    redraw();
  });
  subscribe([key, 'range', 'tab', 'activity'], refresh);
  return () => (asked.instance === getState().instance ? shown : NONE);
}
