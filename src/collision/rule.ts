import type { Entity } from '../scene/entity.js';
import type { EntityNode } from '../scene/entity-node.js';
import type { Group, World } from '../scene/world.js';
import { Task } from '../time/task.js';
import { Boxes } from './broad-phase.js';
import { FLAWED, flawError, geometryOf, measure, overlapPlainly, UPRIGHT_BOX } from './entity-shape.js';
import { overlaps } from './geometry.js';

/** What `screen.collide` calls as two entities begin to overlap, go on and part. */
export interface CollisionHandlers<A extends Entity = Entity, B extends Entity = Entity> {
  /** The two overlap, and did not in the last tick. */
  enter?(a: A, b: B): void;
  /** Each tick that they overlap, the first too. */
  stay?(a: A, b: B): void;
  /** They overlapped in the last tick and no longer do. Either may have been removed. */
  exit?(a: A, b: B): void;
  /** Each tick, for each of the first group that overlaps none of the second. */
  miss?(a: A): void;
}

// Pairs are sorted as one number each: the first index times this, plus the second.
const INDICES = 2 ** 26;
const GRAZE = 1e-9;

/** The members of a group that have a usable shape, measured. */
class Side extends Boxes {
  readonly nodes: EntityNode[] = [];
  readonly kinds: number[] = [];
  readonly #reported = new WeakSet<EntityNode>();

  gather(group: ReadonlySet<EntityNode>, warn: (error: Error) => void): void {
    this.reset(group.size);
    for (const node of group) {
      const kind = measure(node, this.bounds, this.count * 4);
      if (kind !== FLAWED) {
        this.kinds[this.count] = kind;
        this.nodes[this.count] = node;
        this.count++;
      } else if (!this.#reported.has(node)) {
        this.#reported.add(node);
        warn(flawError(node.entity));
      }
    }
    this.nodes.length = this.count;
  }
}

/** One call of `screen.collide`. */
export class Rule extends Task {
  readonly selectors: readonly [Group, Group];
  readonly #handlers: CollisionHandlers;
  readonly #first = new Side();
  readonly #second: Side;
  #pairs = new Float64Array(64);
  #pairCount = 0;
  /** The tick in which each pair last overlapped. Kept only for `enter` and `exit`. */
  readonly touching = new Map<EntityNode, Map<EntityNode, number>>();
  #tick = 0;

  constructor(a: Group, b: Group, handlers: CollisionHandlers) {
    super();
    this.selectors = [a, b];
    this.#handlers = handlers;
    this.#second = a === b ? this.#first : new Side();
  }

  run(world: World, warn: (error: Error) => void): void {
    const handlers = this.#handlers;
    const first = this.#first;
    const second = this.#second;
    const groupA = world.group(this.selectors[0]);
    const groupB = world.group(this.selectors[1]);
    this.#tick++;
    this.#pairCount = 0;
    first.gather(groupA, warn);
    if (first === second) first.pairs(this.#found);
    else {
      second.gather(groupB, warn);
      first.pairsWith(second, this.#found);
    }
    const hit = handlers.miss && new Set<EntityNode>();
    const present = (a: EntityNode, b: EntityNode): boolean => groupA.has(a) && groupB.has(b) && !this.done;
    const pairs = this.#pairs.subarray(0, this.#pairCount).sort();
    for (let i = 0; i < pairs.length; i++) {
      const a = first.nodes[Math.floor(pairs[i] / INDICES)];
      const b = second.nodes[pairs[i] % INDICES];
      const mutual = first === second || (groupA.has(b) && groupB.has(a));
      if (mutual && first !== second && a.slot > b.slot) continue;
      if (!present(a, b) || !accepts(a.entity, b.entity) || !accepts(b.entity, a.entity)) continue;
      hit?.add(a).add(mutual ? b : a);
      const keepsTrack = handlers.enter ?? handlers.exit;
      const isNew = keepsTrack && this.#note(a, b);
      if (isNew) handlers.enter?.(a.entity, b.entity);
      if (!handlers.enter || present(a, b)) handlers.stay?.(a.entity, b.entity);
    }
    if (this.touching.size) this.#part();
    if (hit) for (const a of first.nodes) if (!hit.has(a) && groupA.has(a) && !this.done) handlers.miss?.(a.entity);
  }

  /** All pairs are decided before any handler runs, so moving an entity in a handler affects only the next tick. */
  readonly #found = (i: number, j: number): void => {
    const first = this.#first;
    const second = this.#second;
    if (first.nodes[i] === second.nodes[j]) return;
    if (first.kinds[i] === UPRIGHT_BOX && second.kinds[j] === UPRIGHT_BOX) {
      for (let axis = 0; axis < 2; axis++) {
        if (first.bounds[i * 4 + axis + 2] - second.bounds[j * 4 + axis] <= GRAZE) return;
        if (second.bounds[j * 4 + axis + 2] - first.bounds[i * 4 + axis] <= GRAZE) return;
      }
    } else {
      const plainly = overlapPlainly(first.bounds, i * 4, first.kinds[i], second.bounds, j * 4, second.kinds[j]);
      if (!(plainly ?? overlaps(geometryOf(first.nodes[i].entity), geometryOf(second.nodes[j].entity)))) return;
    }
    if (this.#pairCount === this.#pairs.length) {
      const old = this.#pairs;
      this.#pairs = new Float64Array(old.length * 2);
      this.#pairs.set(old);
    }
    this.#pairs[this.#pairCount] = i * INDICES + j;
    this.#pairCount++;
  };

  /** Returns whether the pair is new. */
  #note(a: EntityNode, b: EntityNode): boolean {
    const others = this.touching.get(a) ?? new Map<EntityNode, number>();
    const fresh = !others.has(b);
    this.touching.set(a, others.set(b, this.#tick));
    return fresh;
  }

  #part(): void {
    for (const [a, others] of this.touching) {
      for (const [b, tick] of others) {
        if (tick === this.#tick) continue;
        others.delete(b);
        if (others.size === 0) this.touching.delete(a);
        if (!this.done) this.#handlers.exit?.(a.entity, b.entity);
      }
    }
  }
}

function accepts(self: Entity, other: Entity): boolean {
  return self.collider?.test?.(self, other) ?? true;
}
