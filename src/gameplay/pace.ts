/**
 * Slows one buffer down by leaving out some of its ticks. The ticks that it does get have their usual length, so physics
 * and timers give the same results at any speed.
 *
 * `#shown` is how far the picture has come through the buffer's last tick. Each tick of the game adds the speed to it, and
 * the buffer has its next tick when it reaches 1. In a tick that is left out, the presses that polling has not seen are
 * put by, and are handed back once the simulation has cleared them.
 */
import { machinery } from '../base/machinery.js';
import { INSTANT } from '../base/heap.js';
import { refuse } from '../base/checks.js';
import { simulationOf } from '../game/simulation-access.js';
import type { Buffer } from '../screens/buffer.js';
import { type BufferState, type Pace, stateOf } from '../screens/buffer-state.js';
import type { Task } from '../time/task.js';

/** One reason for a buffer to be slow. */
export interface Slowing extends Task {
  readonly speed: number;
  /** A tick of the game has passed under it. */
  pass(dt: number): void;
}

export class BufferPace implements Pace {
  /** @internal */
  static readonly [machinery] = true;
  /** After a tick that ended early the next is likely to, as while a rewind is held. So the agenda waits until that is known. */
  delaysAgenda = false;
  readonly #state: BufferState;
  readonly #slowings = new Set<Slowing>();
  #speed = 1;
  #shown = 0;
  #endsEarly = false;

  constructor(state: BufferState) {
    this.#state = state;
  }

  add(slowing: Slowing): void {
    if (slowing.done) return;
    this.#slowings.add(slowing);
    slowing.watch(() => this.#slowings.delete(slowing));
  }

  /** Has the tick that is under way end after the buffer's own `update`, if it has not passed that yet. */
  endTickEarly(): void {
    this.#endsEarly = true;
  }

  skipsTick(dt: number): boolean {
    this.#endsEarly = false;
    const slowings = [...this.#slowings].filter(({ paused }) => !paused);
    this.#shown += this.#speed;
    this.#speed = Math.min(1, ...slowings.map(({ speed }) => speed));
    const isDue = this.#speed === 1 || (this.#speed > 0 && this.#shown >= 1 - INSTANT);
    if (isDue) this.#shown = this.#speed === 1 ? 0 : Math.max(this.#shown - 1, 0);
    else this.#sitOut(dt);
    for (const slowing of slowings) this.#state.guard('slowMotion', () => slowing.pass(dt));
    return !isDue;
  }

  endsTickEarly(dt: number): boolean {
    const { screenState, agenda } = this.#state;
    if (this.delaysAgenda && !this.#endsEarly) agenda.update(dt);
    this.delaysAgenda = this.#endsEarly;
    if (!this.#endsEarly || !screenState) return false;
    screenState.world.sweep();
    for (const camera of screenState.cameras) camera.update(dt);
    screenState.isTicking = false;
    return true;
  }

  progressAt(alpha: number): number {
    return Math.min(this.#shown + alpha * this.#speed, 1);
  }

  #sitOut(dt: number): void {
    const { presses, screenState, services } = this.#state;
    for (const camera of screenState?.cameras ?? []) camera.calm(dt);
    if (presses.edges.length === 0) return;
    const unseen = [...presses.edges];
    const handingBack = simulationOf(services.game).events.on('ticked', () => {
      handingBack.cancel();
      presses.edges.unshift(...unseen);
    });
  }
}

/** `caller` is named if the argument is no buffer. */
export function paceOf(caller: string, buffer: Buffer): BufferPace {
  const state = buffer?.[stateOf] ?? refuse(`The first argument of ${caller}`, 'a buffer or a screen', buffer);
  state.pace ??= new BufferPace(state);
  return state.pace as BufferPace;
}
