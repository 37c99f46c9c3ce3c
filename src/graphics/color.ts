import { Color } from 'three';
import { refuse } from '../base/checks.js';
import { clamp, lerp, wrap } from '../math/scalar.js';

/** A CSS colour (a name, hex, `rgb()` or `hsl()`, each with alpha if wanted) or a number `0xRRGGBB`. */
export type ColorValue = string | number;

/** A colour as four numbers from 0 to 1. */
export interface Rgba {
  /** Red. */
  r: number;
  /** Green. */
  g: number;
  /** Blue. */
  b: number;
  /** Opacity. */
  a: number;
}

export const WHITE = -1;

const parsed = new Map<string, number>();
const MOST_REMEMBERED = 1024;

function pack(r: number, g: number, b: number, a: number): number {
  const byte = (value: number): number => Math.round(clamp(value, 0, 1) * 255);
  return (byte(a) << 24) | (byte(r) << 16) | (byte(g) << 8) | byte(b);
}

/** What a whole turn is in the unit of a hue. */
function fullTurnOf(hue: string): number {
  if (hue.endsWith('turn')) return 1;
  return hue.endsWith('rad') ? 2 * Math.PI : 360;
}

function parseFunction(kind: string, parts: string[]): number | undefined {
  const areNumbers = parts.every((part) => !Number.isNaN(parseFloat(part)));
  if (parts.length < 3 || parts.length > 4 || !areNumbers) return undefined;
  const read = (i: number, full: number): number => parseFloat(parts[i]) / (parts[i].endsWith('%') ? 100 : full);
  const alpha = parts.length > 3 ? read(3, 1) : 1;
  if (kind === 'rgb') return pack(read(0, 255), read(1, 255), read(2, 255), alpha);
  const hue = read(0, fullTurnOf(parts[0]));
  const light = read(2, 100);
  const reach = read(1, 100) * Math.min(light, 1 - light);
  const channel = (shift: number): number => {
    const k = wrap(shift + hue * 12, 0, 12);
    return light - reach * clamp(Math.min(k - 3, 9 - k), -1, 1);
  };
  return pack(channel(0), channel(8), channel(4), alpha);
}

function parseCss(text: string): number | undefined {
  if (text === 'transparent') return 0;
  if (Object.hasOwn(Color.NAMES, text)) return Color.NAMES[text as keyof typeof Color.NAMES] | 0xff000000;
  const hex = /^#([\da-f]{3,4}|[\da-f]{6}|[\da-f]{8})$/.exec(text)?.[1];
  if (hex) {
    const digits = (hex.length < 6 ? hex.replace(/./g, '$&$&') : hex).padEnd(8, 'f');
    return parseInt(digits.slice(6) + digits.slice(0, 6), 16) | 0;
  }
  const call = /^(rgb|hsl)a?\((.*)\)$/.exec(text);
  return call ? parseFunction(call[1], call[2].trim().split(/[\s,/]+/)) : undefined;
}

/** A colour as a 32-bit `0xAARRGGBB`. `name` is what an error calls it. */
export function packColor(color: ColorValue, name = 'A colour'): number {
  if (typeof color === 'number' && (color & 0xffffff) === color) return color | 0xff000000;
  if (typeof color === 'string') {
    const known = parsed.get(color);
    if (known !== undefined) return known;
    const packed = parseCss(color.trim().toLowerCase());
    if (packed !== undefined) {
      if (parsed.size >= MOST_REMEMBERED) parsed.clear();
      parsed.set(color, packed);
      return packed;
    }
  }
  return refuse(name, 'a colour: a CSS name, #hex, rgb() or hsl(), or a number 0xRRGGBB', color);
}

export function unpackColor(packed: number): Rgba {
  const byte = (shift: number): number => ((packed >>> shift) & 255) / 255;
  return { r: byte(16), g: byte(8), b: byte(0), a: byte(24) };
}

/** Splits a colour into its channels. */
export function parseColor(color: ColorValue): Rgba {
  return unpackColor(packColor(color));
}

/** Joins channels into `#rrggbb`, or `#rrggbbaa` when it is not opaque. */
export function formatColor({ r, g, b, a }: Rgba): string {
  const digits = (pack(r, g, b, a) >>> 0).toString(16).padStart(8, '0');
  return `#${digits.slice(2)}${digits.slice(0, 2).replace('ff', '')}`;
}

/** The colour a fraction `t` of the way from one to the other. Two numbers give a number, and otherwise a string. */
export function mixColors(from: ColorValue, to: ColorValue, t: number): ColorValue {
  const x = parseColor(from);
  const y = parseColor(to);
  const mixed = { r: lerp(x.r, y.r, t), g: lerp(x.g, y.g, t), b: lerp(x.b, y.b, t), a: lerp(x.a, y.a, t) };
  if (typeof from === 'number' && typeof to === 'number') return pack(mixed.r, mixed.g, mixed.b, 0);
  return formatColor(mixed);
}

/** The same colour with another opacity, from 0 to 1. */
export function withAlpha(color: ColorValue, alpha: number): string {
  return formatColor({ ...parseColor(color), a: alpha });
}

/** Moves a colour toward white by `amount`, from 0 to 1. Its opacity stays. */
export function lighten(color: ColorValue, amount: number): string {
  return withAlpha(mixColors(color, 0xffffff, amount), parseColor(color).a);
}

/** Moves a colour toward black by `amount`, from 0 to 1. Its opacity stays. */
export function darken(color: ColorValue, amount: number): string {
  return withAlpha(mixColors(color, 0x000000, amount), parseColor(color).a);
}
