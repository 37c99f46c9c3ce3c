import { machinery } from '../internal.js';
import type { Area } from '../index.js';

const SHIFT = 4;
const SIDE = 1 << SHIFT;
/** This many chunks each way are found without a look in the dictionary. */
const RECENT = 16;

/** Cell coordinates lie within plus and minus this. */
export const FARTHEST_CELL = 2 ** 24;

/** The flags in the top bits of a cell, as Tiled has them. On a hexagonal map the diagonal one turns by 60°. */
export const FLIP_X = 0x80000000;
export const FLIP_Y = 0x40000000;
export const FLIP_DIAGONAL = 0x20000000;
export const TURN_120 = 0x10000000;
export const ID_BITS = 0x0fffffff;

export function cellKey(x: number, y: number): number {
  return y * FARTHEST_CELL * 2 + x;
}

function slotOf(x: number, y: number): number {
  return (y & (RECENT - 1)) * RECENT + (x & (RECENT - 1));
}

/** One whole number for each cell of a plane with no edges. It takes four bytes a cell, and nothing where all is 0. */
export class Cells {
  /** @internal */
  static readonly [machinery] = true;
  /** Holds every cell that has been set. */
  area: Area = { x: 0, y: 0, width: 0, height: 0 };
  #chunks = new Map<number, Uint32Array>();
  /** Chunks that a copy also uses, and that must be copied before a write. */
  #shared: WeakSet<Uint32Array> | null = null;
  /** The chunks that were last asked for, each in a place given by the low bits of its x and y. */
  readonly #recent: (Uint32Array | undefined)[] = Array.from({ length: RECENT * RECENT });
  readonly #recentPlaces = new Int32Array(RECENT * RECENT * 2).fill(FARTHEST_CELL);

  /** The number in a cell, or 0 if it is empty. */
  get(x: number, y: number): number {
    const chunk = this.#chunk(x >> SHIFT, y >> SHIFT);
    return chunk === undefined ? 0 : chunk[((y & (SIDE - 1)) << SHIFT) | (x & (SIDE - 1))];
  }

  /** @internal */
  set(x: number, y: number, value: number): void {
    let chunk = this.#chunk(x >> SHIFT, y >> SHIFT);
    if (!chunk && value === 0) return;
    if (!chunk || this.#shared?.has(chunk)) {
      chunk = chunk?.slice() ?? new Uint32Array(SIDE * SIDE);
      this.#recent[slotOf(x >> SHIFT, y >> SHIFT)] = chunk;
      this.#chunks.set(cellKey(x >> SHIFT, y >> SHIFT), chunk);
    }
    chunk[((y & (SIDE - 1)) << SHIFT) | (x & (SIDE - 1))] = value;
    const { area } = this;
    if (area.width === 0) Object.assign(area, { x, y, width: 1, height: 1 });
    const right = Math.max(area.x + area.width, x + 1);
    const bottom = Math.max(area.y + area.height, y + 1);
    area.x = Math.min(area.x, x);
    area.y = Math.min(area.y, y);
    area.width = right - area.x;
    area.height = bottom - area.y;
  }

  /** Visits each cell that is not 0, in no set order. */
  each(visit: (value: number, x: number, y: number) => void): void {
    for (const [key, chunk] of this.#chunks) {
      const row = Math.round(key / (FARTHEST_CELL * 2));
      const column = key - cellKey(0, row);
      for (let i = 0; i < chunk.length; i++) {
        if (chunk[i] !== 0) visit(chunk[i], column * SIDE + (i % SIDE), row * SIDE + (i >> SHIFT));
      }
    }
  }

  /** @internal A copy that shares memory with this one until it is changed. */
  fork(): Cells {
    const copy = Object.assign(new Cells(), { area: { ...this.area } });
    copy.#chunks = new Map(this.#chunks);
    this.#shared = new WeakSet(this.#chunks.values());
    copy.#shared = this.#shared;
    return copy;
  }

  #chunk(x: number, y: number): Uint32Array | undefined {
    const slot = slotOf(x, y);
    const places = this.#recentPlaces;
    if (places[slot * 2] !== x || places[slot * 2 + 1] !== y) this.#recall(x, y);
    return this.#recent[slot];
  }

  #recall(x: number, y: number): void {
    const slot = slotOf(x, y);
    this.#recentPlaces[slot * 2] = x;
    this.#recentPlaces[slot * 2 + 1] = y;
    this.#recent[slot] = this.#chunks.get(cellKey(x, y));
  }
}
