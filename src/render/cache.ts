/** In frames. What has not been drawn for this long gives up its GPU memory, and is sent again if it comes back. */
const IDLE = 600;

/** GPU objects that can be made again, by what they stand for. */
export class GpuCache<K, V extends { dispose(): void }> {
  readonly #entries = new Map<K, { value: V; used: number }>();
  readonly #keeps: (key: K) => boolean;
  #frame = 0;

  constructor(keeps: (key: K) => boolean = () => false) {
    this.#keeps = keeps;
  }

  get(key: K, make: () => V): V {
    let entry = this.#entries.get(key);
    if (!entry) {
      entry = { value: make(), used: 0 };
      this.#entries.set(key, entry);
    }
    entry.used = this.#frame;
    return entry.value;
  }

  drop(key: K): void {
    const entry = this.#entries.get(key);
    this.#entries.delete(key);
    entry?.value.dispose();
  }

  /** With `strict`, drops all that this frame did not use. */
  endFrame(strict: boolean): void {
    const oldest = this.#frame - (strict ? 0 : IDLE);
    this.#frame++;
    if (!strict && this.#frame % 60 !== 0) return;
    for (const [key, { used }] of this.#entries) if (used < oldest && !this.#keeps(key)) this.drop(key);
  }

  clear(): void {
    for (const key of this.#entries.keys()) this.drop(key);
  }
}
