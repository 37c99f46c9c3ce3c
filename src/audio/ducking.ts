import { machinery, nonNegative, oneOf, refuse } from '../internal.js';
import { approach, type Buffer, type System } from '../index.js';
import { type BusName, VOICE_BUSES } from './bus.js';
import { mixerOf } from './mixer.js';

/** The options of `Ducking`. */
export interface DuckingOptions {
  /** The bus whose voices push the other down. Without this, it stays down for as long as the buffer lasts. */
  by?: Exclude<BusName, 'master'>;
  /** What is left of the volume, from 0 to 1. Default 0.3. */
  volume?: number;
  /** Seconds to go down. Default 0.1. */
  attack?: number;
  /** Seconds to come back. Default 0.5. */
  release?: number;
}

/** Turns one bus down while another sounds, as music under speech. It holds until its buffer stops, covered or not. */
export class Ducking implements System {
  /** @internal */
  static readonly [machinery] = true;
  /** With false it leaves the bus alone. */
  enabled = true;
  /** @internal */
  readonly bus: Exclude<BusName, 'master'>;
  readonly #options: Required<Omit<DuckingOptions, 'by'>> & DuckingOptions;
  #buffer: Buffer | undefined;
  #started = false;
  /** From 0, up, to 1, all the way down. */
  #depth = 0;

  constructor(bus: Exclude<BusName, 'master'>, options: DuckingOptions = {}) {
    const { by, volume = 0.3, attack = 0.1, release = 0.5 } = options;
    this.bus = oneOf('The bus to duck', bus, VOICE_BUSES);
    const others = VOICE_BUSES.filter((name) => name !== bus);
    if (by !== undefined) oneOf('by', by, others);
    if (nonNegative('volume', volume) > 1) refuse('volume', 'from 0 to 1', volume);
    this.#options = { by, volume, attack: nonNegative('attack', attack), release: nonNegative('release', release) };
  }

  /** What the bus's volume is multiplied by now. */
  get level(): number {
    return 1 - this.#depth * (1 - this.#options.volume);
  }

  /** @internal Its buffer has stopped, and the bus has come back. */
  get isOver(): boolean {
    return !this.#started && this.#depth === 0;
  }

  attach(buffer: Buffer): void {
    this.#buffer = buffer;
  }

  start(): void {
    const { duckings } = mixerOf(this.#buffer!.game);
    if (!duckings.has(this)) this.#depth = 0;
    this.#started = true;
    duckings.add(this);
  }

  stop(): void {
    this.#started = false;
  }

  /** @internal The mixer calls this, since a buffer that is covered or gone runs no systems. */
  follow(dt: number, isSounding: (bus: BusName) => boolean): void {
    const { by, attack, release } = this.#options;
    const isDown = this.#started && this.enabled && (by === undefined || isSounding(by));
    this.#depth = approach(this.#depth, Number(isDown), dt / (isDown ? attack : release) + 1e-12);
  }
}
