import { packColor } from '../color.js';
import { breakLines, graphemes, NEEDS_SHAPING, RIGHT_TO_LEFT } from './breaks.js';
import { PLAIN_CODES, type Unit } from './face.js';
import type { FullStyle, TextContent } from './style.js';

/** One unit in its place. */
export class Placed {
  unit!: Unit;
  /** From the left end of its line. */
  x = 0;
  line = 0;
  /** Packed, or undefined for the text's own colour. */
  color: number | undefined = undefined;
  /** The graphemes that it stands for: from this one up to the next one. */
  from = 0;
  to = 0;
}

/** Text divided into lines and placed. It reuses its arrays, because a label may change every tick. */
export class TextLayout {
  style!: FullStyle;
  version = 0;
  width = 0;
  height = 0;
  /** In graphemes. */
  length = 0;
  /** Only the first `count` are current. */
  readonly placed: Placed[] = [];
  count = 0;
  readonly lineWidths: number[] = [];
  readonly rightToLeft: boolean[] = [];
  lines = 0;
  #parts: readonly string[] = [];

  set(content: TextContent, style: FullStyle): void {
    this.style = style;
    this.version = style.face.version;
    this.count = 0;
    this.lines = 0;
    this.width = 0;
    if (typeof content !== 'string' || !this.#setPlain(content)) this.#setAny(content);
    if (style.align !== undefined && style.wrap < Infinity) this.width = style.wrap;
    this.height = this.lines * (style.size * style.face.leading + style.lineSpacing) - style.lineSpacing;
  }

  /** The unit for some of the graphemes of a shaped line. */
  run(from: number, to: number, rightToLeft: boolean): Unit {
    const text = this.#parts.slice(from, to).join('');
    return this.style.face.unit(rightToLeft ? `\u202b${text}\u202c` : text);
  }

  /** One line of plain letters, as nearly every label is. Returns false if it is anything more. */
  #setPlain(text: string): boolean {
    const { face, size, letterSpacing, wrap } = this.style;
    let pen = 0;
    let previous: Unit | undefined;
    for (let i = 0; i < text.length; i++) {
      const code = text.charCodeAt(i);
      if (code >= PLAIN_CODES || code < 32) return false;
      const unit = face.plain(code);
      if (previous) pen += face.kerning(previous, unit) * size + letterSpacing;
      this.#place(unit, i, i + 1, undefined).x = pen;
      pen += unit.advance * size;
      previous = unit;
    }
    if (pen > wrap) return false;
    this.length = text.length;
    this.#endLine(pen, false);
    return true;
  }

  #setAny(content: TextContent): void {
    const parts: string[] = [];
    const colors: (number | undefined)[] = [];
    for (const each of typeof content === 'string' ? [content] : content) {
      const { text, color } = typeof each === 'string' ? { text: each, color: undefined } : each;
      const packed = color === undefined ? undefined : packColor(color, 'The color of a span');
      for (const part of graphemes(String(text).replace(/\r\n?/g, '\n'))) {
        parts.push(part);
        colors.push(packed);
      }
    }
    this.#parts = parts;
    this.length = parts.length;
    this.count = 0;
    for (let from = 0; from <= parts.length;) {
      const newline = parts.indexOf('\n', from);
      const to = newline < 0 ? parts.length : newline;
      this.#paragraph(from, to, colors);
      from = to + 1;
    }
  }

  #paragraph(start: number, end: number, colors: readonly (number | undefined)[]): void {
    const parts = this.#parts;
    const { face, wrap } = this.style;
    const own = parts.slice(start, end);
    const shaped = face.shapes && NEEDS_SHAPING.test(own.join(''));
    const rightToLeft = shaped && RIGHT_TO_LEFT.test(own.join(''));
    const placeLine = (from: number, to: number): number =>
      shaped ? this.#placeRuns(from, to, colors, rightToLeft) : this.#placeUnits(from, to, colors);
    const widthOf = (from: number, to: number): number => {
      const { count } = this;
      const width = placeLine(from, to);
      this.count = count;
      return width;
    };
    for (const [from, to] of breakLines(parts, [start, end], wrap, widthOf))
      this.#endLine(placeLine(from, to), rightToLeft);
  }

  #placeUnits(from: number, to: number, colors: readonly (number | undefined)[]): number {
    const { face, size, letterSpacing } = this.style;
    let pen = 0;
    let previous: Unit | undefined;
    for (let i = from; i < to; i++) {
      const unit = face.unit(this.#parts[i] === '\t' ? '    ' : this.#parts[i]);
      if (previous) pen += face.kerning(previous, unit) * size + letterSpacing;
      this.#place(unit, i, i + 1, colors[i]).x = pen;
      pen += unit.advance * size;
      previous = unit;
    }
    return pen;
  }

  /** Leaves each stretch of one colour whole, for the browser to shape. */
  #placeRuns(from: number, to: number, colors: readonly (number | undefined)[], rightToLeft: boolean): number {
    const runs: Placed[] = [];
    for (let start = from, end = from + 1; start < to; end++) {
      if (end < to && colors[end] === colors[start]) continue;
      runs.push(this.#place(this.run(start, end, rightToLeft), start, end, colors[start]));
      start = end;
    }
    let pen = 0;
    for (const run of rightToLeft ? runs.reverse() : runs) {
      run.x = pen;
      pen += run.unit.advance * this.style.size;
    }
    return pen;
  }

  #place(unit: Unit, from: number, to: number, color: number | undefined): Placed {
    this.placed[this.count] ??= new Placed();
    const placed = this.placed[this.count];
    this.count++;
    placed.unit = unit;
    placed.line = this.lines;
    placed.color = color;
    placed.from = from;
    placed.to = to;
    return placed;
  }

  #endLine(width: number, rightToLeft: boolean): void {
    this.lineWidths[this.lines] = width;
    this.rightToLeft[this.lines] = rightToLeft;
    this.lines++;
    this.width = Math.max(this.width, width);
  }
}
