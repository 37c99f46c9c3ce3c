import { runningClock } from '../time/ownership.js';
import { Task } from '../time/task.js';
import type { GameHooks } from './options.js';
import type { Simulation } from './simulation.js';

export type HookState = 'on' | 'paused' | 'cancelled';

/** Keeps some hooks on a game's list for as long as it is neither paused nor done. */
export class HookHandle extends Task {
  readonly hooks: GameHooks;
  readonly #simulation: Simulation;
  /** Whether a recorder should hear of its changes. */
  readonly #isAnnounced: boolean;

  constructor(simulation: Simulation, hooks: GameHooks, isAnnounced = true) {
    super();
    this.#simulation = simulation;
    this.hooks = hooks;
    this.#isAnnounced = isAnnounced;
    this.#changed();
  }

  get state(): HookState {
    if (this.done) return 'cancelled';
    return this.paused ? 'paused' : 'on';
  }

  pause(): void {
    super.pause();
    this.#changed();
  }

  resume(): void {
    super.resume();
    this.#changed();
  }

  finish(): void {
    if (this.done) return;
    super.finish(undefined);
    this.#changed();
  }

  /** For a rewind, which may bring back even what was cancelled. */
  restore(state: HookState): void {
    this.done = state === 'cancelled';
    this.paused = state === 'paused';
    this.#updateList();
  }

  #changed(): void {
    if (this.#isAnnounced) this.#simulation.events.emit('hooked', { handle: this, clock: runningClock() });
    this.#updateList();
  }

  #updateList(): void {
    const others = this.#simulation.hooks.filter((hooks) => hooks !== this.hooks);
    this.#simulation.hooks = this.state === 'on' ? [...others, this.hooks] : others;
  }
}
