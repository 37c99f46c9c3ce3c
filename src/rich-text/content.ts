/** What rich text says: spans of text with styles, and things that stand among them. */
import type { ColorValue } from '../graphics/color.js';
import type { Font } from '../graphics/text/face.js';
import type { Texture } from '../graphics/texture.js';
import type { Action } from '../input/bindings.js';

/** How one letter is drawn, relative to its place. An effect changes these. */
export interface GlyphPose {
  x: number;
  y: number;
  rotation: number;
  scale: number;
  alpha: number;
  /** In place of its span's. */
  color: ColorValue | undefined;
}

/** Called for each letter in each frame. `index` counts from the start of the text, `time` is in seconds and `size` in pixels. */
export type GlyphEffect = (pose: GlyphPose, at: { index: number; time: number; size: number }) => void;

/** What is left out is as in the text around it. */
export interface SpanStyle {
  font?: Font | string;
  size?: number;
  weight?: 'normal' | 'bold' | number;
  italic?: boolean;
  underline?: boolean;
  color?: ColorValue;
  /** Makes it a link. `onLink` is given this. */
  link?: string;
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
