import {
  callable,
  lifetime,
  machinery,
  nonNegative,
  refuse,
  runAs,
  runningClock,
  runUnowned,
  subscribed,
  Task,
} from '../internal.js';
import { type Agenda, Emitter, Entity, type Handle, type Point, type Step, Text } from '../index.js';
import { type Graph, SILENT, Vertex } from './graph.js';

/** Where a signal lives. */
export interface SignalContext {
  readonly graph: Graph;
  readonly agenda: Agenda;
}

/** For the timers and listeners that feed a signal, which lasts as long as its buffer whoever made it. */
export const UNOWNED = { owner: null } as const;

/** The handle of `bind`, which catches up on what it missed while it was paused. */
class Binding extends Task {
  readonly #catchUp: () => void;

  constructor(catchUp: () => void) {
    super();
    this.#catchUp = catchUp;
  }

  resume(): void {
    const wasPaused = this.paused;
    super.resume();
    if (wasPaused && !this.done) this.#catchUp();
  }
}

function same(a: unknown, b: unknown): boolean {
  const { equals } = (a ?? {}) as { equals?: (other: unknown) => boolean };
  return Object.is(a, b) || (b != null && equals?.call(a, b) === true);
}

/**
 * A value that changes over game time. It fires each time that it gets a value. `Before` is what `value` is until it
 * first fires: `undefined` for a signal of events, and nothing for one that has a value from the start.
 */
export class Signal<T, Before extends undefined = never> {
  /** @internal */
  static readonly [machinery] = true;
  /** @internal */
  readonly vertex = new Vertex();
  /** @internal */
  readonly context: SignalContext;

  /** @internal */
  constructor(context: SignalContext, ...initial: [T?]) {
    this.context = context;
    this.vertex.value = initial[0];
    this.vertex.present = initial.length > 0;
  }

  /** Its latest value. */
  get value(): T | Before {
    return this.context.graph.read(this.vertex) as T | Before;
  }

  /** Fires with a new value. While its buffer is covered, that waits. */
  set(value: T): void {
    this.context.graph.change([[this.vertex, value]]);
  }

  /** Makes this signal follow another from now on. Whatever depends on this one follows too. */
  define(source: Signal<T, undefined>): this {
    const [input] = vertices(this.context, [source]);
    this.vertex.connect([input]);
    this.vertex.stop?.();
    this.vertex.compute = () => input.value;
    if (input.present) this.set(input.value as T);
    return this;
  }

  /** Stops it for good. It keeps its last value. */
  cancel(): void {
    this.vertex.detach();
  }

  /** A signal of what a function makes of each value. */
  map<U>(fn: (value: T) => U): Signal<U, Before> {
    callable('The argument of map', fn);
    return this.#derive((value) => fn(value), true);
  }

  /** Accumulates the values that it fires from now on. */
  fold<A>(fn: (total: A, value: T) => A, initial: A): Signal<A> {
    const folded: Signal<A> = this.#derive((value) => fn(folded.value, value), false, initial);
    return folded;
  }

  /** Keeps the values that pass. */
  filter<U extends T>(keep: (value: T) => value is U): Signal<U, undefined>;
  filter(keep: (value: T) => boolean): Signal<T, undefined>;
  filter(keep: (value: T) => boolean): Signal<T, undefined> {
    return this.#derive((value) => (keep(value) ? value : SILENT), true);
  }

  /** Keeps the values that do not pass. */
  drop(reject: (value: T) => boolean): Signal<T, undefined> {
    return this.filter((value) => !reject(value));
  }

  /** Fires only when the value differs from the last. Objects with an `equals` method, such as vectors, use it. */
  dropRepeats(equal: (a: T, b: T) => boolean = same): Signal<T, Before> {
    const distinct: Signal<T, Before> = this.#derive(
      (value) => (distinct.vertex.present && equal(distinct.value as T, value) ? SILENT : value),
      false,
      ...this.#now(),
    );
    return distinct;
  }

  /** True where this is falsy. */
  negate(): Signal<boolean, Before> {
    return this.map((value) => !value);
  }

  /** Fires one value whenever this fires. */
  constant<U>(value: U): Signal<U, Before> {
    return this.map(() => value);
  }

  /** How often it has fired since this call. */
  count(start = 0, step = 1): Signal<number> {
    return this.fold((total) => total + step, start);
  }

  /**
   * Calls `fn` with the present value, if there is one, and with each later one. The values pass through. The calls end
   * with the buffer that asked for them, and with the script or entity that owns them.
   */
  tap(fn: (value: T) => void): Signal<T, Before> {
    return this.#subscribe(new Task(), callable('The argument of tap', fn));
  }

  /** Has the value of `whenTrue` while this is truthy, and else that of `whenFalse`. */
  if<A, B>(whenTrue: Signal<A>, whenFalse: Signal<B>): Signal<A | B> {
    const [self, yes, no] = vertices(this.context, [this, whenTrue, whenFalse]);
    const chosen = (): Vertex => (self.value ? yes : no);
    return derived(this.context, [self, yes, no], () => (self.fired || chosen().fired ? chosen().value : SILENT), [
      chosen().value,
    ]);
  }

  /** Follows whichever of `cases` this names. */
  switch<U>(this: Signal<T & PropertyKey, Before>, cases: Record<T & PropertyKey, Signal<U>>): Signal<U, Before> {
    const self = this.vertex;
    const chosen = (): Vertex =>
      Object.hasOwn(cases, self.value as PropertyKey)
        ? cases[self.value as keyof typeof cases].vertex
        : refuse('The value of a switch', 'one of its cases', self.value);
    const inputs = vertices(this.context, [this, ...Object.values<Signal<U>>(cases)]);
    const compute = (): unknown => {
      if (!self.present) return SILENT;
      return self.fired || chosen().fired ? chosen().value : SILENT;
    };
    return derived(this.context, inputs, compute, self.present ? [chosen().value] : []);
  }

  /** Fires this signal's value whenever `trigger` fires. */
  sampleOn(trigger: Signal<unknown, undefined>): Signal<T, Before> {
    const [self, clock] = vertices(this.context, [this, trigger]);
    return derived(this.context, [self, clock], () => (clock.fired && self.present ? self.value : SILENT), this.#now());
  }

  /** Fires this signal's value at every interval, by default each tick. */
  sampleEvery(seconds = 0): Signal<T, Before> {
    const sampled = new Signal<T, Before>(this.context, ...this.#now());
    const timer = this.context.agenda.every(
      seconds,
      () => this.vertex.present && sampled.set(this.value as T),
      UNOWNED,
    );
    sampled.vertex.stop = () => timer.cancel();
    return sampled;
  }

  /** True for some seconds after each time that this fires. */
  since(seconds: number): Signal<boolean> {
    let timer: Handle | undefined;
    nonNegative('seconds', seconds);
    const recent: Signal<boolean> = this.#derive(
      () => {
        timer?.cancel();
        timer = this.#later(seconds, () => recent.set(false));
        return recent.value ? SILENT : true;
      },
      false,
      false,
    );
    return recent;
  }

  /** Fires each value some seconds later. */
  delay(seconds: number): Signal<T, Before> {
    nonNegative('seconds', seconds);
    const late: Signal<T, Before> = this.#derive(
      (value) => {
        this.#later(seconds, () => {
          const stillFollows = late.vertex.inputs.includes(this.vertex);
          if (stillFollows) late.set(value);
        });
        return SILENT;
      },
      false,
      ...this.#now(),
    );
    return late;
  }

  /** Fires at most once in some seconds. A value that comes too soon is dropped. */
  throttle(seconds: number): Signal<T, Before> {
    let next = -Infinity;
    nonNegative('seconds', seconds);
    return this.#derive(
      (value) => {
        const { time } = this.context.agenda;
        if (time < next - 1e-9) return SILENT;
        next = time + seconds;
        return value;
      },
      false,
      ...this.#now(),
    );
  }

  /** Each value with the time on its buffer's clock. */
  timestamp(): Signal<{ time: number; value: T }, Before> {
    return this.map((value) => ({ time: this.context.agenda.time, value }));
  }

  /** Keeps a property equal to this signal. With no property, it sets a `Text`'s text, or a position from a point. */
  bind<O extends object, K extends keyof O>(this: Signal<O[K], undefined>, target: O, property: K): Handle;
  bind(this: Signal<string | number, undefined>, target: Text): Handle;
  bind(this: Signal<Point, undefined>, target: Point): Handle;
  bind(target: object, property?: PropertyKey): Handle {
    const write = (value: T): void => {
      if (property !== undefined) Reflect.set(target, property, value);
      else if (target instanceof Text && typeof value !== 'object') target.text = String(value);
      else Object.assign(target, { x: (value as Point).x, y: (value as Point).y });
    };
    const task = new Binding(() => {
      if (this.vertex.present) write(this.vertex.value as T);
    });
    this.#subscribe(task, write);
    if (target instanceof Entity) task.endWith(target[lifetime]);
    return task;
  }

  /** A step that waits until it next fires, and gives the value. */
  next(): Step<T> {
    const follow = (fn: (value: T) => void): Signal<unknown> =>
      this.#derive((value) => {
        fn(value);
        return SILENT;
      }, false);
    return {
      *[Symbol.iterator]() {
        const events = new Emitter<{ fired: unknown }>();
        const watcher = follow((value) => events.emit('fired', value));
        try {
          return (yield* events.next('fired')) as T;
        } finally {
          watcher.cancel();
        }
      },
    };
  }

  #now(): [T?] {
    return this.vertex.present ? [this.vertex.value as T] : [];
  }

  /** Calls `fn` with each value for as long as `task` runs. Returns a signal that passes the values on. */
  #subscribe(task: Task, fn: (value: T) => void): Signal<T, Before> {
    const subscriber = runningClock();
    const passing = this.map((value) => {
      if (!task.done && !task.paused) runAs(subscriber, null, () => fn(value));
      return value;
    });
    const { vertex } = passing;
    vertex.stop = () => task.cancel();
    task.watch(() => {
      const inUse = vertex.outputs.size > 0 || vertex.inputs[0] !== this.vertex;
      if (!inUse) vertex.detach();
    });
    task.endWith(this.context.agenda[lifetime]);
    if (subscriber) task.endWith(subscriber[lifetime]);
    subscribed(task);
    return passing;
  }

  #later(seconds: number, fn: () => void): Handle {
    return this.context.agenda.after(seconds, fn, UNOWNED);
  }

  #derive<U, B extends undefined>(fn: (value: T) => U | typeof SILENT, eager: boolean, ...initial: [U?]): Signal<U, B> {
    const compute = (): U | typeof SILENT => fn(this.vertex.value as T);
    const first = eager && this.vertex.present ? runUnowned(compute) : SILENT;
    return derived(this.context, [this.vertex], compute, first === SILENT ? initial : [first]);
  }
}

export function vertices(
  context: SignalContext,
  signals: readonly { vertex: Vertex; context: SignalContext }[],
): Vertex[] {
  return signals.map((signal) =>
    signal?.context === context ? signal.vertex : refuse('An input', 'a signal of the same Signals', signal),
  );
}

export function derived<U, B extends undefined>(
  context: SignalContext,
  inputs: Vertex[],
  compute: () => unknown,
  initial: [unknown?],
): Signal<U, B> {
  const signal = new Signal<U, B>(context, ...(initial as [U?]));
  signal.vertex.compute = compute;
  signal.vertex.connect(inputs);
  return signal;
}
