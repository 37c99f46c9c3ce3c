import { WHITE } from '../../../graphics/color.js';
import type { RecordStore } from '../../../graphics/draw-list.js';
import { WORDS } from '../../../graphics/records.js';
import { TIME_CYCLE } from './motion-shader.js';
import type { Range, RunningEmitter } from './particle-emitter.js';

export interface BirthRanges {
  readonly lifetime: Range;
  readonly speed: Range;
  readonly direction: Range;
  readonly acceleration: Range;
  readonly rotation: Range;
  readonly spin: Range;
}

const ROLLS = 8;

/** Particles in order of birth. When it is full, a birth takes the place of the oldest. */
export class Ring implements RecordStore {
  readonly capacity: number;
  readonly floats: Float32Array;
  written = 0;
  /** All that were born before this one have died. */
  oldest = 0;
  time = 0;
  /** Some particle has been turned or given a colour of its own. */
  varied = false;
  readonly #ints: Int32Array;
  readonly #deaths: Float64Array;
  readonly #ranges: BirthRanges;
  readonly #rolls = new Float64Array(ROLLS);
  /** A xorshift generator of its own, so that adding sparks to a game does not change its course. */
  readonly #state = new Int32Array(1);

  constructor(capacity: number, ranges: BirthRanges) {
    this.capacity = capacity;
    this.floats = new Float32Array(capacity * WORDS);
    this.#ints = new Int32Array(this.floats.buffer);
    this.#deaths = new Float64Array(capacity);
    this.#ranges = ranges;
  }

  reseed(seed: number): void {
    this.#state[0] = Math.imul(seed + 1, 0x9e3779b1) || 1;
  }

  get alive(): number {
    let alive = 0;
    for (let i = this.oldest; i < this.written; i++) alive += Number(this.#deaths[i % this.capacity] > this.time);
    return alive;
  }

  /** Forgets the oldest ones, as far as they were dead at `time`. */
  retire(time: number): void {
    while (this.oldest < this.written && this.#deaths[this.oldest % this.capacity] <= time) this.oldest++;
  }

  /** Spreads `count` births evenly over the last `span` seconds and the source's path. */
  bear(source: RunningEmitter, count: number, span: number): void {
    const { floats, capacity } = this;
    const { lifetime, acceleration, rotation, spin } = this.#ranges;
    const direction = source.direction ?? this.#ranges.direction;
    const speed = source.speed ?? this.#ranges.speed;
    const rolls = this.#rolls;
    this.varied ||= source.color !== WHITE || Boolean(rotation.min || rotation.span || spin.min || spin.span);
    for (let i = Math.max(0, count - capacity); i < count; i++) {
      this.#roll();
      const along = (i + 1) / count;
      const slot = this.written % capacity;
      this.written++;
      const at = slot * WORDS;
      const angle = source.heading + direction.min + direction.span * rolls[0];
      const dx = Math.cos(angle);
      const dy = Math.sin(angle);
      const pace = speed.min + speed.span * rolls[1];
      const push = acceleration.min + acceleration.span * rolls[2];
      const life = lifetime.min + lifetime.span * rolls[3];
      const birth = this.time - span * (1 - along);
      const out = source.radius * Math.sqrt(rolls[4]);
      const x = out ? out * Math.cos(rolls[5] * 2 * Math.PI) : source.width * (rolls[4] - 0.5);
      const y = out ? out * Math.sin(rolls[5] * 2 * Math.PI) : source.height * (rolls[5] - 0.5);
      floats[at] = source.fromX + (source.atX - source.fromX) * along + x;
      floats[at + 1] = source.fromY + (source.atY - source.fromY) * along + y;
      floats[at + 2] = dx * pace;
      floats[at + 3] = dy * pace;
      floats[at + 4] = dx * push;
      floats[at + 5] = dy * push;
      floats[at + 6] = birth - Math.floor(birth / TIME_CYCLE) * TIME_CYCLE;
      floats[at + 7] = life;
      floats[at + 8] = rotation.min + rotation.span * rolls[6];
      floats[at + 9] = spin.min + spin.span * rolls[7];
      this.#ints[at + 11] = source.color;
      this.#deaths[slot] = birth + life;
    }
    this.oldest = Math.max(this.oldest, this.written - capacity);
  }

  #roll(): void {
    let state = this.#state[0];
    for (let i = 0; i < ROLLS; i++) {
      state ^= state << 13;
      state ^= state >>> 17;
      state ^= state << 5;
      this.#rolls[i] = (state >>> 0) / 0x100000000;
    }
    this.#state[0] = state;
  }
}
