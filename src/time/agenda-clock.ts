/** A clock, and the two kinds of task that wait on it. */
import { Heap, type Queued } from '../base/heap.js';
import { Task } from './task.js';

// In seconds. A shorter delay counts as 0 and waits for the next tick, so that no chain of timers can hang this one.
const SHORTEST_DELAY = 1e-4;

/** The clock that timers and tickers read. */
export class AgendaClock {
  /** Seconds at the end of the present tick. */
  time = 0;
  /** The moment being played out: a timer's own due time while it fires. Counting from it is what prevents drift. */
  now = 0;
  ticks = 0;
  nextOrder = 0;
  readonly bySeconds = new Heap<Timer>();
  readonly byTicks = new Heap<Timer>();
  readonly tickers: Ticker[] = [];
}

export class Timer extends Task implements Queued {
  due = 0;
  place = -1;
  readonly order: number;
  readonly #clock: AgendaClock;
  readonly #inTicks: boolean;
  readonly fire: () => void;
  /** The present delay, and what was left of it when it was armed or paused. Both are in its own time. */
  #delay = 0;
  #left = 0;

  constructor(clock: AgendaClock, delay: number, inTicks: boolean, fire: () => void) {
    super();
    this.order = clock.nextOrder;
    clock.nextOrder++;
    this.#clock = clock;
    this.#inTicks = inTicks;
    this.fire = fire;
    this.arm(delay);
  }

  get progress(): number {
    return 1 - this.#remaining() / this.#delay;
  }

  arm(delay: number): void {
    this.#delay = delay;
    this.#wait(delay);
  }

  /** A count of ticks stays as it is, so that what looks once a tick misses nothing. */
  hurry(factor: number): void {
    if (this.#inTicks) return;
    const left = this.#remaining();
    super.hurry(factor);
    this.#wait(left);
  }

  pause(): void {
    this.#left = this.#remaining();
    this.#disarm();
    super.pause();
  }

  resume(): void {
    if (!this.paused) return;
    super.resume();
    this.#wait(this.#left);
  }

  finish(): void {
    this.#disarm();
    super.finish(undefined);
  }

  #wait(left: number): void {
    const clock = this.#clock;
    const delay = left / this.pace;
    this.#disarm();
    this.#left = left;
    if (this.paused || this.done) return;
    const inTicks = this.#inTicks || delay < SHORTEST_DELAY;
    this.due = inTicks ? clock.ticks + Math.max(1, Math.round(delay)) : clock.now + delay;
    (inTicks ? clock.byTicks : clock.bySeconds).add(this);
  }

  #remaining(): number {
    if (this.paused) return this.#left;
    const clock = this.#clock;
    const inTicks = clock.byTicks.items[this.place] === this;
    if (inTicks !== this.#inTicks) return 0;
    return (this.due - (inTicks ? clock.ticks : clock.now)) * this.pace;
  }

  #disarm(): void {
    this.#clock.byTicks.remove(this);
    this.#clock.bySeconds.remove(this);
  }
}

/** A task that does something every tick. */
export abstract class Ticker extends Task {
  /** The time up to which it has been run. */
  reached = 0;
  abstract advance(dt: number): void;
}

export class EachTick extends Ticker {
  readonly advance: (dt: number) => void;

  constructor(fn: (dt: number) => void) {
    super();
    this.advance = fn;
  }
}
