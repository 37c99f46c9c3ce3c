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

  arm(delay: number): void {
    const clock = this.#clock;
    this.#disarm();
    this.#left = delay;
    if (this.paused) return;
    const inTicks = this.#inTicks || delay < SHORTEST_DELAY;
    this.due = inTicks ? clock.ticks + Math.max(1, Math.round(delay)) : clock.now + delay;
    (inTicks ? clock.byTicks : clock.bySeconds).add(this);
  }

  pause(): void {
    if (this.paused) return;
    const clock = this.#clock;
    const inTicks = clock.byTicks.items[this.place] === this;
    if (inTicks === this.#inTicks) this.#left = this.due - (inTicks ? clock.ticks : clock.now);
    else this.#left = 0;
    this.#disarm();
    super.pause();
  }

  resume(): void {
    if (!this.paused) return;
    super.resume();
    if (!this.done) this.arm(this.#left);
  }

  finish(): void {
    this.#disarm();
    super.finish(undefined);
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
