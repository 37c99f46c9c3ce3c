/** The stored form of a save. docs/saves.md describes it. */

export const FORMAT = 2;

/** The keys that lead to a value in the data. */
export type KeyPath = readonly string[];

export interface Envelope {
  format: number;
  /** The game's own version of its data. */
  version: number;
  /** The slot that it belongs to. Format 1 does not say. */
  name?: string;
  /** The keys of the defaults that the game had deleted. Format 1 has none. */
  deleted: readonly KeyPath[];
  data: unknown;
}

/** FNV-1a over UTF-16 code units. */
function checksum(text: string): number {
  let hash = 0x811c9dc5;
  for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193);
  return hash >>> 0;
}

export function isPlain(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && [Object.prototype, null].includes(Object.getPrototypeOf(value));
}

/** Throws for whatever JSON would lose or change. */
function checkStorable(value: unknown, path: string, above: readonly unknown[]): void {
  const isSimple = typeof value === 'string' || typeof value === 'boolean' || Number.isFinite(value);
  if (isSimple || value === null) return;
  if (above.includes(value)) throw new Error(`${path} contains itself`);
  if (Array.isArray(value))
    for (const [i, item] of value.entries()) checkStorable(item, `${path}[${i}]`, [...above, value]);
  else if (isPlain(value)) {
    for (const [key, item] of Object.entries(value))
      if (item !== undefined) checkStorable(item, `${path}.${key}`, [...above, value]);
  } else
    throw new Error(
      `${path} is ${typeof value === 'number' || value === undefined ? String(value) : `a ${(value as object).constructor.name}`}, which JSON cannot hold`,
    );
}

/** What the checksum is taken of. */
function checkedText({ format, name, version, deleted, data }: Envelope): string {
  return JSON.stringify(format === 1 ? data : [name, version, deleted, data]);
}

export function encode(name: string, version: number, data: unknown, defaults: unknown): string {
  checkStorable(data, 'data', []);
  const head = { format: FORMAT, name, version };
  const body = { deleted: deletedKeys(data, defaults), data };
  return JSON.stringify({ ...head, checksum: checksum(checkedText({ ...head, ...body })), ...body });
}

/** Null if it is damaged. One of a later format is not looked into. */
export function decode(text: string): Envelope | null {
  try {
    const stored = JSON.parse(text) as Envelope & { checksum: number };
    const { format, version, data } = stored;
    if (format > FORMAT) return stored;
    const isSound = Number.isInteger(version) && version >= 1 && stored.checksum === checksum(checkedText(stored));
    if (!isSound) return null;
    if (format === 1) return { format, version, deleted: [], data };
    const hasItsParts = typeof stored.name === 'string' && stored.deleted.every(Array.isArray);
    return format === 2 && hasItsParts ? stored : null;
  } catch {
    return null;
  }
}

/** The keys that the defaults have and the data lacks. JSON drops an `undefined`, so that counts as lacking. */
function deletedKeys(data: unknown, defaults: unknown): KeyPath[] {
  if (!isPlain(data) || !isPlain(defaults)) return [];
  return Object.keys(defaults).flatMap((key) => {
    if (defaults[key] === undefined) return [];
    if (!Object.hasOwn(data, key) || data[key] === undefined) return [[key]];
    return deletedKeys(data[key], defaults[key]).map((path) => [key, ...path]);
  });
}

/** The data with the defaults that it lacks, except for those that the game had deleted. */
export function withDefaults(data: unknown, defaults: unknown, deleted: readonly KeyPath[]): unknown {
  if (!isPlain(data) || !isPlain(defaults)) return data;
  const below = new Map<string, KeyPath[]>();
  for (const [key, ...rest] of deleted) {
    if (!below.has(key)) below.set(key, []);
    below.get(key)!.push(rest);
  }
  const entries = Object.entries(defaults).flatMap(([key, value]) => {
    const paths = below.get(key) ?? [];
    if (Object.hasOwn(data, key) && data[key] !== undefined)
      return [
        [
          key,
          withDefaults(
            data[key],
            value,
            paths.filter(({ length }) => length > 0),
          ),
        ],
      ];
    return paths.some(({ length }) => length === 0) ? [] : [[key, structuredClone(value)]];
  });
  return { ...data, ...Object.fromEntries(entries) };
}

/** The data, changed in place, with the keys that its defaults have gained. If it `isUnsaved`, untouched values follow too. */
export function followDefaults(data: unknown, old: unknown, fresh: unknown, isUnsaved: boolean): unknown {
  if (!isPlain(data) || !isPlain(old) || !isPlain(fresh))
    return isUnsaved && JSON.stringify(data) === JSON.stringify(old) ? structuredClone(fresh) : data;
  for (const [key, value] of Object.entries(fresh)) {
    if (Object.hasOwn(data, key)) data[key] = followDefaults(data[key], old[key], value, isUnsaved);
    else if (!Object.hasOwn(old, key)) data[key] = structuredClone(value);
  }
  return data;
}
