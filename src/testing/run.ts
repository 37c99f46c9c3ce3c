import { setImmediate } from 'node:timers/promises';
import { engineOf, Game, platformOption } from '../game/game.js';
import type { GameOptions } from '../game/options.js';
import type { Action } from '../input/bindings.js';
import {
  type Control,
  controlsLike,
  isControl,
  type KeyCode,
  PAD_BUTTONS,
  POINTER_BUTTONS,
  type PointerButton,
} from '../input/controls.js';
import type { Modifiers, PointerKind } from '../input/events.js';
import { fitView } from '../platform/scaling.js';
import type { RawInput, RawPointer, WindowHook } from '../input/raw.js';
import { positive, unknownName, whole } from '../base/checks.js';
import type { Client } from '../platform/platform.js';
import { holdPortableMath } from '../portable-math/functions.js';
import type { Buffer } from '../screens/buffer.js';
import type { GameError } from '../screens/game-error.js';
import { diskFiles } from './disk.js';
import { type Drawn, drawnIn } from './drawn.js';
import { headlessPlatform, type Rumble } from './headless-platform.js';

/** The options of `headless`. */
export interface HeadlessOptions extends Omit<GameOptions, 'loop' | 'parent'> {
  /** The folder that asset URLs are relative to. Default: the working directory. */
  assets?: string | URL;
  /** Real seconds that `step` waits for a load before it returns with the game still loading. Default 2. */
  loadTimeout?: number;
  /** Called before the game starts, to record it or to give it a save store. */
  prepare?(game: Game): void;
}

/** Which pointer a test uses, and how. */
export interface PointerOptions {
  /** Default: the left one. */
  button?: PointerButton;
  /** Default `'mouse'`. */
  kind?: PointerKind;
  /** Tells fingers apart. Default 0. */
  id?: number;
  /** 2 for the second click of a double click. Default 1. */
  clicks?: number;
}

const MODIFIERS = { shift: 'Shift', ctrl: 'Control', alt: 'Alt', meta: 'Meta' };

/** A game without a browser, stepped by hand. Input is taken in by the next tick, as in a browser. */
export class Run {
  /** The game under test. */
  readonly game: Game;
  /** Every error that the game has reported. A fatal one also rejects `step`, unless there is an `onError` hook. */
  readonly errors: GameError[] = [];
  /** What `game.window.rumble` was asked for. */
  readonly rumbles: Rumble[] = [];
  readonly #options: HeadlessOptions;
  readonly #keys = new Set<string>();
  readonly #pads = new Set<number>();
  #client!: Client;
  #pointer = { x: 0, y: 0 };
  #unthrown: GameError | null = null;
  #gaveUpWaiting = false;

  /** @internal */
  constructor(options: HeadlessOptions) {
    const { width = 800, height = 600, assets = '.' } = options;
    const onError = (error: GameError, game: Game): void => {
      this.errors.push(error);
      if (options.onError) options.onError(error, game);
      else if (error.fatal) this.#unthrown = error;
      else console.error(error.message);
    };
    const platform = (client: Client): unknown => {
      this.#client = client;
      return headlessPlatform(diskFiles(assets), { width, height }, this.rumbles);
    };
    this.#options = options;
    this.game = new Game({ seed: 0, ...options, loop: 'manual', onError, [platformOption]: platform } as GameOptions);
    // A replay of format 1 that is still about may have put its own functions on `Math`.
    this.game[engineOf].simulation.events.on('destroyed', holdPortableMath());
  }

  /** The quads of the last frame, back to front: sprites, shapes, tiles and bitmap text. */
  get drawn(): Drawn[] {
    return drawnIn(this.game[engineOf].presenter.painter.list);
  }

  /** Runs ticks, waiting for any load on the way, and then draws once. */
  async step(ticks = 1): Promise<void> {
    whole('ticks', ticks);
    await this.waitUntilReady();
    await this.advance(ticks);
    if (!this.game[engineOf].destroyed) this.game[engineOf].presenter.draw(1);
    await this.waitUntilReady();
  }

  /** @internal Runs ticks, and draws nothing. */
  async advance(ticks: number): Promise<void> {
    const { simulation } = this.game[engineOf];
    // Hiding the tab has taken input outside any tick.
    if (simulation.waiting) await this.game[engineOf].letAwaitersRun();
    for (let i = 0; i < ticks && !simulation.ended; i++) {
      const before = simulation.ticks;
      const awaiters = simulation.halted ? undefined : this.game[engineOf].step();
      const heldUp = simulation.stack.loading || simulation.waiting;
      await awaiters;
      if (heldUp || simulation.arrivals.size > 0 || this.#unthrown) await this.waitUntilReady();
      if (heldUp && simulation.ticks === before && !this.#gaveUpWaiting) i--;
    }
  }

  /** Lets `seconds` pass as one frame of a display would: the ticks that are due, then an interpolated draw. */
  async frame(seconds: number): Promise<void> {
    await this.waitUntilReady();
    const engine = this.game[engineOf];
    engine.waitsAfterEachTick = true;
    try {
      await engine.frame(seconds);
    } finally {
      engine.waitsAfterEachTick = false;
    }
    await this.waitUntilReady();
  }

  /** Holds down a key, a mouse button, a button of gamepad `pad`, or the first control of an action. */
  press(name: Action | Control, pad = 0): void {
    this.#set(name, true, pad);
  }

  /** Lets go of a key, a button or an action. `pad` is the index of a gamepad. */
  release(name: Action | Control, pad = 0): void {
    this.#set(name, false, pad);
  }

  /** Presses and releases between two ticks. */
  tap(name: Action | Control, pad = 0): void {
    this.press(name, pad);
    this.release(name, pad);
  }

  /** Sends text, as typing or pasting would. */
  type(text: string): void {
    this.#client.send({ type: 'text', text });
  }

  /** Moves to a point of the view, then presses and releases there. */
  click(x: number, y: number, options?: PointerOptions): void {
    this.pointerMove(x, y, options);
    this.pointerPress(x, y, options);
    this.pointerRelease(x, y, options);
  }

  /** Moves a pointer to a place in the view. */
  pointerMove(x: number, y: number, options?: PointerOptions): void {
    this.#sendPointer('pointerMove', x, y, options);
  }

  /** Presses a pointer at a place in the view, and holds it. */
  pointerPress(x: number, y: number, options?: PointerOptions): void {
    this.#sendPointer('pointerPress', x, y, options);
  }

  /** Releases a pointer at a place in the view. */
  pointerRelease(x: number, y: number, options?: PointerOptions): void {
    this.#sendPointer('pointerRelease', x, y, options);
  }

  /** Scrolls where the pointer is. */
  wheel(dx: number, dy: number): void {
    this.#client.send({ type: 'wheel', ...this.#pointer, dx, dy });
  }

  /** Tilts a stick. Each axis is from -1 to 1, before the dead zone. */
  stick(stick: 'Left' | 'Right', x: number, y: number, pad = 0): void {
    this.#sendPad({ type: 'padStick', device: pad, stick, x, y }, pad);
  }

  /** Unplugs a gamepad. Using one plugs it in. */
  unplug(pad = 0): void {
    this.#pads.delete(pad);
    this.#client.send({ type: 'controllerRemove', device: pad });
  }

  /** Changes the size of the window, as turning a phone does. The game's `scale` says what becomes of the view. */
  resizeWindow(width: number, height: number): void {
    const { scale = 'fit', width: across = 800, height: down = 600 } = this.#options;
    const window = { width: positive('width', width), height: positive('height', height) };
    const { view } = fitView(scale, { width: across, height: down }, window, 1);
    if (view.width !== this.game.width || view.height !== this.game.height) this.resize(view.width, view.height);
  }

  /** Sets the size of the view itself, whatever the game's `scale`. */
  resize(width: number, height: number): void {
    this.#client.send({ type: 'resize', width, height, safeArea: { x: 0, y: 0, width, height } });
  }

  /** Makes one of the window hooks happen, such as `'windowBlur'`. */
  notify(hook: WindowHook): void {
    if (hook === 'windowBlur' || hook === 'windowHide') this.#keys.clear();
    this.#client.send({ type: hook });
  }

  /** Ends the game, and frees what it holds. */
  destroy(): void {
    this.game.destroy();
  }

  /** @internal Lets what a start has set going come to rest. */
  async settle(): Promise<this> {
    await this.game[engineOf].letAwaitersRun();
    await this.waitUntilReady();
    return this;
  }

  /** @internal Waits for promises and loads, then throws an error that stopped the game. */
  async waitUntilReady(): Promise<void> {
    const { simulation } = this.game[engineOf];
    if (simulation.mustYield) await this.game[engineOf].letAwaitersRun();
    if (simulation.arrivals.size > 0) await setImmediate();
    const deadline = performance.now() + (this.#options.loadTimeout ?? 2) * 1000;
    const readingFiles = (): boolean =>
      this.#options.loadTimeout === undefined && [...simulation.store.entries.values()].some(({ ready }) => !ready);
    const isLoading = (): boolean => simulation.stack.loading || simulation.assetsOnTheWay > 0;
    while (isLoading() && !this.#gaveUpWaiting) {
      await setImmediate();
      this.#gaveUpWaiting = performance.now() > deadline && !readingFiles();
    }
    if (isLoading()) await setImmediate();
    this.#gaveUpWaiting &&= isLoading();
    const error = this.#unthrown;
    this.#unthrown = null;
    if (error) throw error;
  }

  #set(name: string, down: boolean, pad: number): void {
    const { bindings } = this.game;
    const control = bindings.has(name) ? bindings.get(name)[0] : name;
    if (!isControl(control))
      throw unknownName('key, button or action', name, [...bindings.actions, ...controlsLike(name)]);
    const index = (PAD_BUTTONS as readonly string[]).indexOf(control);
    const [, stick, way] = /^(Left|Right)Stick(.+)/.exec(control) ?? [];
    if (index >= 0) this.#sendPad({ type: 'padButton', device: pad, index, value: Number(down) }, pad);
    else if (stick) {
      const along = (back: string, forth: string): number => (down ? Number(way === forth) - Number(way === back) : 0);
      this.stick(stick as 'Left', along('Left', 'Right'), along('Up', 'Down'), pad);
    } else if ((POINTER_BUTTONS as readonly string[]).includes(control)) {
      this.#sendPointer(down ? 'pointerPress' : 'pointerRelease', this.#pointer.x, this.#pointer.y, {
        button: control as PointerButton,
      });
    } else {
      const key = control === 'Space' ? ' ' : (/^(?:Key|Digit)(.)$/.exec(control)?.[1].toLowerCase() ?? control);
      const modifiers = this.#modifiersAfter(control, down);
      this.#client.send({ type: 'key', down, code: control as KeyCode, key, ...modifiers });
      const types = down && key.length === 1 && !modifiers.ctrl && !modifiers.meta;
      if (types) this.#client.send({ type: 'text', text: key, code: control as KeyCode });
    }
  }

  #modifiersAfter(code: string, down: boolean): Partial<Modifiers> {
    if (down) this.#keys.add(code);
    else this.#keys.delete(code);
    const held = Object.entries(MODIFIERS).filter(
      ([, key]) => this.#keys.has(`${key}Left`) || this.#keys.has(`${key}Right`),
    );
    return Object.fromEntries(held.map(([flag]) => [flag, true]));
  }

  #sendPad(raw: RawInput, pad: number): void {
    if (!this.#pads.has(pad)) this.#client.send({ type: 'controllerAdd', device: pad, name: 'Test gamepad' });
    this.#pads.add(pad);
    this.#client.send(raw);
  }

  #sendPointer(
    type: RawPointer['type'],
    x: number,
    y: number,
    { button = 'MouseLeft', kind = 'mouse', id = 0, clicks = 1 }: PointerOptions = {},
  ): void {
    const from = this.#pointer;
    this.#pointer = { x, y };
    this.#client.send({
      type,
      id,
      kind,
      x,
      y,
      dx: x - from.x,
      dy: y - from.y,
      button,
      clicks: type === 'pointerMove' ? 0 : clicks,
    });
  }
}

/** Starts a game in Node, with no DOM. The seed is 0 unless you give one. */
export async function headless(first: Buffer | (() => Buffer), options: HeadlessOptions = {}): Promise<Run> {
  const run = new Run(options);
  options.prepare?.(run.game);
  await run.game.start(typeof first === 'function' ? first() : first);
  return run.settle();
}
