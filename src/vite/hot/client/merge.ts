/**
 * Brings a live value up to date with its edited initialiser, and keeps what the edit did not touch.
 *
 * It is a merge of three: what the old code made, what the game has made of that since, and what the new code makes.
 *
 *     old code   { score: 0, color: 'red' }
 *     live       { score: 70, color: 'red' }      becomes      { score: 70, color: 'blue' }
 *     new code   { score: 0, color: 'blue' }
 *
 * Objects and arrays that are written out in the source are changed in place, so whatever holds them sees the edit. No
 * other object is ever changed, since it may belong to someone else.
 */
import type { Path, Shape, Usage } from '../facts.js';

/** A value as its initialiser made it. */
export interface Made {
  value: unknown;
  usage?: Usage;
  /** For an object or an array that is written out. */
  parts?: Map<string | symbol, Made>;
  /** For a getter or a setter in such an object. */
  accessor?: PropertyDescriptor;
}

export interface MergeContext {
  /** Whether an expression whose text is unchanged would make what it made before. */
  stillHolds(usage: Usage): boolean;
  changed(path: Path): void;
  /** Told of each object and text that has been compared, with what stands in its place now. That may be itself. */
  succeeded(old: unknown, fresh: unknown): void;
}

export function isObject(value: unknown): value is object {
  return Object(value) === value;
}

function keysOf(container: object): (string | symbol)[] {
  return Array.isArray(container) ? Object.keys(container) : Reflect.ownKeys(container);
}

export function remember(value: unknown, { usage, parts }: Shape = {}): Made {
  if (!parts || !isObject(value)) return { value, usage };
  const shapes = new Map<string | symbol, Shape>(parts);
  const rememberPart = (key: string | symbol): [string | symbol, Made] => {
    const descriptor = Reflect.getOwnPropertyDescriptor(value, key)!;
    if ('value' in descriptor) return [key, remember(descriptor.value, shapes.get(key))];
    return [key, { value: {}, accessor: descriptor }];
  };
  return { value, parts: new Map(keysOf(value).map(rememberPart)) };
}

function sameOrder(a: readonly unknown[], b: readonly unknown[]): boolean {
  return a.length === b.length && a.every((key, i) => key === b[i]);
}

function isUnchanged(old: Made, fresh: Made, context: MergeContext): boolean {
  if (old.parts && fresh.parts) {
    const isAlike =
      Array.isArray(old.value) === Array.isArray(fresh.value) &&
      sameOrder([...old.parts.keys()], [...fresh.parts.keys()]);
    return isAlike && [...fresh.parts].every(([key, part]) => isUnchanged(old.parts!.get(key)!, part, context));
  }
  if (fresh.usage && old.usage?.key === fresh.usage.key && context.stillHolds(fresh.usage)) return true;
  return !isObject(fresh.value) && Object.is(old.value, fresh.value);
}

function canChangeInPlace(old: Made, fresh: Made, live: unknown): live is object {
  if (!old.parts || !fresh.parts || live !== old.value || !Object.isExtensible(live)) return false;
  if (!Array.isArray(live) || !Array.isArray(fresh.value)) return !Array.isArray(live) && !Array.isArray(fresh.value);
  // Once the game has added, removed or moved an item, places in the list no longer match places in the source.
  const isInPlace = ([key, { value }]: [string | symbol, Made]): boolean =>
    !isObject(value) || Reflect.get(live, key) === value;
  return keysOf(live).length === old.parts.size && [...old.parts].every(isInPlace);
}

function put(container: object, key: string | symbol, { value, accessor }: Made): void {
  Reflect.defineProperty(container, key, accessor ?? { value, writable: true, enumerable: true, configurable: true });
}

function putInOrder(container: object, keys: readonly (string | symbol)[]): void {
  const others = keysOf(container).filter((key) => !keys.includes(key));
  for (const key of [...keys, ...others]) {
    const descriptor = Reflect.getOwnPropertyDescriptor(container, key);
    if (descriptor && Reflect.deleteProperty(container, key)) Reflect.defineProperty(container, key, descriptor);
  }
}

function mergeParts(old: Made, fresh: Made, live: object, path: Path, context: MergeContext): Made {
  const parts = new Map<string | symbol, Made>();
  for (const [key, part] of fresh.parts!) {
    const value = Reflect.getOwnPropertyDescriptor(live, key)?.value as unknown;
    const merged = merge(old.parts!.get(key), part, value, [...path, String(key)], context);
    if (merged.isNew) put(live, key, part);
    parts.set(key, merged.made);
  }
  for (const key of old.parts!.keys()) {
    if (parts.has(key)) continue;
    Reflect.deleteProperty(live, key);
    context.changed([...path, String(key)]);
  }
  if (!sameOrder([...old.parts!.keys()], [...parts.keys()])) {
    if (Array.isArray(live)) live.length = (fresh.value as unknown[]).length;
    else putInOrder(live, [...parts.keys()]);
    // What reads the whole sees this too.
    context.changed([...path, 'length']);
  }
  return { value: live, parts };
}

/** Returns what to remember for the next edit, and whether the fresh value must take the live one's place. */
export function merge(
  old: Made | undefined,
  fresh: Made,
  live: unknown,
  path: Path,
  context: MergeContext,
): { made: Made; isNew: boolean } {
  if (old && canChangeInPlace(old, fresh, live)) {
    context.succeeded(live, live);
    return { made: mergeParts(old, fresh, live, path, context), isNew: false };
  }
  if (old && isUnchanged(old, fresh, context)) {
    context.succeeded(live, live);
    return { made: { ...old, usage: fresh.usage }, isNew: false };
  }
  context.succeeded(live, fresh.value);
  context.changed(path);
  return { made: fresh, isNew: true };
}
