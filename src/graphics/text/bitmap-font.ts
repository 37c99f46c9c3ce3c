import { machinery } from '../../base/machinery.js';
import type { Texture } from '../texture.js';
import { type Face, faceOf, type Font, type Glyph, PLAIN_CODES, type GlyphSheet, type Unit } from './face.js';

/** One character of a bitmap font, in the font's pixels. */
export interface BitmapGlyph {
  readonly texture: Texture;
  readonly offsetX: number;
  readonly offsetY: number;
  readonly advance: number;
}

interface BitmapUnit extends Unit {
  readonly id: number;
  readonly glyph: Glyph | null;
}

/** A BMFont. Its measurements are exact, headless too. A character that it lacks is drawn as `?`, if it has that. */
export class BitmapFont implements Font {
  /** @internal */
  static readonly [machinery] = true;
  size = 0;
  lineHeight = 0;
  /** From the top of a line to the baseline. */
  base = 0;
  /** By code point. */
  glyphs = new Map<number, BitmapGlyph>();
  /** By first and then second code point. */
  kernings = new Map<number, Map<number, number>>();
  readonly #face = new BitmapFace(this);

  /** @internal */
  [faceOf](): Face {
    return this.#face;
  }

  /** @internal */
  become(other: BitmapFont): void {
    Object.assign(this, other);
    this.#face.forget();
  }
}

class BitmapFace implements Face, GlyphSheet {
  readonly shapes = false;
  readonly pixels = 0;
  readonly phases = 1;
  version = 0;
  readonly #font: BitmapFont;
  #plain: BitmapUnit[] = Array.from({ length: PLAIN_CODES });

  constructor(font: BitmapFont) {
    this.#font = font;
  }

  get naturalSize(): number {
    return this.#font.size;
  }

  get leading(): number {
    return this.#font.lineHeight / this.#font.size;
  }

  forget(): void {
    this.version++;
    this.#plain = Array.from({ length: PLAIN_CODES });
  }

  plain(code: number): Unit {
    this.#plain[code] ??= this.unit(String.fromCharCode(code));
    return this.#plain[code];
  }

  unit(text: string): BitmapUnit {
    const { glyphs, size } = this.#font;
    const id = text.normalize().codePointAt(0) ?? 32;
    const blank = !text.trim();
    const found = glyphs.get(id) ?? (blank ? undefined : (glyphs.get(0xfffd) ?? glyphs.get(63)));
    const texture = found?.texture;
    const glyph =
      texture?.width && !blank
        ? {
            texture,
            x: found!.offsetX / size,
            y: found!.offsetY / size,
            width: texture.width / size,
            height: texture.height / size,
          }
        : null;
    return {
      text,
      id,
      glyph,
      advance: (found ? found.advance / size : 0.3) * (blank ? text.length : 1),
      colored: false,
      code: -1,
    };
  }

  kerning(left: Unit, right: Unit): number {
    return (this.#font.kernings.get((left as BitmapUnit).id)?.get((right as BitmapUnit).id) ?? 0) / this.#font.size;
  }

  sheet(_painter: unknown, _pixels: number, outline: number): GlyphSheet | null {
    return outline ? null : this;
  }

  glyph(unit: Unit): Glyph | null {
    return (unit as BitmapUnit).glyph;
  }
}
