/**
 * The past of some objects, and of the plain data that their fields lead to.
 *
 * Each object has a `Shadow`: a copy of its fields as they were when it was last looked at. `note` compares the objects
 * with their shadows, brings the shadows up to date, and logs the values that it overwrites. So memory goes only to what
 * changes. `undo` plays a log back into the shadows, and `restore` then copies the shadows into the objects.
 */
import { afterRewind, machinery } from '../../base/machinery.js';
import { Entity } from '../../scene/entity.js';
import { Texture } from '../../graphics/texture.js';
import { Buffer } from '../../screens/buffer.js';

export type Shadow = Map<unknown, unknown>;

/** In threes: a shadow, a key, and the value that it had. */
export type Log = unknown[];

/** Stands in a log for a key that a shadow did not have. */
const ABSENT = Symbol('absent');

const MOST_VALUES = 2_000_000;

/** An entity with the mark, such as a map, has its own fields wound back, and not what they lead to. */
function isMarked(object: object): boolean {
  return (object.constructor as { [machinery]?: true } | undefined)?.[machinery] === true;
}

/** Such as a body or a handle. A field that holds one is left alone, since the old one may have ended. */
function isMachinery(value: unknown): boolean {
  if (typeof value !== 'object' || value === null || value instanceof Entity || value instanceof Texture) return false;
  return isMarked(value);
}

/** Whether the inside of a value is wound back too. Entities are, but each by itself. */
function isData(value: unknown): value is object {
  if (typeof value !== 'object' || value === null) return false;
  if (Array.isArray(value) || value instanceof Map || value instanceof Set) return true;
  const isEngines =
    value instanceof Entity || value instanceof Buffer || value instanceof Texture || isMachinery(value);
  const isOfThreeOrMatter = 'uuid' in value || ('plugin' in value && 'id' in value);
  return !isEngines && !isOfThreeOrMatter && Object.prototype.toString.call(value) === '[object Object]';
}

/** What is in a list, a set or a map, as one list. Null for any other object. */
function itemsOf(object: object): readonly unknown[] | null {
  if (Array.isArray(object)) return object as unknown[];
  if (object instanceof Map) return [...object].flat();
  return object instanceof Set ? [...object] : null;
}

function refill(collection: object, items: readonly unknown[]): void {
  if (Array.isArray(collection)) {
    collection.length = items.length;
    Object.assign(collection, items);
  } else if (collection instanceof Set) {
    collection.clear();
    for (const item of items) collection.add(item);
  } else if (collection instanceof Map) {
    collection.clear();
    for (let i = 0; i < items.length; i += 2) collection.set(items[i], items[i + 1]);
  }
}

/** Sets a key of a shadow, and logs the old value if it differs. */
export function noteValue(shadow: Shadow, key: unknown, value: unknown, log: Log | null): void {
  const old = shadow.get(key);
  if (Object.is(old, value) && (old !== undefined || shadow.has(key))) return;
  log?.push(shadow, key, shadow.has(key) ? old : ABSENT);
  shadow.set(key, value);
}

export function undo(log: Log): void {
  for (let i = log.length - 3; i >= 0; i -= 3) {
    const shadow = log[i] as Shadow;
    if (log[i + 2] === ABSENT) shadow.delete(log[i + 1]);
    else shadow.set(log[i + 1], log[i + 2]);
  }
}

export class History {
  readonly #shadows = new WeakMap<object, Shadow>();
  readonly #isSkipped: (data: object) => boolean;

  constructor(isSkipped: (data: object) => boolean) {
    this.#isSkipped = isSkipped;
  }

  /** Logs what has changed in the roots, and in the data that they lead to, since the last time. */
  note(roots: readonly object[], log: Log): void {
    const met = new Set(roots);
    let values = 0;
    for (const object of met) {
      const known = this.#shadows.get(object);
      const shadow: Shadow = known ?? new Map();
      if (!known) this.#shadows.set(object, shadow);
      this.#compare(object, shadow, known ? log : null, met);
      values += shadow.size;
      if (values > MOST_VALUES)
        throw new RangeError(`A Timeline follows at most ${MOST_VALUES} values. Name large data in its option "skip".`);
    }
  }

  /** Makes the roots, and the data that they led to, as their shadows say. Returns those that want to be told. */
  restore(roots: readonly object[]): { [afterRewind](): void }[] {
    const met = new Set(roots);
    for (const object of met) {
      const shadow = this.#shadows.get(object);
      if (!shadow) continue;
      this.#copy(shadow, object);
      for (const value of shadow.values()) this.#meet(value, met);
    }
    return [...met].filter((object): object is { [afterRewind](): void } => afterRewind in object);
  }

  #meet(value: unknown, met: Set<object>): void {
    if (isData(value) && !this.#isSkipped(value)) met.add(value);
  }

  #compare(object: object, shadow: Shadow, log: Log | null, met: Set<object>): void {
    const items = itemsOf(object);
    const keys = items ? Array.from(items.keys()) : Object.keys(object);
    const isFollowed = !isMarked(object);
    for (const key of keys) {
      const value: unknown = Reflect.get(items ?? object, key);
      noteValue(shadow, key, value, log);
      if (isFollowed) this.#meet(value, met);
    }
    if (shadow.size === keys.length) return;
    const present = new Set<unknown>(keys);
    for (const [key, value] of shadow) {
      if (present.has(key)) continue;
      log?.push(shadow, key, value);
      shadow.delete(key);
    }
  }

  #copy(shadow: Shadow, object: object): void {
    if (Object.isFrozen(object)) return;
    if (itemsOf(object)) {
      const items = Array.from({ length: shadow.size }, (_, i) => shadow.get(i));
      return refill(object, items);
    }
    for (const key of Object.keys(object)) {
      if (!shadow.has(key) && !isMachinery(Reflect.get(object, key))) Reflect.deleteProperty(object, key);
    }
    for (const [key, value] of shadow as Map<string, unknown>) {
      const now: unknown = Reflect.get(object, key);
      const isSame = Object.is(now, value) && key in object;
      if (!isSame && !isMachinery(now) && !isMachinery(value)) Reflect.set(object, key, value);
    }
  }
}
