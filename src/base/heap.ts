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
    this.#settle(item, this.items.push(item) - 1);
  }

  remove(item: T): void {
    const { place } = item;
    if (this.items[place] !== item) return;
    const last = this.items.pop()!;
    item.place = -1;
    if (last !== item) this.#settle(last, place);
  }

  /** Removes and returns the earliest item, if it is due by `now`. */
  takeDue(now: number): T | undefined {
    if (this.items.length === 0 || this.items[0].due > now + INSTANT) return undefined;
    const first = this.items[0];
    this.remove(first);
    return first;
  }

  #settle(item: T, start: number): void {
    const { items } = this;
    let at = start;
    for (;;) {
      let next = (at - 1) >> 1;
      if (at === 0 || !before(item, items[next])) {
        next = 2 * at + 1;
        if (next + 1 < items.length && before(items[next + 1], items[next])) next++;
        if (next >= items.length || !before(items[next], item)) break;
      }
      (items[at] = items[next]).place = at;
      items[(at = next)] = item;
    }
    (items[at] = item).place = at;
  }
}
