/** The stored form of a save. docs/saves.md describes it. */

export const FORMAT = 1;

export interface Envelope {
  format: number;
  /** The game's own version of its data. */
  version: number;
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
  if (value === null || typeof value === 'string' || typeof value === 'boolean' || Number.isFinite(value)) return;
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

export function encode(version: number, data: unknown): string {
  checkStorable(data, 'data', []);
  return JSON.stringify({ format: FORMAT, version, checksum: checksum(JSON.stringify(data)), data });
}

/** Null if it is damaged. One of a later format is not looked into. */
export function decode(text: string): Envelope | null {
  try {
    const stored = JSON.parse(text) as Envelope & { checksum: number };
    if (stored.format > FORMAT) return stored;
    const sound = stored.format === FORMAT && Number.isInteger(stored.version) && stored.version >= 1;
    return sound && stored.checksum === checksum(JSON.stringify(stored.data)) ? stored : null;
  } catch {
    return null;
  }
}
