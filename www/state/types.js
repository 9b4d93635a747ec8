// The shapes in the state. Those that cross the wasm boundary are generated from Rust.
// Times, demands and profits are the model's integers; draw/units.js turns them into the user's units.

/** @import { BestView, InstanceView, ReadError, RecursionView, SizeView, Source } from '../../pkg/twufp.js' */
/** @import { Settings } from './settings.js' */

/**
 * What the user has changed about the recursion's run on the open instance.
 * @typedef {object} Experiment
 * @property {{ name: string, starts: (number | null)[] }} [ownGuide] A schedule from a file of their own.
 * @property {string} [detour] A losing guess that is followed in place of the winner.
 */

/**
 * Something that can be selected. The kind `task` has the task's position as its id; views may add other kinds.
 * @typedef {{ kind: string, id: number | string }} Selection
 */

/**
 * @typedef {object} Activity
 * @property {'reading' | 'searching' | 'recursing' | 'sizing' | 'idle'} phase
 * @property {string} text
 * @property {number} [fraction] The part of the phase that is over, where that is known.
 */

/**
 * What went wrong. `source` is the input that was refused, kept so that the user can settle the cause.
 * @typedef {{ title: string, refusal: ReadError, source?: Source }} ShownError
 */

/**
 * @typedef {object} State
 * @property {Source | null} source The files and options that the instance was read from.
 * @property {InstanceView | null} instance
 * @property {Settings} settings
 * @property {Activity} activity
 * @property {BestView | null} best The search's schedule. Never the paper's.
 * @property {{ seconds: number, profit: number, bound: number }[]} history
 * @property {SizeView | null} sizing The answer to “How much capacity?”, once it was asked.
 * @property {RecursionView | null} recursion The paper's result. A new object means a new trace in the session worker.
 * @property {ShownError | null} error
 * @property {boolean} canUndo
 * @property {boolean} canRedo
 * @property {Experiment} experiment
 * @property {number} step The position in the recursion's story.
 * @property {[number, number]} range The visible interval of time.
 * @property {Selection | null} selection
 * @property {string} tab
 * @property {'light' | 'dark'} theme
 */

/**
 * A tab. `mount` is called once, while `host` may still be hidden; `state.tab` says when it shows.
 * @typedef {{ id: string, title: string, mount: (host: HTMLElement) => void }} View
 */

/**
 * An entry of the examples menu.
 * @typedef {object} Example
 * @property {string} id
 * @property {string} title
 * @property {string} summary
 * @property {() => Promise<{ name: string, text: string }>} load
 * @property {Partial<Settings>} [settings]
 * @property {string} [tab]
 */

export {};
