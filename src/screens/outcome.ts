import { machinery } from '../base/machinery.js';
import { type Step, Task, type Wait } from '../time/task.js';

/**
 * What a pushed buffer pops with: `await` it, or `yield*` it in a script. It is undefined if the buffer was removed with
 * no result, and it throws if the buffer could not be loaded. If whoever pushed has stopped by then, it never arrives.
 */
export interface Pushed<Result> extends PromiseLike<Result | undefined>, Step<Result | undefined> {
  /** As on a promise. */
  catch<T>(onRejected: (error: unknown) => T | PromiseLike<T>): Promise<Result | undefined | T>;
}

export class Outcome<Result> implements Pushed<Result> {
  /** @internal */
  static readonly [machinery] = true;
  /** Someone is waiting, and so will hear of a failure. */
  watched = false;
  /** That someone is an `await`, which needs a turn of the microtask queue before the next tick. */
  awaited = false;
  readonly #task = new Task<() => Result | undefined>();
  readonly #wanted: () => boolean;
  readonly #onAwait: () => void;

  constructor(wanted: () => boolean, onAwait: () => void) {
    this.#wanted = wanted;
    this.#onAwait = onAwait;
  }

  resolve(result: Result | undefined): void {
    this.#task.finish(() => result);
  }

  reject(error: unknown): void {
    this.#task.finish(() => {
      throw error;
    });
  }

  /** A getter, because `await` reads it at once and calls it only when the running code is done, which may be ticks later. */
  // oxlint-disable-next-line unicorn/no-thenable -- A plain promise cannot tell whether anyone awaits it.
  get then(): Promise<Result | undefined>['then'] {
    const task = this.#task;
    this.watched = true;
    this.awaited = true;
    this.#onAwait();
    return (onFulfilled, onRejected) =>
      new Promise<void>((resolve) => (task.done ? resolve() : task.watch(resolve)))
        .then(() => (this.#wanted() ? task.result!() : new Promise<never>(() => {})))
        .then(onFulfilled, onRejected);
  }

  catch<T>(onRejected: (error: unknown) => T | PromiseLike<T>): Promise<Result | undefined | T> {
    return this.then(undefined, onRejected);
  }

  *[Symbol.iterator](): Generator<Wait, Result | undefined, void> {
    this.watched = true;
    return (yield* this.#task)!();
  }
}
