// Shows what went wrong. Whatever was on the page stays there.

import { update } from '../state/store.js';
import { refusalOf } from '../workers/client.js';

/** @import { Source } from '../../pkg/twufp.js' */

/**
 * @param {string} title
 * @param {unknown} cause
 * @param {Source} [source] The input that was refused.
 */
export function showError(title, cause, source) {
  update({ error: { title, refusal: refusalOf(cause), source } });
}

/**
 * Runs something that the user asked for, and shows its failure.
 * @param {string} title
 * @param {() => Promise<unknown>} action
 * @returns {Promise<void>}
 */
export async function attempt(title, action) {
  try {
    await action();
  } catch (error) {
    showError(title, error);
  }
}
