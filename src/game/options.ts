import type { ColorValue } from '../graphics/color.js';
import type { Graphics } from '../graphics/graphics.js';
import type { ActionMap } from '../input/bindings.js';
import type { ScaleMode } from '../platform/scaling.js';
import type { Game } from './game.js';
import type { GameError } from '../screens/game-error.js';
import type { LoopRates } from '../time/loop.js';

/** Hooks for the whole game, whatever is on the stack. Give them as options, or add more with `game.use`. */
export interface GameHooks {
  /** Before the first buffer loads. */
  onLoad?(game: Game): void | Promise<void>;
  /** Each tick, before the buffers. */
  onUpdate?(dt: number, game: Game): void;
  /** Each frame, under the buffers. */
  onBeforeDraw?(g: Graphics, game: Game): void;
  /** Each frame, over the buffers. */
  onAfterDraw?(g: Graphics, game: Game): void;
  /** Without this hook, errors go to the console. After a fatal one no ticks run until `game.resume()`. */
  onError?(error: GameError, game: Game): void;
  /** The last buffer has popped, or the game has been destroyed. Called once. */
  onEnd?(game: Game): void;
}

/** The options of `Game`. */
export interface GameOptions extends GameHooks, LoopRates {
  /** The size of the view in game pixels. Default 800 by 600. */
  width?: number;
  /** The view's height in game pixels. Default 600. */
  height?: number;
  /** An element, or a selector for one. Default: the game fills the page. */
  parent?: HTMLElement | string | null;
  /** Default black. A translucent colour lets the page show through. */
  background?: ColorValue;
  /** Fixes `game.random`. Default: a new seed for each run. */
  seed?: number | string;
  /** Keeps textures unsmoothed and pictures on whole device pixels. */
  pixelArt?: boolean;
  /** Default `'fit'`. */
  scale?: ScaleMode;
  /** Device pixels for each CSS pixel. Default: the display's own. */
  pixelRatio?: number;
  /** Sets the title of the page. */
  title?: string;
  /** Goes fullscreen at the first press. */
  fullscreen?: boolean;
  /** Takes the keyboard at the start, unless something else has focus. Default true. */
  autofocus?: boolean;
  /** Adds actions, or rebinds the default ones: `{ jump: ['Space', 'PadA'] }`. */
  actions?: ActionMap;
  /** The fraction of a stick's travel that counts as rest. Default 0.2. */
  deadZone?: number;
  /** With `'manual'`, nothing happens until you call `game.frame`. */
  loop?: 'auto' | 'manual';
  /** Draws over the frozen picture when a load takes long, in place of the progress bar. */
  drawLoading?(g: Graphics, progress: number): void;
}
