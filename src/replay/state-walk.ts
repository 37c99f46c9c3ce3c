/**
 * Visits a game's state: the random sequence, the fields of its buffers and world entities, and all that those lead to.
 *
 * A large state would take longer than a frame, so the walk pauses after a fixed amount of work and goes on in the next
 * tick. Work is counted, never timed, so a replay pauses at the same places and sees the same values. That makes all of
 * this file part of recording format 2: what is visited, in which order, and what each visit costs.
 */
import { machinery, nodeOf, worldNodesOf } from '../internal.js';
import { Buffer, Entity, type Game, Random, Screen, Text } from '../index.js';

export type Key = string | number;

export interface StateVisitor {
  /** What follows are the parts of this thing, which was met earlier or has this name. */
  enter(owner: unknown, name?: string): void;
  /** A number, a boolean, a short string or null. */
  value(key: Key, value: number | boolean | string | null): void;
  /** If there is this, it is given each typed array whole, in place of its values. */
  numbers?(list: ArrayLike<number | bigint>): void;
  /** Something that will be entered later. */
  meet(key: Key, thing: unknown): void;
}

/** The work of one tick, which is a millisecond or two, and the cost of each kind of visit. */
const WORK_PER_TICK = 400_000;
const COST = { number: 1, item: 6, entityField: 18, field: 24, object: 60 };
const SMALL = 500;

const LONGEST_SHORT_STRING = 64;
/** The keys of an object can only be listed all at once. So one with more than this is passed over, and remembered. */
const MOST_KEYS = 10_000;

/** Sizes can come from measuring text, which differs from machine to machine. The debug panel sets `debug`. */
const UNREPEATABLE = new Set<Key>(['width', 'height', 'anchorX', 'anchorY', 'debug', 'effects']);
/** The same file has another address in a page than on disk. */
const ADDRESS = /^(https?|file|blob|data):/;

function isMachinery(value: object): boolean {
  return (value.constructor as { [machinery]?: true } | undefined)?.[machinery] === true;
}

/** Objects of three, Matter, tween.js, the browser and Node's timers. They hold caches, and numbers that count across games. */
function isForeign(value: object): boolean {
  if (Object.prototype.toString.call(value) !== '[object Object]') return true;
  const isOfThree = 'uuid' in value && 'userData' in value;
  const isOfMatter = 'plugin' in value && ('id' in value || 'timing' in value);
  return isOfThree || isOfMatter || '_easingFunction' in value || '_idleTimeout' in value;
}

function isNumberList(value: unknown): value is ArrayLike<number | bigint> {
  return ArrayBuffer.isView(value) && !(value instanceof DataView);
}

export class StateWalk {
  readonly #game: Game;
  readonly #visitor: StateVisitor;
  readonly #hugeObjects: WeakSet<object>;
  readonly #steps: Generator<void, void>;
  /** What has been met and not yet entered. */
  readonly #pending: (object | string)[] = [];
  /** What has been entered, and in which order, so that cycles end. Small things that lead nowhere are not worth noting. */
  readonly #entered = new Map<unknown, number>();
  readonly #fixedLayers = new Set<unknown>();
  #work = 0;
  #pauseAt = 0;

  /** `hugeObjects` lasts from walk to walk. */
  constructor(game: Game, visitor: StateVisitor, hugeObjects = new WeakSet<object>()) {
    this.#game = game;
    this.#visitor = visitor;
    this.#hugeObjects = hugeObjects;
    this.#steps = this.#walk();
  }

  /** Does one tick's work, and returns whether that was the last. */
  advance(): boolean {
    this.#pauseAt = this.#work + WORK_PER_TICK;
    return this.#steps.next().done === true;
  }

  *#walk(): Generator<void, void> {
    const { random, stack } = this.#game;
    const visitor = this.#visitor;
    const { buffers } = stack;
    const worlds = buffers.map((buffer) => (buffer instanceof Screen ? worldNodesOf(buffer) : []));
    for (const buffer of buffers)
      if (buffer instanceof Screen)
        for (const { fixed, order } of buffer.layers) if (fixed) this.#fixedLayers.add(order);
    for (const { length } of worlds) this.#work += length * COST.item;
    visitor.enter(random, 'game');
    visitor.value('random', random.state.join());
    for (const [depth, buffer] of buffers.entries()) {
      const { name } = buffer.constructor;
      visitor.enter(buffer, name);
      this.#visitFields(buffer);
      yield* this.#enterPending();
      const nodes = worlds[depth];
      for (let i = 0; i < nodes.length; i++) {
        const { entity, tags } = nodes[i];
        if (entity instanceof Text) continue;
        visitor.enter(entity, name);
        this.#visitEntity(entity);
        if (tags?.size) this.#visit('tags', [...tags].join());
        if (this.#pending.length > 0) yield* this.#enterPending();
        if (this.#work >= this.#pauseAt) yield;
      }
    }
  }

  *#enterPending(): Generator<void, void> {
    for (let thing = this.#pending.pop(); thing; thing = this.#pending.pop()) {
      this.#work += COST.object;
      this.#visitor.enter(thing);
      const order = this.#entered.get(thing);
      const pending = this.#pending.length;
      const work = this.#work;
      if (order !== undefined) this.#visitor.value('shared', order);
      else if (typeof thing === 'string') yield* this.#visitNumbers(thing.length, (i) => thing.charCodeAt(i));
      else if (isNumberList(thing) && this.#visitor.numbers) this.#visitor.numbers(thing);
      else if (isNumberList(thing)) yield* this.#visitNumbers(thing.length, (i) => Number(thing[i]));
      else if (Array.isArray(thing)) yield* this.#visitArray(thing);
      else if (thing instanceof Map || thing instanceof Set) yield* this.#visitCollection(thing);
      else if (thing instanceof Entity) this.#visitEntity(thing);
      else this.#visitFields(thing);
      const isSmallEnd = this.#pending.length === pending && this.#work - work < SMALL;
      if (!isSmallEnd && typeof thing === 'object') this.#entered.set(thing, this.#entered.size);
      if (this.#work >= this.#pauseAt) yield;
    }
  }

  *#visitNumbers(length: number, at: (index: number) => number): Generator<void, void> {
    for (let from = 0; from < length;) {
      const to = Math.min(length, from + Math.max(this.#pauseAt - this.#work, 1) / COST.number);
      this.#visitRun(from, to, at);
      this.#work += (to - from) * COST.number;
      from = to;
      if (from < length) yield;
    }
  }

  /** Apart from the generator, in which a hot loop is slow. */
  #visitRun(from: number, to: number, at: (index: number) => number): void {
    for (let i = from; i < to; i++) this.#visitor.value(i, at(i));
  }

  *#visitArray(items: readonly unknown[]): Generator<void, void> {
    const { length } = items;
    this.#visitor.value('length', length);
    for (let i = 0; i < length; i++) {
      this.#work += COST.item;
      this.#visit(i, items[i]);
      if (this.#work >= this.#pauseAt) yield;
    }
  }

  *#visitCollection(collection: Map<unknown, unknown> | Set<unknown>): Generator<void, void> {
    const { size } = collection;
    let index = 0;
    this.#visitor.value('size', size);
    for (const [key, value] of collection.entries()) {
      // It may grow while the walk pauses.
      if (index === size) return;
      this.#work += COST.field;
      if (collection instanceof Map) this.#visit(index, key);
      this.#visit(collection instanceof Map && typeof key === 'string' ? key : index, value);
      index++;
      if (this.#work >= this.#pauseAt) yield;
    }
  }

  #visitEntity(entity: Entity): void {
    const isShallow = isMachinery(entity);
    for (const key in entity) {
      const value = entity[key as keyof Entity];
      if (this.#isLeftOut(key, value)) continue;
      this.#work += COST.entityField;
      if (!isShallow || typeof value !== 'object') this.#visit(key, value);
    }
  }

  /** Getters are not called. The keys of a plain object count, as it may be a dictionary. Those of a class may be renamed. */
  #visitFields(object: object): void {
    if (this.#hugeObjects.has(object)) return;
    const keys = Object.keys(object);
    if (keys.length > MOST_KEYS) return void this.#hugeObjects.add(object);
    const isPlain = (Object.getPrototypeOf(object) ?? Object.prototype) === Object.prototype;
    // An event that is kept in a field has its keys in another order in a replay.
    for (const key of isPlain ? keys.sort() : keys) {
      const { value } = Object.getOwnPropertyDescriptor(object, key)! as { value: unknown };
      if (this.#isLeftOut(key, value)) continue;
      this.#work += COST.field;
      if (isPlain) this.#visitor.value('keys', key);
      this.#visit(key, value);
    }
  }

  #visit(key: Key, value: unknown): void {
    if (typeof value === 'number' || typeof value === 'boolean' || value === null) this.#visitor.value(key, value);
    else if (typeof value === 'object') this.#visitObject(key, value);
    else if (typeof value === 'string' || typeof value === 'bigint') this.#visitText(key, String(value));
  }

  #visitText(key: Key, text: string): void {
    if (ADDRESS.test(text)) return;
    if (text.length > LONGEST_SHORT_STRING) return this.#putOff(key, text);
    this.#work += text.length * COST.number;
    this.#visitor.value(key, text);
  }

  #visitObject(key: Key, value: object): void {
    this.#work += COST.field;
    if (value instanceof Random) return this.#visitor.value(key, value.state.join());
    if (value instanceof Text || value instanceof Buffer) return;
    // An entity in a screen is visited there. Its place says which one this is.
    if (value instanceof Entity && value[nodeOf].world) return this.#visitPlaced(key, value);
    if (this.#isState(value)) this.#putOff(key, value);
  }

  #isState(value: object): boolean {
    const isCollection = Array.isArray(value) || isNumberList(value) || value instanceof Map || value instanceof Set;
    return isCollection || !(isMachinery(value) || isForeign(value) || value === this.#game.window);
  }

  /** An empty field counts as none, so that it makes no difference whether a page has put an element there. */
  #isLeftOut(key: string, value: unknown): boolean {
    if (UNREPEATABLE.has(key) || value === undefined || value === null || typeof value === 'function') return true;
    return typeof value === 'object' && !this.#isState(value);
  }

  #visitPlaced(key: Key, entity: Entity): void {
    let root = entity[nodeOf];
    while (root.parent) root = root.parent;
    if (!this.#fixedLayers.has(root.siblings)) this.#visitor.value(key, entity.x + entity.y);
  }

  #putOff(key: Key, thing: object | string): void {
    this.#visitor.meet(key, thing);
    this.#pending.push(thing);
  }
}
