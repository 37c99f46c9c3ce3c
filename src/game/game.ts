import { machinery } from '../base/machinery.js';
import { AssetStore } from '../assets/asset-store.js';
import { packColor } from '../graphics/color.js';
import type { Bindings } from '../input/bindings.js';
import type { Control } from '../input/controls.js';
import type { InputHook } from '../input/events.js';
import { isInputHook } from '../input/hooks.js';
import type { RawInput } from '../input/raw.js';
import { nonNegative, oneOf, positive, refuse } from '../base/checks.js';
import type { Random } from '../math/random.js';
import type { Rect } from '../math/rect.js';
import { BrowserPlatform } from '../platform/browser/browser.js';
import type { Client, GameWindow, Platform } from '../platform/platform.js';
import { SCALE_MODES } from '../platform/scaling.js';
import type { Buffer } from '../screens/buffer.js';
import type { GameError } from '../screens/game-error.js';
import type { Stack } from '../screens/stack.js';
import type { Agenda } from '../time/agenda.js';
import { runningClock } from '../time/ownership.js';
import type { Handle } from '../time/task.js';
import { Engine } from './engine.js';
import { HookHandle } from './hook-handle.js';
import type { GameHooks, GameOptions } from './options.js';
import { Simulation } from './simulation.js';
import type { Stats } from './stats.js';

export const engineOf = Symbol('engine');

/** The option through which a headless run brings its own platform. */
export const platformOption = Symbol('platform');

/** Development tools put a function here to hear of each new game. */
export const WATCHER = Symbol.for('tanager.watcher');

/** A game: a canvas, a loop and a stack of buffers. */
export class Game {
  /** @internal */
  static readonly [machinery] = true;
  /** @internal */
  readonly [engineOf]: Engine;
  readonly #simulation: Simulation;

  constructor(options: GameOptions = {}) {
    const { width = 800, height = 600, scale = 'fit', pixelArt = false, deadZone = 0.2 } = options;
    const background = packColor(options.background ?? 0, 'background');
    oneOf('scale', scale, SCALE_MODES);
    oneOf('loop', options.loop ?? 'auto', ['auto', 'manual']);
    positive('pixelRatio', options.pixelRatio ?? 1);
    if (nonNegative('deadZone', deadZone) >= 1) refuse('deadZone', 'below 1', deadZone);
    const simulation = new Simulation(this, options, positive('width', width), positive('height', height));
    this.#simulation = simulation;
    const client: Client = {
      send: (raw) => this.#receive(raw),
      claims: (input) => this.#claims(input),
      mayClose: () => simulation.mayClose(),
      warn: (error) => simulation.warn('draw', error),
    };
    const own = (options as { [platformOption]?: (client: Client) => Platform })[platformOption];
    const browser = { ...options, width, height, scale, pixelArt, opaque: background >>> 24 === 255 };
    this[engineOf] = new Engine(
      simulation,
      options,
      background,
      () => own?.(client) ?? new BrowserPlatform(browser, client),
    );
    simulation.devices.deadZone = deadZone;
    simulation.store = new AssetStore(this[engineOf].platform.files, (error) => simulation.warn('assets', error));
    if (options.title !== undefined) this.window.title = options.title;
    if (options.fullscreen) this.window.fullscreen = true;
    if (!own) (globalThis as { [WATCHER]?: (game: Game) => void })[WATCHER]?.(this);
  }

  /** The buffers, with the running one on top. */
  get stack(): Stack {
    return this.#simulation.stack;
  }

  /** Use this, never `Math.random`, and a run can be repeated from its seed. */
  get random(): Random {
    return this.#simulation.random;
  }

  /** What `random` began from. */
  get seed(): number | string {
    return this.#simulation.seed;
  }

  /** A clock that runs whatever is on the stack. */
  get agenda(): Agenda {
    return this.#simulation.agenda;
  }

  /** Which controls each action has. */
  get bindings(): Bindings {
    return this.#simulation.bindings;
  }

  /** Ticks run since the start. */
  get ticks(): number {
    return this.#simulation.ticks;
  }

  /** The frame rate, and what the last frame cost. */
  get stats(): Readonly<Stats> {
    return this[engineOf].stats;
  }

  /** The present size of the view, in game pixels. */
  get width(): number {
    return this.#simulation.view.width;
  }

  /** The height of the view, in game pixels. */
  get height(): number {
    return this.#simulation.view.height;
  }

  /** The part of the view that is neither cropped nor under a phone's notch. */
  get safeArea(): Rect {
    return this.#simulation.safeArea;
  }

  /** The page around the game: its title, cursor and fullscreen. */
  get window(): GameWindow {
    return this[engineOf].platform.window;
  }

  /** A headless game has none, and asking is an error. */
  get canvas(): HTMLCanvasElement {
    const { canvas } = this[engineOf].platform;
    if (!canvas) throw new Error('A headless game has no canvas.');
    return canvas;
  }

  /** Game seconds for each real second. It changes how many ticks run, never their length. */
  get timeScale(): number {
    return this[engineOf].loop.timeScale;
  }

  set timeScale(scale: number) {
    const { busy, yielding } = this.#simulation;
    this[engineOf].loop.timeScale = scale;
    if (!busy && !yielding && !runningClock()) this[engineOf].pageTimeScale = scale;
  }

  /** True after `pause` or a fatal error, until `resume`. */
  get paused(): boolean {
    return this[engineOf].loop.paused || this.#simulation.halted;
  }

  /** The error that has stopped the ticks, if one has. */
  get error(): GameError | null {
    return this.#simulation.error;
  }

  /** The last buffer has popped, or the game has been destroyed. */
  get ended(): boolean {
    return this.#simulation.ended;
  }

  /** Loads and starts the first buffer. It rejects if that cannot be loaded or there is no WebGL 2. */
  start(first: Buffer): Promise<void> {
    return this[engineOf].start(first);
  }

  /** Lets `seconds` pass: runs the ticks that are due and draws. It returns a promise only when it has to wait for an `await`. */
  frame(seconds: number): void | Promise<void> {
    const engine = this[engineOf];
    return engine.byHand(() => engine.frame(seconds));
  }

  /** Stops the ticks. Drawing goes on. For a pause that the player sees, push a screen instead. */
  pause(): void {
    this[engineOf].loop.paused = true;
  }

  /** Goes on after `pause` or an error. */
  resume(): void {
    if (this.paused) this.#simulation.inbox.expire();
    this[engineOf].loop.paused = false;
    this.#simulation.error = null;
  }

  /** Runs one tick, paused or not. */
  step(): void {
    this.#simulation.error = null;
    const engine = this[engineOf];
    void engine.byHand(() => engine.loop.step());
  }

  /** Adds hooks for the whole game, until the handle is cancelled. */
  use(hooks: GameHooks): Handle {
    return new HookHandle(this.#simulation, hooks);
  }

  /** Asks the buffers' `abort` hooks, and destroys the game unless one objects. Returns whether it did. */
  quit(): boolean {
    const agreed = this.#simulation.mayClose();
    if (agreed) this.destroy();
    return agreed;
  }

  /** Stops every buffer, frees everything and removes the canvas. Safe at any moment, and twice. */
  destroy(): void {
    this[engineOf].destroy();
  }

  #receive(raw: RawInput): void {
    const simulation = this.#simulation;
    const live = simulation.source === simulation.inbox;
    const running = simulation.stack.states.length > 0;
    if (simulation.ended && live) return;
    // The canvas has changed size already, and even a paused game is drawn on it.
    if (raw.type === 'resize' && live) simulation.resize(raw);
    if (raw.type !== 'resize' || running) simulation.inbox.add(raw);
    if (raw.type === 'windowShow') this[engineOf].loop.skipGap();
    // A hidden tab gets no more ticks, and may never be shown again.
    const canTakeInput = live && running && !simulation.busy;
    if (raw.type === 'windowHide' && canTakeInput) simulation.takeInput();
  }

  #claims(input: Control | InputHook): boolean {
    const running = this.stack.states.filter((state) => state.running);
    if (isInputHook(input))
      return running.some((state) => [state.buffer, ...state.systems].some((each) => each[input]));
    const all = [this.bindings, ...running.flatMap((state) => [...state.localBindings])];
    return all.some((bindings) => bindings.actionsOf(input).length > 0);
  }
}
