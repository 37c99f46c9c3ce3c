import type { FlatTarget, FlatValues, TweenValues } from './channels.js';
import { Schedule } from './schedule.js';
import { type ScriptBody, type ScriptOptions, startScript } from './script.js';
import type { Handle } from './task.js';
import { Tweening, type TweenOptions } from './tween.js';

/**
 * A clock with timers, scripts and tweens. Each buffer has one and so has the game. To use one alone, make it and call
 * `update(dt)`. Due timers run in time order, then in the order they were made; tweens and `each` follow them.
 */
export class Agenda extends Schedule {
  /** Starts a coroutine and runs it up to its first wait. */
  script<T, Self = void>(body: ScriptBody<T, Self>, options: ScriptOptions<Self> = {}): Handle<T> {
    return startScript(this, body, options);
  }

  /** Changes numbers and colours of `target` over time. If the target is an entity, its removal ends the tween. */
  tween<T extends object>(target: T, values: NoInfer<TweenValues<T>>, options?: TweenOptions): Handle;
  tween<K extends string>(target: FlatTarget<K>, values: FlatValues<K>, options?: TweenOptions): Handle;
  tween(target: object, values: object, options: TweenOptions = {}): Handle {
    const tween = this.addTicker(new Tweening(target, values, options), options);
    tween.begin();
    return tween;
  }
}
