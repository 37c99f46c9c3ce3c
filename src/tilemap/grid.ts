/** The geometry of cells in each orientation. Pixels are those of Tiled's view of the map. */
import { areaOf, finite, machinery } from '../internal.js';
import { type Area, type Point, Rect } from '../index.js';

/** How a map's cells are arranged. */
export type Orientation = 'orthogonal' | 'isometric' | 'staggered' | 'hexagonal' | 'oblique';

export interface GridShape {
  /** How a map's cells are arranged. */
  readonly orientation: Orientation;
  /** In pixels. */
  readonly cellWidth: number;
  /** In pixels. */
  readonly cellHeight: number;
  /** The rows that the map declares. An isometric map's origin depends on it. */
  readonly rows: number;
  /** On a staggered or hexagonal map, whether rows (`'y'`) or columns (`'x'`) are shifted. */
  readonly staggerAxis?: 'x' | 'y';
  /** Which of those rows or columns are shifted. */
  readonly staggerIndex?: 'odd' | 'even';
  /** The length of a hexagon's straight side, in pixels. */
  readonly hexSide?: number;
  /** On an oblique map, how far each row is moved right of the one before, and each column down. */
  readonly skewX?: number;
  /** On an oblique map, how far each column is moved down from the one before. */
  readonly skewY?: number;
}

/** Converts between a map's cells and its pixels, in any orientation. */
export class Grid {
  /** @internal */
  static readonly [machinery] = true;
  /** How a map's cells are arranged. */
  readonly orientation: Orientation;
  /** The size of the box around one cell, before any skew. */
  readonly cellWidth: number;
  /** In pixels. */
  readonly cellHeight: number;
  /** Every other column, or else every other row, is shifted by half a cell. */
  readonly staggered: 'x' | 'y' | null;
  /** The length of the sides of a hexagon that lie along the staggered axis. */
  readonly hexSide: number;
  /** How far each row is moved right of the one before, and each column down. 0 unless it is oblique. */
  readonly skewX: number;
  /** On an oblique map, how far each column is moved down from the one before. */
  readonly skewY: number;
  readonly #even: number;
  /** From one staggered line to the next. */
  readonly #pitch: number;
  readonly #originX: number;

  /** @internal */
  constructor({
    orientation,
    cellWidth,
    cellHeight,
    rows,
    staggerAxis = 'y',
    staggerIndex = 'odd',
    hexSide = 0,
    skewX = 0,
    skewY = 0,
  }: GridShape) {
    const staggers = orientation === 'staggered' || orientation === 'hexagonal';
    this.orientation = orientation;
    this.staggered = staggers ? staggerAxis : null;
    // Tiled rounds these down to even sizes.
    this.cellWidth = staggers ? Math.max(cellWidth & ~1, 2) : cellWidth;
    this.cellHeight = staggers ? Math.max(cellHeight & ~1, 2) : cellHeight;
    this.#even = Number(staggerIndex === 'even');
    this.hexSide = orientation === 'hexagonal' ? hexSide : 0;
    this.skewX = orientation === 'oblique' ? finite('skewX', skewX) : 0;
    this.skewY = orientation === 'oblique' ? finite('skewY', skewY) : 0;
    if (this.skewX * this.skewY >= cellWidth * cellHeight)
      throw new RangeError(`A skew of ${skewX}, ${skewY} folds a cell of ${cellWidth}×${cellHeight} over.`);
    this.#pitch =
      Math.trunc(((staggerAxis === 'x' ? this.cellWidth : this.cellHeight) - this.hexSide) / 2) + this.hexSide;
    this.#originX = Math.floor((rows * cellWidth) / 2);
  }

  /** @internal 1 for a column or row that is shifted, else 0. */
  shift(line: number): number {
    return (line & 1) ^ this.#even;
  }

  /** @internal The left side of the box around a cell. An oblique cell shares its bottom left corner with that box. */
  left(x: number, y: number): number {
    if (this.skewX !== 0) return x * this.cellWidth + (y + 1) * this.skewX;
    if (this.staggered === 'x') return x * this.#pitch;
    if (this.staggered === 'y') return (x + this.shift(y) / 2) * this.cellWidth;
    return this.orientation === 'isometric' ? ((x - y - 1) * this.cellWidth) / 2 + this.#originX : x * this.cellWidth;
  }

  /** @internal */
  top(x: number, y: number): number {
    if (this.skewY !== 0) return y * this.cellHeight + x * this.skewY;
    if (this.staggered === 'y') return y * this.#pitch;
    if (this.staggered === 'x') return (y + this.shift(x) / 2) * this.cellHeight;
    return this.orientation === 'isometric' ? ((x + y) * this.cellHeight) / 2 : y * this.cellHeight;
  }

  /** The middle of a cell, in pixels. */
  center({ x, y }: Point): Point {
    if (this.orientation === 'oblique') return this.#skewed(x + 0.5, y + 0.5);
    return { x: this.left(x, y) + this.cellWidth / 2, y: this.top(x, y) + this.cellHeight / 2 };
  }

  /** Clockwise. */
  outline({ x, y }: Point): Point[] {
    if (this.orientation === 'oblique') return this.#cornersOf(new Rect(x, y, 1, 1));
    const { cellWidth: w, cellHeight: h } = this;
    const side = this.hexSide / 2;
    const pointy = [
      [w / 2, 0],
      [w, h / 2 - side],
      [w, h / 2 + side],
      [w / 2, h],
      [0, h / 2 + side],
      [0, h / 2 - side],
    ];
    const flat = [
      [w / 2 - side, 0],
      [w / 2 + side, 0],
      [w, h / 2],
      [w / 2 + side, h],
      [w / 2 - side, h],
      [0, h / 2],
    ];
    const square = [
      [0, 0],
      [w, 0],
      [w, h],
      [0, h],
    ];
    const hexagon = this.staggered === 'x' ? flat : pointy;
    const corners = this.orientation === 'orthogonal' ? square : hexagon;
    const distinct = corners.filter((corner, i) => String(corner) !== String(corners[i - 1]));
    return distinct.map(([dx, dy]) => ({ x: this.left(x, y) + dx, y: this.top(x, y) + dy }));
  }

  /** The cell that a point lies in. */
  cellAt(point: Point): Point {
    const { cellWidth: w, cellHeight: h } = this;
    if (this.orientation === 'orthogonal') return { x: Math.floor(point.x / w) + 0, y: Math.floor(point.y / h) + 0 };
    if (this.orientation === 'oblique') {
      const size = w * h - this.skewX * this.skewY;
      const x = Math.floor((point.x * h - point.y * this.skewX) / size) + 0;
      const y = Math.floor((point.y * w - point.x * this.skewY) / size) + 0;
      return { x, y };
    }
    if (this.orientation === 'isometric') {
      const across = (point.x - this.#originX) / w;
      return { x: Math.floor(point.y / h + across) + 0, y: Math.floor(point.y / h - across) + 0 };
    }
    // The point is in one of two neighbouring lines: the one whose slanted edge it is behind.
    const [along, across, length, breadth] =
      this.staggered === 'x' ? [point.x, point.y, w, h] : [point.y, point.x, h, w];
    const last = Math.floor(along / this.#pitch) + 0;
    const place = (line: number): number => across / breadth - this.shift(line) / 2;
    const slant = Math.abs(place(last) - Math.floor(place(last)) - 0.5) * (length - this.hexSide);
    const line = along - last * this.#pitch < slant ? last - 1 : last;
    const index = Math.floor(place(line)) + 0;
    return this.staggered === 'x' ? { x: line, y: index } : { x: index, y: line };
  }

  /** A range of cells that holds all those that reach into an area. */
  cellsIn(area: Area): Rect {
    const { x, y, width, height } = areaOf(area);
    const range = Rect.around(new Rect(x, y, width, height).corners.map((corner) => this.cellAt(corner)));
    return new Rect(range.x, range.y, range.width + 1, range.height + 1).inflate(this.staggered ? 1 : 0);
  }

  /** The pixels around a range of cells. */
  areaOf({ x, y, width, height }: Area): Rect {
    if (width * height === 0) return new Rect();
    if (this.orientation === 'oblique') return Rect.around(this.#cornersOf(new Rect(x, y, width, height)));
    const ends = (start: number, count: number): number[] => [start, start + Math.min(1, count - 1), start + count - 1];
    const boxes = ends(x, width).flatMap((i) =>
      ends(y, height).map((j) => new Rect(this.left(i, j), this.top(i, j), this.cellWidth, this.cellHeight)),
    );
    return boxes.reduce((all, box) => all.union(box));
  }

  /** @internal Where Tiled shows a point of an object layer. Isometric and oblique maps store those differently. */
  project({ x, y }: Point): Point {
    if (this.orientation === 'oblique') return this.#skewed(x / this.cellWidth, y / this.cellHeight);
    if (this.orientation !== 'isometric') return { x, y };
    return { x: ((x - y) * this.cellWidth) / this.cellHeight / 2 + this.#originX, y: (x + y) / 2 };
  }

  /** @internal A cell in coordinates where its neighbours are always the same steps away: axial for hexagons, square for the rest. */
  toLattice({ x, y }: Point): Point {
    if (!this.staggered) return { x, y };
    const [line, index] = this.staggered === 'x' ? [x, y] : [y, x];
    const slanted = index + (this.shift(line) - line - this.#even) / 2;
    return this.orientation === 'hexagonal' ? { x: slanted, y: line } : { x: slanted + line, y: 0 - slanted };
  }

  /** @internal */
  fromLattice({ x, y }: Point): Point {
    if (!this.staggered) return { x, y };
    const [slanted, line] = this.orientation === 'hexagonal' ? [x, y] : [0 - y, x + y];
    const index = slanted - (this.shift(line) - line - this.#even) / 2;
    return this.staggered === 'x' ? { x: line, y: index } : { x: index, y: line };
  }

  /** The pixel at a place that is given in cells. */
  #skewed(x: number, y: number): Point {
    return { x: x * this.cellWidth + y * this.skewX, y: y * this.cellHeight + x * this.skewY };
  }

  #cornersOf(cells: Rect): Point[] {
    return cells.corners.map(({ x, y }) => this.#skewed(x, y));
  }
}
