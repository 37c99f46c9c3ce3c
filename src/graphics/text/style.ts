import { finite, oneOf, positive } from '../../base/checks.js';
import { type ColorValue, packColor } from '../color.js';
import { type Face, faceOf, type Font } from './face.js';
import { systemFace } from './system-face.js';

/** How text is set. */
export interface TextStyle {
  /** A loaded font, or a CSS family list. Default: the system's sans-serif. */
  font?: Font | string;
  /** In pixels. Default 16, or a bitmap font's own size. */
  size?: number;
  /** As in CSS. A bitmap font has only its own. */
  weight?: 'normal' | 'bold' | number;
  /** Slants it. A bitmap font is not slanted. */
  italic?: boolean;
  /** How lines line up. By default they follow the anchor: 0 is the side where they begin, and 0.5 the centre. */
  align?: 'left' | 'center' | 'right';
  /** The width at which lines break. Default: they break only at `\n`. */
  wrap?: number;
  /** Pixels added between lines. */
  lineSpacing?: number;
  /** Pixels added between letters. Joined scripts ignore it. */
  letterSpacing?: number;
  /** A line around each letter, with its width in pixels. */
  outline?: { color: ColorValue; width: number } | null;
  /** A copy behind it, moved by some pixels. */
  shadow?: { color: ColorValue; x: number; y: number } | null;
}

/** A stretch of text in a colour of its own. */
export interface Span {
  /** Its words. */
  text: string;
  /** In place of the text's own colour. */
  color?: ColorValue;
}

/** A string, or a list of strings and spans. Nothing in a string is read as markup. */
export type TextContent = string | readonly (string | Span)[];

/** A style with its defaults filled in and its values checked. */
export interface FullStyle {
  readonly face: Face;
  readonly size: number;
  readonly align: number | undefined;
  readonly wrap: number;
  readonly lineSpacing: number;
  readonly letterSpacing: number;
  readonly outlineWidth: number;
  readonly outlineColor: number;
  readonly shadow: { color: number; x: number; y: number } | null;
}

const SIDES = ['left', 'center', 'right'] as const;

export function completeStyle(style: TextStyle): FullStyle {
  const { font = 'system-ui', italic = false, align, wrap = Infinity, outline, shadow } = style;
  const weight = String(style.weight ?? 'normal');
  const face = typeof font === 'string' ? systemFace(font, weight, italic) : font[faceOf](weight, italic);
  return {
    face,
    size: positive('size', style.size ?? face.naturalSize),
    align: align && SIDES.indexOf(oneOf('align', align, SIDES)) / 2,
    wrap: wrap === Infinity ? wrap : positive('wrap', wrap),
    lineSpacing: finite('lineSpacing', style.lineSpacing ?? 0),
    letterSpacing: finite('letterSpacing', style.letterSpacing ?? 0),
    outlineWidth: outline ? positive('outline.width', outline.width) : 0,
    outlineColor: outline ? packColor(outline.color, 'outline.color') : 0,
    shadow: shadow
      ? {
          color: packColor(shadow.color, 'shadow.color'),
          x: finite('shadow.x', shadow.x),
          y: finite('shadow.y', shadow.y),
        }
      : null,
  };
}
