import { callable, refuse } from '../../base/checks.js';
import type { Game } from '../../game/game.js';
import type { Buffer } from '../../screens/buffer.js';
import { headless, type HeadlessOptions } from '../run.js';
import type { Subject } from './session.js';

export interface Rules {
  /** Called after every tick. It throws when a rule of the game is broken. */
  check?(game: Game): unknown;
  /** How far the game has come. Each new value is worth going on from, and a greater number more so. */
  progress?(game: Game): unknown;
}

/** A game's own options with a session's over them. With a hook for errors, a run neither throws them nor prints them. */
export function optionsFor(own: HeadlessOptions, session: Parameters<Subject['launch']>[0]): HeadlessOptions {
  const prepare = (game: Game): void => {
    session.prepare(game);
    own.prepare?.(game);
  };
  return { ...own, seed: own.seed ?? session.seed, prepare, onError: own.onError ?? (() => {}) };
}

export function subjectOf(first: () => Buffer, { check, progress, ...options }: HeadlessOptions & Rules): Subject {
  if (typeof first !== 'function' || /^class\b/.test(String(first)))
    refuse('The first argument', 'a function that makes the first screen, such as () => new Title()', first);
  if (check !== undefined) callable('check', check);
  if (progress !== undefined) callable('progress', progress);
  return { launch: (session) => headless(first, optionsFor(options, session)), check, progress };
}
