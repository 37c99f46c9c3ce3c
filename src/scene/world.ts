/**
 * The list of a screen's entities, and the passes that a tick makes over it.
 *
 * Each entity has a slot, in order of age, which indexes `nodes` and `previous`. Removal leaves a null, so that a pass
 * under way is not disturbed, and `sweep` closes the holes between ticks. Where an entity is drawn is a separate matter:
 * it is in the `DrawOrder` of one layer or parent.
 */
import { refuse } from '../base/checks.js';
import { callAll } from '../base/scope.js';
import { Entity } from './entity.js';
import type { Screen } from '../screens/screen.js';
import { advance, type EntityNode } from './entity-node.js';

/** A class of entities, abstract or not. */
export type EntityClass<T extends Entity = Entity> = abstract new (...args: never[]) => T;

/** Some of a screen's entities: those with a tag, or those of a class. */
export type Group<T extends Entity = Entity> = string | EntityClass<T>;

/** Numbers kept for each entity from the start of the tick: x, y and rotation. */
export const POSE = 3;

// These are accessors. A subclass written in JavaScript can hide one with a field, which would then do nothing.
const ACCESSORS = ['tags', 'scale', 'texture', 'text', 'size'];

function adoptFields(entity: Entity): void {
  for (const key of ACCESSORS) {
    if (!Object.hasOwn(entity, key) || !(key in Object.getPrototypeOf(entity))) continue;
    const value: unknown = Reflect.get(entity, key);
    Reflect.deleteProperty(entity, key);
    if (value !== undefined) Reflect.set(entity, key, value);
  }
}

/** All the entities of one screen, children too, in the order they were added. */
export class World {
  readonly screen: Screen;
  /** Removal leaves a hole until the end of the tick. */
  readonly nodes: (EntityNode | null)[] = [];
  /** The entity of each node. The passes that need nothing else run through this, and so touch half the memory. */
  readonly #entities: (Entity | null)[] = [];
  /** `POSE` numbers for each slot. An x of NaN means that there is nothing to interpolate from. */
  previous = new Float64Array(POSE * 64);
  /** Counts each time that an entity enters, leaves, changes its parent or a tag, or is magnified. */
  changes = 0;
  /** The entity whose hook is running, for error reports. */
  current: EntityNode | null = null;
  /** Called while a node that is about to leave is still whole and in its place. */
  beforeLeaving: (node: EntityNode) => void = () => {};
  readonly #groups = new Map<Group, Set<EntityNode>>();
  /** Tags that an entity got when younger ones were there already. */
  readonly #lateTags = new Set<Group>();
  readonly #classes: EntityClass[] = [];
  /** Runs an entity's `start` or `stop`. */
  readonly #call: (entity: Entity, hook: 'start' | 'stop') => void;
  /** The nodes with work of their own to do each tick, besides `update`. */
  readonly advancing = new Set<EntityNode>();
  /** No entity before this slot has an `update`. */
  #firstUpdater = 0;
  #holes = 0;
  #running = false;

  constructor(screen: Screen, call: (entity: Entity, hook: 'start' | 'stop') => void) {
    this.screen = screen;
    this.#call = call;
  }

  get size(): number {
    return this.nodes.length - this.#holes;
  }

  /** The nodes that match, kept up to date from the first time they are asked for. */
  group(selector: Group): ReadonlySet<EntityNode> {
    const known = this.#groups.get(selector);
    if (known) return known;
    const group = new Set<EntityNode>();
    if (typeof selector !== 'string') {
      if (selector !== Entity && !(selector?.prototype instanceof Entity))
        refuse('A group', 'a tag or an Entity class', selector);
      this.#classes.push(selector);
      for (const node of this.nodes) if (node?.entity instanceof selector) group.add(node);
    }
    this.#groups.set(selector, group);
    return group;
  }

  /** A group is in the order that its members joined it, which is by age unless one got its tag late. */
  oldestFirst(selector: Group): Iterable<EntityNode> {
    const group = this.group(selector);
    return this.#lateTags.has(selector) ? [...group].sort((a, b) => a.slot - b.slot) : group;
  }

  retag(node: EntityNode, tag: string, has: boolean): void {
    const group = this.group(tag) as Set<EntityNode>;
    if (has && node.slot < this.nodes.length - 1) this.#lateTags.add(tag);
    this.changes++;
    if (has) group.add(node);
    else group.delete(node);
    if (group.size <= 1) this.#lateTags.delete(tag);
  }

  enter(node: EntityNode): void {
    this.#register(node);
    if (this.#running) this.#start(node);
  }

  leave(node: EntityNode): void {
    if (!node.children && !node.scope && !node.entity.stop) return this.#unregister(node);
    // Last in, first out: children are gone before their parent stops.
    const children: EntityNode[] = [];
    node.eachChild((child) => children.push(child));
    node.removed = true;
    // Each step runs the game's code, which may throw, or move a child away, or add the entity again.
    const leaveIfHere = (child: EntityNode): void => {
      if (child.world === this) this.leave(child);
    };
    const stopEntity = (): void => {
      const { started } = node;
      node.started = false;
      if (started && node.entity.stop) this.#call(node.entity, 'stop');
    };
    const unregisterIfGone = (): void => {
      if (node.removed && node.world === this) this.#unregister(node);
    };
    callAll([
      ...children.map((child) => () => leaveIfHere(child)),
      () => node.scope?.release(),
      stopEntity,
      unregisterIfGone,
    ]);
  }

  forgetMotion(node: EntityNode): void {
    this.previous[node.slot * POSE] = NaN;
  }

  /** Starts the entities that were added before the screen started. */
  start(): void {
    this.#running = true;
    for (const node of this.nodes.slice()) if (node) this.#start(node);
  }

  stop(): void {
    this.#running = false;
    callAll(this.nodes.filter((node) => node && !node.parent).map((node) => () => node!.entity.remove()));
    this.sweep();
  }

  remember(): void {
    const { previous } = this;
    const entities = this.#entities;
    let first = entities.length;
    for (let i = entities.length - 1; i >= 0; i--) {
      const entity = entities[i];
      if (entity === null) continue;
      const { x, y, rotation } = entity;
      // As in a run of sprites, `imul` and `| 0` spare the overflow checks.
      const pose = Math.imul(i, POSE);
      previous[(pose + 2) | 0] = rotation;
      previous[(pose + 1) | 0] = y;
      previous[pose] = x;
      if (entity.update !== undefined) first = i;
    }
    this.#firstUpdater = first;
  }

  /** An entity that is added during this pass has its first update in the next tick. */
  update(dt: number): void {
    const entities = this.#entities;
    for (let i = this.#firstUpdater, count = entities.length; i < count; i++) {
      const entity = entities[i];
      if (entity === null || entity.update === undefined) continue;
      this.current = this.nodes[i];
      entity.update(dt);
    }
    this.current = null;
  }

  move(dt: number): void {
    const entities = this.#entities;
    for (let i = 0; i < entities.length; i++) {
      const entity = entities[i];
      if (entity === null) continue;
      const { vx, vy } = entity;
      const isStill = vx === 0 && vy === 0;
      if (isStill || this.nodes[i]!.driver !== null) continue;
      entity.x += vx * dt;
      entity.y += vy * dt;
    }
    for (const node of this.advancing) {
      if (node.playing?.passesQuietly(dt)) continue;
      this.current = node;
      node.entity[advance]!(dt);
    }
    this.current = null;
  }

  /** Closes the holes that removals left, once there are enough of them to be worth a pass. */
  sweep(): void {
    const { nodes, previous } = this;
    if (this.#holes * 4 <= nodes.length) return;
    let kept = 0;
    for (let i = 0; i < nodes.length; i++) {
      const node = nodes[i];
      if (node === null) continue;
      for (let k = 0; k < POSE; k++) previous[kept * POSE + k] = previous[i * POSE + k];
      this.#entities[kept] = node.entity;
      node.slot = kept;
      nodes[kept] = node;
      kept++;
    }
    nodes.length = kept;
    this.#entities.length = kept;
    this.#holes = 0;
  }

  #register(node: EntityNode): void {
    const { entity } = node;
    adoptFields(entity);
    this.changes++;
    node.world = this;
    node.removed = false;
    node.slot = this.nodes.push(node) - 1;
    this.#entities.push(entity);
    if (node.advances) this.advancing.add(node);
    if (this.nodes.length * POSE > this.previous.length) {
      const old = this.previous;
      this.previous = new Float64Array(old.length * 2);
      this.previous.set(old);
    }
    this.forgetMotion(node);
    if (node.tags) for (const tag of node.tags) this.retag(node, tag, true);
    for (const kind of this.#classes) if (entity instanceof kind) this.#groups.get(kind)!.add(node);
    if (node.children) node.eachChild((child) => this.#register(child));
  }

  #unregister(node: EntityNode): void {
    this.nodes[node.slot] = null;
    this.#entities[node.slot] = null;
    node.world = null;
    if (node.advances) this.advancing.delete(node);
    this.#holes++;
    this.changes++;
    node.slot = -1;
    node.driver = null;
    node.started = false;
    node.removed = true;
    if (node.tags) for (const tag of node.tags) this.retag(node, tag, false);
    for (const kind of this.#classes) this.#groups.get(kind)!.delete(node);
  }

  #start(node: EntityNode): void {
    if (node.world !== this || node.started) return;
    node.started = true;
    if (node.entity.start) this.#call(node.entity, 'start');
    if (node.children) node.eachChild((child) => this.#start(child));
  }
}

/** Whether an entity has a tag or is of a class. */
export function inGroup<T extends Entity>(entity: Entity, group: Group<T>): entity is T {
  return typeof group === 'string' ? entity.tags.has(group) : entity instanceof group;
}
