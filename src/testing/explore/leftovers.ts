/**
 * Looks for work that a screen began and that goes on after it has stopped.
 *
 * A screen owns its own timers and listeners, so a leftover is one that was put elsewhere: on `game.agenda`, in `game.use`,
 * on an emitter with `on`, or on the browser's timers. Some of those are meant to outlive the screen. So one counts only
 * if it repeats and refers to the screen, or if each visit to the screen leaves one more, or if it changes the stopped screen.
 */
import type { Game } from '../../game/game.js';
import { simulationOf } from '../../game/simulation-access.js';
import type { BufferState } from '../../screens/buffer-state.js';
import { Emitter, EngineEvents } from '../../time/emitter.js';
import { runningClock } from '../../time/ownership.js';
import type { TaskOptions } from '../../time/schedule.js';
import type { Handle } from '../../time/task.js';
import { ownFieldsOf } from './own-fields.js';

type AnyFunction = (this: unknown, ...values: unknown[]) => unknown;

interface Work {
  owner: BufferState;
  /** The call that began it. */
  what: string;
  /** The source of its functions. */
  callbacks: string[];
  /** Whether it may not outlast the buffer even once. */
  isTiedToOwner: boolean;
  /** What it was put on. */
  host: unknown;
  handle: Pick<Handle, 'done'>;
  repeats: boolean;
  /** Whether it is known to run after the stop. A listener may be on an emitter that went with the screen. */
  isLive: boolean;
}

const ADVICE: Record<string, string> = {
  'game.agenda':
    "Use the screen's own timers and scripts, or cancel it in stop(). If it is meant to last, give it { owner: null }.",
  'game.use': 'Use a system of the screen, or cancel the handle in stop().',
  'emitter.on': 'Use this.listen(emitter, name, listener), which ends with the screen.',
  setInterval: 'Use this.every, which ends with the screen.',
  setTimeout: 'Use this.after, which ends with the screen.',
};

/** Whether some callback is an arrow function in the buffer's own code that uses `this`, and so holds on to the buffer. */
function refersTo({ buffer }: BufferState, callbacks: readonly string[]): boolean {
  const code = ownFieldsOf(buffer).map(([, value]) => value);
  for (let kind = buffer.constructor; kind.prototype; kind = Object.getPrototypeOf(kind) as typeof kind)
    code.push(kind);
  const source = code.filter((each) => typeof each === 'function').join();
  const isArrow = (callback: string): boolean => /^(async\s*)?(\(|\w+\s*=>)/.test(callback);
  return callbacks.some(
    (callback) => isArrow(callback) && /\bthis\b(?!\.game\b)/.test(callback) && source.includes(callback),
  );
}

function plainFieldsOf({ buffer }: BufferState): Map<string, unknown> {
  return new Map(ownFieldsOf(buffer).map(([key, value]) => [key, Array.isArray(value) ? value.length : value]));
}

export class Leftovers {
  readonly #game: Game;
  #works: Work[] = [];
  /** The fields of stopped buffers that have left something, as they were at the stop. */
  readonly #lastFields = new Map<BufferState, Map<string, unknown>>();
  /** What puts back the functions that are watched, and ends what would run on into the next game. */
  readonly #undo: (() => void)[] = [];

  constructor(game: Game) {
    this.#game = game;
    this.#watchAgenda();
    this.#watchEmitters();
    this.#watchTimers('setInterval', 'clearInterval');
    this.#watchTimers('setTimeout', 'clearTimeout');
    const known = new WeakSet<object>();
    simulationOf(game).events.on('hooked', ({ handle, clock }) => {
      const callbacks = Object.values(handle.hooks).map(String);
      if (!known.has(handle))
        this.#note({ what: 'game.use', callbacks, host: game, handle, repeats: true, isLive: true }, clock);
      known.add(handle);
    });
  }

  /** Says what has outlived its screen, if anything has. Ask after every tick. */
  find(): string | null {
    if (this.#works.length === 0 || this.#game.ended) return null;
    const left = this.#works.filter(({ owner }) => owner.phase === 'stopped');
    for (const work of left) {
      const { owner, what } = work;
      const { name } = owner.buffer.constructor;
      const finding = this.#judge(work, left);
      if (finding)
        return `${name} has stopped, but what it began with ${what} ${finding}. ${ADVICE[what.replace(/(?<=agenda).*/, '')]}`;
    }
    this.#works = this.#works.filter(({ handle }) => !handle.done);
    return null;
  }

  close(): void {
    for (const undo of this.#undo.splice(0).reverse()) undo();
  }

  #judge(work: Work, left: readonly Work[]): string | null {
    const { owner, callbacks, isTiedToOwner, host, handle, repeats, isLive } = work;
    const before = this.#lastFields.get(owner);
    const now = plainFieldsOf(owner);
    if (!before) this.#lastFields.set(owner, now);
    const changed = before && [...now].find(([key, value]) => !Object.is(before.get(key), value));
    if (changed && isLive) return `goes on, and has changed its field ${changed[0]}`;
    if (handle.done || !repeats) return null;
    if (isLive && isTiedToOwner) return 'goes on';
    const isRepeat = (other: Work): boolean =>
      other.owner !== owner &&
      other.host === host &&
      String(other.callbacks) === String(callbacks) &&
      !other.handle.done;
    return left.some(isRepeat) ? 'goes on, once more for each visit' : null;
  }

  #note(work: Omit<Work, 'owner' | 'isTiedToOwner'>, clock: object | null = runningClock()): Work | null {
    const owner = clock && this.#game.stack.states.find(({ agenda }) => agenda === clock);
    if (!owner) return null;
    // An interval is a leftover whatever it does.
    const isTiedToOwner = work.what === 'setInterval' || refersTo(owner, work.callbacks);
    this.#works.push({ ...work, owner, isTiedToOwner });
    return this.#works.at(-1)!;
  }

  /** Puts a function in the place of a method, until `close`. */
  #replace(host: object, name: string, wrap: (original: AnyFunction) => AnyFunction): void {
    const original = Reflect.get(host, name) as AnyFunction;
    Reflect.set(host, name, Object.defineProperties(wrap(original), Object.getOwnPropertyDescriptors(original)));
    this.#undo.push(() => Reflect.set(host, name, original));
  }

  #watchAgenda(): void {
    const { agenda } = this.#game;
    // `after` goes by way of `sequence`.
    for (const name of ['sequence', 'every', 'each', 'script', 'tween']) {
      this.#replace(agenda, name, (original) => (...values) => {
        const handle = original.apply(agenda, values) as Handle;
        const options = (values.at(-1) ?? {}) as TaskOptions & { repeat?: number };
        const callbacks = values
          .flat(2)
          .filter((value) => typeof value === 'function')
          .map(String);
        const isEndless =
          name === 'script'
            ? /while ?\(true|for ?\(;;/.test(String(callbacks))
            : (options.repeat ?? Infinity) === Infinity;
        const repeats = /every|each|script/.test(name) && isEndless;
        const what = `game.agenda.${name === 'sequence' ? 'after' : name}`;
        if (options.owner !== null) this.#note({ what, callbacks, host: agenda, handle, repeats, isLive: true });
        return handle;
      });
    }
  }

  #watchEmitters(): void {
    const listen = (emitter: unknown, original: AnyFunction, name: unknown, listener: unknown): unknown => {
      if (emitter instanceof EngineEvents || typeof listener !== 'function')
        return original.call(emitter, name, listener);
      const handle = original.call(emitter, name, (value: unknown) => {
        if (work?.owner.phase === 'stopped') work.isLive = true;
        listener(value);
      }) as Handle;
      const work = this.#note({
        what: 'emitter.on',
        callbacks: [String(listener)],
        host: emitter,
        handle,
        repeats: true,
        isLive: false,
      });
      const end = (): void => handle.cancel();
      this.#undo.push(end);
      return handle;
    };
    this.#replace(
      Emitter.prototype,
      'on',
      (original) =>
        function on(name, listener) {
          return listen(this, original, name, listener);
        },
    );
  }

  /** These keep real time, which hardly passes here. So they are judged by being set, and never by having run. */
  #watchTimers(set: 'setInterval' | 'setTimeout', clear: 'clearInterval' | 'clearTimeout'): void {
    const handles = new Map<unknown, { done: boolean }>();
    this.#replace(globalThis, set, (original) => (callback, ...rest) => {
      if (!runningClock() || typeof callback !== 'function') return original(callback, ...rest);
      const handle = { done: false };
      const timer = original(
        (...values: unknown[]) => {
          handle.done = set === 'setTimeout';
          callback(...values);
        },
        ...rest,
      );
      handles.set(timer, handle);
      this.#undo.push(() => globalThis[clear](timer as number));
      const work = this.#note({
        what: set,
        callbacks: [String(callback)],
        host: timer,
        handle,
        repeats: true,
        isLive: true,
      });
      if (work && !work.isTiedToOwner) handle.done = true;
      return timer;
    });
    this.#replace(globalThis, clear, (original) => (timer) => {
      Object.assign(handles.get(timer) ?? {}, { done: true });
      return original(timer);
    });
  }
}
