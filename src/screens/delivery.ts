import type { InputHook, InputHooks } from '../input/events.js';
import { hookName } from '../input/hooks.js';
import { asPlace } from '../math/places.js';
import type { Point } from '../math/point.js';
import type { BufferState } from './buffer-state.js';

/** One event's way down the stack. */
export class Delivery {
  consumed = false;

  /** A copy of the event for one buffer, with the place in that buffer's world. */
  eventFor(state: BufferState, data: object | undefined): object {
    const isConsumed = (): boolean => this.consumed;
    const event = {
      ...data,
      consume: (): void => {
        this.consumed = true;
      },
      get consumed() {
        return isConsumed();
      },
    };
    if (!data || !('x' in data)) return event;
    const place = asPlace(event as typeof event & Point);
    // Finding the camera may run a mask's drawing, which is the game's code.
    state.guard('input', () => Object.assign(place, { world: state.toWorld(place) }));
    return place;
  }
}

/** Calls a hook of a buffer or of one of its systems, if it has that hook. */
export function callHook(state: BufferState, listener: InputHooks, hook: InputHook, event: object): void {
  if (!listener[hook] || state.phase === 'stopped') return;
  const name = hookName(hook);
  const place = listener === state.buffer ? name : `${listener.constructor.name}.${name}`;
  state.guard(place, () => listener[hook]!(event as never));
}
