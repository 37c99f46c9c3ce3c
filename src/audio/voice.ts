import { finite, nonNegative, oneOf, positive, Task } from '../internal.js';
import { approach, type Camera, clamp, Entity, type Handle, type Point } from '../index.js';
import type { Clip } from './clip.js';
import type { Output } from './speaker.js';

export const BUSES = ['master', 'music', 'effects', 'interface'] as const;
export type BusName = (typeof BUSES)[number];

export interface VoiceOptions {
  /** From 0 to 1. Default 1. */
  volume?: number;
  /** 2 is twice as fast and an octave up. Default 1. */
  rate?: number;
  /** From -1, left, to 1. Streamed music cannot be panned. */
  pan?: number;
  loop?: boolean;
  /** A voice on `'interface'` or `'music'` plays on when its buffer is covered or stops. */
  bus?: Exclude<BusName, 'master'>;
  /** A point or an entity to hear it from, relative to the screen's camera. It is followed. */
  at?: Point;
  /** How far from the camera, in pixels, a placed voice has faded to nothing. Default: one and a half view widths. */
  range?: number;
}

/** One playing of a sound. It runs on game time, so a script can wait for it. */
export interface Voice extends Handle, Required<Pick<VoiceOptions, 'volume' | 'rate' | 'pan' | 'loop'>> {
  /** It is neither done, paused nor covered. It may still be silent, as before the first click. */
  readonly playing: boolean;
  /** The same as `cancel`. */
  stop(): void;
  /** Moves the volume there in some seconds. With `stop`, the voice then ends. */
  fade(volume: number, seconds: number, options?: { stop?: boolean }): this;
}

export class PlayingVoice extends Task implements Voice {
  volume: number;
  rate: number;
  pan: number;
  loop: boolean;
  readonly bus: Exclude<BusName, 'master'>;
  readonly clip: Clip;
  readonly sprite: string | undefined;
  /** Its buffer is covered. */
  held = false;
  /** It reached its end, so what is left of the real sound may ring out. */
  ranOut = false;
  output: Output | null = null;
  readonly #place: Pick<VoiceOptions, 'at' | 'range'>;
  readonly #camera: Camera | undefined;
  readonly #duration: number;
  readonly #detune: number;
  #position = 0;
  #fade: { volume: number; speed: number; stop: boolean } | null = null;

  constructor(
    clip: Clip,
    part: { sprite?: string; duration: number; detune: number; camera?: Camera },
    options: VoiceOptions,
  ) {
    super();
    this.volume = nonNegative('volume', options.volume ?? 1);
    this.rate = positive('rate', options.rate ?? 1);
    this.pan = finite('pan', options.pan ?? 0);
    this.loop = options.loop ?? false;
    this.bus = oneOf('bus', options.bus ?? 'effects', ['music', 'effects', 'interface']);
    this.clip = clip;
    this.sprite = part.sprite;
    this.#place = { at: options.at, range: options.range === undefined ? undefined : positive('range', options.range) };
    this.#camera = part.camera;
    this.#duration = part.duration;
    this.#detune = part.detune;
  }

  get playing(): boolean {
    return !this.done && !this.paused && !this.held;
  }

  stop(): void {
    this.cancel();
  }

  fade(volume: number, seconds: number, { stop = false } = {}): this {
    const speed =
      nonNegative('seconds', seconds) > 0 ? Math.abs(nonNegative('volume', volume) - this.volume) / seconds : Infinity;
    this.#fade = { volume, speed, stop };
    if (seconds === 0) this.advance(Number.MIN_VALUE);
    return this;
  }

  advance(dt: number): void {
    const fade = this.#fade;
    if (fade) this.volume = approach(this.volume, fade.volume, fade.speed * dt + 1e-12);
    if (fade && this.volume === fade.volume) {
      this.#fade = null;
      if (fade.stop) return this.cancel();
    }
    this.#position += dt * this.rate * this.#detune;
    if (this.loop) {
      this.#position %= this.#duration;
      return;
    }
    this.ranOut = this.#position >= this.#duration - 1e-9;
    if (this.ranOut) this.finish(undefined);
  }

  /** With its place and its bus's gain taken into account. */
  sounding(gain: number): { volume: number; rate: number; pan: number; loop: boolean } {
    const { at, range } = this.#place;
    const view = at && this.#camera?.visibleArea;
    const offset = view ? view.center.negate().add(at instanceof Entity ? at.toWorld() : at) : null;
    const nearness = view && offset ? clamp(1.25 - (1.25 * offset.length()) / (range ?? view.width * 1.5), 0, 1) : 1;
    const pan = this.pan + (view && offset ? (offset.x / view.width) * 1.6 : 0);
    return {
      volume: clamp(this.volume * gain * nearness || 0, 0, 1),
      rate: clamp(this.rate * this.#detune || 1, 0.0625, 16),
      pan: clamp(pan || 0, -1, 1),
      loop: this.loop,
    };
  }
}
