/** Remembers a value as its initialiser made it, so that a later edit can be told from what the game has done. */
import type { Shape, Usage } from '../facts.js';

export type Key = string | symbol;

export interface Made {
  value: unknown;
  usage?: Usage;
  /** For an array or a plain object. */
  parts?: Map<Key, Made>;
  /** It is not written out in the source, so it may be something that was there already. */
  isComputed?: boolean;
  /** For a getter or a setter in such an object. */
  accessor?: PropertyDescriptor;
}

/** A computed value with more parts than this is remembered only as a whole. */
const MOST_PARTS = 20_000;

export function isObject(value: unknown): value is object {
  return Object(value) === value;
}

/** An array, or an object of no class. */
export function isContainer(value: unknown): value is object {
  if (typeof value !== 'object' || value === null) return false;
  const prototype = Object.getPrototypeOf(value) as unknown;
  return prototype === Object.prototype || prototype === Array.prototype;
}

export function keysOf(container: object): Key[] {
  return Array.isArray(container) ? Array.from(container.keys(), String) : Reflect.ownKeys(container);
}

export function remember(whole: unknown, shapeOfWhole: Shape): Made {
  const seen = new Set<object>();
  let room = MOST_PARTS;

  const rememberPart = (container: object, key: Key, shape: Shape): Made => {
    const descriptor = Reflect.getOwnPropertyDescriptor(container, key) ?? { value: undefined };
    return 'value' in descriptor ? rememberValue(descriptor.value, shape) : { value: {}, accessor: descriptor };
  };

  const rememberValue = (value: unknown, { usage, parts, calls }: Shape): Made => {
    // With neither, it is a reference to something that was there already.
    const mayBeNew = parts !== undefined || calls;
    if (!mayBeNew || !isContainer(value) || seen.has(value)) return { value, usage };
    seen.add(value);
    if (!parts) room -= Array.isArray(value) ? value.length : Reflect.ownKeys(value).length;
    if (!parts && room < 0) return { value, usage };
    const shapes = new Map<Key, Shape>(parts);
    const shapeOf = (key: Key): Shape => shapes.get(key) ?? { calls };
    const entries = keysOf(value).map((key): [Key, Made] => [key, rememberPart(value, key, shapeOf(key))]);
    return { value, usage, parts: new Map(entries), isComputed: !parts };
  };

  return rememberValue(whole, shapeOfWhole);
}
