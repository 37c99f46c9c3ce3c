/** A group as plain arrays, for scans that run many times in a tick. It is made again when the world's list has changed. */
import type { Entity } from '../scene/entity.js';
import type { EntityNode } from '../scene/entity-node.js';
import type { Group, World } from '../scene/world.js';

export interface Roster {
  /** Oldest first. */
  readonly nodes: readonly EntityNode[];
  /** The entity of each node, or null for one whose own fields do not say where it is: a child, or a fitted widget. */
  readonly plain: readonly (Entity | null)[];
}

export class Rosters {
  readonly #world: World;
  readonly #known = new Map<Group, Roster>();
  #changes = -1;

  constructor(world: World) {
    this.#world = world;
  }

  of(group: Group): Roster {
    if (this.#changes !== this.#world.changes) this.#known.clear();
    this.#changes = this.#world.changes;
    let roster = this.#known.get(group);
    if (!roster) {
      const nodes = [...this.#world.oldestFirst(group)];
      roster = { nodes, plain: nodes.map((node) => (node.parent || node.magnification !== 1 ? null : node.entity)) };
      this.#known.set(group, roster);
    }
    return roster;
  }
}
