/**
 * Values that change over game time.
 * @module tanager/signals
 */
export { combine, combinePresent, merge, zip } from './combine.js';
export type { Signal } from './signal.js';
export { Signals } from './signals.js';
