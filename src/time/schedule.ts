/**
 * The timers of an agenda, and the list of everything else that runs on it.
 *
 * A task waits in one of two ways. A timer sits in a heap, by seconds or by ticks, and costs nothing until it is due. A
 * ticker (a tween, an `each`) is advanced on every tick. A script is neither: it waits through one of those, or an event.
 *
 * One `update` moves the clock on, fires the due timers in time order, and then advances the tickers. While a timer fires,
 * `clock.now` is its own due time, so what it schedules does not drift. While `frozen`, nothing runs and the clock stands.
 *
 * Every task passes through `track`, which gives it its name and its owner (see `ownership.ts`), and forgets it when it is
 * done. Once closed, an agenda cancels each new task at once.
 */
import { machinery } from '../base/machinery.js';
import { callable, nonNegative, oneOf, whole } from '../base/checks.js';
import { adopterFor, entityAdopter, runUnowned } from './ownership.js';
import { callAll, lifetime, type Owner, Scope } from '../base/scope.js';
import { type Adopter, type Handle, Task } from './task.js';
import { EachTick, type Ticker, AgendaClock, Timer } from './agenda-clock.js';

/** What every timer, script, tween and listener takes. */
export interface TaskOptions {
  /** Starting another task with the same name cancels this one, and so does `agenda.cancel(name)`. */
  name?: string;
  /**
   * An entity whose removal cancels the task. Null leaves the task to its buffer. Default: the script whose body is
   * running, or the entity whose `start` is.
   */
  owner?: Owner | null;
}

/** The options of `after`. */
export interface TimerOptions extends TaskOptions {
  /** What delays are counted in. Default `'seconds'`. */
  unit?: 'seconds' | 'ticks';
}

/** The options of `every`. */
export interface IntervalOptions extends TimerOptions {
  /** The time until the first call. Default: one interval. */
  delay?: number;
  /** How many further calls follow the first. Default: no end. */
  repeat?: number;
}

function checkDelay(name: string, delay: number, options: TimerOptions): number {
  const unit = oneOf('unit', options.unit ?? 'seconds', ['seconds', 'ticks']);
  return unit === 'ticks' ? whole(name, delay) : nonNegative(name, delay);
}

/** A task that replaces the script that began it, or one above that, takes over that script's place in the family. */
function survivorOf(adopter: Adopter | null, replaced: object | undefined): Adopter | null {
  for (let above = adopter; above; above = above.parent) {
    if (above === replaced) return above.parent;
  }
  return adopter;
}

/** The timers of an `Agenda`. */
export class Schedule {
  /** @internal */
  static readonly [machinery] = true;
  /** @internal While true nothing runs, and what would have run waits. */
  frozen = false;
  /** @internal A game replaces this, to deliver promises at a tick that it can record. */
  receive: (promise: PromiseLike<unknown>, deliver: () => void) => void = (promise, deliver) =>
    void promise.then(deliver, deliver);

  #clock = new AgendaClock();
  readonly #tasks = new Set<Task<unknown>>();
  readonly #named = new Map<string, Task<unknown>>();
  #roundingError = 0;
  #closed = false;
  /** @internal What its buffer has subscribed to. It is released and null once that buffer has stopped. */
  [lifetime]: Scope | null = new Scope();

  /** Seconds that this agenda has run. */
  get time(): number {
    return this.#clock.time;
  }

  /** Ticks that this agenda has run. */
  get ticks(): number {
    return this.#clock.ticks;
  }

  /** Whether nothing is scheduled. */
  get idle(): boolean {
    return this.#tasks.size === 0;
  }

  /** Calls `fn` once after a delay. A delay of 0 means the next tick. */
  after(delay: number, fn: () => void, options: TimerOptions = {}): Handle {
    return this.sequence([[delay, fn]], options);
  }

  /** Calls `fn` at every interval, more than once in a tick if it must. An interval of 0 means once a tick. */
  every(interval: number, fn: () => void, options: IntervalOptions = {}): Handle {
    checkDelay('interval', interval, options);
    callable('The callback of a timer', fn);
    const first = checkDelay('delay', options.delay ?? interval, options);
    const repeat = whole('repeat', options.repeat ?? Infinity, 0, Infinity);
    return this.#timer(
      repeat + 1,
      (i) => (i === 0 ? first : interval),
      () => fn(),
      options,
    );
  }

  /** Calls each function in turn. Each delay counts from the call before it. */
  sequence(steps: readonly (readonly [delay: number, fn: () => void])[], options: TimerOptions = {}): Handle {
    const delays = steps.map(([delay]) => checkDelay('delay', delay, options));
    const calls = steps.map(([, fn]) => callable('The callback of a timer', fn));
    return this.#timer(
      steps.length,
      (i) => delays[i],
      (i) => calls[i](),
      options,
    );
  }

  /** Calls `fn` every tick, after the timers that are due. */
  each(fn: (dt: number) => void, options: TaskOptions = {}): Handle {
    return this.addTicker(new EachTick(callable('The callback of each', fn)), options);
  }

  /** A task that does nothing until it is cancelled, or its owner ends, and then calls `release`. Systems hand these out. */
  hold(release: () => void, options: TaskOptions = {}): Handle {
    const task = new Task();
    callable('The callback of hold', release);
    task.watch(() => runUnowned(release));
    return this.track(task, options);
  }

  /** The running task with this name. */
  get(name: string): Handle<unknown> | undefined {
    return this.#named.get(name);
  }

  /** Cancels the task with this name, if there is one. */
  cancel(name: string): void {
    this.#named.get(name)?.cancel();
  }

  /** Cancels everything. */
  clear(): void {
    const wasFrozen = this.frozen;
    // Frozen, so that a script is cancelled rather than woken by the end of what it waits for.
    this.frozen = true;
    try {
      callAll([...this.#tasks].map((task) => () => task.cancel()));
    } finally {
      this.frozen = wasFrozen;
    }
  }

  /** Runs one tick of `dt` seconds. Only an agenda that you made yourself needs this call. */
  update(dt: number): void {
    if (!this.frozen) runUnowned(() => this.#advance(dt));
  }

  #advance(dt: number): void {
    const clock = this.#clock;
    // Compensated summation keeps the time within one rounding of ticks × dt.
    const step = nonNegative('dt', dt) - this.#roundingError;
    const before = clock.time;
    const time = before + step;
    clock.time = time;
    this.#roundingError = time - before - step;
    clock.ticks++;
    for (let timer = clock.byTicks.takeDue(clock.ticks); timer; timer = clock.byTicks.takeDue(clock.ticks)) {
      timer.due = time;
      clock.bySeconds.add(timer);
    }
    try {
      while (!this.frozen) {
        const timer = clock.bySeconds.takeDue(time);
        if (!timer) break;
        clock.now = Math.min(timer.due, time);
        timer.fire();
      }
    } finally {
      clock.now = time;
    }
    if (clock.tickers.length) this.#runTickers(before, dt);
  }

  /** @internal Cancels everything, and sets the clock back to 0. */
  restart(): void {
    this.clear();
    this.#clock = new AgendaClock();
    this.#roundingError = 0;
  }

  /** @internal Cancels everything, now and from now on. */
  close(): void {
    this.#closed = true;
    this.frozen = true;
    this.clear();
  }

  /** @internal */
  endSubscriptions(): void {
    const subscriptions = this[lifetime];
    this[lifetime] = null;
    subscriptions?.release();
  }

  /** @internal */
  addTicker<T extends Ticker>(ticker: T, options: TaskOptions): T {
    ticker.reached = this.#clock.now;
    this.#clock.tickers.push(ticker);
    return this.track(ticker, options);
  }

  /** @internal Gives a task its name and its owner. */
  track<T extends Task<unknown>>(task: T, { name, owner }: TaskOptions): T {
    const namesake = name === undefined ? undefined : this.#named.get(name);
    if (name !== undefined) this.#named.set(name, task);
    this.#tasks.add(task);
    task.watch(() => {
      this.#tasks.delete(task);
      if (name !== undefined && this.#named.get(name) === task) this.#named.delete(name);
    });
    if (this.#closed) task.cancel();
    else if (owner) entityAdopter(owner).adopt(task);
    else if (owner === undefined) survivorOf(adopterFor(this), namesake)?.adopt(task);
    namesake?.cancel();
    return task;
  }

  #timer(calls: number, delayOf: (i: number) => number, call: (i: number) => void, options: TimerOptions): Handle {
    let made = 0;
    const timer: Timer = new Timer(this.#clock, delayOf(0) ?? 0, options.unit === 'ticks', () => {
      const index = made;
      made++;
      // Armed first, so that a callback that throws does not end the repeats.
      if (made < calls) timer.arm(delayOf(made));
      try {
        if (index < calls) call(index);
      } finally {
        if (made >= calls) timer.finish();
      }
    });
    return this.track(timer, options);
  }

  #runTickers(before: number, dt: number): void {
    const { tickers, time } = this.#clock;
    let finished = 0;
    for (let i = 0, count = tickers.length; i < count && !this.frozen; i++) {
      const ticker = tickers[i];
      const { reached } = ticker;
      ticker.reached = time;
      if (ticker.done) finished++;
      else if (ticker.paused) continue;
      else if (reached <= before) ticker.advance(dt * ticker.pace);
      else if (reached < time) ticker.advance((time - reached) * ticker.pace);
    }
    if (finished === 0) return;
    let kept = 0;
    for (const ticker of tickers) {
      if (ticker.done) continue;
      tickers[kept] = ticker;
      kept++;
    }
    tickers.length = kept;
  }
}
