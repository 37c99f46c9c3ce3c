/** The cells of a tile layer as solid ground. Nothing about a cell is kept, so a change of the layer counts at once. */
import { Affine, type HullList, type TerrainScanner } from '../internal.js';
import { type Area, type Point, Rect, type Terrain } from '../index.js';
import { type Cells, ID_BITS } from './cells.js';
import type { Grid } from './grid.js';
import { LayerFrame } from './layer-frame.js';
import { isOneWay, solidPiecesOf } from './map-layer.js';
import { type Tile, tileWithId } from './model.js';
import { placementOf } from './placement.js';
import type { Cell, EditableCells, TileLayer } from './tile-layer.js';

/** Which cells of a layer are solid, and in what shape. */
export interface TerrainOptions {
  /** Only cells whose tile has this property true, or whose IntGrid value has this name. It is an error if none has it. */
  property?: string;
  /** Only cells that pass. */
  where?(cell: Cell): boolean;
  /** Uses each tile's own collision shapes in place of the whole cell. A tile with none is not solid. */
  shapes?: boolean;
  /** Which are one-way platforms. Default: tiles and shapes with a true `oneWay` property. */
  oneWay?(cell: Cell): boolean;
}

/** What all cells with the same tile and flips share. */
interface TileKind {
  readonly bits: number;
  readonly tile: Tile | null;
  /** Its collision shapes as convex pieces, and where they lie in the cell. Made when first needed. */
  shapes: { placement: Affine; pieces: { points: readonly Point[]; properties: Tile['properties'] }[] } | null;
}

/** Above this many cells, visiting the filled ones is quicker than visiting all. */
const MANY_CELLS = 4096;

export class TileTerrain implements TerrainScanner {
  readonly #layer: TileLayer;
  readonly #options: TerrainOptions;
  readonly #liveCells: () => EditableCells;
  readonly #frame: LayerFrame;
  readonly #placement = new Affine();
  #live!: EditableCells;
  #grid!: Grid;
  /** The cells that say what is filled: the tiles, or the IntGrid values. */
  #filled!: Cells;
  /** How far a solid can reach beyond its cell. */
  #marginX = 0;
  #marginY = 0;
  readonly #kinds = new Map<number, TileKind>();
  #lastKind: TileKind | null = null;

  constructor(layer: TileLayer, options: TerrainOptions, liveCells: () => EditableCells) {
    this.#layer = layer;
    this.#options = options;
    this.#liveCells = liveCells;
    this.#frame = new LayerFrame(layer);
  }

  toTerrain(changes: () => number): Terrain {
    const extent = (): Rect => {
      this.refresh();
      return this.#grid.areaOf(this.#filled.area).inflate(this.#marginX, this.#marginY);
    };
    return this.#frame.terrain(extent, changes, this);
  }

  get isAllBoxes(): boolean {
    return !this.#options.shapes && this.#frame.isUpright && this.#grid.orientation === 'orthogonal';
  }

  refresh(): void {
    const live = this.#liveCells();
    const { data } = this.#layer;
    const { shapes } = this.#options;
    if (live !== this.#live) {
      this.#kinds.clear();
      this.#lastKind = null;
    }
    this.#live = live;
    this.#grid = data.grid;
    this.#filled = data.values && !shapes ? live.values : live.cells;
    this.#marginX = shapes ? live.painter.overhang.x + 1 : 0;
    this.#marginY = shapes ? live.painter.overhang.y + 1 : 0;
    this.#frame.refresh();
  }

  scan(area: Area, into: HullList): void {
    const grid = this.#grid;
    const filled = this.#filled;
    const local = this.#frame.toLocal(area);
    if (!Number.isFinite(local.width + local.height)) return;
    local.x -= this.#marginX;
    local.y -= this.#marginY;
    local.width += 2 * this.#marginX;
    local.height += 2 * this.#marginY;
    const all = filled.area;
    const slanted = grid.orientation === 'orthogonal' ? null : grid.cellsIn(local);
    const left = Math.max(slanted ? slanted.x : Math.floor(local.x / grid.cellWidth), all.x);
    const top = Math.max(slanted ? slanted.y : Math.floor(local.y / grid.cellHeight), all.y);
    const reachedX = slanted ? slanted.right : Math.floor((local.x + local.width) / grid.cellWidth) + 1;
    const reachedY = slanted ? slanted.bottom : Math.floor((local.y + local.height) / grid.cellHeight) + 1;
    const right = Math.min(reachedX, all.x + all.width);
    const bottom = Math.min(reachedY, all.y + all.height);
    if (right <= left || bottom <= top) return;
    const count = (right - left) * (bottom - top);
    if (count > MANY_CELLS && count === all.width * all.height) return this.#addAll(into);
    for (let y = top | 0; y < bottom; y++) {
      for (let x = left | 0; x < right; x++) if (filled.get(x, y) !== 0) this.#addCell(x, y, into);
    }
  }

  #addAll(into: HullList): void {
    this.#filled.each((_, x, y) => this.#addCell(x, y, into));
  }

  #addCell(x: number, y: number, into: HullList): void {
    const { property, where, shapes, oneWay } = this.#options;
    const bits = this.#live.cells.get(x, y) | 0;
    const kind = this.#lastKind?.bits === bits ? this.#lastKind : this.#kindOf(bits);
    const { tile } = kind;
    if (property !== undefined && !tile?.properties[property] && this.#valueNameAt(x, y) !== property) return;
    const cell = where || oneWay ? this.#layer.get(x, y) : null;
    if (where && !where(cell!)) return;
    const isThin = oneWay?.(cell!) ?? (tile !== null && isOneWay(tile.properties));
    if (shapes) this.#addShapes(x, y, kind, isThin, into);
    else this.#addWhole(x, y, isThin, into);
  }

  #addWhole(x: number, y: number, isThin: boolean, into: HullList): void {
    const grid = this.#grid;
    const frame = this.#frame;
    const hull = into.create(isThin);
    hull.setCell(x, y);
    if (!frame.isUpright || grid.orientation !== 'orthogonal') return frame.write(hull, grid.outline({ x, y }));
    const { a, d, tx, ty } = frame.transform;
    const { cellWidth, cellHeight } = grid;
    const extent = hull.reset('box');
    extent[0] = a * (x * cellWidth) + tx;
    extent[1] = d * (y * cellHeight) + ty;
    extent[2] = a * (x * cellWidth + cellWidth) + tx;
    extent[3] = d * (y * cellHeight + cellHeight) + ty;
  }

  #addShapes(x: number, y: number, kind: TileKind, isThin: boolean, into: HullList): void {
    kind.shapes ??= this.#shapesOf(kind.tile!, kind.bits);
    const placement = this.#placement.copy(kind.shapes.placement);
    placement.tx += this.#grid.left(x, y);
    placement.ty += this.#grid.top(x, y);
    for (const { points, properties } of kind.shapes.pieces) {
      const hull = into.create(isThin || isOneWay(properties));
      hull.setCell(x, y);
      this.#frame.write(hull, points, placement);
    }
  }

  #shapesOf(tile: Tile, bits: number): NonNullable<TileKind['shapes']> {
    const pieces = tile.shapes.flatMap((shape) =>
      solidPiecesOf(shape).map((points) => ({ points, properties: shape.properties })),
    );
    return { placement: placementOf(tile, bits, this.#grid), pieces };
  }

  #valueNameAt(x: number, y: number): string | undefined {
    return this.#layer.data.legend?.get(this.#live.values.get(x, y))?.name;
  }

  #kindOf(bits: number): TileKind {
    let kind = this.#kinds.get(bits);
    if (!kind) {
      kind = { bits, tile: tileWithId(this.#layer.shared.data.tilesets, bits & ID_BITS) ?? null, shapes: null };
      this.#kinds.set(bits, kind);
    }
    this.#lastKind = kind;
    return kind;
  }
}
