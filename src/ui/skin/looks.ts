/** What a skin is made of. */
import type { Area, Borders, ColorValue, Graphics, Texture } from '../../index.js';
import type { Theme } from '../theme.js';
import type { Widget } from '../widget.js';

export const STATES = ['disabled', 'pressed', 'hovered', 'focused', 'normal'] as const;

/** A state for which a part can have a look of its own. */
export type PartState = (typeof STATES)[number];

/** Each part, with the one that stands in for it. docs/skins.md says what they draw. */
export const STAND_INS = {
  plate: null,
  button: 'plate',
  primaryButton: 'button',
  toggle: 'plate',
  toggleOff: null,
  toggleOn: null,
  toggleKnob: null,
  slider: 'plate',
  sliderTrack: null,
  sliderFill: null,
  sliderKnob: null,
  choice: 'plate',
  dropdown: 'plate',
  arrowLeft: null,
  arrowRight: null,
  arrowDown: null,
  textField: 'plate',
  caret: null,
  selection: null,
  progressTrack: 'plate',
  progressFill: null,
  panel: null,
  dialogue: 'panel',
  portrait: null,
  list: 'panel',
  tooltip: 'panel',
  more: 'arrowDown',
  scrollTrack: null,
  scrollThumb: null,
  tab: 'button',
  selectedTab: 'primaryButton',
  row: null,
  selectedRow: null,
  dropAccept: null,
  dropRefuse: null,
  focus: null,
  backdrop: null,
  stick: null,
  stickKnob: null,
  touchButton: null,
} as const;

/** A part of the built-in widgets, or a name of your own. */
export type Part = keyof typeof STAND_INS | (string & {});

/** A look that is a picture. */
export interface PictureLook {
  /** The picture. */
  texture: Texture;
  /** Makes it a nine-slice. Default: the texture's own, such as those of an Aseprite slice. */
  borders?: number | Borders;
  /** Its edges and middle repeat, and do not stretch. */
  tile?: boolean;
  /** How a picture with no borders fills its box. Default: knobs and arrows keep their size, and the rest stretch. */
  fit?: 'stretch' | 'center' | 'contain';
  /** How many of its own pixels it reaches beyond its box. Default 0. */
  outset?: number;
  /** Multiplies its colours. */
  tint?: ColorValue;
  /** The colour of the text on it. Default: the theme's. */
  text?: ColorValue;
}

/** What a look that is a function is told. */
export interface PartContext {
  /** The state of the widget. */
  readonly state: PartState;
  /** The theme that the widget has. */
  readonly theme: Readonly<Theme>;
  /** Null for the backdrop and the touch controls. */
  readonly widget: Widget | null;
}

/** A texture, a texture with options, a function that draws in a box, or null for nothing at all. */
export type Look = Texture | PictureLook | ((g: Graphics, box: Area, context: PartContext) => void) | null;

/** For each part: one look, or one for each state that differs. */
export type Looks = { readonly [P in Part]?: Look | { readonly [S in PartState]?: Look } };
