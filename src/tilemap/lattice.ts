/** The cells that a search may enter, in the coordinates where neighbours are the same steps away everywhere. See `Grid.toLattice`. */
import { refuse } from '../internal.js';
import type { Area } from '../index.js';
import type { Grid } from './grid.js';

export const SQUARE = [
  [1, 0],
  [0, 1],
  [-1, 0],
  [0, -1],
];
export const DIAGONAL = [
  [1, 1],
  [-1, 1],
  [-1, -1],
  [1, -1],
];
const HEXAGON = [...SQUARE, [1, -1], [-1, 1]];

export class Lattice {
  readonly grid: Grid;
  /** The cells of the map. */
  readonly range: Area;
  readonly isHexagonal: boolean;
  /** The x and y of each step to a neighbour. The first `straight` are of length 1, and the rest diagonal. */
  readonly steps: Int32Array;
  readonly straight: number;
  readonly #cost: (x: number, y: number) => number;

  /** `cost` is what entering a cell costs: 1 or more, or Infinity for a wall. */
  constructor(grid: Grid, range: Area, diagonals: boolean, cost: (x: number, y: number) => number) {
    const squareSteps = diagonals ? [...SQUARE, ...DIAGONAL] : SQUARE;
    this.grid = grid;
    this.range = { x: range.x | 0, y: range.y | 0, width: range.width | 0, height: range.height | 0 };
    this.isHexagonal = grid.orientation === 'hexagonal';
    this.steps = Int32Array.from((this.isHexagonal ? HEXAGON : squareSteps).flat());
    this.straight = this.isHexagonal ? 6 : 4;
    this.#cost = cost;
  }

  get size(): number {
    return this.range.width * this.range.height;
  }

  /** A number from 0 up to `size` for each cell of the map, or -1 outside it. */
  indexOf(x: number, y: number): number {
    const { range, grid } = this;
    let column = x;
    let row = y;
    if (grid.staggered) ({ x: column, y: row } = grid.fromLattice({ x, y }));
    column -= range.x;
    row -= range.y;
    return column >= 0 && row >= 0 && column < range.width && row < range.height ? row * range.width + column : -1;
  }

  costAt(index: number): number {
    if (index < 0) return Infinity;
    const { x, y, width } = this.range;
    const row = (index / width) | 0;
    const price = this.#cost(x + index - row * width, y + row);
    return price >= 1 ? price : refuse('The cost of a cell', '1 or more, or Infinity', price);
  }
}
