/** How physics reads terrain. The built-in kinds write hulls directly, where `solidsIn` would make arrays and points. */
import { callable } from '../base/checks.js';
import { areaOf } from '../math/places.js';
import type { Area } from '../math/rect.js';
import type { Entity } from '../scene/entity.js';
import { type Filter, type FilterOptions, filterOf } from './filter.js';
import { HullList } from './hull.js';
import type { Terrain } from './terrain.js';

export interface TerrainScanner {
  /** All its solids are upright boxes, as of the last `refresh`. */
  readonly isAllBoxes?: boolean;
  /** Reads where the terrain is, for the scans that follow. */
  refresh?(): void;
  /** Adds at least every solid that reaches into an area. */
  scan(area: Area, into: HullList): void;
}

// By function and not by terrain, since a game may copy a terrain, or give it another `solidsIn`.
const scanners = /* @__PURE__ */ new WeakMap<Terrain['solidsIn'], TerrainScanner>();

/** Makes the `solidsIn` of a terrain that has a scanner. */
export function solidsFrom(scanner: TerrainScanner): Terrain['solidsIn'] {
  const solidsIn: Terrain['solidsIn'] = (area) => {
    const found = new HullList();
    scanner.refresh?.();
    scanner.scan(areaOf(area), found);
    return found.items.map(({ points, oneWay }) => ({ points, oneWay }));
  };
  scanners.set(solidsIn, scanner);
  return solidsIn;
}

function isGone(entity: Entity | null | undefined): boolean {
  return entity ? entity.removed || isGone(entity.parent) : false;
}

/** One terrain in one physics system. */
export class TerrainReader implements Filter {
  readonly terrain: Terrain;
  readonly category: number;
  readonly mask: number;
  /** The speed of its surface, in pixels a second to the right. */
  conveyor = 0;
  /** False while the map that it belongs to is removed. */
  isPresent = true;
  #scanner: TerrainScanner | undefined;

  constructor(terrain: Terrain, options: FilterOptions = {}) {
    callable("The terrain's solidsIn", terrain?.solidsIn);
    const { category, mask } = filterOf(options);
    this.terrain = terrain;
    this.category = category;
    this.mask = mask;
  }

  /** Call it before `read` whenever the game's code has run. */
  refresh(): void {
    const { terrain } = this;
    this.isPresent = !isGone(terrain.entity);
    this.#scanner = scanners.get(terrain.solidsIn);
    if (this.isPresent) this.#scanner?.refresh?.();
  }

  get isAllBoxes(): boolean {
    return !this.isPresent || this.#scanner?.isAllBoxes === true;
  }

  read(area: Area, into: HullList): void {
    if (!this.isPresent) return;
    into.terrain = this;
    if (this.#scanner) this.#scanner.scan(area, into);
    else for (const { points, oneWay } of this.terrain.solidsIn({ ...area })) into.create(oneWay).setPoints(points);
  }
}
