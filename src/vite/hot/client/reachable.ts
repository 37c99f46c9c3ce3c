/** Finds a game's own objects, by following fields from where they are known to be. */
import { machinery } from '../../../base/machinery.js';
import { Buffer, Entity, Random, Screen } from '../../../index.js';
import { isPlain } from '../../../save/format.js';
import { stateOf } from '../../../screens/buffer-state.js';
import { hotClassesOf, hotClassOf } from './hot-class.js';
import { isObject } from './made.js';
import { knownSetup } from './tracing.js';

/** How many values are looked at before a search gives up. */
const MOST_VALUES = 2_000_000;

/** No getter is called. */
function fieldsOf(object: object): unknown[] {
  const values = Object.keys(object).map((key) => Reflect.getOwnPropertyDescriptor(object, key)!.value as unknown);
  if (isPlain(object)) return values;
  const names = hotClassOf(object)?.privateNames ?? hotClassesOf(object).flatMap(({ privateNames }) => privateNames);
  return [...values, ...names.filter((name) => name.values.has(object)).map((name) => name.values.get(object))];
}

/** What an object holds. The insides of the engine, of libraries and of the page are left alone. */
function contentsOf(object: object): Iterable<unknown> {
  if (Array.isArray(object) || object instanceof Set) return object;
  if (object instanceof Map) return [...object].flat();
  if (object instanceof Random) return object.state;
  if (object instanceof Buffer)
    return [...fieldsOf(object), ...object[stateOf].systems, ...(object instanceof Screen ? object.entities : [])];
  if (typeof object === 'function' || object instanceof Entity || isPlain(object)) return fieldsOf(object);
  const kind = object.constructor as (object & { [machinery]?: true }) | undefined;
  if (kind && knownSetup(kind)) return fieldsOf(object);
  const isSimple = !kind?.[machinery] && Object.prototype.toString.call(object) === '[object Object]';
  return isSimple ? fieldsOf(object).filter((value) => !isObject(value)) : [];
}

/** Calls `visit` with each value that can be reached. It looks into an object once, if `mayEnter` lets it. */
function walk(
  roots: readonly unknown[],
  mayEnter: (object: object) => boolean,
  visit?: (value: unknown) => void,
): Set<object> {
  const found = new Set(roots.filter(isObject).filter(mayEnter));
  let count = 0;
  for (const object of found) {
    if (count > MOST_VALUES) break;
    for (const value of contentsOf(object)) {
      count++;
      visit?.(value);
      if (isObject(value) && mayEnter(value)) found.add(value);
    }
  }
  return found;
}

export function reachableFrom(roots: readonly unknown[], mayEnter: (object: object) => boolean): object[] {
  return [...walk(roots, mayEnter)];
}

/** A list that differs if anything that can be seen of these values does. */
export function stateOfAll(roots: readonly unknown[]): unknown[] {
  const state = [...roots];
  const numbers = roots.filter((root) => ArrayBuffer.isView(root)).map(String);
  walk(
    roots,
    () => true,
    (value) => state.push(value),
  );
  return [...state, ...numbers];
}
