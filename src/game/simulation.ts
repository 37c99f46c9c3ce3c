import type { AssetStore } from '../assets/asset-store.js';
import { Bindings } from '../input/bindings.js';
import { Devices, type Notice } from '../input/devices.js';
import type { RawInput } from '../input/raw.js';
import { Random } from '../math/random.js';
import { Rect } from '../math/rect.js';
import type { Game } from './game.js';
import type { GameServices } from '../screens/buffer-state.js';
import { GameError } from '../screens/game-error.js';
import { route } from '../screens/router.js';
import { Stack } from '../screens/stack.js';
import type { Transition } from '../screens/transition.js';
import { Agenda } from '../time/agenda.js';
import { EngineEvents } from '../time/emitter.js';
import { INSTANT } from '../base/heap.js';
import { runAs } from '../time/ownership.js';
import type { HookHandle } from './hook-handle.js';
import { type EventSource, Inbox } from './inbox.js';
import type { GameHooks, GameOptions } from './options.js';

/** What tools and optional systems can watch. */
export interface SimulationEvents {
  /** An event is about to be taken in. */
  input: RawInput;
  /** Input has been offered to the buffers, whether or not any heard it. A `muted` press was kept from them all. */
  routed: { notice: Notice; muted: boolean };
  /** The stack is about to change. */
  changing: Transition | undefined;
  /** A buffer's load has ended. */
  loaded: void;
  /** The buffers have had a tick, and the stack changes that they asked for are still to come. */
  ticked: void;
  /** Hooks have been added with `game.use`, or their handle has been paused, resumed or cancelled. `clock` says whose code did it. */
  hooked: { handle: HookHandle; clock: object | null };
  error: GameError;
  /** The run has been wound back to before its start. */
  reset: void;
  /** In development, the game's code has been changed in place. */
  edited: void;
  /** The language has changed, so even a covered interface should be laid out again. */
  translated: void;
  destroyed: void;
}

export interface StorageTap {
  read(key: string, real: () => string | null): string | null;
  write(key: string, value: string | null, real: () => void): void;
}

/** Everything that a seed and a list of events decide. It knows no clock, canvas or browser. */
export class Simulation implements GameServices {
  readonly game: Game;
  readonly devices = new Devices();
  readonly bindings: Bindings;
  readonly stack = new Stack(this);
  readonly agenda = new Agenda();
  readonly random = new Random();
  readonly inbox = new Inbox();
  readonly events = new EngineEvents<SimulationEvents>();
  readonly view: { width: number; height: number };
  store!: AssetStore;
  safeArea: Rect;
  hooks: GameHooks[];
  source: EventSource = this.inbox;
  seed: number | string;
  ticks = 0;
  error: GameError | null = null;
  ended = false;
  /** A tick is running. */
  busy = false;
  /** The source has not yet got what the next tick needs. */
  waiting = false;
  /** Code that awaits a result must run before the next tick. */
  mustYield = false;
  /** That code is running. */
  yielding = false;
  /** A replay is catching up: nothing should be seen, heard or felt. */
  silent = false;
  /** Stands between the game and stored data, so that a recording can note what was read and a replay can supply it. */
  storage: StorageTap | null = null;
  /** Seconds left of a transition. */
  transitionLeft = 0;
  /** The promises that scripts wait for, by number. */
  readonly arrivals = new Map<number, { settled: boolean; deliver(): void }>();
  /** How many of those are assets that have not settled. */
  assetsOnTheWay = 0;
  /** Events that the simulation sends itself. They follow from other events, so they are not recorded. */
  readonly #ownEvents: RawInput[] = [];
  #lastArrival = 0;

  constructor(game: Game, options: GameOptions, width: number, height: number) {
    this.game = game;
    this.bindings = new Bindings(options.actions);
    this.hooks = [options];
    this.view = { width, height };
    this.safeArea = new Rect(0, 0, width, height);
    this.seed = options.seed ?? Math.floor(Math.random() * 2 ** 32);
    this.random.reseed(this.seed);
    this.agenda.receive = (promise, deliver) => this.receive(promise, () => this.guard('script', deliver));
  }

  get halted(): boolean {
    return this.error !== null;
  }

  /** Runs one tick, unless an error, a load or the source holds it up. */
  tick(dt: number): void {
    if (this.busy || this.ended || this.halted) return;
    // While an `onLoad` hook waits there is no buffer yet. Input taken now would reach none, and in a replay would reach one.
    if (this.stack.states.length === 0 && !this.stack.hasChanges) return this.inbox.expire();
    this.waiting = this.source.mustWait?.(this.ticks) ?? false;
    if (this.waiting) return;
    this.busy = true;
    if (this.takeInput() && this.stack.states.length > 0) {
      this.ticks++;
      this.guard('agenda', () => this.agenda.update(dt));
      for (const hooks of this.hooks) if (hooks.onUpdate) this.guard('onUpdate', () => hooks.onUpdate!(dt, this.game));
      const { states } = this.stack;
      for (const state of states) if (state.running && !this.halted) state.tick(dt);
      for (const state of states) if (state.running) state.presses.edges.length = 0;
      this.transitionLeft = this.transitionLeft - dt > INSTANT ? this.transitionLeft - dt : 0;
      this.events.emit('ticked');
      this.stack.apply();
    }
    this.busy = false;
  }

  /** Takes in the waiting events. Returns whether the tick can go on. */
  takeInput(): boolean {
    const { stack } = this;
    let wasHidden = false;
    for (stack.apply(); !stack.loading && !this.halted && !this.ended; stack.apply()) {
      // The tab was hidden between two ticks, where code that awaits had a turn. A replay must give it that turn too.
      if (wasHidden) {
        this.waiting = true;
        break;
      }
      const own = this.#ownEvents.shift();
      const raw = own ?? this.source.next(this.ticks);
      this.waiting = raw === 'wait';
      if (!raw || raw === 'wait') return !raw;
      // One from before a rewind must not be recorded, since a replay would wait for it.
      if (raw.type === 'arrival' && !this.arrivals.get(raw.id)?.settled) continue;
      if (!own) this.events.emit('input', raw);
      this.#take(raw);
      wasHidden = raw.type === 'windowHide';
    }
    return false;
  }

  /** Sets how far an on-screen control pushes an action. */
  feed(action: string, value: number): void {
    this.bindings.get(action);
    this.#ownEvents.push({ type: 'action', action, value });
  }

  resize({ width, height, safeArea }: RawInput & { type: 'resize' }): void {
    Object.assign(this.view, { width, height });
    this.safeArea = new Rect(safeArea.x, safeArea.y, safeArea.width, safeArea.height);
  }

  /** Asks every buffer whether the game may close. */
  mayClose(): boolean {
    let agreed = true;
    const cancel = (): void => {
      agreed = false;
    };
    route({ hook: 'abort', event: { cancel } }, this.stack.states, false);
    return agreed;
  }

  guard(hook: string, action: () => void): void {
    try {
      runAs(null, null, action);
    } catch (error) {
      this.report(new GameError(null, hook, error, true));
    }
  }

  /** Reports a problem that the game can go on from. */
  warn(place: string, error: unknown): void {
    this.report(new GameError(null, place, error, false));
  }

  report(error: GameError): void {
    // While the game stands still, a broken draw hook would throw on every frame.
    if (error.fatal && this.halted) return;
    if (error.fatal) this.error = error;
    this.events.emit('error', error);
    const handlers = this.hooks.filter((hooks) => hooks.onError);
    if (handlers.length === 0) console.error(error, error.cause);
    for (const hooks of handlers) {
      try {
        runAs(null, null, () => hooks.onError!(error, this.game));
      } catch (another) {
        console.error(error, another);
      }
    }
  }

  receive(promise: PromiseLike<unknown>, deliver: () => void): void {
    this.#lastArrival++;
    const id = this.#lastArrival;
    const arrival = { settled: false, deliver };
    const announce = (): void => {
      if (this.arrivals.get(id) !== arrival) return;
      arrival.settled = true;
      this.inbox.add({ type: 'arrival', id });
    };
    this.arrivals.set(id, arrival);
    promise.then(announce, announce);
  }

  receiveAsset(promise: Promise<unknown>, deliver: () => void): void {
    this.receive(promise, deliver);
    this.assetsOnTheWay++;
    void promise.finally(() => {
      this.assetsOnTheWay--;
    });
  }

  yieldToAwaiters(): void {
    this.mustYield = true;
  }

  changing(transition: Transition | undefined): void {
    this.events.emit('changing', transition);
    if (transition) this.transitionLeft = transition.duration;
  }

  loaded(): void {
    this.inbox.expire();
    this.stack.apply();
    this.events.emit('loaded');
  }

  emptied(): void {
    if (this.ended) return;
    this.ended = true;
    this.guard('agenda', () => this.agenda.clear());
    for (const hooks of this.hooks) this.guard('onEnd', () => hooks.onEnd?.(this.game));
  }

  /** Goes back to before tick 0. The stack must be empty. */
  reset(seed: number | string): void {
    this.agenda.restart();
    this.devices.reset();
    this.arrivals.clear();
    this.seed = seed;
    this.random.reseed(seed);
    this.ticks = 0;
    this.transitionLeft = 0;
    this.#lastArrival = 0;
    this.#ownEvents.length = 0;
    this.ended = false;
    this.error = null;
    this.events.emit('reset');
  }

  #take(raw: RawInput): void {
    if (raw.type === 'resize') this.resize(raw);
    if (raw.type === 'arrival') {
      const arrival = this.arrivals.get(raw.id)!;
      this.arrivals.delete(raw.id);
      arrival.deliver();
    }
    const muted = Boolean(raw.stale) || this.transitionLeft > 0;
    for (const notice of this.devices.apply(raw)) {
      route(notice, this.stack.states, muted);
      this.guard('input', () => this.events.emit('routed', { notice, muted }));
    }
  }
}
