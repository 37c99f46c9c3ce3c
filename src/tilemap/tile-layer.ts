import { packColor, type Painter, refuse, unknownName, whole } from '../internal.js';
import { type Point, type Rect, type Terrain, Vector2 } from '../index.js';
import { cellKey, Cells, FARTHEST_CELL, FLIP_DIAGONAL, FLIP_X, FLIP_Y, ID_BITS, TURN_120 } from './cells.js';
import { MapLayer } from './map-layer.js';
import { type StackedTile, type Tile, type TileLayerData, tileWithId } from './model.js';
import { cheapestPath } from './cheapest-path.js';
import { Lattice } from './lattice.js';
import { isClear } from './line-of-sight.js';
import { TilePainter } from './tile-painter.js';
import { type TerrainOptions, TileTerrain } from './tile-terrain.js';
import { propertyNamesOf } from './tileset.js';

/** The diagonal flip comes first. On a hexagonal map it is a turn by 60°. */
export interface Flips {
  /** Mirrored from side to side. */
  flipX?: boolean;
  /** Mirrored from top to bottom. */
  flipY?: boolean;
  /** Its x and y are swapped. */
  flipDiagonal?: boolean;
  /** On a hexagonal map, turned by 120°. */
  turn120?: boolean;
}

/** What is in a cell. */
export interface Cell extends Point, Required<Flips> {
  /** Null if the cell is empty. */
  readonly tile: Tile | null;
  /** Its IntGrid value, or 0. */
  readonly value: number;
}

/** The options of `TileLayer.findPath`. */
export interface PathOptions {
  /** What entering a cell costs: 1 or more, or `Infinity` for a wall. Default: 1 for an empty cell, and the rest are walls. */
  cost?(cell: Cell): number;
  /** Default false. Hexagons always have six neighbours. */
  diagonals?: boolean;
  /** Gives up after looking at this many. Default 1,000,000. */
  maxCells?: number;
}

export interface EditableCells {
  cells: Cells;
  values: Cells;
  stacks: Map<number, readonly StackedTile[]> | undefined;
  painter: TilePainter;
}

export const latticeOf = Symbol('lattice');
export const changesOf = Symbol('changes');

const FLAGS = { flipX: FLIP_X, flipY: FLIP_Y, flipDiagonal: FLIP_DIAGONAL, turn120: TURN_120 };

/** A layer of cells. Changes stay with this map, and leave the loaded file as it is. Cells are whole x and y. */
export class TileLayer extends MapLayer<TileLayerData> {
  #loaded: TileLayerData | undefined;
  #state!: EditableCells;
  #changes = 0;

  /** What is in a column and a row. */
  get(x: number, y: number): Cell {
    const bits = this.#live.cells.get(x, y);
    return {
      x,
      y,
      tile: tileWithId(this.shared.data.tilesets, bits & ID_BITS) ?? null,
      value: this.#live.values.get(x, y),
      flipX: (bits & FLIP_X) !== 0,
      flipY: (bits & FLIP_Y) !== 0,
      flipDiagonal: (bits & FLIP_DIAGONAL) !== 0,
      turn120: (bits & TURN_120) !== 0,
    };
  }

  /** Puts a tile, or the tile with an id, in a cell. Null empties it. */
  set(x: number, y: number, tile: Tile | number | null, flips: Flips = {}): void {
    const given = tile === null ? 0 : tile;
    const id = typeof given === 'number' ? given : given?.id;
    if (id !== 0 && !tileWithId(this.shared.data.tilesets, id))
      refuse('The tile', "one of this map's tiles, its id, or null", tile);
    const flags = Object.entries(FLAGS).reduce(
      (bits, [name, bit]) => (flips[name as keyof Flips] ? bits | bit : bits),
      0,
    );
    this.#write(this.#live.cells, x, y, id && id | flags);
    this.#live.stacks?.delete(cellKey(x, y));
  }

  /** Sets a cell's IntGrid value. LDtk's rules are not run again, so its tiles stay. */
  setValue(x: number, y: number, value: number): void {
    this.#write(this.#live.values, x, y, whole('value', value, 0, 2 ** 32 - 1));
  }

  /** The cell at a point of the world. Parallax is not taken into account. */
  cellAt(point: Point): Cell {
    if (typeof point?.x !== 'number') refuse('The argument of cellAt', 'a point, such as { x, y }', point);
    const { x, y } = this.data.grid.cellAt(this.toLocal(point));
    return this.get(x, y);
  }

  /** The centre of a cell in the world. */
  centerOf(cell: Point): Vector2 {
    return this.toWorld(this.data.grid.center(cell));
  }

  /** The corners of a cell in the world. */
  outlineOf(cell: Point): Vector2[] {
    return this.data.grid.outline(cell).map((corner) => this.toWorld(corner));
  }

  /** Ground for `physics.addTerrain`: by default every cell that is not empty. It follows later changes. */
  terrain(options: TerrainOptions = {}): Terrain {
    if (options.property !== undefined) this.#checkProperty(options.property);
    return new TileTerrain(this, options, () => this.#live).toTerrain(() => this[changesOf]);
  }

  /** The cheapest way between two cells, both included, or null. It stays within the map. */
  findPath(from: Point, to: Point, options: PathOptions = {}): Point[] | null {
    for (const value of [from.x, from.y, to.x, to.y])
      whole("A cell's coordinate", value, -FARTHEST_CELL, FARTHEST_CELL);
    return cheapestPath(this[latticeOf](options), from, to, options.maxCells ?? 1e6);
  }

  /** @internal */
  [latticeOf]({ cost, diagonals = false }: PathOptions): Lattice {
    const { data } = this.shared;
    const { grid } = this.data;
    const range =
      data.infinite || grid !== data.grid
        ? grid.cellsIn(data.bounds.inflate(-0.001))
        : { x: 0, y: 0, width: data.columns, height: data.rows };
    if (cost) return new Lattice(grid, range, diagonals, (x, y) => cost(this.get(x, y)));
    const { cells, values } = this.#live;
    if (this.data.values) return new Lattice(grid, range, diagonals, (x, y) => (values.get(x, y) ? Infinity : 1));
    // The id of a tile that its tileset no longer has is an empty cell.
    const isKnown: boolean[] = [];
    return new Lattice(grid, range, diagonals, (x, y) => {
      const id = cells.get(x, y) & ID_BITS;
      if (id === 0) return 1;
      isKnown[id] ??= tileWithId(data.tilesets, id) !== undefined;
      return isKnown[id] ? Infinity : 1;
    });
  }

  /** @internal Counts the changes of its cells and of its file. */
  get [changesOf](): number {
    return this.#live && this.#changes;
  }

  /** Whether two points of the world see each other. By default every cell that is not empty is in the way. */
  lineOfSight(from: Point, to: Point, blocks: (cell: Cell) => boolean = (cell) => this.#isFilled(cell)): boolean {
    const [start, end] = [from, to].map((point) => this.toLocal(point));
    if (!(new Vector2().subVectors(start, end).length() < 1e7))
      refuse('The length of a line of sight', 'under ten million pixels', start.distanceTo(end));
    return isClear(this.data.grid, start, end, ({ x, y }) => blocks(this.get(x, y)));
  }

  /** @internal */
  paintContent(painter: Painter, seen: Rect, color: number, beforeRow?: (y: number) => void): void {
    const live = this.#live;
    const { grid, legend } = this.data;
    const range =
      this.shared.intGridColors && legend && live.cells.area.width === 0
        ? grid.cellsIn(seen).clip(live.values.area)
        : null;
    for (let i = 0; range && i < range.width * range.height; i++) {
      const [x, y] = [range.x + (i % range.width), range.y + Math.floor(i / range.width)];
      const fill = legend?.get(live.values.get(x, y))?.color;
      if (fill && painter.box(grid.left(x, y), grid.top(x, y), grid.cellWidth, grid.cellHeight))
        painter.commit(null, packColor(fill), painter.snapFlags);
    }
    live.painter.paint(painter, seen, live, color, this.shared.time, beforeRow);
  }

  /** Its own copy of the cells, made again if the file has changed. */
  get #live(): EditableCells {
    const { data } = this;
    if (this.#loaded !== data) {
      this.#loaded = data;
      this.#changes++;
      this.#state = {
        cells: data.cells.fork(),
        values: data.values?.fork() ?? new Cells(),
        stacks: data.stacks && new Map(data.stacks),
        painter: new TilePainter(this.shared.data, data.grid),
      };
    }
    return this.#state;
  }

  #checkProperty(name: string): void {
    const ofTiles = this.shared.data.tilesets.flatMap((tileset) => [...propertyNamesOf(tileset)]);
    const ofValues = [...(this.data.legend?.values() ?? [])].map((value) => value.name);
    const known = new Set([...ofTiles, ...ofValues]);
    if (!known.has(name)) throw unknownName('tile property', name, known);
  }

  #isFilled({ tile, value }: Cell): boolean {
    return this.data.values ? value !== 0 : tile !== null;
  }

  #write(cells: Cells, x: number, y: number, value: number): void {
    cells.set(
      whole('x', x, -FARTHEST_CELL / 2, FARTHEST_CELL / 2),
      whole('y', y, -FARTHEST_CELL / 2, FARTHEST_CELL / 2),
      value,
    );
    this.#changes++;
  }
}
