/** What each buffer was constructed with, so that the restart key and a rewind can make it again. */
import { isContainer } from './made.js';

export interface Given {
  values: unknown[];
  /** What the arrays and plain objects among them held at the time. */
  contents: Map<object, PropertyDescriptorMap>;
}

/** Larger arguments are remembered only this far. */
const MOST_VALUES = 10_000;

const given = new WeakMap<object, Given>();

export function noteArguments(buffer: object, values: unknown[]): void {
  const contents = new Map<object, PropertyDescriptorMap>();
  const containers = new Set(values.filter(isContainer));
  let room = MOST_VALUES;
  for (const container of containers) {
    room -= Array.isArray(container) ? container.length : Reflect.ownKeys(container).length;
    if (room < 0) break;
    const descriptors = Object.getOwnPropertyDescriptors(container);
    contents.set(container, descriptors);
    for (const { value } of Object.values(descriptors)) if (isContainer(value)) containers.add(value);
  }
  given.set(buffer, { values, contents });
}

export function argumentsOf(buffer: object): unknown[] {
  return given.get(buffer)?.values ?? [];
}

/** Undoes what a buffer has done to the data that it was given, unless that is also someone else's. */
export function restoreArguments(buffer: object, findShared: () => ReadonlySet<object>): void {
  const contents = given.get(buffer)?.contents;
  if (!contents?.size) return;
  const shared = findShared();
  for (const [container, descriptors] of contents) {
    if (shared.has(container)) continue;
    for (const key of Object.keys(container)) Reflect.deleteProperty(container, key);
    for (const key of Reflect.ownKeys(descriptors)) Reflect.defineProperty(container, key, descriptors[key]);
  }
}
