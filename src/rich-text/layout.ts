/**
 * Places rich text.
 *
 * A line is made of pieces. A piece is a picture, a prompt, or a stretch of one span that runs in one direction. Where a
 * span has an effect, each letter is a piece, or each word in a script whose letters join.
 */
import { isSpace, NEEDS_SHAPING } from '../graphics/text/breaks.js';
import type { TextStyle } from '../graphics/text/style.js';
import { type Atom, isLetter } from './atoms.js';
import type { RichSpan } from './content.js';
import { directed, inVisualOrder, isParagraphBackward, levelsOf } from './directions.js';
import { type Line, linesOf } from './lines.js';
import type { Ruler } from './ruler.js';

export interface Piece {
  /** The atoms that it stands for. */
  readonly from: number;
  readonly to: number;
  readonly span: RichSpan;
  /** Empty for a picture or a prompt. */
  readonly text: string;
  /** An odd one runs right to left. */
  readonly level: number;
  readonly width: number;
  /** Its left end, and its line's baseline, from the top left corner of the text. */
  x: number;
  baseline: number;
}

export interface LayoutStyle extends TextStyle {
  maxLines?: number;
  ellipsis?: string;
}

const NO_SPAN: RichSpan = { text: '' };
const SIDES = { left: 0, center: 0.5, right: 1 };

export class RichLayout {
  readonly pieces: Piece[] = [];
  readonly width: number;
  readonly height: number;
  readonly lines: number;
  /** The line limit has cut it. */
  readonly isCut: boolean;
  readonly #atoms: readonly Atom[];
  readonly #ruler: Ruler;
  /** For each atom. */
  readonly #levels: number[] = [];
  /** By the first atom of each paragraph. */
  readonly #isParagraphBackward = new Map<number, boolean>();

  /** `anchor` lines the lines up, from 0 to 1, unless the style does. */
  constructor(atoms: readonly Atom[], style: LayoutStyle, ruler: Ruler, anchor: number) {
    const { wrap = Infinity, maxLines = Infinity, ellipsis = '…', align, lineSpacing = 0 } = style;
    this.#atoms = atoms;
    this.#ruler = ruler;
    this.#findDirections();
    const all = linesOf(atoms, wrap, (from, to) => this.#widthOf(this.#piecesOf(from, to)));
    const lines = all.slice(0, maxLines);
    const rows = lines.map(({ from, to }) => this.#piecesOf(from, to));
    this.isCut = all.length > lines.length;
    if (this.isCut) rows[rows.length - 1] = this.#withEllipsis(lines.at(-1)!, ellipsis, wrap);
    const widths = rows.map((row) => this.#widthOf(row));
    this.lines = lines.length;
    this.width = align && wrap < Infinity ? wrap : widths.reduce((most, width) => Math.max(most, width), 0);
    let top = 0;
    for (const [i, row] of rows.entries()) {
      const isBackward = this.#isParagraphBackward.get(lines[i].paragraph[0])!;
      const ownSide = isBackward && anchor === 0 ? 1 : anchor;
      const left = (this.width - widths[i]) * (align ? SIDES[align] : ownSide);
      top += this.#place(inVisualOrder(row), left, top) + lineSpacing;
    }
    this.height = top - lineSpacing;
  }

  #findDirections(): void {
    for (const { from, to } of linesOf(this.#atoms, Infinity, () => 0)) {
      const atoms = this.#atoms.slice(from, to);
      this.#isParagraphBackward.set(from, isParagraphBackward(atoms));
      // One more, for the line break.
      for (const level of [...levelsOf(atoms), 0]) this.#levels.push(level);
    }
  }

  /** Returns the height of the line. */
  #place(row: readonly Piece[], left: number, top: number): number {
    const ruler = this.#ruler;
    let [above, below] = [0, 0];
    for (const span of row.length > 0 ? row.map((piece) => piece.span) : [NO_SPAN]) {
      const { ascent, descent } = ruler.metricsOf(span);
      const picture = ruler.pictureOf(span);
      const excess = picture ? Math.max(ruler.sizeOfPicture(picture, span).height - ascent - descent, 0) / 2 : 0;
      above = Math.max(above, ascent + excess);
      below = Math.max(below, descent + excess);
    }
    let x = left;
    for (const piece of row) {
      Object.assign(piece, { x, baseline: top + above });
      x += piece.width + this.#spacingAfter(piece);
      this.pieces.push(piece);
    }
    return above + below;
  }

  #spacingAfter({ span }: Piece): number {
    return this.#ruler.metricsOf(span).style.letterSpacing;
  }

  #widthOf(row: readonly Piece[]): number {
    return row.reduce((sum, piece, i) => sum + piece.width + (i < row.length - 1 ? this.#spacingAfter(piece) : 0), 0);
  }

  #withEllipsis({ from, to, paragraph }: Line, ellipsis: string, wrap: number): Piece[] {
    const atoms = this.#atoms;
    const isBackward = this.#isParagraphBackward.get(paragraph[0])!;
    for (let end = to; ; end--) {
      if (end > from && isSpace(atoms[end - 1].text)) continue;
      const last = end > from && isLetter(atoms[end - 1]) ? atoms[end - 1].span : NO_SPAN;
      const span = { ...last, link: undefined };
      const dots = this.#piece(Math.max(end - 1, 0), end, span, ellipsis, Number(isBackward));
      const row = [...this.#piecesOf(from, end), dots];
      if (end === from || this.#widthOf(row) <= wrap + 1e-6) return row;
    }
  }

  #piecesOf(from: number, to: number): Piece[] {
    const atoms = this.#atoms;
    const pieces: Piece[] = [];
    for (let start = from, end = from + 1; start < to; end++) {
      if (end < to && this.#joins(end)) continue;
      const letters = isLetter(atoms[start]) ? atoms.slice(start, end) : [];
      const text = letters.map((atom) => atom.text).join('');
      pieces.push(this.#piece(start, end, atoms[start].span, text, this.#levels[start]));
      start = end;
    }
    return pieces;
  }

  /** Whether an atom is in one piece with the one before it. */
  #joins(index: number): boolean {
    const [before, atom] = [this.#atoms[index - 1], this.#atoms[index]];
    if (atom.span !== before.span || !isLetter(atom)) return false;
    if (this.#levels[index] !== this.#levels[index - 1]) return false;
    return !atom.span.effect || (NEEDS_SHAPING.test(before.text) && NEEDS_SHAPING.test(atom.text));
  }

  #piece(from: number, to: number, span: RichSpan, text: string, level: number): Piece {
    const ruler = this.#ruler;
    const width = 'text' in span ? ruler.widthOfText(directed(text, level), span) : ruler.widthOfThing(span);
    return { from, to, span, text, level, width, x: 0, baseline: 0 };
  }
}
