/**
 * A binary heap of cell numbers, cheapest first, in typed arrays. Which of two equal cells comes first decides which of two
 * equal paths is found, and recordings depend on that, so the order of its comparisons must stay as it is.
 */
export class CellQueue {
  /** By cell number. Write both before `add`. Of equal costs the lower tie goes first. */
  costs = new Float64Array(256);
  ties = new Float64Array(256);
  size = 0;
  #cells = new Int32Array(256);
  /** Where each cell is in `#cells`, or -1 once it has been taken out. */
  #places = new Int32Array(256);

  clear(): void {
    this.size = 0;
  }

  makeRoom(cell: number): void {
    if (cell < this.costs.length) return;
    const grown = <T extends Float64Array | Int32Array>(old: T, larger: T): T => {
      larger.set(old);
      return larger;
    };
    this.costs = grown(this.costs, new Float64Array(cell * 2));
    this.ties = grown(this.ties, new Float64Array(cell * 2));
    this.#cells = grown(this.#cells, new Int32Array(cell * 2));
    this.#places = grown(this.#places, new Int32Array(cell * 2));
  }

  add(cell: number): void {
    this.size++;
    this.#siftUp(cell, this.size - 1);
  }

  /** For a cell that was added at some time. It may have been taken since. */
  remove(cell: number): void {
    const place = this.#places[cell];
    if (place < 0) return;
    this.size--;
    const last = this.#cells[this.size];
    this.#places[cell] = -1;
    if (last !== cell) this.#siftDown(last, this.#siftUp(last, place));
  }

  take(): number {
    const first = this.#cells[0];
    this.remove(first);
    return first;
  }

  #isBefore(a: number, b: number): boolean {
    const difference = this.costs[a] - this.costs[b];
    return Math.abs(difference) > 1e-9 ? difference < 0 : this.ties[a] < this.ties[b];
  }

  #put(cell: number, place: number): void {
    this.#cells[place] = cell;
    this.#places[cell] = place;
  }

  /** Returns where the cell ends up. */
  #siftUp(cell: number, start: number): number {
    const cells = this.#cells;
    let place = start;
    for (; place > 0 && this.#isBefore(cell, cells[(place - 1) >> 1]); place = (place - 1) >> 1)
      this.#put(cells[(place - 1) >> 1], place);
    this.#put(cell, place);
    return place;
  }

  #siftDown(cell: number, start: number): void {
    const cells = this.#cells;
    let place = start;
    for (let left = 2 * place + 1; left < this.size; left = 2 * place + 1) {
      const child = left + 1 < this.size && this.#isBefore(cells[left + 1], cells[left]) ? left + 1 : left;
      if (!this.#isBefore(cells[child], cell)) break;
      this.#put(cells[child], place);
      place = child;
    }
    this.#put(cell, place);
  }
}
