import { machinery } from '../base/machinery.js';
import { callable } from '../base/checks.js';
import { runAs, runUnowned, subscribed } from './ownership.js';
import { type Handle, type Step, Task, type Wait } from './task.js';

type Payload<T> = [T] extends [void] ? [value?: T] : [value: T];

/** Typed events of a game's own: `new Emitter<{ scored: number; died: void }>()`. */
export class Emitter<Events extends object> {
  /** @internal */
  static readonly [machinery] = true;
  readonly #listeners = new Map<keyof Events, Map<Task, (value: never) => void>>();

  /** Calls the listeners of `name` now, in the order they subscribed. */
  emit<K extends keyof Events>(name: K, ...[value]: Payload<Events[K]>): void {
    const listeners = this.#listeners.get(name);
    if (!listeners?.size) return;
    runAs(null, null, () => {
      for (const [task, listener] of Array.from(listeners)) if (!task.done && !task.paused) listener(value as never);
    });
  }

  /**
   * Subscribes until cancelled, or until the script or entity that owns it ends. In a buffer use `this.listen`, which also
   * ends with the buffer.
   */
  on<K extends keyof Events>(name: K, listener: (value: Events[K]) => void): Handle {
    const listeners = this.#listeners.get(name) ?? new Map<Task, (value: never) => void>();
    const task = new Task();
    this.#listeners.set(name, listeners.set(task, callable('A listener', listener)));
    task.watch(() => listeners.delete(task));
    return subscribed(task);
  }

  /** A step that waits for the next `name` and gives its value. */
  next<K extends keyof Events>(name: K): Step<Events[K]> {
    const on = (listener: (value: Events[K]) => void): Handle => runUnowned(() => this.on(name, listener));
    return {
      *[Symbol.iterator](): Generator<Wait, Events[K], void> {
        let heard!: Events[K];
        yield ({ wake }) => {
          const subscription = on((value) => {
            subscription.cancel();
            heard = value;
            wake();
          });
          return () => subscription.cancel();
        };
        return heard;
      },
    };
  }
}

/** The engine's own events. A subscription lasts, even if a game's script happened to be running when it was made. */
export class EngineEvents<Events extends object> extends Emitter<Events> {
  on<K extends keyof Events>(name: K, listener: (value: Events[K]) => void): Handle {
    return runUnowned(() => super.on(name, listener));
  }
}
