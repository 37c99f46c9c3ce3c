import { machinery } from '../../base/machinery.js';
import type { Texture } from '../texture.js';
import { type DistanceField, FieldSheet } from './distance-field.js';
import { type Face, faceOf, type Font, type Glyph, PLAIN_CODES, type GlyphSheet, type Unit } from './face.js';

/** One character of a bitmap font, in the font's pixels. */
export interface BitmapGlyph {
  /** Its picture. */
  readonly texture: Texture;
  /** From the pen to the picture's left side. */
  readonly offsetX: number;
  /** From the top of the line to the picture's top. */
  readonly offsetY: number;
  /** How far the pen moves on after it. */
  readonly advance: number;
}

interface BitmapUnit extends Unit {
  readonly id: number;
  readonly glyph: Glyph | null;
}

/** Such as a soft hyphen or a space with no width. */
const UNSEEN = /^\p{Default_Ignorable_Code_Point}+$/u;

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
  /** @internal */
  field: DistanceField | null = null;
  /** @internal Hears of each character that is asked for and is not there. */
  onMissing: (code: number) => void = () => {};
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
  #fieldSheets: { fill: FieldSheet; outline: FieldSheet } | undefined;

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
    this.#fieldSheets = undefined;
    this.#plain = Array.from({ length: PLAIN_CODES });
  }

  plain(code: number): Unit {
    this.#plain[code] ??= this.unit(String.fromCharCode(code));
    return this.#plain[code];
  }

  unit(text: string): BitmapUnit {
    const { glyphs, size } = this.#font;
    const id = text.normalize().codePointAt(0) ?? 32;
    if (!glyphs.has(id) && UNSEEN.test(text)) return { text, id, glyph: null, advance: 0, colored: false, code: -1 };
    const blank = !text.trim();
    const found = glyphs.get(id) ?? (blank ? undefined : (glyphs.get(0xfffd) ?? glyphs.get(63)));
    if (!blank && !glyphs.has(id)) this.#font.onMissing(id);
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

  sheet(_painter: unknown, pixels: number, outline: number): GlyphSheet | null {
    const { field, size } = this.#font;
    if (!field) return outline ? null : this;
    const make = (): FieldSheet => new FieldSheet(field, (unit) => this.glyph(unit));
    this.#fieldSheets ??= { fill: make(), outline: make() };
    return outline ? this.#fieldSheets.outline.widen((outline / pixels) * size) : this.#fieldSheets.fill;
  }

  glyph(unit: Unit): Glyph | null {
    return (unit as BitmapUnit).glyph;
  }
}
