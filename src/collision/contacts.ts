/**
 * The rules of `physics.collide`, for both engines.
 *
 * During a step the engine notes what touches what. A pair counts once a tick, however many of its parts or tiles touch,
 * and keeps its hardest hit. `tell` then runs the handlers, so they may change anything.
 */
import { refuse } from '../base/checks.js';
import type { Point } from '../math/point.js';
import { Entity } from '../scene/entity.js';
import { type Group, inGroup } from '../scene/world.js';
import { Task } from '../time/task.js';
import type { Terrain } from './terrain.js';

/** How two things met. */
export interface Impact {
  /** A unit vector from the first entity toward the second. */
  normal: Point;
  /** Where they touch, in the world. */
  point: Point;
  /** How fast they were closing when they met, in pixels a second. */
  speed: number;
  /** The tile that was hit, if one of the two is terrain with cells. */
  cell?: Point;
}

/** What `physics.collide` calls as two things meet, rest together and part. */
export interface ContactHandlers<A extends Entity = Entity, B extends Entity | Terrain = Entity> {
  /** In the first tick that they touch. */
  enter?(a: A, b: B, impact: Impact): void;
  /** Each tick that they touch, the first too. */
  stay?(a: A, b: B, impact: Impact): void;
  /** Either may have been removed. */
  exit?(a: A, b: B): void;
}

/** A function is called as `stay` is. */
export type ContactHandler<A extends Entity, B extends Entity | Terrain> =
  ((a: A, b: B, impact: Impact) => void) | ContactHandlers<A, B>;

export type Party = Entity | Terrain;

/** What an engine says of a touch. */
export class Hit {
  readonly normal = { x: 0.5, y: 0.5 };
  readonly point = { x: 0.5, y: 0.5 };
  speed = 0.5;
  /** Of several hits of one pair in one tick, the highest is told. */
  rank = 0.5;
  hasCell = false;
  column = 0;
  row = 0;

  /** `side` is -1 to take it as seen from the other party. */
  copy(hit: Hit, side: number): void {
    this.normal.x = hit.normal.x * side;
    this.normal.y = hit.normal.y * side;
    this.point.x = hit.point.x;
    this.point.y = hit.point.y;
    this.speed = hit.speed;
    this.rank = hit.rank;
    this.hasCell = hit.hasCell;
    this.column = hit.column;
    this.row = hit.row;
  }

  toImpact(side: number): Impact {
    const normal = { x: this.normal.x * side + 0, y: this.normal.y * side + 0 };
    const impact: Impact = { normal, point: { ...this.point }, speed: this.speed };
    if (this.hasCell) impact.cell = { x: this.column, y: this.row };
    return impact;
  }
}

class Touch {
  readonly a: Party;
  readonly b: Party;
  readonly hit = new Hit();
  /** The hit of the tick before, unless it `isNew`. */
  readonly last = new Hit();
  isNew = true;
  /** The last tick in which they touched. */
  tick = -1;

  constructor(a: Party, b: Party) {
    this.a = a;
    this.b = b;
  }

  /** While they rest against the same side, the speed stays the one at which they met. */
  keepSpeed(): void {
    const { hit, last } = this;
    const isSameSide = hit.normal.x * last.normal.x + hit.normal.y * last.normal.y > 0.7;
    if (!this.isNew && isSameSide) hit.speed = last.speed;
  }
}

/** Two groups, or a group and a terrain. */
export class PairSelector {
  readonly #first: Group;
  readonly #second: Group | Terrain;

  constructor(first: Group, second: Group | Terrain) {
    const isGroup = (group: unknown): boolean =>
      typeof group === 'string' || group === Entity || (group as typeof Entity | null)?.prototype instanceof Entity;
    if (!isGroup(first)) refuse('The first group', 'a tag or an Entity class', first);
    if (!isGroup(second) && !(second as Terrain | null)?.solidsIn)
      refuse('The second group', 'a tag, an Entity class or a terrain', second);
    this.#first = first;
    this.#second = second;
  }

  /** 1 if the pair matches in this order, -1 if the other way round, and 0 if not at all. */
  sideOf(a: Party, b: Party): number {
    if (matches(a, this.#first) && matches(b, this.#second)) return 1;
    return matches(b, this.#first) && matches(a, this.#second) ? -1 : 0;
  }

  names(party: Party): boolean {
    return matches(party, this.#first) || matches(party, this.#second);
  }
}

function matches(party: Party, selector: Group | Terrain): boolean {
  if (typeof selector === 'object') return party === selector;
  return party instanceof Entity && inGroup(party, selector);
}

function isRemoved(party: Party): boolean {
  return (party instanceof Entity ? party : party.entity)?.removed ?? false;
}

const HOOKS = ['enter', 'stay', 'exit'];

interface Rule {
  readonly task: Task;
  readonly pair: PairSelector;
  readonly handlers: ContactHandlers<Entity, Party>;
}

export class Contacts {
  readonly #rules = new Set<Rule>();
  readonly #touches = new Map<Party, Map<Party, Touch>>();
  /** In the order that they were noted. Only the first `#count` are of this tick. */
  #now: Touch[] = [];
  #count = 0;
  #before: Touch[] = [];
  #countBefore = 0;
  #tick = 0;

  get hasRules(): boolean {
    return this.#rules.size > 0;
  }

  listen<A extends Entity, B extends Party>(a: Group<A>, b: Group | Terrain, handler: ContactHandler<A, B>): Task {
    const handlers = typeof handler === 'function' ? { stay: handler } : handler;
    const isMisspelt = (given: object): boolean =>
      Object.keys(given).length > 0 && !HOOKS.some((hook) => hook in given);
    if (typeof handlers !== 'object' || !handlers || isMisspelt(handlers))
      refuse('The handler of collide', 'a function, or an object with enter, stay or exit', handler);
    const rule = { task: new Task(), pair: new PairSelector(a, b), handlers: handlers as Rule['handlers'] };
    this.#rules.add(rule);
    rule.task.watch(() => this.#rules.delete(rule));
    return rule.task;
  }

  /** Whether any rule could be about this entity. */
  concerns(entity: Entity): boolean {
    for (const { pair } of this.#rules) if (pair.names(entity)) return true;
    return false;
  }

  /** Who touches whom, in twos. */
  get pairs(): readonly Party[] {
    return this.#now.slice(0, this.#count).flatMap(({ a, b }) => [a, b]);
  }

  /** Takes these for the ones that touched in the last tick, and tells nobody. */
  set pairs(pairs: readonly Party[]) {
    this.#touches.clear();
    this.#now = [];
    for (let i = 0; i < pairs.length; i += 2)
      this.#now.push(Object.assign(this.#create(pairs[i], pairs[i + 1]), { tick: this.#tick }));
    this.#count = this.#now.length;
    this.#countBefore = 0;
  }

  /** Begins a tick, and forgets the pairs that parted in the last one. */
  begin(): void {
    const parted = this.#before;
    for (let i = 0; i < this.#countBefore; i++) {
      const { a, b, tick } = parted[i];
      if (tick === this.#tick) continue;
      const others = this.#touches.get(a)!;
      others.delete(b);
      if (others.size === 0) this.#touches.delete(a);
    }
    if (parted.length > this.#count) parted.length = this.#count;
    this.#before = this.#now;
    this.#countBefore = this.#count;
    this.#now = parted;
    this.#count = 0;
    this.#tick++;
  }

  /** Terrain is told of as itself, and as its entity if it has one. The normal points from `a` toward `b`. */
  note(a: Party, b: Party, hit: Hit): void {
    this.#note(a, b, hit);
    const first = a instanceof Entity ? a : a.entity;
    const second = b instanceof Entity ? b : b.entity;
    if (first && second && (first !== a || second !== b)) this.#note(first, second, hit);
  }

  tell(): void {
    for (let i = 0; i < this.#count; i++) this.#now[i].keepSpeed();
    for (const rule of this.#rules) {
      for (let i = 0; i < this.#count; i++) this.#tellOne(rule, this.#now[i]);
      for (let i = 0; i < this.#countBefore; i++) {
        if (this.#before[i].tick !== this.#tick) this.#tellOne(rule, this.#before[i]);
      }
    }
  }

  #note(a: Party, b: Party, hit: Hit): void {
    const touch = this.#touches.get(a)?.get(b) ?? this.#touches.get(b)?.get(a) ?? this.#create(a, b);
    if (touch.tick !== this.#tick) {
      touch.isNew = touch.tick < 0;
      touch.last.copy(touch.hit, 1);
      touch.tick = this.#tick;
      this.#now[this.#count] = touch;
      this.#count++;
    } else if (hit.rank <= touch.hit.rank) return;
    touch.hit.copy(hit, touch.a === a ? 1 : -1);
  }

  #create(a: Party, b: Party): Touch {
    const touch = new Touch(a, b);
    const others = this.#touches.get(a) ?? new Map<Party, Touch>();
    this.#touches.set(a, others.set(b, touch));
    return touch;
  }

  #tellOne({ task, pair, handlers }: Rule, touch: Touch): void {
    const side = task.done || task.paused ? 0 : pair.sideOf(touch.a, touch.b);
    if (side === 0) return;
    const a = (side > 0 ? touch.a : touch.b) as Entity;
    const b = side > 0 ? touch.b : touch.a;
    if (touch.tick !== this.#tick) return handlers.exit?.(a, b);
    if (touch.isNew && !a.removed && !isRemoved(b)) handlers.enter?.(a, b, touch.hit.toImpact(side));
    if (!a.removed && !isRemoved(b)) handlers.stay?.(a, b, touch.hit.toImpact(side));
  }
}
