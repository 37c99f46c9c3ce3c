import { messageOf, refuse } from '../math/checks.js';
import type { Schedule, TaskOptions } from './schedule.js';
import { callAll } from './scope.js';
import { type Handle, type Step, Task, type Wait, type Waiter } from './task.js';

/** The return type of a generator function that a script can run. */
export type Script<T = void> = Generator<Wait, T, void>;

/** A generator function, or a ready step such as `sequence(...)`. */
export type ScriptBody<T, Self = void> = ((this: Self) => Script<T>) | Step<T>;

export interface ScriptOptions<Self = void> extends TaskOptions {
  /** What `this` is inside a generator function. */
  self?: Self;
}

/** A running script. What its body starts on the same agenda is its child. */
class Coroutine<T> extends Task<T> {
  readonly #schedule: Schedule;
  readonly #steps: Iterator<Wait, T, void>;
  readonly #name: string;
  readonly #children = new Set<Task<unknown>>();
  #stopWaiting: (() => void) | undefined;
  #running = false;
  #woken = false;
  #cancelled = false;

  constructor(schedule: Schedule, step: Step<T>, name: string) {
    super();
    if (!step?.[Symbol.iterator]) refuse('A script', 'a generator function (function* () { ... }) or a step', step);
    this.#schedule = schedule;
    this.#steps = step[Symbol.iterator]();
    this.#name = name;
  }

  /** Runs the body up to its next wait: now if it may, else on the next tick that it may. */
  readonly wake = (): void => {
    this.#woken = true;
    if (this.#running || this.paused || this.done) return;
    if (this.#schedule.frozen) this.#asParent(() => this.#schedule.after(0, this.wake));
    else this.#asParent(() => this.#run());
  };

  cancel(): void {
    this.#cancelled = true;
    if (!this.#running && !this.done) this.#unwind();
  }

  pause(): void {
    super.pause();
    for (const child of this.#children) child.pause();
  }

  resume(): void {
    super.resume();
    for (const child of this.#children) child.resume();
    if (this.#woken) this.wake();
  }

  #asParent(action: () => void): void {
    const schedule = this.#schedule;
    const outer = schedule.siblings;
    schedule.siblings = this.#children;
    try {
      action();
    } finally {
      schedule.siblings = outer;
    }
  }

  #run(): void {
    let last: IteratorResult<Wait, T> | undefined;
    this.#running = true;
    try {
      while (this.#woken && !this.#cancelled && !this.paused) {
        this.#stopWaiting?.();
        this.#stopWaiting = undefined;
        this.#woken = false;
        last = this.#steps.next();
        if (last.done || this.#cancelled) break;
        if (typeof last.value !== 'function')
          refuse('What a script yields', 'a step, with yield* (note the *)', last.value);
        this.#stopWaiting = last.value(this.#waiter());
      }
    } catch (cause) {
      this.#running = false;
      this.cancel();
      throw new Error(`Script "${this.#name}" failed: ${messageOf(cause)}`, { cause });
    }
    this.#running = false;
    if (last?.done) this.finish(last.value);
    else if (this.#cancelled) this.#unwind();
  }

  #unwind(): void {
    this.#running = true;
    callAll([
      () => this.#stopWaiting?.(),
      ...[...this.#children].map((child) => () => child.cancel()),
      () => {
        // A `finally` block cannot wait: each wait in one ends that block.
        while (this.#steps.return && !this.#steps.return().done);
      },
      () => this.finish(undefined),
    ]);
  }

  #waiter(): Waiter {
    const schedule = this.#schedule;
    return {
      wake: this.wake,
      spawn: (step) => startScript(schedule, step, {}, this.#name),
      after: (delay, unit, fn) => schedule.after(delay, fn, { unit }),
      each: (fn) => schedule.each(fn),
      run: (ticker) => schedule.addTicker(ticker, {}),
      receive: (promise, deliver) => schedule.receive(promise, deliver),
      drop: (step) => {
        if (step instanceof Task && this.#children.has(step)) step.cancel();
      },
    };
  }
}

export function startScript<T, Self>(
  schedule: Schedule,
  body: ScriptBody<T, Self>,
  options: ScriptOptions<Self>,
  label?: string,
): Handle<T> {
  const step = typeof body === 'function' ? body.call(options.self as Self) : body;
  const name = options.name ?? label ?? ((typeof body === 'function' && body.name) || 'unnamed');
  const script = schedule.track(new Coroutine(schedule, step, name), options);
  script.wake();
  return script;
}
