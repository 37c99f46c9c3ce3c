/** Things that a script waits for. Each is lazy and can be used again: it begins whenever a script reaches it. */
import type { Tween } from '@tweenjs/tween.js';
import { callable, nonNegative, refuse, whole } from '../base/checks.js';
import type { FlatTarget, FlatValues, TweenValues } from './channels.js';
import type { Ease } from './easing.js';
import { callAll } from '../base/scope.js';
import type { Script } from './script.js';
import { abandon, type Handle, partsOf, type Step, type Task, type Wait } from './task.js';
import { Tweening, type TweenOptions } from './tween.js';

type StepResult<S> = S extends Step<infer T> ? T : never;

function refuseAwait(): never {
  throw new Error('A step cannot be awaited. Use yield* in a script: this.script(function* () { yield* wait(1); }).');
}

export function step<T>(body: () => Script<T>): Step<T> {
  // oxlint-disable-next-line unicorn/no-thenable -- Without it, `await wait(1)` would go on at once.
  return Object.assign({ [Symbol.iterator]: body }, { then: refuseAwait });
}

/** A step that is made of other steps, which `abandon` can reach. */
function compound<T>(parts: readonly unknown[], body: () => Script<T>): Step<T> {
  return Object.assign(step(body), { [partsOf]: parts });
}

function canceller(handle: Handle<unknown>): () => void {
  return () => handle.cancel();
}

/** Waits for a number of seconds. */
export function wait(seconds: number): Step {
  nonNegative('The seconds to wait', seconds);
  return step(function* () {
    yield (waiter) => canceller(waiter.after(seconds, 'seconds', waiter.wake));
  });
}

/** Waits for a number of ticks, one by default. */
export function waitTicks(ticks = 1): Step {
  whole('The ticks to wait', ticks);
  return step(function* () {
    if (ticks > 0) yield (waiter) => canceller(waiter.after(ticks, 'ticks', waiter.wake));
  });
}

/** Waits until `condition` returns something truthy, and gives that. It is asked now and then once a tick. */
export function until<T>(condition: () => T): Step<NonNullable<T>> {
  callable('The condition of until', condition);
  return step(function* () {
    for (;;) {
      const value = condition();
      if (value) return value;
      yield* waitTicks();
    }
  });
}

/** Waits for a promise and gives its value. A rejection is thrown inside the script. */
export function waitFor<T>(promise: PromiseLike<T>): Step<T> {
  if (typeof promise?.then !== 'function') refuse('The argument of waitFor', 'a promise', promise);
  const outcome = Promise.allSettled([promise]);
  return step(function* () {
    let settled!: PromiseSettledResult<T>;
    yield ({ receive, wake }) => {
      let wanted = true;
      const kept = outcome.then(([result]) => {
        settled = result;
      });
      receive(kept, () => {
        if (wanted) wake();
      });
      return () => {
        wanted = false;
      };
    };
    if (settled.status === 'rejected') throw settled.reason;
    return settled.value;
  });
}

/** Runs steps side by side until `needed` of them have finished, or one has thrown. */
function* branches(steps: readonly Step<unknown>[], needed: number): Script<[index: number, value: unknown][]> {
  const results: [number, unknown][] = [];
  const errors: unknown[] = [];
  const isOver = (): boolean => results.length >= needed || errors.length > 0;
  const asBranch = (branch: Step<unknown>, index: number): Step =>
    step(function* () {
      try {
        const value = yield* branch;
        if (!isOver()) results.push([index, value]);
      } catch (error) {
        errors.push(error);
      }
    });
  const fork: Wait = (waiter) => {
    const children: Task<unknown>[] = [];
    let woken = false;
    // Only once a branch is done, by when it has passed its own children on to the script.
    const wakeIfOver = (): void => {
      if (woken || !isOver()) return;
      woken = true;
      waiter.wake();
    };
    for (const [index, branch] of steps.entries()) {
      if (isOver()) break;
      const child = waiter.spawn(asBranch(branch, index)) as Task<unknown>;
      child.watch(wakeIfOver);
      children.push(child);
    }
    wakeIfOver();
    return () => callAll(children.map(canceller));
  };
  if (!isOver()) yield fork;
  // Whatever has not finished by now has lost, whoever began it.
  callAll(steps.map((branch) => () => abandon(branch)));
  if (errors.length) throw errors[0];
  return results;
}

/** Runs steps side by side, waits for all of them and gives their results in order. */
export function all<const S extends readonly Step<unknown>[]>(...steps: S): Step<{ [I in keyof S]: StepResult<S[I]> }> {
  return compound(steps, function* () {
    const results = yield* branches(steps, steps.length);
    return results.sort(([a], [b]) => a - b).map(([, value]) => value) as { [I in keyof S]: StepResult<S[I]> };
  });
}

/** Runs steps side by side until one finishes, cancels the others, and gives the winner's position and result. */
export function race<const S extends readonly Step<unknown>[]>(
  ...steps: S
): Step<{ index: number; value: StepResult<S[number]> }> {
  whole('The number of steps in a race', steps.length, 1);
  return compound(steps, function* () {
    const [[index, value]] = yield* branches(steps, 1);
    return { index, value: value as StepResult<S[number]> };
  });
}

/** Runs steps one after another. A plain function among them is called when its turn comes. */
export function sequence(...steps: readonly (Step<unknown> | (() => void))[]): Step {
  return compound(steps, function* () {
    for (const each of steps) {
      if (typeof each === 'function') each();
      else yield* each;
    }
  });
}

/** Runs a step `times` times in all, or without end. An endless one takes at least a tick for each round. */
export function repeatedly(round: Step<unknown>, times = Infinity): Step {
  whole('times', times, 0, Infinity);
  return compound([round], function* () {
    for (let i = 0; i < times; i++) {
      if (times < Infinity) yield* round;
      else yield* all(round, waitTicks());
    }
  });
}

/** A tween as a step. Unlike `this.tween`, it begins only when a script reaches it. */
export function animate<T extends object>(
  target: T,
  values: NoInfer<TweenValues<T>>,
  options?: Omit<TweenOptions, 'name' | 'owner'>,
): Step;
export function animate<K extends string>(
  target: FlatTarget<K>,
  values: FlatValues<K>,
  options?: Omit<TweenOptions, 'name' | 'owner'>,
): Step;
export function animate(target: object, values: object, options: TweenOptions = {}): Step {
  return step(function* () {
    const tween = new Tweening(target, values, options);
    tween.begin();
    if (tween.done) return;
    yield (waiter) => {
      waiter.run(tween);
      return tween.watch(waiter.wake);
    };
  });
}

/** Calls `fn` each tick for `seconds`, with progress from 0 to 1. The last call has exactly 1. */
export function progress(seconds: number, fn: (progress: number) => void, ease?: Ease): Step {
  return animate({}, {}, { duration: seconds, ease, onUpdate: callable('The callback of progress', fn) });
}

/** Starts a tween.js `Tween` of your own and plays it on the script's clock. Also pass any that it chains to. */
export function playTween(first: Tween, ...chained: Tween[]): Step {
  return step(function* () {
    const tweens = [first, ...chained];
    let elapsed = 0;
    first.start(0);
    yield ({ each, wake }) => {
      const ticking = each((dt) => {
        // Rounded, because sixty sixtieths of a second add up to less than 1000 ms.
        elapsed += dt;
        const now = Math.round(elapsed * 1e9) / 1e6;
        for (const tween of tweens) if (tween.isPlaying()) tween.update(now);
        if (!tweens.some((tween) => tween.isPlaying())) wake();
      });
      return () => {
        ticking.cancel();
        for (const tween of tweens) tween.stop();
      };
    };
  });
}
