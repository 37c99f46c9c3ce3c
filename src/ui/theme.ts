import { perGame } from '../internal.js';
import { clamp, type ColorValue, type Font, type Game } from '../index.js';
import type { PixelGrid } from './skin/pixel-grid.js';
import type { Skin } from './skin/skin.js';

/** How widgets look. Lengths are in pixels before `scale`. */
export interface Theme {
  /** A loaded font, or a CSS font family. */
  font: Font | string;
  /** The size of ordinary text. */
  size: number;
  /** Multiplies every length. Null suits it to the shorter side of the view. */
  scale: number | null;
  /** The usual width of a control. */
  controlWidth: number;
  /** The usual height of a control. */
  controlHeight: number;
  /** The space inside a panel's edge. */
  padding: number;
  /** The space between widgets. */
  gap: number;
  /** How round corners are. */
  radius: number;
  /** The colour of text. */
  text: ColorValue;
  /** The colour of less important text. */
  faintText: ColorValue;
  /** The background of a panel. */
  panel: ColorValue;
  /** The background of a control. */
  control: ColorValue;
  /** The colour of a primary button, and of what is on or filled. */
  accent: ColorValue;
  /** The colour of the mark around the focus. */
  focus: ColorValue;
  /** Laid over the game under a ready screen. */
  backdrop: ColorValue;
  /** Called when the focus moves and when a control is used, to play a sound. */
  onFeedback: ((kind: 'focus' | 'activate') => void) | null;
  /** Pictures or drawing functions for the parts of widgets. What it lacks is drawn in the colours above. */
  skin?: Skin | null;
  /** With `'rtl'`, rows, grids, anchors and controls are mirrored. Default `'ltr'`. */
  direction?: 'ltr' | 'rtl';
  /** Whether a `ScrollList` glides on after a flick, unless the list says otherwise. Default false. */
  momentum?: boolean;
  /** Translates the words of the ready screens, such as `'yes'`. `tanager/locale` sets it, and `direction`. */
  words?: ((key: string) => string | undefined) | null;
  /** @internal Set by a skin in a pixel-art game. */
  [pixelGrid]?: PixelGrid;
}

export const pixelGrid = Symbol('pixelGrid');

/** 1, or -1 where things run from right to left. */
export function sideOf({ direction }: Readonly<Theme>): 1 | -1 {
  return direction === 'rtl' ? -1 : 1;
}

/** The nearest size at which the theme's font stays on whole pixels, if it has to. */
export function crispSize(theme: Readonly<Theme>, size: number): number {
  return theme[pixelGrid]?.sizeFor(size) ?? size;
}

/** What multiplies every length in a view. */
export function scaleOf({ scale }: Readonly<Theme>, { width, height }: Game): number {
  return scale ?? clamp(Math.min(width, height) / 500, 0.3, 2);
}

export const DEFAULT_THEME: Readonly<Theme> = {
  font: 'system-ui',
  size: 18,
  scale: null,
  controlWidth: 300,
  controlHeight: 44,
  padding: 20,
  gap: 10,
  radius: 10,
  text: '#f4f1ea',
  faintText: '#aab2d5',
  panel: '#1c1f31',
  control: '#343a58',
  accent: '#f0443a',
  focus: '#ffd152',
  backdrop: '#0b0c15b8',
  onFeedback: null,
};

/** A game's theme. Change its fields, and every widget follows. */
export const themeOf: (game: Game) => Theme = /* @__PURE__ */ perGame(() => ({ ...DEFAULT_THEME }));
