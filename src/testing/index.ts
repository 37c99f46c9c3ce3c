/**
 * Runs a game in Node, stepped by hand.
 * @module tanager/testing
 */
import '../portable-math/index.js';

export type { Drawn } from './drawn.js';
export type { Rumble } from './headless-platform.js';
export { headless, type HeadlessOptions, type PointerOptions, type Run } from './run.js';
export { replay } from './replay.js';
export { explore, type Exploration, type ExploreOptions, type Failure } from './explore/explore.js';
export { recheck, type RecheckOptions } from './explore/recheck.js';
