import { machinery } from '../base/machinery.js';
import { callAll, Scope } from '../base/scope.js';

/** Controls something that goes on over time: a timer, a tween, a script, a listener. A script can `yield*` it. */
export interface Handle<T = void> extends Step<T | undefined> {
  /** True once it has finished or been cancelled. */
  readonly done: boolean;
  /** Whether it has been paused. */
  readonly paused: boolean;
  /** Ends it where it is. Safe to call twice. */
  cancel(): void;
  /** Holds it where it is, until `resume`. */
  pause(): void;
  /** Goes on after `pause`. */
  resume(): void;
}

/** What a step can ask of the script that waits for it. */
export interface Waiter {
  /** Lets the script go on. */
  readonly wake: () => void;
  /** Starts a step as a child of the script. */
  spawn(step: Step<unknown>): Handle<unknown>;
  after(delay: number, unit: 'seconds' | 'ticks', fn: () => void): Handle;
  each(fn: (dt: number) => void): Handle;
  /** Runs a per-tick task on the script's agenda. */
  run(ticker: Task & { reached: number; advance(dt: number): void }): void;
  /** Hands over the outcome of a promise between ticks. */
  receive(promise: PromiseLike<unknown>, deliver: () => void): void;
  /** Cancels a step if it is a running child of the script. */
  drop(step: Step<unknown>): void;
}

/** One suspension of a script. It arranges for `wake` to be called, and returns what undoes that. */
export type Wait = (waiter: Waiter) => () => void;

/** Something that a script can `yield*`, giving a `T`. */
export interface Step<T = void> {
  /** Lets a script wait for it with `yield*`. */
  [Symbol.iterator](): Iterator<Wait, T, void>;
}

/** A script or an entity, as the owner of the tasks that it began. */
export interface Adopter {
  /** Whoever owns it in turn. */
  readonly parent: Adopter | null;
  adopt(task: Task<unknown>): void;
}

/** The base of every handle. */
export class Task<T = void> implements Handle<T> {
  /** @internal */
  static readonly [machinery] = true;
  done = false;
  paused = false;
  result: T | undefined;
  /** @internal The script or entity that owns it. Null leaves it to its buffer. */
  parent: Adopter | null = null;
  #watchers: Scope | undefined;
  #pace = 1;

  /** @internal Its own seconds for each second of its clock. A getter, because the hashes of old recordings cover fields. */
  get pace(): number {
    return this.#pace;
  }

  /** @internal Multiplies its pace from now on. */
  hurry(factor: number): void {
    this.#pace *= factor;
  }

  cancel(): void {
    this.finish(undefined);
  }

  pause(): void {
    this.paused = true;
  }

  resume(): void {
    this.paused = false;
  }

  finish(result: T | undefined): void {
    if (this.done) return;
    this.done = true;
    this.result = result;
    this.#watchers?.release();
  }

  /** Calls `fn` when the task is done. Returns what stops the watching. */
  watch(fn: () => void): () => void {
    this.#watchers ??= new Scope();
    return this.#watchers.add(fn);
  }

  /** Cancels the task when `scope` is released, or now if it is null. */
  endWith(scope: Scope | null): void {
    if (!scope) this.cancel();
    else if (!this.done) this.watch(scope.add(() => this.cancel()));
  }

  *[Symbol.iterator](): Generator<Wait, T | undefined, void> {
    if (!this.done) yield ({ wake }) => this.watch(wake);
    return this.result;
  }
}

/** The key under which `all`, `race`, `sequence` and `repeatedly` list the steps that they were given. */
export const partsOf = Symbol('parts');

/** Cancels a step if it is a handle, and every handle that it is made of. */
export function abandon(step: unknown): void {
  if (step instanceof Task) step.cancel();
  const parts = (step as { [partsOf]?: readonly unknown[] } | null)?.[partsOf] ?? [];
  callAll(parts.map((part) => () => abandon(part)));
}
