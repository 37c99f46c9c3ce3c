/**
 * The engine's side of a buffer. It is kept apart so that subclasses have every name to themselves.
 *
 * Its `phase` changes only when the stack calls:
 *
 *   new --claim--> queued --start--> started --stop--> stopping --> stopped --claim--> queued ...
 *                    '--abandon--> new    (its load failed, or a later change overtook it)
 *
 * While it is started, two flags say more. `running` is false between `pause` and `resume`. `leaving` is true from the
 * moment that it asks to be removed. Its agenda runs only while it is running and not leaving.
 *
 * All game code is called through `guard` or `tick`, which note the hook that is running, so that an error can name it.
 */
import type { AssetStore } from '../assets/asset-store.js';
import type { Graphics } from '../graphics/graphics.js';
import type { Bindings } from '../input/bindings.js';
import type { Devices } from '../input/devices.js';
import { type Edge, Input, type InputSource } from '../input/input.js';
import type { Point } from '../math/point.js';
import type { Buffer } from './buffer.js';
import type { Game } from '../game/game.js';
import { Agenda } from '../time/agenda.js';
import { noteNewcomer, runAs } from '../time/ownership.js';
import { GameError } from './game-error.js';
import { BufferAssets } from './buffer-assets.js';
import { LIFE_HOOKS } from './buffer-hooks.js';
import { Presses } from './presses.js';
import type { ScreenState } from './screen-state.js';
import type { System } from './system.js';
import type { Transition } from './transition.js';

export const stateOf = Symbol('state');

/** What buffers and the stack need of the game that runs them. */
export interface GameServices {
  readonly game: Game;
  readonly devices: Devices;
  readonly bindings: Bindings;
  readonly store: AssetStore;
  readonly view: { width: number; height: number };
  /** An error has stopped the ticks. */
  readonly halted: boolean;
  /** A tick is running. */
  readonly busy: boolean;
  report(error: GameError): void;
  receive(promise: PromiseLike<unknown>, deliver: () => void): void;
  /** The same, for what a headless run should wait for. */
  receiveAsset(promise: Promise<unknown>, deliver: () => void): void;
  /** Lets code that awaits a result go on before the next tick. */
  yieldToAwaiters(): void;
  /** The stack is about to change. */
  changing(transition: Transition | undefined): void;
  /** A load has ended, and the stack can go on. */
  loaded(): void;
  emptied(): void;
}

/** What slows a buffer down, by leaving out some of its ticks. Few buffers have one. */
export interface Pace {
  /** Asked as each of the game's ticks comes to the buffer. */
  skipsTick(dt: number): boolean;
  /** It runs the buffer's agenda itself in this tick, if at all, from `endsTickEarly`. */
  readonly delaysAgenda: boolean;
  /** Asked after the buffer's own `update`. With true, its entities, systems and colliders sit this tick out. */
  endsTickEarly(dt: number): boolean;
  /** How far the picture lies between the buffer's last two ticks, given how far it lies between the game's. */
  progressAt(alpha: number): number;
}

export class BufferState implements InputSource {
  readonly buffer: Buffer;
  readonly input = new Input(this);
  readonly assets = new BufferAssets();
  readonly presses: Presses = new Presses(this);
  /** The bindings of its local players. The browser leaves their keys to the game too. */
  readonly localBindings = new Set<Bindings>();
  agenda = newAgenda();
  systems: System[] = [];
  screenState: ScreenState | null = null;
  pace: Pace | undefined;
  #services: GameServices | null = null;
  phase: 'new' | 'queued' | 'started' | 'stopping' | 'stopped' = 'new';
  /** It is started, and nothing modal lies over it. */
  running = false;
  /** It has asked to be removed. */
  leaving = false;
  /** Events that it listens to, and that came while it was covered. */
  readonly backlog: (() => void)[] = [];
  /** Its constructor made things that a second start would lack. */
  singleUse = false;
  #runningHook = '';
  /** Those from before it had a game, which are reported as it starts. */
  readonly #earlyProblems: GameError[] = [];

  constructor(buffer: Buffer) {
    this.buffer = buffer;
    noteNewcomer(this);
  }

  /** It has been given to a stack. */
  get isPlaced(): boolean {
    return this.phase !== 'new';
  }

  get services(): GameServices {
    if (this.#services) return this.#services;
    throw new Error(
      `${this.buffer.constructor.name} has no game yet. Do this in start() or load(), not in a field or constructor.`,
    );
  }

  get devices(): Devices {
    return this.services.devices;
  }

  get bindings(): Bindings {
    return this.services.bindings;
  }

  get edges(): readonly Edge[] {
    return this.presses.edges;
  }

  toWorld(point: Point & { id?: number }): Point {
    return this.screenState?.pointing.toWorld(point) ?? { x: point.x, y: point.y };
  }

  /** Takes the buffer for a stack, or says why it cannot be taken. */
  claim(services: GameServices): void {
    const { name } = this.buffer.constructor;
    checkHooks(this.buffer);
    if (this.phase === 'stopped' && this.singleUse) {
      throw new Error(`This ${name} has stopped, and what its fields made is gone. Use new ${name}() instead.`);
    }
    if (this.phase !== 'new' && this.phase !== 'stopped')
      throw new Error(`This ${name} is on a stack already. Use new ${name}() instead.`);
    if (this.phase === 'stopped') this.agenda = newAgenda();
    else this.singleUse ||= this.systems.length > 0 || !this.agenda.idle || Boolean(this.screenState?.used);
    this.#services = services;
    this.phase = 'queued';
    this.leaving = false;
    this.agenda.receive = (promise, deliver) => services.receive(promise, () => this.guard('script', deliver));
    this.screenState?.attach(services);
  }

  /** Gives up a buffer that never started. It can be tried again. */
  abandon(): void {
    this.phase = 'new';
    this.assets.release();
  }

  /** Runs user code, and reports what it throws or rejects with. */
  guard(hook: string, action: () => unknown): void {
    const outer = this.#runningHook;
    this.#runningHook = hook;
    try {
      this.#watch(runAs(this.agenda, null, action));
    } catch (error) {
      this.#fail(this.#runningHook, error);
    }
    this.#runningHook = outer;
  }

  /** Reports a problem that the game can go on from. */
  warn(hook: string, error: unknown): void {
    const problem = new GameError(this.buffer, hook, error, false);
    if (this.#services) this.#services.report(problem);
    else this.#earlyProblems.push(problem);
  }

  start(): void {
    this.phase = 'started';
    this.setRunning(true);
    for (const problem of this.#earlyProblems.splice(0)) this.services.report(problem);
    for (const system of this.systems.slice()) this.guard(label(system, 'start'), () => system.start?.());
    this.guard('start', () => this.screenState?.start());
    this.guard('start', () => this.buffer.start?.());
  }

  setRunning(running: boolean): void {
    this.running = running;
    this.agenda.frozen = !running || this.leaving;
  }

  setLeaving(leaving: boolean): void {
    this.leaving = leaving;
    this.setRunning(this.running);
  }

  pause(): void {
    this.screenState?.pointing.letGo();
    this.guard('pause', () => this.buffer.pause?.());
    this.setRunning(false);
    this.presses.pause();
    for (const system of this.systems) this.guard(label(system, 'pause'), () => system.pause?.());
  }

  resume(result: unknown): void {
    this.setRunning(true);
    for (const system of this.systems) this.guard(label(system, 'resume'), () => system.resume?.());
    this.presses.resume();
    while (this.backlog.length) this.guard('listen', this.backlog.shift()!);
    this.guard('resume', () => this.buffer.resume?.(result));
  }

  stop(): void {
    this.phase = 'stopping';
    this.setRunning(false);
    this.screenState?.pointing.letGo();
    this.presses.stop();
    this.guard('stop', () => this.buffer.stop?.());
    this.guard('script', () => this.agenda.close());
    this.guard('stop', () => this.screenState?.stop());
    for (const system of this.systems.toReversed()) this.guard(label(system, 'stop'), () => system.stop?.());
    this.guard('stop', () => this.agenda.endSubscriptions());
    this.systems = [];
    this.backlog.length = 0;
    this.assets.release();
    this.phase = 'stopped';
  }

  tick(dt: number): void {
    if (!this.pace?.skipsTick(dt)) runAs(this.agenda, null, () => this.#tick(dt));
  }

  #tick(dt: number): void {
    const { screenState, systems } = this;
    try {
      screenState?.remember();
      this.#runningHook = 'agenda';
      if (!this.pace?.delaysAgenda) this.agenda.update(dt);
      this.#runningHook = 'update';
      this.#watch(this.buffer.update?.(dt));
      if (this.pace?.endsTickEarly(dt)) return;
      screenState?.update(dt);
      for (let i = 0; i < systems.length; i++) {
        if (!systems[i].update) continue;
        this.#runningHook = label(systems[i], 'update');
        systems[i].update!(dt);
      }
      this.#runningHook = 'collide';
      screenState?.finishTick(dt);
    } catch (error) {
      this.#fail(this.#runningHook, error);
    }
  }

  draw(g: Graphics, alpha: number): void {
    const { buffer, screenState, systems } = this;
    const over = (): void => {
      buffer.draw?.(g, alpha);
      for (const system of systems) system.draw?.(g, alpha);
    };
    const content = (): void => {
      this.#runningHook = 'beforeDraw';
      buffer.beforeDraw?.(g);
      for (const system of systems) system.beforeDraw?.(g);
      this.#runningHook = 'draw';
      if (screenState) screenState.draw(g, over);
      else over();
      this.#runningHook = 'afterDraw';
      for (const system of systems) system.afterDraw?.(g);
      buffer.afterDraw?.(g);
    };
    this.guard('draw', () => (screenState ? screenState.drawThroughEffects(g, content) : content()));
  }

  /** Looks at what a hook returned. */
  #watch(result: unknown): void {
    const hook = this.#runningHook;
    if (result instanceof Promise) result.catch((error: unknown) => this.#fail(hook, error));
    else if (result && Object.prototype.toString.call(result) === '[object Generator]')
      throw new Error('A hook cannot be a generator. Start a script from it: this.script(function* () { ... }).');
  }

  #fail(hook: string, error: unknown): void {
    const culprit = this.screenState?.takeCulprit();
    const namesItsOwner = hook.includes('.');
    const place = culprit && !namesItsOwner ? label(culprit, hook) : hook;
    this.services.report(new GameError(this.buffer, place, error, true));
  }
}

function checkHooks(buffer: Buffer): void {
  const { name } = buffer.constructor;
  for (const hook of LIFE_HOOKS) {
    if (buffer[hook] && typeof buffer[hook] !== 'function')
      throw new TypeError(`${name} has a field called ${hook}, which is the name of a hook. Rename it.`);
  }
  if (buffer.preload.length === 0)
    throw new TypeError(
      `${name} overrides preload. Call it in a field: art = this.preload({ hero: texture('hero.png') }).`,
    );
}

function newAgenda(): Agenda {
  return Object.assign(new Agenda(), { frozen: true });
}

export function label(owner: object, hook: string): string {
  return `${owner.constructor.name}.${hook}`;
}
