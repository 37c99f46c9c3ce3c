import { perGame } from '../internal.js';
import type { ColorValue, Font, Game } from '../index.js';

/** How widgets look. Lengths are in pixels before `scale`. */
export interface Theme {
  font: Font | string;
  size: number;
  /** Multiplies every length. Null suits it to the shorter side of the view. */
  scale: number | null;
  controlWidth: number;
  controlHeight: number;
  padding: number;
  gap: number;
  radius: number;
  text: ColorValue;
  faintText: ColorValue;
  panel: ColorValue;
  control: ColorValue;
  accent: ColorValue;
  focus: ColorValue;
  /** Laid over the game under a ready screen. */
  backdrop: ColorValue;
  /** Called when the focus moves and when a control is used, to play a sound. */
  onFeedback: ((kind: 'focus' | 'activate') => void) | null;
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
