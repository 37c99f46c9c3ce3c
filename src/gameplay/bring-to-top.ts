import { nonNegative, refuse } from '../base/checks.js';
import type { Buffer } from '../screens/buffer.js';
import { stateOf } from '../screens/buffer-state.js';
import type { ChangeOptions } from '../screens/transition.js';

/**
 * Moves a buffer from lower in the stack to the top, where it resumes as it was. Those that lay over it are covered in
 * turn, and keep their state too. Like a push, it takes effect once the hook that asked has returned.
 */
export function bringToTop(buffer: Buffer, { transition }: ChangeOptions = {}): void {
  const state = buffer?.[stateOf] ?? refuse('The argument of bringToTop', 'a buffer or a screen', buffer);
  if (state.phase === 'new' || state.phase === 'stopped')
    throw new Error(
      `This ${buffer.constructor.name} is not on the stack, so it cannot be brought to the top. Push it.`,
    );
  if (transition) nonNegative('The duration of a transition', transition.duration);
  buffer.game.stack.raise(state, transition);
}
