import { machinery, simulationOf } from '../internal.js';
import {
  type Action,
  type ActionInput,
  type Buffer,
  type Control,
  type Emitter,
  type Handle,
  type KeyCode,
  type KeyInput,
  type Script,
  type System,
  Vector2,
} from '../index.js';
import { Graph } from './graph.js';
import { type SignalContext, Signal, UNOWNED } from './signal.js';

const POLLED_AFTER: readonly (keyof System)[] = [
  'keyRelease',
  'pointerPress',
  'pointerRelease',
  'pointerMove',
  'controllerPress',
  'controllerRelease',
  'controllerMove',
  'actionRelease',
  'resize',
  'update',
];

/** The sources of one buffer's signals: `signals = this.use(new Signals())`. They all end with the buffer. */
export class Signals implements System {
  /** @internal */
  static readonly [machinery] = true;
  readonly #graph = new Graph();
  readonly #polled = new Map<Signal<unknown>, () => unknown>();
  #attached: { buffer: Buffer; context: SignalContext } | undefined;
  #releases: Handle | undefined;
  #keys: Signal<KeyCode, undefined> | undefined;
  #actions: Signal<Action, undefined> | undefined;

  constructor() {
    for (const hook of POLLED_AFTER) Object.assign(this, { [hook]: () => this.#poll() });
  }

  /** A value to `set`. */
  value<T>(initial: T): Signal<T> {
    return new Signal(this.#context, initial);
  }

  /** The values of one of an emitter's events. */
  event<E extends object, K extends keyof E>(emitter: Emitter<E>, name: K): Signal<E[K], undefined> {
    const signal = new Signal<E[K], undefined>(this.#context);
    return fedBy(
      signal,
      this.#buffer.listen(emitter, name, (value) => signal.set(value), UNOWNED),
    );
  }

  /** The values that a script emits: `signals.generator(function* (emit) { emit(1); yield* wait(1); emit(2); })`. */
  generator<T>(body: (emit: (value: T) => void) => Script): Signal<T, undefined> {
    const signal = new Signal<T, undefined>(this.#context);
    return fedBy(
      signal,
      this.#buffer.script(
        body((value) => signal.set(value)),
        UNOWNED,
      ),
    );
  }

  /** Whether an action, key, mouse button or gamepad button is held. */
  held(name: Action | Control): Signal<boolean> {
    return this.#watch(false, ({ input }) => input.held(name));
  }

  /** Each key as it is pressed, without auto-repeat. */
  keys(): Signal<KeyCode, undefined> {
    this.#keys ??= new Signal(this.#context);
    return this.#keys;
  }

  /** Each action as it is pressed. */
  actions(): Signal<Action, undefined> {
    this.#actions ??= new Signal(this.#context);
    return this.#actions;
  }

  /** The direction of the arrow keys, and of all else that is bound to `left`, `right`, `up` and `down`. */
  arrows(): Signal<Vector2> {
    return this.#watch(new Vector2(), ({ input }) => input.direction);
  }

  /** Where the pointer is, in the view or in the world. */
  pointer(space: 'view' | 'world' = 'view'): Signal<Vector2> {
    return this.#watch(new Vector2(), ({ input: { pointer } }) =>
      new Vector2().copy(space === 'view' ? pointer : pointer.world),
    );
  }

  /** A stick of one gamepad, or of any. */
  stick(side: 'Left' | 'Right', device?: number): Signal<Vector2> {
    return this.#watch(new Vector2(), (buffer) => {
      const input = device === undefined ? buffer.input : buffer.input.of({ devices: [device] });
      return new Vector2(
        input.axis(`${side}StickLeft`, `${side}StickRight`),
        input.axis(`${side}StickUp`, `${side}StickDown`),
      );
    });
  }

  /** The size of the view. It is zero until the buffer starts. */
  viewSize(): Signal<Vector2> {
    return this.#watch(new Vector2(), ({ game }) => new Vector2(game.width, game.height));
  }

  /** The time on the buffer's clock, at every interval. */
  every(seconds: number): Signal<number> {
    const { agenda } = this.#buffer;
    const signal = this.value(agenda.time);
    return fedBy(
      signal,
      agenda.every(seconds, () => signal.set(agenda.time), UNOWNED),
    );
  }

  /** The time on the buffer's clock, each tick. */
  time(): Signal<number> {
    return this.every(0);
  }

  attach(buffer: Buffer): void {
    this.#attached = { buffer, context: { graph: this.#graph, agenda: buffer.agenda } };
  }

  /** @internal */
  start(): void {
    // A key that was down before the buffer started comes up without a hook being called.
    this.#releases = simulationOf(this.#buffer.game).events.on('routed', ({ notice }) => {
      if (notice.edge === 'release') this.#poll();
    });
    this.#poll();
  }

  keyPress(e: KeyInput): void {
    this.#poll();
    if (!e.repeat) this.#keys?.set(e.code);
  }

  actionPress(e: ActionInput): void {
    this.#poll();
    this.#actions?.set(e.action);
  }

  pause(): void {
    this.#graph.state = 'held';
  }

  resume(): void {
    this.#graph.state = 'live';
    this.#graph.flush();
    this.#poll();
  }

  stop(): void {
    this.#graph.state = 'ended';
    this.#polled.clear();
    this.#releases?.cancel();
  }

  get #buffer(): Buffer {
    if (!this.#attached) throw new Error('Attach Signals to a buffer first: signals = this.use(new Signals()).');
    return this.#attached.buffer;
  }

  get #context(): SignalContext {
    return this.#buffer && this.#attached!.context;
  }

  #watch<T extends boolean | Vector2>(beforeStart: T, read: (buffer: Buffer) => T): Signal<T> {
    const signal = this.value(this.#buffer.started ? read(this.#buffer) : beforeStart);
    this.#polled.set(signal as Signal<unknown>, () => read(this.#buffer));
    signal.vertex.stop = () => this.#polled.delete(signal as Signal<unknown>);
    return signal;
  }

  #poll(): void {
    if (this.#graph.state !== 'live') return;
    const readings = [...this.#polled].map(([{ vertex }, read]) => [vertex, read()] as const);
    const changed = readings.filter(([{ value }, now]) =>
      now instanceof Vector2 ? !now.equals(value as Vector2) : now !== value,
    );
    if (changed.length) this.#graph.change(changed);
  }
}

function fedBy<S extends { vertex: { stop: unknown } }>(signal: S, feeder: Handle): S {
  signal.vertex.stop = () => feeder.cancel();
  return signal;
}
