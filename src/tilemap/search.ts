/** Paths and lines of sight over a grid of any orientation. */
import { Heap, refuse } from '../internal.js';
import { distance, lerp, type Point, raycast } from '../index.js';
import { cellKey } from './cells.js';
import type { Grid } from './grid.js';

const SQUARE = [
  [1, 0],
  [0, 1],
  [-1, 0],
  [0, -1],
];
const DIAGONAL = [
  [1, 1],
  [-1, 1],
  [-1, -1],
  [1, -1],
];
const HEXAGON = [...SQUARE, [1, -1], [-1, 1]];

interface Visit {
  at: Point;
  from: Visit | null;
  spent: number;
  due: number;
  order: number;
  place: number;
}

/** A*. `cost` is what entering a cell costs: 1 or more, or Infinity for a wall. A diagonal never cuts a wall's corner. */
export function cheapestPath(
  grid: Grid,
  from: Point,
  to: Point,
  cost: (cell: Point) => number,
  diagonals: boolean,
  maxCells: number,
): Point[] | null {
  const hexagonal = grid.orientation === 'hexagonal';
  const squareSteps = diagonals ? [...SQUARE, ...DIAGONAL] : SQUARE;
  const steps = hexagonal ? HEXAGON : squareSteps;
  const goal = grid.toLattice(to);
  const costAt = (x: number, y: number): number => {
    const price = cost(grid.fromLattice({ x, y }));
    return price >= 1 ? price : refuse('The cost of a cell', '1 or more, or Infinity', price);
  };
  const estimate = ({ x, y }: Point): number => {
    const [dx, dy] = [Math.abs(goal.x - x), Math.abs(goal.y - y)];
    if (hexagonal) return (dx + dy + Math.abs(goal.x - x + goal.y - y)) / 2;
    return dx + dy - (diagonals ? (2 - Math.SQRT2) * Math.min(dx, dy) : 0);
  };
  const open = new Heap<Visit>();
  const best = new Map<number, Visit>();
  const reach = (at: Point, previous: Visit | null, spent: number): void => {
    const known = best.get(cellKey(at.x, at.y));
    const isNoBetter = known && known.spent <= spent + 1e-9;
    if (spent === Infinity || isNoBetter) return;
    if (known) open.remove(known);
    const visit = { at, from: previous, spent, due: spent + estimate(at), order: estimate(at), place: -1 };
    best.set(cellKey(at.x, at.y), visit);
    open.add(visit);
  };
  const isThereAlready = from.x === to.x && from.y === to.y;
  if (cost(to) < Infinity || isThereAlready) reach(grid.toLattice(from), null, 0);
  while (best.size <= maxCells) {
    const visit = open.takeDue(Infinity);
    if (!visit) break;
    const { x, y } = visit.at;
    if (x === goal.x && y === goal.y) {
      const path: Point[] = [];
      for (let step: Visit | null = visit; step; step = step.from) path.push(grid.fromLattice(step.at));
      return path.reverse();
    }
    for (const [dx, dy] of steps) {
      const slanted = !hexagonal && dx !== 0 && dy !== 0;
      if (slanted && costAt(x + dx, y) + costAt(x, y + dy) === Infinity) continue;
      reach({ x: x + dx, y: y + dy }, visit, visit.spent + costAt(x + dx, y + dy) * (slanted ? Math.SQRT2 : 1));
    }
  }
  return null;
}

/** Whether a straight line between two points touches no blocking cell. The cells that it starts and ends in do not count. */
export function isClear(grid: Grid, from: Point, to: Point, blocks: (cell: Point) => boolean): boolean {
  const count = Math.ceil((distance(from, to) * 2) / Math.min(grid.cellWidth, grid.cellHeight));
  const tested = new Set([from, to].map((end) => grid.cellAt(end)).map(({ x, y }) => cellKey(x, y)));
  for (let i = 0; i <= count; i++) {
    const here = grid.toLattice(
      grid.cellAt({ x: lerp(from.x, to.x, i / count || 0), y: lerp(from.y, to.y, i / count || 0) }),
    );
    for (const [dx, dy] of [[0, 0], ...SQUARE, ...DIAGONAL]) {
      const cell = grid.fromLattice({ x: here.x + dx, y: here.y + dy });
      if (tested.has(cellKey(cell.x, cell.y))) continue;
      tested.add(cellKey(cell.x, cell.y));
      if (blocks(cell) && raycast(from, to, { points: grid.outline(cell) })) return false;
    }
  }
  return true;
}
