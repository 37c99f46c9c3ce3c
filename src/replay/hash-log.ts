import { simulationOf } from '../internal.js';
import type { Game } from '../index.js';
import { format1Hash } from './format-1/hash.js';
import { FORMAT, type Recording } from './recording.js';
import { beginHash } from './state-hash.js';

/** The hashes of a run, each under the tick at which it was begun. One at a time is under way. */
export class HashLog {
  readonly #game: Game;
  #format = FORMAT;
  #hashes = new Map<number, number>();
  #underWay: { tick: number; advance: () => number | null } | null = null;
  #hugeObjects = new WeakSet<object>();

  constructor(game: Game) {
    this.#game = game;
    simulationOf(game).events.on('reset', () => {
      this.#underWay = null;
      this.#hugeObjects = new WeakSet();
    });
  }

  get entries(): Recording['hashes'] {
    return [...this.#hashes].sort(([a], [b]) => a - b);
  }

  load(entries: Recording['hashes'], format: number): void {
    this.#hashes = new Map(entries);
    this.#format = format;
  }

  dropAfter(last: number): void {
    this.#hashes = new Map([...this.#hashes].filter(([tick]) => tick <= last));
  }

  /** Does this tick's share of hashing. A hash from before a rewind is made anew. */
  record(every: number): void {
    const { ticks } = this.#game;
    const hadOne = this.#hashes.delete(ticks);
    const finished = this.#advance(hadOne || ticks % every === 0);
    if (finished) this.#hashes.set(finished.tick, finished.hash);
  }

  /** Does this tick's share of hashing, and says if that has shown a difference from the hashes that were loaded. */
  verify(): { tick: number; agreedAt: number } | null {
    const finished = this.#advance(this.#hashes.has(this.#game.ticks));
    if (!finished || finished.hash === this.#hashes.get(finished.tick)) return null;
    const { tick } = finished;
    return { tick, agreedAt: this.entries.findLast(([earlier]) => earlier < tick)?.[0] ?? 0 };
  }

  #advance(isDue: boolean): { tick: number; hash: number } | null {
    const game = this.#game;
    if (isDue && !this.#underWay) {
      const advance = this.#format === 1 ? (): number => format1Hash(game) : beginHash(game, this.#hugeObjects);
      this.#underWay = { tick: game.ticks, advance };
    }
    const hash = this.#underWay?.advance() ?? null;
    if (hash === null) return null;
    const { tick } = this.#underWay!;
    this.#underWay = null;
    return { tick, hash };
  }
}
