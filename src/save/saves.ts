import { machinery, perGame, simulationOf, Task, useAcrossRewinds } from '../internal.js';
import type { Game, Handle } from '../index.js';
import { Slot, type SlotOptions } from './slot.js';
import { browserStore } from './browser-store.js';
import { type Durability, memoryStore, type SaveStore } from './save-store.js';

/** Something that can be stored and put back, such as `game.bindings` or a mixer. */
export interface Keepable<T> {
  /** Its state, as plain JSON. */
  toJSON(): T;
  /** Puts back what `toJSON` gave. */
  set(data: T): void;
}

const TICKS_BETWEEN_LOOKS = 6;

/** One game's saves. */
export class Saves {
  /** @internal */
  static readonly [machinery] = true;
  /** `localStorage` in a browser, and memory when headless. Replace it before the first slot is opened. */
  store: SaveStore;
  readonly #game: Game;
  readonly #slots = new Map<string, Slot<unknown>>();
  /** The slots that have not been asked for since the game's code was edited, and so may get other options. */
  #edited = new Set<Slot<unknown>>();
  readonly #kept = new Map<string, Handle>();

  /** @internal */
  constructor(game: Game) {
    this.#game = game;
    this.store = game.window.element ? browserStore() : memoryStore();
    simulationOf(game).events.on('reset', () => {
      for (const slot of this.#slots.values()) slot.load();
      for (const handle of this.#kept.values()) handle.cancel();
    });
    simulationOf(game).events.on('edited', () => {
      this.#edited = new Set(this.#slots.values());
    });
  }

  /** False where saves may be gone by the next visit, however soon: storage is blocked, or this is a frame in Safari. */
  get lasting(): boolean {
    return this.#recorded('lasting', String(this.store.lasting)) === 'true';
  }

  /** How long saves are known to last. It can become `'persistent'` a moment after the start or the first save. */
  get durability(): Durability {
    const { lasting, durability = lasting ? 'best-effort' : 'page' } = this.store;
    return this.#recorded('durability', durability);
  }

  /** Asks the browser to keep saves for good, and gives its answer. Firefox asks the player, so call it from a button. */
  async persist(): Promise<boolean> {
    await this.store.persist?.();
    return this.durability === 'persistent';
  }

  /** Opens a slot. The same name gives the same slot, so any screen can ask for it. */
  slot<T>(options: SlotOptions<T>): Slot<T> {
    const known = this.#slots.get(options.name);
    if (known && this.#edited.delete(known)) known.reopen(options);
    if (known) return known as Slot<T>;
    const simulation = simulationOf(this.#game);
    const write = (key: string, value: string | null): void => {
      const real = (): void => (value === null ? this.store.remove(key) : this.store.set(key, value));
      if (simulation.storage) simulation.storage.write(key, value, real);
      else real();
    };
    const get = (key: string): string | null =>
      simulation.storage ? simulation.storage.read(key, () => this.store.get(key)) : this.store.get(key);
    const tapped = { lasting: this.store.lasting, get, set: write, remove: (key: string) => write(key, null) };
    const slot = new Slot(options, tapped, (error) => simulation.warn('save', error));
    this.#slots.set(options.name, slot as Slot<unknown>);
    return slot;
  }

  /** Puts back what was stored of something, and from now on stores it whenever it changes. */
  keep<T>(name: string, thing: Keepable<T>): Handle {
    const game = this.#game;
    const slot = this.slot({ name, defaults: thing.toJSON() });
    const task = new Task();
    this.#kept.get(name)?.cancel();
    try {
      thing.set(slot.data);
    } catch (error) {
      simulationOf(game).warn('save', error);
    }
    let known = JSON.stringify(thing);
    const look = (): void => {
      if (task.paused) return;
      const now = JSON.stringify(thing);
      if (now === known) return;
      known = now;
      slot.data = thing.toJSON();
      slot.save();
    };
    const lookNowAndThen = (): void => {
      if (game.ticks % TICKS_BETWEEN_LOOKS === 0) look();
    };
    const hooks = useAcrossRewinds(game, { onUpdate: lookNowAndThen, onEnd: look });
    // A hidden tab gets no more ticks, and may never be shown again.
    const hiding = simulationOf(game).events.on('routed', ({ notice }) => {
      if (notice.hook === 'windowHide') look();
    });
    task.watch(() => hooks.cancel());
    task.watch(() => hiding.cancel());
    this.#kept.set(name, task);
    return task;
  }

  /** A replay gets the first answer that the recorded run got, as it does for a save. */
  #recorded<T extends string>(question: string, answer: T): T {
    const { storage } = simulationOf(this.#game);
    return (storage?.read(`tanager#${question}`, () => answer) as T | null | undefined) ?? answer;
  }
}

/** A game's saves. */
export const savesOf: (game: Game) => Saves = /* @__PURE__ */ perGame((game) => new Saves(game));
