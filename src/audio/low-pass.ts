import { machinery, oneOf, positive } from '../internal.js';
import type { Buffer, System } from '../index.js';
import { BUSES, type BusName } from './bus.js';
import { type Mixer, mixerOf } from './mixer.js';

/** The options of `LowPass`. */
export interface LowPassOptions {
  /** In hertz. Default 600. */
  frequency?: number;
  /** Default true. */
  enabled?: boolean;
}

/** Muffles a bus, as under water or behind a pause menu. It holds until its buffer stops, covered or not. */
export class LowPass implements System {
  /** @internal */
  static readonly [machinery] = true;
  /** What lies above this many hertz is cut. It can be tweened. Of several on one bus, the lowest counts. */
  frequency: number;
  /** With false it leaves the bus alone. */
  enabled: boolean;
  /** @internal */
  readonly bus: BusName;
  #buffer: Buffer | undefined;
  #mixer: Mixer | undefined;

  constructor(bus: BusName, { frequency = 600, enabled = true }: LowPassOptions = {}) {
    this.bus = oneOf('The bus to filter', bus, BUSES);
    this.frequency = positive('frequency', frequency);
    this.enabled = enabled;
  }

  attach(buffer: Buffer): void {
    this.#buffer = buffer;
  }

  start(): void {
    this.#mixer = mixerOf(this.#buffer!.game);
    this.#mixer.lowPasses.add(this);
  }

  stop(): void {
    this.#mixer?.lowPasses.delete(this);
  }
}
