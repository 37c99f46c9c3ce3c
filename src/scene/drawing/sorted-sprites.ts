/**
 * Draws a large layer that is sorted by y.
 *
 * In the order of y its entities lie all over memory, and reading them that way takes several times as long as reading them
 * by age. So the plain sprites are written by age first, and their records are then copied into the order of drawing.
 */
import type { Painter } from '../../graphics/painter.js';
import { WORDS } from '../../graphics/records.js';
import type { DrawOrder } from '../draw-order.js';
import type { EntityNode } from '../entity-node.js';
import type { World } from '../world.js';
import { writeSprites } from './sprite-run.js';

/** The low bits of a record's last word, which hold the slot of its image. */
const SLOT = 31;
const NOT_PLAIN = -1;
const FRAMES_OF_REST = 120;

export class SortedSprites {
  readonly #byAge: (EntityNode | null)[] = [];
  /** Where the records of each node begin, by age. */
  #starts = new Int32Array(0);
  /** By place in the order of drawing: where its records begin among `#records`, and how many it has. */
  #ranges = new Int32Array(0);
  #records = new Int32Array(0);
  /** It is not tried again before this frame. */
  #restsUntil = 0;

  /** `paintOther` draws what is no plain sprite. Returns false, with nothing drawn, if the images do not fit one batch. */
  paint(order: DrawOrder, world: World, painter: Painter, paintOther: (node: EntityNode | null) => void): boolean {
    if (painter.frame < this.#restsUntil) return false;
    const { list } = painter;
    const nodes = order.ordered(true);
    const batch = list.open();
    const { count, batchId, commands } = list;
    const commandCount = commands.length;
    this.#writeByAge(order, world, painter);
    if (list.batchId !== batchId) {
      list.rewind(count, commandCount, batch);
      this.#restsUntil = painter.frame + FRAMES_OF_REST;
      return false;
    }
    if (this.#records.length < list.ints.length) this.#records = new Int32Array(list.ints.length);
    const records = this.#records;
    const ranges = this.#ranges;
    records.set(list.ints.subarray(count * WORDS, list.count * WORDS), count * WORDS);
    list.count = count;
    for (let i = 0; i < nodes.length; i++) {
      if (ranges[i * 2 + 1] === NOT_PLAIN) paintOther(nodes[i]);
      for (let from = ranges[i * 2] * WORDS, left = ranges[i * 2 + 1]; left > 0; from += WORDS, left--) {
        const last = records[from + WORDS - 1];
        // Something between the sprites may have begun another batch.
        const slot = list.batchId === batchId ? last & SLOT : list.slotOf(batch.sources[last & SLOT]);
        const at = list.next();
        const { ints } = list;
        for (let word = 0; word < WORDS - 1; word++) ints[at + word] = records[from + word];
        ints[at + WORDS - 1] = (last & ~SLOT) | slot;
      }
    }
    return true;
  }

  #writeByAge(order: DrawOrder, world: World, painter: Painter): void {
    const { length } = order.nodes;
    const byAge = this.#byAge;
    if (this.#starts.length <= length) {
      this.#starts = new Int32Array(length * 2);
      this.#ranges = new Int32Array(length * 4);
    }
    const starts = this.#starts;
    const ranges = this.#ranges.fill(NOT_PLAIN);
    let found = 0;
    for (const node of world.nodes) {
      if (node === null || node.siblings !== order) continue;
      byAge[found] = node;
      found++;
    }
    byAge.length = found;
    for (let from = 0; from < found; from++) {
      const reached = writeSprites(byAge, from, world.previous, painter, starts);
      starts[reached] = painter.list.count;
      for (; from < reached; from++) {
        const { index } = byAge[from]!;
        ranges[index * 2] = starts[from];
        ranges[index * 2 + 1] = starts[from + 1] - starts[from];
      }
    }
  }
}
