/**
 * How long saves are known to last, from the shortest:
 * - `'page'`: until the page closes, because storage is blocked or the game is headless.
 * - `'session'`: perhaps only until the browser quits. This is Safari in another site's frame, as on itch.io.
 * - `'week'`: until Safari has been used on seven days with no visit to the site.
 * - `'best-effort'`: until the disk runs short.
 * - `'persistent'`: until the player clears them.
 *
 * A private window forgets everything when it closes, and a page cannot tell that it is in one.
 */
export type Durability = 'page' | 'session' | 'week' | 'best-effort' | 'persistent';

/** Where saves are kept. A write that fails must throw and leave the old value. A slow store can sit behind a cache. */
export interface SaveStore {
  /** Whether what it holds outlives the page. */
  readonly lasting: boolean;
  /** Without this, a lasting store counts as `'best-effort'`. */
  readonly durability?: Durability;
  /** Asks for what it holds to be kept for good, and settles when `durability` has the answer. */
  persist?(): Promise<void>;
  /** What is stored under a key, or null. */
  get(key: string): string | null;
  /** Stores a value. It throws if it cannot. */
  set(key: string, value: string): void;
  /** Deletes a key. */
  remove(key: string): void;
}

/** A store that lasts as long as the object. Give one to two headless runs to play a second visit. */
export function memoryStore(): SaveStore {
  const values = new Map<string, string>();
  return {
    lasting: false,
    get: (key) => values.get(key) ?? null,
    set: (key, value) => void values.set(key, value),
    remove: (key) => void values.delete(key),
  };
}
