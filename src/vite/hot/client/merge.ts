/**
 * Brings a live value up to date with its edited initialiser, and keeps what the edit did not touch.
 *
 * It is a merge of three: what the old code made, what the game has made of that since, and what the new code makes.
 *
 *     old code   { score: 0, color: 'red' }
 *     live       { score: 70, color: 'red' }      becomes      { score: 70, color: 'blue' }
 *     new code   { score: 0, color: 'blue' }
 *
 * Plain objects and arrays are changed in place, so whatever holds them sees the edit. One that was computed may belong to
 * another name, as `LEVELS[0]` does, and then it is left alone and only the reference changes.
 */
import type { Path, Usage } from '../facts.js';
import { matchItems, NO_MATCH } from './list-matching.js';
import { isObject, type Key, keysOf, type Made } from './made.js';

export interface MergeContext {
  /** Whether an expression whose text is unchanged would make what it made before. */
  stillHolds(usage: Usage): boolean;
  /** Whether another top-level name leads to this object. */
  isShared(object: unknown): boolean;
  changed(path: Path): void;
  /** Told of each object and text that has been compared, with what stands in its place now. That may be itself. */
  succeeded(old: unknown, fresh: unknown): void;
}

export interface Merged {
  /** What to remember for the next edit. */
  made: Made;
  /** Whether the fresh value must take the live one's place. */
  isNew: boolean;
}

function sameOrder(a: readonly unknown[], b: readonly unknown[]): boolean {
  return a.length === b.length && a.every((key, i) => key === b[i]);
}

function areComparable(old: Made, fresh: Made, context: MergeContext): boolean {
  const isOwn = ({ parts, isComputed, value }: Made): boolean =>
    parts !== undefined && !(isComputed && context.isShared(value));
  return isOwn(old) && isOwn(fresh) && Array.isArray(old.value) === Array.isArray(fresh.value);
}

function holds(old: Made, { usage }: Made, context: MergeContext): boolean {
  return usage !== undefined && old.usage?.key === usage.key && context.stillHolds(usage);
}

function isUnchanged(old: Made, fresh: Made, context: MergeContext): boolean {
  if (holds(old, fresh, context)) return true;
  if (!areComparable(old, fresh, context)) return !isObject(fresh.value) && Object.is(old.value, fresh.value);
  const isKept = ([key, part]: [Key, Made]): boolean => isUnchanged(old.parts!.get(key)!, part, context);
  return sameOrder([...old.parts!.keys()], [...fresh.parts!.keys()]) && [...fresh.parts!].every(isKept);
}

function canChangeInPlace(old: Made, fresh: Made, live: unknown, context: MergeContext): live is object {
  const isOpen = live === old.value && Object.isExtensible(live) && Object.isExtensible(fresh.value);
  if (!isOpen || holds(old, fresh, context) || !areComparable(old, fresh, context)) return false;
  if (!Array.isArray(live)) return true;
  // Once the game has removed or moved an item, places in the list no longer match places in the source.
  const isInPlace = ({ value }: Made, i: number): boolean => !isObject(value) || live[i] === value;
  return live.length >= old.parts!.size && [...old.parts!.values()].every(isInPlace);
}

function putInOrder(object: object, keys: readonly Key[]): void {
  for (const key of new Set([...keys, ...keysOf(object)])) {
    const descriptor = Reflect.getOwnPropertyDescriptor(object, key);
    if (descriptor && Reflect.deleteProperty(object, key)) Reflect.defineProperty(object, key, descriptor);
  }
}

function mergeObject(old: Made, fresh: Made, live: object, path: Path, context: MergeContext): Map<Key, Made> {
  const parts = new Map<Key, Made>();
  for (const [key, part] of fresh.parts!) {
    const value = Reflect.getOwnPropertyDescriptor(live, key)?.value as unknown;
    const { made, isNew } = merge(old.parts!.get(key), part, value, [...path, String(key)], context);
    const descriptor = part.accessor ?? { value: part.value, writable: true, enumerable: true, configurable: true };
    if (isNew) Reflect.defineProperty(live, key, descriptor);
    parts.set(key, made);
  }
  for (const key of old.parts!.keys()) {
    if (parts.has(key)) continue;
    Reflect.deleteProperty(live, key);
    context.changed([...path, String(key)]);
  }
  if (!sameOrder([...old.parts!.keys()], [...parts.keys()])) {
    putInOrder(live, [...parts.keys()]);
    // What reads the whole sees this too.
    context.changed([...path, 'length']);
  }
  return parts;
}

/** What the game has added to the end stays there. */
function mergeList(old: Made, fresh: Made, live: unknown[], path: Path, context: MergeContext): Map<Key, Made> {
  const [olds, items] = [[...old.parts!.values()], [...fresh.parts!.values()]];
  const matches = matchItems(olds, items, (a, b) => isUnchanged(a, b, context));
  const before = live.splice(0);
  const parts = new Map<Key, Made>();
  // Whoever was given an item that has moved may have asked for it by its place, or by what it is.
  const ofMoved = { ...context, succeeded: (): void => {} };
  for (const [i, item] of items.entries()) {
    const from = matches[i];
    const itemPath = [...path, String(i)];
    const { made, isNew } = merge(olds[from], item, before[from], itemPath, from === i ? context : ofMoved);
    if (from !== i && from !== NO_MATCH) context.changed(itemPath);
    live.push(isNew ? item.value : before[from]);
    parts.set(String(i), made);
  }
  for (const added of before.slice(olds.length)) live.push(added);
  for (let i = items.length; i < olds.length; i++) context.changed([...path, String(i)]);
  if (olds.length !== items.length) context.changed([...path, 'length']);
  return parts;
}

export function merge(old: Made | undefined, fresh: Made, live: unknown, path: Path, context: MergeContext): Merged {
  if (old && canChangeInPlace(old, fresh, live, context)) {
    context.succeeded(live, live);
    const parts = Array.isArray(live)
      ? mergeList(old, fresh, live, path, context)
      : mergeObject(old, fresh, live, path, context);
    return { made: { ...fresh, value: live, parts }, isNew: false };
  }
  if (old && isUnchanged(old, fresh, context)) {
    context.succeeded(live, live);
    return { made: { ...old, usage: fresh.usage }, isNew: false };
  }
  context.succeeded(live, fresh.value);
  context.changed(path);
  return { made: fresh, isNew: true };
}
