export interface Queued {
  due: number;
  /** Breaks ties: the lower goes first. */
  order: number;
  /** Where it is in its heap, or -1. */
  place: number;
}

/** Times this close are one time. Sums of tick lengths and of delays round differently. */
export const INSTANT = 1e-9;

function before(a: Queued, b: Queued): boolean {
  return Math.abs(a.due - b.due) > INSTANT ? a.due < b.due : a.order < b.order;
}

/** A binary heap of things that fall due, earliest first, with removal from the middle. */
export class Heap<T extends Queued> {
  readonly items: T[] = [];

  add(item: T): void {
    this.#put(item, this.items.length);
    this.#siftUp(item);
  }

  remove(item: T): void {
    const { place } = item;
    if (this.items[place] !== item) return;
    const last = this.items.pop()!;
    item.place = -1;
    if (last === item) return;
    this.#put(last, place);
    this.#siftUp(last);
    this.#siftDown(last);
  }

  /** Removes and returns the earliest item, if it is due by `now`. */
  takeDue(now: number): T | undefined {
    if (this.items.length === 0 || this.items[0].due > now + INSTANT) return undefined;
    const first = this.items[0];
    this.remove(first);
    return first;
  }

  #put(item: T, place: number): void {
    this.items[place] = item;
    item.place = place;
  }

  #swap(a: T, b: T): void {
    const { place } = a;
    this.#put(a, b.place);
    this.#put(b, place);
  }

  #siftUp(item: T): void {
    while (item.place > 0) {
      const parent = this.items[(item.place - 1) >> 1];
      if (!before(item, parent)) return;
      this.#swap(item, parent);
    }
  }

  #siftDown(item: T): void {
    const { items } = this;
    for (let left = 2 * item.place + 1; left < items.length; left = 2 * item.place + 1) {
      const rightIsEarlier = left + 1 < items.length && before(items[left + 1], items[left]);
      const child = items[rightIsEarlier ? left + 1 : left];
      if (!before(child, item)) return;
      this.#swap(item, child);
    }
  }
}
