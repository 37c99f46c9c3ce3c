/** What rich text says: spans of text with styles, and things that stand among them. */
import type { ColorValue } from '../graphics/color.js';
import type { Font } from '../graphics/text/face.js';
import type { Texture } from '../graphics/texture.js';
import type { Action } from '../input/bindings.js';

/** How one letter is drawn, relative to its place. An effect changes these. */
export interface GlyphPose {
  /** Pixels to the right of its place. */
  x: number;
  /** Pixels below its place. */
  y: number;
  /** In radians, clockwise. */
  rotation: number;
  /** 1 is its own size. */
  scale: number;
  /** From 0 (unseen) to 1. */
  alpha: number;
  /** In place of its span's. */
  color: ColorValue | undefined;
}

/** Called for each letter in each frame. `index` counts from the start of the text, `time` is in seconds and `size` in pixels. */
export type GlyphEffect = (pose: GlyphPose, at: { index: number; time: number; size: number }) => void;

/** What is left out is as in the text around it. */
export interface SpanStyle {
  /** A loaded font, or a CSS font family. */
  font?: Font | string;
  /** The size of the letters, in pixels. */
  size?: number;
  /** As in CSS. A bitmap font has only its own. */
  weight?: 'normal' | 'bold' | number;
  /** Slants it. A bitmap font is not slanted. */
  italic?: boolean;
  /** Draws a line under it. */
  underline?: boolean;
  /** In place of the text's own colour. */
  color?: ColorValue;
  /** Makes it a link. `onLink` is given this. */
  link?: string;
  /** Moves or colours each letter in each frame. */
  effect?: 'wave' | 'shake' | GlyphEffect;
}

/**
 * A piece of rich text: some `text`, a `picture`, or the key or button that an `action` has now. A `pause` in seconds and
 * a `page` break are for a `Dialogue`, and show as nothing.
 */
export type RichSpan = SpanStyle &
  (
    | { text: string }
    | { picture: Texture; /** What a screen reader says for it. */ label?: string }
    | { action: Action }
    | { pause: number }
    | { page: true }
  );

/** A string, or a list of strings and spans, such as `markup` gives. Nothing in a string is read as markup. */
export type RichContent = string | readonly (string | RichSpan)[];

/** Whether two lists of spans say the same in the same way. */
export function isSameContent(a: readonly RichSpan[], b: readonly RichSpan[]): boolean {
  const isSameSpan = (span: RichSpan, other: RichSpan): boolean =>
    Object.keys({ ...span, ...other }).every((key) => Reflect.get(span, key) === Reflect.get(other, key));
  return a.length === b.length && a.every((span, i) => isSameSpan(span, b[i]));
}

/** Copies, so that the game may go on changing its own. */
export function spansOf(content: RichContent): RichSpan[] {
  const list = Array.isArray(content) ? (content as readonly unknown[]) : [content];
  return list.map((each) => (each && typeof each === 'object' ? { ...(each as RichSpan) } : { text: String(each) }));
}
