/** What passes between the command and its threads. */
import type { Area } from '../../math/rect.js';
import type { Move } from '../../testing/explore/moves.js';
import type { Trial } from '../../testing/explore/trial.js';
import type { GameFile } from './game-file.js';

/** The imports that a thread supplies itself, and that Vite leaves alone. */
export const SHARED_PACKAGE = /^(tanager(\/[\w-]+)?|three|howler|matter-js|@tweenjs\/tween\.js)$/;

export interface WorkerSetup extends GameFile {
  /** Shared memory: a count that rises while the thread is alive, and the tick that it last began. */
  pulse: Int32Array;
}

export type Job =
  | { type: 'trial'; trial: Trial }
  /** A picture of the game after a trial, and of an area of its world if one is given. */
  | { type: 'sketch'; trial: Trial; area: Area | null };

export type ToWorker = Job | { type: 'answer'; id: number; answer: unknown };

export type FromWorker =
  | { type: 'ask'; id: number; payload: unknown }
  | { type: 'begin' }
  | { type: 'move'; move: Move }
  | { type: 'done'; result: unknown }
  | { type: 'failed'; message: string };
