/** Fonts that the browser draws. Where there is no canvas, widths are estimated and nothing is drawn. */
import { formatColor, unpackColor } from '../color.js';
import type { Painter } from '../painter.js';
import { type Face, type Glyph, PLAIN_CODES, type GlyphSheet, type Unit } from './face.js';
import { GlyphCache } from './glyph-cache.js';

type CanvasContext = OffscreenCanvasRenderingContext2D;

// Measured large and scaled, so that layout is the same at every zoom.
const MEASURED_AT = 200;
const LEADING = 1.25;
const MOST_UNITS = 4096;
const WIDEST_GLYPH = 4096;
const EMOJI = /\p{Emoji_Presentation}|\ufe0f/u;

const faces = new Map<string, SystemFace>();
let ruler: CanvasContext | null | undefined;
let lastId = 0;

function measureRun(font: string, text: string): TextMetrics | undefined {
  ruler ??= typeof OffscreenCanvas === 'undefined' ? null : new OffscreenCanvas(1, 1).getContext('2d');
  if (ruler) ruler.font = font;
  return ruler?.measureText(text);
}

/** The width of some text at size 1, with no font to measure it in. */
export function estimate(text: string, monospace: boolean): number {
  let width = 0;
  for (const character of text.replace(/\u200d.|(?<=\p{RI})\p{RI}|[\p{M}\p{Cf}\p{Emoji_Modifier}]/gu, '')) {
    const isWide = character > '\u2e7f';
    if (isWide) width += 1;
    else if (monospace) width += 0.6;
    else width += /[ il.,:;!'|]/.test(character) ? 0.3 : 0.58;
  }
  return width;
}

class SystemSheet implements GlyphSheet {
  readonly pixels: number;
  readonly phases: number;
  readonly #face: SystemFace;
  readonly #cache: GlyphCache;
  readonly #outline: number;
  readonly #plain: (Glyph | null | undefined)[] = [];
  readonly #others = new Map<string, Glyph | null>();

  constructor(face: SystemFace, cache: GlyphCache, pixels: number, outline: number) {
    this.#face = face;
    this.#cache = cache;
    this.#outline = outline;
    this.pixels = pixels;
    // Small letters look unevenly spaced when each is moved to a whole pixel.
    this.phases = pixels < 28 ? 3 : 1;
  }

  glyph(unit: Unit, phase: number, color: number): Glyph | null {
    if (unit.code >= 0) {
      const index = unit.code * this.phases + phase;
      const known = this.#plain[index];
      if (known !== undefined) return known;
      const drawn = this.#draw(unit.text, phase, '#fff');
      this.#plain[index] = drawn;
      return drawn;
    }
    // A tint would spoil an emoji's own colours, so the colour of any letters beside it is drawn in.
    const ink = unit.colored && !this.#outline ? formatColor({ ...unpackColor(color), a: 1 }) : '#fff';
    const key = phase + ink + unit.text;
    if (!this.#others.has(key)) this.#others.set(key, this.#draw(unit.text, phase, ink));
    return this.#others.get(key)!;
  }

  #draw(text: string, phase: number, ink: string): Glyph | null {
    const font = this.#face.css(this.pixels);
    const box = measureRun(font, text)!;
    if (box.actualBoundingBoxLeft + box.actualBoundingBoxRight <= 0) return null;
    const margin = this.#outline + 2;
    // Firefox gives the bounds of only a part of a run that goes both ways, so its advance counts too.
    const isRun = text.length > 1;
    const left = Math.max(box.actualBoundingBoxLeft, isRun ? 0 : -Infinity);
    const right = Math.max(box.actualBoundingBoxRight, isRun ? box.width : -Infinity);
    const x = Math.floor(-left - margin);
    const top = Math.floor(-box.actualBoundingBoxAscent - margin);
    const width = Math.ceil(right + margin) - x;
    const height = Math.ceil(box.actualBoundingBoxDescent + margin) - top;
    const shrink = Math.min(1, WIDEST_GLYPH / Math.max(width, height));
    const texture = this.#cache.add(Math.round(width * shrink), Math.ceil(height * shrink), (context) => {
      context.scale(shrink, shrink);
      Object.assign(context, {
        font,
        fillStyle: ink,
        strokeStyle: ink,
        lineWidth: this.#outline * 2,
        lineJoin: 'round',
      });
      if (this.#outline) context.strokeText(text, phase / this.phases - x, -top);
      else context.fillText(text, phase / this.phases - x, -top);
    });
    return { texture, x, y: top + Math.round(this.#face.baseline * this.pixels), width, height };
  }
}

class SystemFace implements Face {
  readonly naturalSize = 16;
  readonly leading = LEADING;
  readonly shapes = true;
  version = 0;
  /** Below the top of a line, at size 1. It centres capitals in the line. */
  baseline = 0;
  readonly #style: string;
  readonly #family: string;
  readonly #units = new Map<string, Unit>();
  #plain: Unit[] = [];
  #kerning: (Float32Array | undefined)[] = [];
  #last: { cache: GlyphCache; generation: number; pixels: number; outline: number; sheet: GlyphSheet } | null = null;

  constructor(style: string, family: string) {
    this.#style = style;
    this.#family = family;
    this.forget();
  }

  css(pixels: number): string {
    return `${this.#style} ${pixels}px ${this.#family}, sans-serif`;
  }

  forget(): void {
    lastId++;
    this.version = lastId;
    this.#units.clear();
    this.#plain = Array.from({ length: PLAIN_CODES });
    this.#kerning = Array.from({ length: PLAIN_CODES });
    this.#last = null;
    const capital = measureRun(this.css(MEASURED_AT), 'H')?.actualBoundingBoxAscent ?? 0.7 * MEASURED_AT;
    this.baseline = (LEADING + capital / MEASURED_AT) / 2;
  }

  plain(code: number): Unit {
    this.#plain[code] ??= this.#measure(String.fromCharCode(code), code);
    return this.#plain[code];
  }

  unit(text: string): Unit {
    if (text.length === 1 && text.charCodeAt(0) < PLAIN_CODES) return this.plain(text.charCodeAt(0));
    if (this.#units.size > MOST_UNITS) this.#units.clear();
    if (!this.#units.has(text)) this.#units.set(text, this.#measure(text, -1));
    return this.#units.get(text)!;
  }

  kerning(left: Unit, right: Unit): number {
    if (left.code < 0 || right.code < 0) return 0;
    this.#kerning[left.code] ??= new Float32Array(PLAIN_CODES).fill(NaN);
    const row = this.#kerning[left.code]!;
    if (Number.isNaN(row[right.code])) {
      row[right.code] = this.#measure(left.text + right.text, -1).advance - left.advance - right.advance;
    }
    return row[right.code];
  }

  sheet(painter: Painter, pixels: number, outline: number): GlyphSheet | null {
    if (!ruler) return null;
    const cache = GlyphCache.of(painter);
    const { generation } = cache;
    const last = this.#last;
    const same = last?.cache === cache && last.generation === generation;
    if (same && last.pixels === pixels && last.outline === outline) return last.sheet;
    const key = `${this.version} ${pixels} ${outline}`;
    const sheet = cache.sheets.get(key) ?? new SystemSheet(this, cache, pixels, outline);
    cache.sheets.set(key, sheet);
    this.#last = { cache, generation, pixels, outline, sheet };
    return sheet;
  }

  #measure(text: string, code: number): Unit {
    const width = measureRun(this.css(MEASURED_AT), text)?.width;
    const advance = width === undefined ? estimate(text, /mono/i.test(this.#family)) : width / MEASURED_AT;
    return { text, advance, colored: EMOJI.test(text), code };
  }
}

/** Immediate text asks for the same face many times a frame. */
let last: { family: string; weight: string; italic: boolean; face: Face } | undefined;

/** The face for a CSS family list. Measurements are facts about the page's fonts, so all games share them. */
export function systemFace(family: string, weight: string, italic: boolean): Face {
  if (last?.family === family && last.weight === weight && last.italic === italic) return last.face;
  const style = `${italic ? 'italic' : 'normal'} ${weight}`;
  const key = `${style} ${family}`;
  // A bare name with a digit or a dot in it, such as Press Start 2P, is not valid CSS until it is quoted.
  const quote = (name: string): string => (/^[^"']*[\d.]/.test(name) ? JSON.stringify(name.trim()) : name);
  if (!faces.has(key)) faces.set(key, new SystemFace(style, family.split(',').map(quote).join(',')));
  last = { family, weight, italic, face: faces.get(key)! };
  return last.face;
}

/** Call when the page's fonts have changed. All text is measured and drawn anew. */
export function fontsChanged(): void {
  // A context keeps the fallback font that it found earlier.
  ruler = undefined;
  for (const face of faces.values()) face.forget();
}
