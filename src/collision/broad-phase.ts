/**
 * Finds the boxes that meet. Each box is filed once, by its top left corner, in a hashed grid whose cells suit its size,
 * and looks for others in its own grid and the coarser ones. So neither mixed sizes nor empty distance cost anything.
 */

// Against a group this small, testing every pair is quicker than filing.
const FEW = 8;

/** A list of upright boxes: left, top, right and bottom for each. */
export class Boxes {
  bounds = new Float64Array(0);
  count = 0;
  /** For each box its cell's x and y, its level, and the next box in its bucket. */
  #cells = new Int32Array(0);
  #buckets = new Int32Array(0);
  /** For a look within the list: each bucket's chain from the last box that has had its turn. */
  #earlier = new Int32Array(0);
  /** The levels in use. Level n holds boxes up to 2ⁿ across, in cells twice that. */
  readonly #levels: number[] = [];

  /** Empties the list and makes room for `most` boxes. */
  reset(most: number): void {
    this.count = 0;
    if (this.bounds.length >= most * 4) return;
    const room = 2 ** Math.ceil(Math.log2(most));
    this.bounds = new Float64Array(room * 4);
    this.#cells = new Int32Array(room * 4);
    this.#buckets = new Int32Array(room * 4);
    this.#earlier = new Int32Array(room * 4);
  }

  /** Calls `found` for each pair within the list that meets or touches, the lower index first, in no set order. */
  pairs(found: (a: number, b: number) => void): void {
    if (this.count <= FEW) {
      return this.#everyPair(this, (a, b) => {
        if (a < b) found(a, b);
      });
    }
    this.#file();
    this.#look(this, 0, (a, b) => (a < b ? found(a, b) : found(b, a)));
  }

  /** The same for pairs of one of these and one of `others`. */
  pairsWith(others: Boxes, found: (own: number, other: number) => void): void {
    if (this.count <= FEW || others.count <= FEW) return this.#everyPair(others, found);
    this.#file();
    others.#file();
    this.#look(others, 0, found);
    others.#look(this, 1, (other, own) => found(own, other));
  }

  #everyPair(others: Boxes, found: (own: number, other: number) => void): void {
    for (let i = 0; i < this.count; i++) {
      for (let j = 0; j < others.count; j++) if (boundsMeet(this.bounds, i * 4, others.bounds, j * 4)) found(i, j);
    }
  }

  #file(): void {
    const { bounds } = this;
    const cells = this.#cells;
    const buckets = this.#buckets.fill(-1);
    const levels = this.#levels;
    levels.length = 0;
    for (let at = 0; at < this.count * 4; at += 4) {
      const size = Math.max(bounds[at + 2] - bounds[at], bounds[at + 3] - bounds[at + 1]);
      let level = 0;
      while (REACH[level] < size) level++;
      if (!levels.includes(level)) levels.push(level);
      cells[at] = Math.floor(bounds[at] / (REACH[level] * 2));
      cells[at + 1] = Math.floor(bounds[at + 1] / (REACH[level] * 2));
      cells[at + 2] = level;
      const bucket = hash(cells[at], cells[at + 1], level) & (buckets.length - 1);
      cells[at + 3] = buckets[bucket];
      buckets[bucket] = at;
    }
  }

  /** Has each box look through the levels of `others` that are at least `above` over its own. */
  #look(others: Boxes, above: number, found: (own: number, other: number) => void): void {
    const { bounds } = this;
    const ownCells = this.#cells;
    const cells = others.#cells;
    const theirs = others.bounds;
    for (const level of others.#levels) {
      const earlier = others === this ? this.#earlier.fill(-1) : null;
      const reach = REACH[level];
      const perCell = 0.5 / reach;
      for (let at = 0; at < this.count * 4; at += 4) {
        if (level < ownCells[at + 2] + above) continue;
        // Within one level of one list both boxes would find each other, so only the later one counts.
        const buckets = earlier && level === ownCells[at + 2] ? earlier : others.#buckets;
        const left = Math.floor((bounds[at] - reach) * perCell);
        const top = Math.floor((bounds[at + 1] - reach) * perCell);
        const columns = Math.min(Math.floor(bounds[at + 2] * perCell) - left, 2) | 0;
        const rows = Math.min(Math.floor(bounds[at + 3] * perCell) - top, 2) | 0;
        for (let row = 0; row <= rows; row++) {
          for (let column = 0; column <= columns; column++) {
            const x = ((left | 0) + column) | 0;
            const y = ((top | 0) + row) | 0;
            for (let other = buckets[hash(x, y, level) & (buckets.length - 1)]; other >= 0; other = cells[other + 3]) {
              if (!boundsMeet(bounds, at, theirs, other)) continue;
              const isInCell = cells[other] === x && cells[other + 1] === y && cells[other + 2] === level;
              if (isInCell) found(at >> 2, other >> 2);
            }
          }
        }
        if (buckets === earlier) earlier[hash(cells[at], cells[at + 1], level) & (earlier.length - 1)] = at;
      }
    }
  }
}

// A shade over the powers of two, so that a box of exactly 8 pixels is not pushed up a level by rounding.
const REACH = /* @__PURE__ */ Float64Array.from({ length: 1025 }, (_, level) => 2 ** level * 1.001);

function hash(x: number, y: number, level: number): number {
  return (x + Math.imul(y, 0x2f0b4c47) + Math.imul(level, 0x1b873593)) & 0x3fffffff;
}

export function boundsMeet(a: Float64Array, i: number, b: Float64Array, j: number): boolean {
  // With no branch between the four, since a processor cannot guess which of them will fail.
  const across = Number(a[i] <= b[j + 2]) & Number(b[j] <= a[i + 2]);
  return (across & Number(a[i + 1] <= b[j + 3]) & Number(b[j + 1] <= a[i + 3])) === 1;
}
