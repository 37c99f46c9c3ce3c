/** Where saves are kept. A write that fails must throw and leave the old value. A slow store can sit behind a cache. */
export interface SaveStore {
  /** Whether what it holds outlives the page. */
  readonly lasting: boolean;
  get(key: string): string | null;
  set(key: string, value: string): void;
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

/** `localStorage`, or memory where a page may not touch that. */
export function browserStore(): SaveStore {
  try {
    const storage = localStorage;
    storage.getItem('');
    return {
      lasting: true,
      get: (key) => storage.getItem(key),
      set: (key, value) => storage.setItem(key, value),
      remove: (key) => storage.removeItem(key),
    };
  } catch {
    return memoryStore();
  }
}
