import type { EntityNode } from './entity-node.js';

/** The nodes of one layer or parent, back to front. Removal leaves a hole, which is closed later with many others. */
export class DrawOrder {
  nodes: (EntityNode | null)[] = [];
  #holes = 0;
  #joined = 0;
  /** The highest z that a node had when it took its place, or Infinity if the list is not in order of z and age. */
  #topZ = -Infinity;
  /** The z and then the y of each node, while sorting. */
  #keys = new Float64Array(0);

  add(node: EntityNode): void {
    if (this.#holes > 32 && this.#holes * 4 > this.nodes.length) this.#closeHoles(this.nodes.slice());
    node.siblings = this;
    node.joined = this.#joined;
    this.#joined++;
    node.z = node.entity.z;
    this.#topZ = node.z >= this.#topZ ? node.z : Infinity;
    node.index = this.nodes.push(node) - 1;
  }

  remove(node: EntityNode): void {
    this.nodes[node.index] = null;
    node.siblings = null;
    this.#holes++;
  }

  /** Sorted by z, then by y if asked, then by age. That order is total, so it does not matter how often this runs. */
  ordered(byY: boolean): readonly (EntityNode | null)[] {
    if (this.#holes > 0) this.#closeHoles(this.nodes);
    if (byY || !this.holdsFrom(0)) this.#sort(this.nodes as EntityNode[], byY);
    return this.nodes;
  }

  /** It is in order of z and age, unless a node has changed its z since. */
  get isByZ(): boolean {
    return this.#topZ !== Infinity;
  }

  /** Whether the order by z still holds, given that no node before `start` has changed its z. */
  holdsFrom(start: number): boolean {
    const { nodes } = this;
    if (!this.isByZ) return false;
    for (let i = start; i < nodes.length; i++) {
      const node = nodes[i];
      if (node !== null && node.entity.z !== node.z) return false;
    }
    return true;
  }

  #closeHoles(nodes: (EntityNode | null)[]): void {
    let kept = 0;
    for (let i = 0; i < nodes.length; i++) {
      const node = nodes[i];
      if (!node) continue;
      node.index = kept;
      nodes[kept] = node;
      kept++;
    }
    nodes.length = kept;
    this.nodes = nodes;
    this.#holes = 0;
  }

  /** Insertion sort, since a frame changes the order little. When it has changed a lot, the built-in sort takes over. */
  #sort(nodes: EntityNode[], byY: boolean): void {
    const count = nodes.length;
    if (this.#keys.length < count * 2) this.#keys = new Float64Array(count * 4);
    const keys = this.#keys;
    let budget = count * 24;
    for (let i = 0; i < count; i++) {
      const node = nodes[i];
      node.z = node.entity.z;
      const z = node.z || 0;
      const y = byY ? node.entity.y || 0 : 0;
      let at = i;
      for (; at > 0 && budget > 0; at--, budget--) {
        const order = keys[at * 2 - 2] - z || keys[at * 2 - 1] - y || nodes[at - 1].joined - node.joined;
        if (order < 0) break;
        nodes[at] = nodes[at - 1];
        keys[at * 2] = keys[at * 2 - 2];
        keys[at * 2 + 1] = keys[at * 2 - 1];
      }
      nodes[at] = node;
      keys[at * 2] = z;
      keys[at * 2 + 1] = y;
    }
    for (let i = 0; i < count; i++) nodes[i].index = i;
    if (budget <= 0) {
      nodes.sort(
        (a, b) =>
          keys[a.index * 2] - keys[b.index * 2] || keys[a.index * 2 + 1] - keys[b.index * 2 + 1] || a.joined - b.joined,
      );
      for (let i = 0; i < count; i++) nodes[i].index = i;
    }
    this.#topZ = byY ? Infinity : (nodes.at(-1)?.z ?? -Infinity);
  }
}
