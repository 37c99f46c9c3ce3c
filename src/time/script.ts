import { messageOf, refuse } from '../base/checks.js';
import { runAs } from './ownership.js';
import type { Schedule, TaskOptions } from './schedule.js';
import { callAll } from '../base/scope.js';
import { abandon, type Adopter, type Handle, type Step, Task, type Wait, type Waiter } from './task.js';

/** The return type of a generator function that a script can run. */
export type Script<T = void> = Generator<Wait, T, void>;

/** A generator function, or a ready step such as `sequence(...)`. */
export type ScriptBody<T, Self = void> = ((this: Self) => Script<T>) | Step<T>;

export interface ScriptOptions<Self = void> extends TaskOptions {
  /** What `this` is inside a generator function. */
  self?: Self;
}

const STACK_FRAME = /^\s*(?:at (?:\S+\.)?)?([\w$#]+)(?: \(|@)/gm;

function functionsIn(error: unknown): string[] {
  const stack = error instanceof Error ? error.stack : '';
  return Array.from(stack?.matchAll(STACK_FRAME) ?? [], ([, name]) => name);
}

/** A generator does not know the name of its function. The stack of its error does: it is the frame above the runner's. */
function nameFromStack(cause: unknown, fromRunner: Error): string | undefined {
  const names = functionsIn(cause);
  const runner = names.indexOf(functionsIn(fromRunner)[0]);
  return names.slice(0, Math.max(runner, 0)).findLast((name) => name !== 'next');
}

/**
 * A running script. What its body begins is its child, and is paused, hurried and cancelled with it. When it comes to its
 * end, its children go on, and pass to its own owner.
 *
 * A generator cannot be entered while it runs. So a wake or a cancel that comes during the body only sets a flag, which
 * `#run` acts on at the body's next wait.
 *
 * @internal
 */
export class Coroutine<T> extends Task<T> implements Adopter {
  readonly #schedule: Schedule;
  readonly #body: Step<T>;
  readonly #steps: Iterator<Wait, T, void>;
  readonly #name: string | undefined;
  readonly #children = new Set<Task<unknown>>();
  /** Those that its own `pause` has paused. One that was paused already stays so. */
  readonly #pausedChildren: Task<unknown>[] = [];
  #stopWaiting: (() => void) | undefined;
  #running = false;
  #woken = false;
  #cancelled = false;

  constructor(schedule: Schedule, step: Step<T>, name: string | undefined) {
    super();
    if (!step?.[Symbol.iterator]) refuse('A script', 'a generator function (function* () { ... }) or a step', step);
    this.#schedule = schedule;
    this.#body = step;
    this.#steps = step[Symbol.iterator]();
    this.#name = name;
  }

  /** Runs the body up to its next wait: now if it may, else on the next tick that it may. */
  readonly wake = (): void => {
    const schedule = this.#schedule;
    this.#woken = true;
    if (this.#running || this.paused || this.done) return;
    if (schedule.frozen) runAs(schedule, this, () => schedule.after(0, this.wake));
    else runAs(schedule, this, () => this.#run());
  };

  adopt(task: Task<unknown>): void {
    if (task.done) return;
    task.parent = this;
    this.#children.add(task);
    if (this.pace !== 1) task.hurry(this.pace);
    task.watch(() => this.#children.delete(task));
    // A script that is cancelled while it runs goes on to its next wait, and its children end there.
    if (this.done) task.cancel();
  }

  hurry(factor: number): void {
    super.hurry(factor);
    for (const child of this.#children) child.hurry(factor);
  }

  cancel(): void {
    this.#cancelled = true;
    if (!this.#running && !this.done) this.#unwind(undefined);
  }

  pause(): void {
    super.pause();
    for (const child of this.#children) {
      if (child.paused) continue;
      this.#pausedChildren.push(child);
      child.pause();
    }
  }

  resume(): void {
    super.resume();
    for (const child of this.#pausedChildren.splice(0)) child.resume();
    if (this.#woken) this.wake();
  }

  #run(): void {
    let last: IteratorResult<Wait, T> | undefined;
    this.#running = true;
    try {
      while (this.#woken && !this.#cancelled && !this.paused) {
        this.#endWait();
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
      const name = this.#name ?? nameFromStack(cause, new Error()) ?? 'unnamed';
      throw new Error(`Script "${name}" failed: ${messageOf(cause)}`, { cause });
    }
    this.#running = false;
    if (this.#cancelled) this.#unwind(last?.done ? last.value : undefined);
    else if (last?.done) this.#complete(last.value);
  }

  #endWait(): void {
    const stop = this.#stopWaiting;
    this.#stopWaiting = undefined;
    stop?.();
  }

  #complete(result: T): void {
    if (this.pace !== 1) this.hurry(1 / this.pace);
    for (const child of this.#children) {
      child.parent = null;
      this.parent?.adopt(child);
    }
    this.#children.clear();
    this.finish(result);
  }

  #unwind(result: T | undefined): void {
    this.#running = true;
    const runFinallyBlocks = (): void => {
      // A `finally` block cannot wait: each wait in one ends that block.
      while (this.#steps.return && !this.#steps.return().done);
    };
    callAll([
      () => this.#endWait(),
      ...[...this.#children].map((child) => () => child.cancel()),
      () => abandon(this.#body),
      () => runAs(this.#schedule, null, runFinallyBlocks),
      () => this.finish(result),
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
  const functionName = typeof body === 'function' && body.name ? body.name : undefined;
  const script = schedule.track(new Coroutine(schedule, step, options.name ?? label ?? functionName), options);
  script.wake();
  return script;
}
