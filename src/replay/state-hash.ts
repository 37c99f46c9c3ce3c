import type { Game } from '../index.js';
import { type Key, type StateVisitor, StateWalk } from './state-walk.js';

const double = /* @__PURE__ */ new Float64Array(1);
const halves = /* @__PURE__ */ new Int32Array(double.buffer);

/** Mixes every value into 32 bits. Names are left out, since a bundle shortens those of classes. */
class Digest implements StateVisitor {
  // In a field, a number of 32 bits would be allocated at each change.
  readonly #bits = Int32Array.of(0x811c9dc5);

  get result(): number {
    return this.#bits[0] >>> 0;
  }

  enter(): void {
    this.#mix(0x51ed270b);
  }

  meet(): void {
    this.#mix(0x2545f491);
  }

  value(_key: Key, value: number | boolean | string | null): void {
    if (typeof value === 'number') this.#mixNumber(value);
    else if (typeof value === 'string') this.#mixText(value);
    else this.#mix(value === null ? 0x6c62272e : 0x07bb0142 + Number(value));
  }

  #mixNumber(value: number): void {
    if ((value | 0) === value) return this.#mix(value);
    // NaN has many patterns of bits.
    if (Number.isNaN(value)) return this.#mix(0x7ff80000);
    double[0] = value;
    this.#mix(halves[0]);
    this.#mix(halves[1]);
  }

  #mixText(text: string): void {
    for (let i = 0; i < text.length; i++) this.#mix(text.charCodeAt(i));
    this.#mix(~text.length);
  }

  #mix(word: number): void {
    const product = Math.imul(this.#bits[0] ^ word, 0x9e3779b1);
    this.#bits[0] = product ^ (product >>> 15);
  }
}

/** Begins a hash of a game's state. Call the result once a tick until it gives a number, which a small state does at once. */
export function beginHash(game: Game, hugeObjects?: WeakSet<object>): () => number | null {
  const digest = new Digest();
  const walk = new StateWalk(game, digest, hugeObjects);
  return () => (walk.advance() ? digest.result : null);
}
