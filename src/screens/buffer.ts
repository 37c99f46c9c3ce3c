import type { Loaded, Loader } from '../assets/loader.js';
import type { Graphics } from '../graphics/graphics.js';
import { InputHooks } from '../input/events.js';
import type { Input } from '../input/input.js';
import { refuse } from '../base/checks.js';
import type { Game } from '../game/game.js';
import type { Agenda } from '../time/agenda.js';
import type { FlatTarget, FlatValues, TweenValues } from '../time/channels.js';
import type { Emitter } from '../time/emitter.js';
import { runAs, runUnowned } from '../time/ownership.js';
import type { IntervalOptions, TaskOptions, TimerOptions } from '../time/schedule.js';
import type { ScriptBody } from '../time/script.js';
import { type Handle, Task } from '../time/task.js';
import type { TweenOptions } from '../time/tween.js';
import { BufferState, stateOf } from './buffer-state.js';
import type { Pushed } from './outcome.js';
import { type ResultOf, resultType } from './stack.js';
import type { System } from './system.js';
import type { ChangeOptions } from './transition.js';

/**
 * One state of a game: hooks, a clock, input, assets and immediate drawing. What it starts freezes while it is covered
 * and ends when it stops. `Result` is the type that it pops with.
 */
export class Buffer<Result = unknown> extends InputHooks {
  /** @hidden */
  declare readonly [resultType]?: Result;
  /** @internal */
  readonly [stateOf]: BufferState = new BufferState(this);
  /** What lies below is still drawn. */
  overlay = false;
  /** Set this to false on an overlay, and what lies below keeps running and gets the input that is not consumed. */
  modal = true;

  /** Runs once the preloaded assets are there, and before `start`. */
  load?(): Promise<void> | void;
  /** Runs when it has loaded and is on the stack. */
  start?(): void;
  /** A modal buffer has covered it. */
  pause?(): void;
  /** It is uncovered. `result` is what the buffer above popped with. */
  resume?(result: unknown): void;
  /** Runs as it leaves the stack. What it owns is released without your help. */
  stop?(): void;
  /** Each tick. `dt` is always the same number of seconds. */
  update?(dt: number): void;
  /** Draws under everything else of this buffer, in view coordinates. */
  beforeDraw?(g: Graphics): void;
  /** In a screen this draws in the world, over its layers and under the HUD. `alpha` is the part of a tick that has passed. */
  draw?(g: Graphics, alpha: number): void;
  /** Draws over everything else of this buffer, in view coordinates. */
  afterDraw?(g: Graphics): void;

  /** True from `start` until `stop`. */
  get started(): boolean {
    return this[stateOf].phase === 'started';
  }

  /** There from `load` on. */
  get game(): Game {
    return this[stateOf].services.game;
  }

  /** Keys, pointers and gamepads, to ask in `update`. */
  get input(): Input {
    return this[stateOf].input;
  }

  /** Its own clock, which stands still while it is covered. */
  get agenda(): Agenda {
    return this[stateOf].agenda;
  }

  /** Names the assets that must load before it starts. Call it in a field, and read the result from `load` on. */
  preload<L extends Record<string, Loader<unknown>>>(loaders: L): Loaded<L> {
    const state = this[stateOf];
    const assets = state.assets.add(loaders, this);
    if (this.started)
      state.assets.acquire(state.services.store)?.catch((error: unknown) => state.warn('preload', error));
    return assets;
  }

  /** Starts `next` on top of the stack. Await the result to get what it pops with. */
  push<B extends Buffer>(next: B, options?: ChangeOptions): Pushed<ResultOf<B>> {
    return this.game.stack.pushFor(this[stateOf], next, options);
  }

  /** Removes this buffer and all above it. Asking twice is asking once. */
  pop(result?: Result, options?: ChangeOptions): void {
    this.game.stack.request(this[stateOf], null, options, result);
  }

  /** Removes this buffer and all above it, and starts `next` in its place. Asking twice is asking once. */
  replace(next: Buffer, options?: ChangeOptions): void {
    if (!next) refuse('The argument of replace', 'a Buffer or Screen', next);
    this.game.stack.request(this[stateOf], next, options);
  }

  /** Calls `fn` once after a delay in seconds. */
  after(delay: number, fn: () => void, options?: TimerOptions): Handle {
    return this.agenda.after(delay, fn, options);
  }

  /** Calls `fn` at every interval, in seconds. */
  every(interval: number, fn: () => void, options?: IntervalOptions): Handle {
    return this.agenda.every(interval, fn, options);
  }

  /** Changes numbers and colours of `target` over time. */
  tween<T extends object>(target: T, values: NoInfer<TweenValues<T>>, options?: TweenOptions): Handle;
  tween<K extends string>(target: FlatTarget<K>, values: FlatValues<K>, options?: TweenOptions): Handle;
  tween(target: object, values: object, options?: TweenOptions): Handle {
    return this.agenda.tween(target, values, options);
  }

  /** Starts a coroutine: `this.script(function* () { yield* wait(1); })`. Inside it, `this` is the buffer. */
  script<T>(body: ScriptBody<T, this>, options?: TaskOptions): Handle<T> {
    return this.agenda.script(body, { ...options, self: this });
  }

  /** Subscribes to an event until the buffer stops. What comes while it is covered is heard when it resumes. */
  listen<E extends object, K extends keyof E>(
    emitter: Emitter<E>,
    name: K,
    listener: (value: E[K]) => void,
    options: TaskOptions = {},
  ): Handle {
    const state = this[stateOf];
    const task = new Task();
    const hear = (value: E[K]): void => {
      if (task.paused) return;
      const hearUnlessEnded = (): void => {
        if (!task.done) listener(value);
      };
      if (state.running) runAs(state.agenda, null, hearUnlessEnded);
      else if (state.phase === 'started') state.backlog.push(hearUnlessEnded);
    };
    const subscription = runUnowned(() => emitter.on(name, hear));
    task.watch(() => subscription.cancel());
    return state.agenda.track(task, options);
  }

  /** Attaches a system, such as physics, and returns it. */
  use<S extends System<this>>(system: S): S {
    const state = this[stateOf];
    if (!system || typeof system !== 'object') refuse('The argument of use', 'a system, made with new', system);
    if (state.systems.includes(system) || state.phase === 'stopped') return system;
    runAs(state.agenda, null, () => {
      system.attach?.(this);
      state.systems = [...state.systems, system];
      if (this.started) system.start?.();
      if (this.started && !state.running) system.pause?.();
    });
    return system;
  }
}

/** Reports a problem that the game can go on from, as a `GameError` that is not fatal. `place` names the reporter. */
export function reportProblem(buffer: Buffer, place: string, error: unknown): void {
  if (!buffer?.[stateOf]) refuse('The first argument of reportProblem', 'a buffer or a screen', buffer);
  buffer[stateOf].warn(place, error);
}
