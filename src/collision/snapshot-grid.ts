/**
 * Files the entities of a snapshot by their positions, to find those near an area.
 *
 * The grid wraps round at its edges, so empty distance costs nothing, and far entities share a cell now and then. A search
 * looks `reach` further than it is asked to, which is how far the filed shapes stick out from their positions. The few that
 * stick out much further than the rest are kept aside, and every search looks at those.
 */
import type { Extent } from './hull.js';
import type { Snapshot } from './snapshot.js';

const MOST_KEPT_ASIDE = 16;
/** Sizes are counted by their power of two, up to this one. */
const LEVELS = 32;
/** Beyond this many cells from the origin, whole numbers no longer fit in 32 bits. */
const FARTHEST_CELL = 2 ** 30;

export class SnapshotGrid {
  /** The result of `search`: `count` indices, in no set order. */
  found = new Int32Array(0);
  count = 0;
  cellSize = 0.5;
  readonly #snapshot: Snapshot;
  #reach = 0.5;
  /** The grid has this many cells each way, a power of two. */
  #side = 1;
  /** Where each cell's entities begin in `#filed`. The cell after the last has those that are kept aside. */
  #starts = new Int32Array(0);
  #filed = new Int32Array(0);
  #cells = new Int32Array(0);
  #reaches = new Float64Array(0);
  readonly #sizes = new Int32Array(LEVELS + 1);

  constructor(snapshot: Snapshot) {
    this.#snapshot = snapshot;
  }

  /** `searchSize` is about how wide the searches will be. It affects only their speed. */
  file(searchSize: number): void {
    const { places, nodes } = this.#snapshot;
    const total = nodes.length;
    if (this.found.length < total || this.#starts.length === 0) this.#makeRoom(total * 2);
    const largest = this.#measureReaches();
    const side = this.#side;
    const starts = this.#starts.fill(0);
    const cells = this.#cells;
    const reaches = this.#reaches;
    this.cellSize = Math.max(largest * 2, searchSize / 2);
    const perPixel = 1 / this.cellSize;
    let reach = 0;
    for (let i = 0; i < total; i++) {
      const column = Math.floor(places[i * 2] * perPixel);
      const row = Math.floor(places[i * 2 + 1] * perPixel);
      const fits = reaches[i] <= largest && Math.abs(column) < FARTHEST_CELL && Math.abs(row) < FARTHEST_CELL;
      if (fits) reach = Math.max(reach, reaches[i]);
      cells[i] = fits ? (row & (side - 1)) * side + (column & (side - 1)) : side * side;
      starts[cells[i]]++;
    }
    this.#reach = reach + 1e-6;
    for (let cell = 1; cell < starts.length; cell++) starts[cell] += starts[cell - 1];
    for (let i = total - 1; i >= 0; i--) {
      starts[cells[i]]--;
      this.#filed[starts[cells[i]]] = i;
    }
  }

  /** Finds each entity whose bounds or position reach into an extent. */
  search(extent: Extent): void {
    const side = this.#side;
    const starts = this.#starts;
    const perPixel = 1 / this.cellSize;
    const left = Math.floor((extent[0] - this.#reach) * perPixel);
    const top = Math.floor((extent[1] - this.#reach) * perPixel);
    const columns = Math.floor((extent[2] + this.#reach) * perPixel) - left + 1;
    const rows = Math.floor((extent[3] + this.#reach) * perPixel) - top + 1;
    const first = columns < side ? left & (side - 1) : 0;
    const end = first + (columns < side ? columns : side);
    this.count = 0;
    for (let i = 0; i < (rows < side ? rows : side); i++) {
      const row = (((top | 0) + i) & (side - 1)) * side;
      this.#collect(starts[row + first], starts[row + Math.min(end, side)], extent);
      if (end > side) this.#collect(starts[row], starts[row + end - side], extent);
    }
    this.#collect(starts[side * side], starts[side * side + 1], extent);
  }

  #collect(from: number, to: number, extent: Extent): void {
    const { bounds, places } = this.#snapshot;
    const { found } = this;
    const filed = this.#filed;
    let { count } = this;
    for (let at = from; at < to; at++) {
      const i = filed[at];
      const x = places[i * 2];
      const y = places[i * 2 + 1];
      if (bounds[i * 4] > extent[2] && x > extent[2]) continue;
      if (bounds[i * 4 + 2] < extent[0] && x < extent[0]) continue;
      if (bounds[i * 4 + 1] > extent[3] && y > extent[3]) continue;
      if (bounds[i * 4 + 3] < extent[1] && y < extent[1]) continue;
      found[count] = i;
      count++;
    }
    this.count = count;
  }

  /** Returns the least power of two that all but a few of the entities stay within. */
  #measureReaches(): number {
    const { bounds, places, nodes } = this.#snapshot;
    const sizes = this.#sizes.fill(0);
    for (let i = 0; i < nodes.length; i++) {
      const x = places[i * 2];
      const y = places[i * 2 + 1];
      const across = Math.max(x - bounds[i * 4], bounds[i * 4 + 2] - x);
      const reach = Math.max(across, y - bounds[i * 4 + 1], bounds[i * 4 + 3] - y);
      this.#reaches[i] = reach;
      sizes[reach < FARTHEST_CELL ? LEVELS - Math.clz32(reach) : LEVELS]++;
    }
    let level = LEVELS;
    for (let aside = sizes[level]; level > 0 && aside <= MOST_KEPT_ASIDE; aside += sizes[level]) level--;
    return 2 ** level;
  }

  #makeRoom(count: number): void {
    this.#side = 2;
    while (this.#side * this.#side < count) this.#side *= 2;
    this.#starts = new Int32Array(this.#side * this.#side + 2);
    this.#filed = new Int32Array(count);
    this.#cells = new Int32Array(count);
    this.#reaches = new Float64Array(count);
    this.found = new Int32Array(count);
  }
}
