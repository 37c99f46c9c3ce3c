import {
  afterEdit,
  Affine,
  finite,
  inWorld,
  machinery,
  nodeOf,
  positive,
  refuse,
  transformOf,
  whole,
} from '../internal.js';
import { type Entity, type Point, Vector2 } from '../index.js';
import { CellQueue } from './cell-queue.js';
import { Grid } from './grid.js';
import { Lattice } from './lattice.js';
import { changesOf, latticeOf, type PathOptions, TileLayer } from './tile-layer.js';

/** The options of `FlowField`. */
export interface FlowFieldOptions extends Pick<PathOptions, 'cost'> {
  /** Default true. Hexagons always have six neighbours. */
  diagonals?: boolean;
  /** Cells whose way to the goal costs more than this have none. It bounds the work on a large map. Default: no limit. */
  within?: number;
}

/** Square cells with no map, whose top left corner is the origin of the world. */
export interface PlainGridOptions extends Omit<FlowFieldOptions, 'cost'> {
  /** How many cells it has from side to side. */
  columns: number;
  /** How many cells it has from top to bottom. */
  rows: number;
  /** The side of a cell, in pixels. */
  cellSize: number;
  /** What entering a cell costs: 1 or more, or `Infinity` for a wall. Default 1. */
  cost?(cell: Point): number;
}

const MOST_CELLS = 2 ** 22;

/** The way to one goal from every cell, for many agents at the price of one search. */
export class FlowField {
  /** @internal */
  static readonly [machinery] = true;
  readonly #layer: TileLayer | null;
  readonly #makeLattice: () => Lattice;
  readonly #within: number;
  readonly #open = new CellQueue();
  #lattice!: Lattice;
  /** By the lattice's index: what entering the cell costs, or 0 if that has not been asked yet. */
  #costs = new Float64Array(0);
  /** What the way from the cell costs, and its next cell. That is -1 at the goal and where there is no way. */
  #distances = new Float64Array(0);
  #next = new Int32Array(0);
  /** The cells that have a way. */
  readonly #reached: number[] = [];
  #changes = -1;
  #goalIndex = -1;
  /** From the layer to the world, as of the last `aimAt`. */
  readonly #transform = new Affine();
  readonly #goal = new Vector2(NaN, NaN);
  readonly #point = new Vector2(0.5, 0.5);

  constructor(layer: TileLayer, options?: FlowFieldOptions);
  constructor(grid: PlainGridOptions);
  constructor(source: TileLayer | PlainGridOptions, given: FlowFieldOptions = {}) {
    const { diagonals = true, within = Infinity } = source instanceof TileLayer ? given : (source ?? {});
    this.#within = within === Infinity ? within : positive('within', within);
    this.#layer = source instanceof TileLayer ? source : null;
    this.#makeLattice =
      source instanceof TileLayer
        ? () => source[latticeOf]({ ...given, diagonals })
        : () => plainLattice(source, diagonals);
    this.#readMap();
  }

  /** Sets the goal, a point of the world. Call it each tick: it searches only when the goal's cell or the layer has changed. */
  aimAt(goal: Point): void {
    const { x, y } = inWorld(goal);
    this.#goal.set(finite('x', x), finite('y', y));
    if (this.#layer) transformOf(this.#layer[nodeOf], this.#transform);
    if (this.#layer && this.#layer[changesOf] !== this.#changes) this.#readMap();
    const index = this.#indexAt(this.#goal);
    if (index !== this.#goalIndex) this.#search(index);
  }

  /** Asks `cost` again, for when something other than the layer has changed it. */
  refresh(): void {
    this.#readMap();
    if (!Number.isNaN(this.#goal.x)) this.aimAt(this.#goal);
  }

  /** @internal */
  [afterEdit](): void {
    this.refresh();
  }

  /** What the way from a point to the goal costs, in cells of cost 1. `Infinity` if there is none. */
  distanceAt(point: Point): number {
    return this.#distances[this.#indexAt(inWorld(point))] ?? Infinity;
  }

  /** A unit vector toward the middle of the next cell, or in the last one toward the goal. It is 0 where there is no way. */
  directionAt(point: Point): Vector2 {
    return this.#aimFrom(inWorld(point)).clone();
  }

  /** Sets an entity's velocity along the way. */
  steer(entity: Entity, speed: number): void {
    const { x, y } = this.#aimFrom(inWorld(entity));
    entity.vx = x * speed;
    entity.vy = y * speed;
  }

  #aimFrom(point: Point): Vector2 {
    const index = this.#indexAt(point);
    const way = this.#point;
    if (index < 0 || this.#distances[index] === Infinity) return way.set(0, 0);
    const next = this.#next[index];
    if (next < 0) way.copy(this.#goal);
    else {
      const { grid, range } = this.#lattice;
      const { a, b, c, d, tx, ty } = this.#transform;
      const column = range.x + (next % range.width);
      const row = range.y + Math.floor(next / range.width);
      const x = grid.left(column, row) + grid.cellWidth / 2;
      const y = grid.top(column, row) + grid.cellHeight / 2;
      way.x = a * x + c * y + tx;
      way.y = b * x + d * y + ty;
    }
    const dx = way.x - point.x;
    const dy = way.y - point.y;
    const length = Math.sqrt(dx * dx + dy * dy) || 1;
    way.x = dx / length;
    way.y = dy / length;
    return way;
  }

  #indexAt({ x, y }: Point): number {
    const { a, b, c, d, tx, ty } = this.#transform;
    const { grid, range } = this.#lattice;
    const determinant = a * d - b * c;
    const local = this.#point;
    local.x = (d * (x - tx) - c * (y - ty)) / determinant;
    local.y = (a * (y - ty) - b * (x - tx)) / determinant;
    const slanted = grid.orientation === 'orthogonal' ? null : grid.cellAt(local);
    const column = (slanted ? slanted.x : Math.floor(local.x / grid.cellWidth)) - range.x;
    const row = (slanted ? slanted.y : Math.floor(local.y / grid.cellHeight)) - range.y;
    return column >= 0 && row >= 0 && column < range.width && row < range.height
      ? (row * range.width + column) | 0
      : -1;
  }

  #readMap(): void {
    const lattice = this.#makeLattice();
    const { size } = lattice;
    if (size > MOST_CELLS) refuse('The number of cells of a flow field', `at most ${MOST_CELLS}`, size);
    this.#lattice = lattice;
    this.#changes = this.#layer?.[changesOf] ?? 0;
    this.#costs = new Float64Array(size);
    this.#distances = new Float64Array(size).fill(Infinity);
    this.#next = new Int32Array(size);
    this.#reached.length = 0;
    this.#goalIndex = -1;
  }

  #costAt(index: number): number {
    if (index < 0) return Infinity;
    this.#costs[index] ||= this.#lattice.costAt(index);
    return this.#costs[index];
  }

  /** Dijkstra's search, outward from the goal. A wall gets a way out of it, and no way leads through it. */
  #search(goal: number): void {
    const open = this.#open;
    const reached = this.#reached;
    for (const index of reached) this.#distances[index] = Infinity;
    reached.length = 0;
    open.clear();
    open.makeRoom(this.#lattice.size);
    this.#goalIndex = -1;
    if (goal < 0) return;
    this.#distances[goal] = 0;
    this.#next[goal] = -1;
    reached.push(goal);
    this.#spreadFrom(goal);
    while (open.size > 0) this.#spreadFrom(open.take());
    this.#goalIndex = goal;
  }

  #spreadFrom(index: number): void {
    const lattice = this.#lattice;
    const { grid, range, steps, straight } = lattice;
    const distances = this.#distances;
    const open = this.#open;
    const { x, y } = grid.toLattice({
      x: range.x + (index % range.width),
      y: range.y + Math.floor(index / range.width),
    });
    // Only the goal can be a wall here, as when a hero leans into one.
    const price = this.#costAt(index) === Infinity ? 1 : this.#costAt(index);
    for (let step = 0; step * 2 < steps.length; step++) {
      const fromX = x + steps[step * 2];
      const fromY = y + steps[step * 2 + 1];
      const from = lattice.indexOf(fromX, fromY);
      const distance = distances[index] + price * (step < straight ? 1 : Math.SQRT2);
      if (from < 0 || distance >= distances[from] - 1e-9 || distance > this.#within) continue;
      const cutsCorner =
        step >= straight &&
        this.#costAt(lattice.indexOf(fromX, y)) + this.#costAt(lattice.indexOf(x, fromY)) === Infinity;
      if (cutsCorner) continue;
      const isOpen = this.#costAt(from) < Infinity;
      if (distances[from] === Infinity) this.#reached.push(from);
      else if (isOpen) open.remove(from);
      distances[from] = distance;
      this.#next[from] = index;
      open.costs[from] = distance;
      if (isOpen) open.add(from);
    }
  }
}

function plainLattice(options: PlainGridOptions, diagonals: boolean): Lattice {
  const width = whole('columns', options?.columns, 1, MOST_CELLS);
  const rows = whole('rows', options.rows, 1, MOST_CELLS);
  const size = positive('cellSize', options.cellSize);
  const grid = new Grid({ orientation: 'orthogonal', cellWidth: size, cellHeight: size, rows });
  return new Lattice(grid, { x: 0, y: 0, width, height: rows }, diagonals, (x, y) =>
    options.cost ? options.cost({ x, y }) : 1,
  );
}
