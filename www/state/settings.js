// The settings of a run. Links and saved work hold them.

/**
 * @typedef {object} Settings
 * @property {'guided' | 'all'} guesses
 * @property {'search' | 'greedy' | 'none'} guide Only all guesses can do with none.
 * @property {string} epsilon As typed, so that it stays exact.
 * @property {number | null} groups Takes the place of `epsilon` when set.
 * @property {number} seconds How long the search may run, and then the enumeration of all guesses.
 */

/** @type {Readonly<Settings>} */
export const DEFAULT_SETTINGS = { guesses: 'guided', guide: 'search', epsilon: '0.5', groups: null, seconds: 2 };

/**
 * Stored settings, in which a missing value or one of the wrong kind gives way to the default.
 * @param {Partial<Settings>} [stored]
 * @returns {Settings}
 */
export function trustedSettings(stored) {
  const { guesses, guide, epsilon, groups, seconds } = stored ?? {};
  return {
    guesses: guesses === 'all' ? 'all' : 'guided',
    guide: guide === 'greedy' || guide === 'none' ? guide : 'search',
    epsilon: typeof epsilon === 'string' ? epsilon : DEFAULT_SETTINGS.epsilon,
    groups: Number.isInteger(groups) ? Number(groups) : null,
    seconds: typeof seconds === 'number' && seconds > 0 && seconds <= 3600 ? seconds : DEFAULT_SETTINGS.seconds,
  };
}
