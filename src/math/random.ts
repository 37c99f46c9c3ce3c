import { finite, nonNegative, refuse, whole } from '../base/checks.js';

/** A seeded generator (sfc32). The same seed gives the same sequence on every JavaScript engine. */
export class Random {
  readonly #words = new Int32Array(4);

  constructor(seed: number | string = 0) {
    this.reseed(seed);
  }

  /** Starts the sequence that `seed` names. */
  reseed(seed: number | string): void {
    const text = typeof seed === 'string' ? seed : String(finite('seed', seed));
    const words = this.#words;
    words.set([0x243f6a88, 0x13198a2e, 0x299f31d0, 1]);
    for (let i = 0; i < text.length; i++) {
      words[i % 3] ^= Math.imul(text.charCodeAt(i), 0x9e3779b1);
      this.next();
    }
    for (let i = 0; i < 12; i++) this.next();
  }

  /** The position in the sequence. Store it and assign it later to go on from the same place. */
  get state(): readonly number[] {
    return [...this.#words];
  }

  set state(words: readonly number[]) {
    if (words?.length !== 4 || !words.every(Number.isInteger)) refuse('state', 'four whole numbers', words);
    this.#words.set(words);
  }

  /** A number from 0 up to, but not including, 1. */
  next(): number {
    const w = this.#words;
    const result = (w[0] + w[1] + w[3]) | 0;
    w[3]++;
    w[0] = w[1] ^ (w[1] >>> 9);
    w[1] = w[2] + (w[2] << 3);
    w[2] = ((w[2] << 21) | (w[2] >>> 11)) + result;
    return (result >>> 0) / 0x100000000;
  }

  /** A number from `min` up to, but not including, `max`. */
  range(min: number, max: number): number {
    return finite('min', min) + (finite('max', max) - min) * this.next();
  }

  /** A whole number from `min` to `max`, both included. */
  int(min: number, max: number): number {
    whole('max', max, whole('min', min, Number.MIN_SAFE_INTEGER));
    return min + Math.floor(this.next() * (max - min + 1));
  }

  /** True with the given probability, from 0 to 1. */
  chance(probability: number): boolean {
    return this.next() < nonNegative('probability', probability);
  }

  /** One of the items, each as likely as the others. */
  pick<T>(items: readonly T[]): T {
    return items[this.int(0, whole('The length of the list to pick from', items.length, 1) - 1)];
  }

  /** A copy of the items in random order. */
  shuffle<T>(items: readonly T[]): T[] {
    const copy = [...items];
    for (let i = copy.length - 1; i > 0; i--) {
      const j = this.int(0, i);
      [copy[i], copy[j]] = [copy[j], copy[i]];
    }
    return copy;
  }

  /** One item from `[item, weight]` pairs, with a likelihood in proportion to its weight. */
  weighted<T>(choices: Iterable<readonly [T, number]>): T {
    const possible = [...choices].filter(([, weight]) => nonNegative('weight', weight) > 0);
    const total = possible.reduce((sum, [, weight]) => sum + weight, 0);
    if (total === 0) refuse('The sum of the weights', 'above 0', total);
    let left = this.next() * total;
    for (const [item, weight] of possible) {
      left -= weight;
      if (left < 0) return item;
    }
    // Rounding has left a sliver over.
    return possible[possible.length - 1][0];
  }
}
