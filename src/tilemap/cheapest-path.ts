/** A* over a grid of any orientation. A diagonal never cuts a wall's corner. */
import type { Point } from '../index.js';
import { CellQueue } from './cell-queue.js';
import type { Lattice } from './lattice.js';

/** A map with more cells than this is searched with a dictionary in place of an array. */
const MOST_IN_ARRAY = 2 ** 22;

/**
 * A search keeps its arrays for the next. Each cell that it reaches gets the next number, from 0, and all else is by that
 * number.
 */
class Search {
  readonly #open = new CellQueue();
  /** One more than the number of each cell of the map, or 0. */
  #numbers = new Int32Array(0);
  readonly #farNumbers = new Map<number, number>();
  readonly #indices: number[] = [];
  readonly #xs: number[] = [];
  readonly #ys: number[] = [];
  readonly #cameFrom: number[] = [];
  readonly #spent: number[] = [0.5];
  #count = 0;
  #lattice!: Lattice;
  #isFar = false;
  #goal: Point = { x: 0, y: 0 };

  run(lattice: Lattice, from: Point, to: Point, maxCells: number): Point[] | null {
    const { grid } = lattice;
    const start = grid.toLattice(from);
    const goal = grid.toLattice(to);
    const isThereAlready = from.x === to.x && from.y === to.y;
    if (lattice.costAt(lattice.indexOf(goal.x, goal.y)) === Infinity && !isThereAlready) return null;
    this.#begin(lattice, goal);
    const first = this.#add(lattice.indexOf(start.x, start.y), start.x, start.y);
    this.#spent[first] = 0;
    this.#queue(first, -1);
    while (this.#count <= maxCells && this.#open.size > 0) {
      const cell = this.#open.take();
      if (this.#xs[cell] === goal.x && this.#ys[cell] === goal.y) return this.#pathTo(cell);
      this.#expand(cell);
    }
    return null;
  }

  #begin(lattice: Lattice, goal: Point): void {
    if (!this.#isFar)
      for (let cell = 0; cell < this.#count; cell++) this.#numbers[Math.max(this.#indices[cell], 0)] = 0;
    this.#farNumbers.clear();
    this.#open.clear();
    this.#count = 0;
    this.#lattice = lattice;
    this.#goal = goal;
    this.#isFar = lattice.size > MOST_IN_ARRAY;
    if (!this.#isFar && this.#numbers.length < lattice.size) this.#numbers = new Int32Array(lattice.size);
  }

  #expand(cell: number): void {
    const lattice = this.#lattice;
    const { steps, straight } = lattice;
    const spent = this.#spent;
    const x = this.#xs[cell];
    const y = this.#ys[cell];
    /** A bit for each straight step that leads into a wall. */
    let walls = 0;
    for (let step = 0; step * 2 < steps.length; step++) {
      const isDiagonal = step >= straight;
      // Each diagonal lies between the straight step of its own number and the next.
      if (isDiagonal && (walls & ((1 << (step - 4)) | (1 << ((step - 3) & 3)))) !== 0) continue;
      const nextX = x + steps[step * 2];
      const nextY = y + steps[step * 2 + 1];
      const index = lattice.indexOf(nextX, nextY);
      const length = isDiagonal ? Math.SQRT2 : 1;
      let known = -1;
      if (index >= 0) known = (this.#isFar ? (this.#farNumbers.get(index) ?? 0) : this.#numbers[index]) - 1;
      // No cell costs under 1, so most need not be asked. Only the first can have been reached and be a wall.
      if (known > 0 && spent[known] <= spent[cell] + length + 1e-9) continue;
      const total = spent[cell] + lattice.costAt(index) * length;
      if (total === Infinity) walls |= 1 << step;
      if (total === Infinity || (known >= 0 && spent[known] <= total + 1e-9)) continue;
      if (known >= 0) this.#open.remove(known);
      const next = known >= 0 ? known : this.#add(index, nextX, nextY);
      spent[next] = total;
      this.#queue(next, cell);
    }
  }

  #add(index: number, x: number, y: number): number {
    const cell = this.#count;
    this.#count++;
    this.#indices[cell] = index;
    this.#xs[cell] = x | 0;
    this.#ys[cell] = y | 0;
    if (this.#isFar) this.#farNumbers.set(index, cell + 1);
    else if (index >= 0) this.#numbers[index] = cell + 1;
    return cell;
  }

  #queue(cell: number, from: number): void {
    const { isHexagonal, steps } = this.#lattice;
    const open = this.#open;
    const toX = this.#goal.x - this.#xs[cell];
    const toY = this.#goal.y - this.#ys[cell];
    let rest = Math.abs(toX) + Math.abs(toY);
    if (isHexagonal) rest = (rest + Math.abs(toX + toY)) / 2;
    else if (steps.length > 8) rest -= (2 - Math.SQRT2) * Math.min(Math.abs(toX), Math.abs(toY));
    this.#cameFrom[cell] = from;
    open.makeRoom(cell);
    open.costs[cell] = this.#spent[cell] + rest;
    open.ties[cell] = rest;
    open.add(cell);
  }

  #pathTo(last: number): Point[] {
    const path: Point[] = [];
    for (let cell = last; cell >= 0; cell = this.#cameFrom[cell])
      path.push(this.#lattice.grid.fromLattice({ x: this.#xs[cell], y: this.#ys[cell] }));
    return path.reverse();
  }
}

/** Null while it is in use, since a game's `cost` may begin a search of its own. */
let spare: Search | null = null;

export function cheapestPath(lattice: Lattice, from: Point, to: Point, maxCells: number): Point[] | null {
  const search = spare ?? new Search();
  spare = null;
  const path = search.run(lattice, from, to, maxCells);
  spare = search;
  return path;
}
