import type { Callable } from '../facts.js';
import type { Piece } from './tracing.js';

export type AnyFunction = (this: unknown, ...values: unknown[]) => unknown;

export function canPass(from: Callable, to: Callable): boolean {
  if (from.kind !== to.kind || from.passesTo === 'none') return false;
  return from.passesTo === 'any' || from.parameters === to.parameters;
}

/** One version of a top-level function, or of a method. */
export interface Implementation {
  run: AnyFunction;
  piece: Piece;
  /** The version of the module that it is in. */
  version: object;
}

/**
 * A top-level function or a method, through all its edits. The game may have put it in a table, bound it or compared it,
 * so it stays the same function for as long as that can pass its calls on to the newest.
 */
export class HotCallable {
  /** The one that the game sees. */
  visible: Implementation | null = null;
  newest: Implementation | null = null;

  /** Returns whether the game must be given the new function in place of the old. */
  renew(fresh: Implementation): boolean {
    const { visible } = this;
    this.newest = fresh;
    const stays = visible && (visible.piece === fresh.piece || canPass(visible.piece.callable!, fresh.piece.callable!));
    if (stays) Reflect.defineProperty(visible.run, 'length', { value: fresh.run.length });
    else this.visible = fresh;
    return !stays;
  }
}
