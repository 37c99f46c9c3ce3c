import { messageOf } from '../base/checks.js';
import type { Buffer } from './buffer.js';

/** An error in a game's own code, with where it happened. The original is its `cause`. */
export class GameError extends Error {
  /** Tells it from other errors. */
  readonly name = 'GameError';
  /** Null for the game's own hooks and agenda. */
  readonly buffer: Buffer | null;
  /** The hook that was running, such as `update`. */
  readonly hook: string;
  /** Whether it stopped the ticks. A failed load or a flawed collider does not. */
  readonly fatal: boolean;

  /** @internal */
  constructor(buffer: Buffer | null, hook: string, cause: unknown, fatal: boolean) {
    const owner = buffer?.constructor.name ?? 'Game';
    super(`${hook.includes('.') ? `${hook} in ${owner}` : `${owner}.${hook}`}: ${messageOf(cause)}`, { cause });
    this.buffer = buffer;
    // A test runner or a console would print the whole screen, and reading its freed assets throws.
    Object.defineProperty(this, 'buffer', { enumerable: false });
    this.hook = hook;
    this.fatal = fatal;
  }
}
