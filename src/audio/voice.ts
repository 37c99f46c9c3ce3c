import { finite, nonNegative, oneOf, positive, refuse, Task } from '../internal.js';
import { approach, type Camera, clamp, Entity, type Handle, type Point } from '../index.js';
import { type BusName, VOICE_BUSES } from './bus.js';
import type { Clip } from './clip.js';
import type { Sounding } from './output/track.js';
import { type Part, spanOf, wrapInLoop } from './span.js';

/** How a voice plays. */
export interface VoiceOptions {
  /** From 0 to 1. Default 1. */
  volume?: number;
  /** 2 is twice as fast and an octave up. Default 1. */
  rate?: number;
  /** From -1, left, to 1. */
  pan?: number;
  /** Repeats it until it is stopped. */
  loop?: boolean;
  /** Where a loop goes back to, in seconds. What lies before is an intro, which is heard once. Default 0. */
  loopStart?: number;
  /** Where a loop turns back, in seconds. What lies after is heard once `loop` is turned off. Default: the end. */
  loopEnd?: number;
  /** Where it starts, in seconds. Default 0. */
  from?: number;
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
  /** In seconds from the start of the file or sprite, on game time. It is the same in every run. */
  readonly position: number;
  /**
   * Where the speakers are, for drawing in time with music. It differs from run to run, so keep it out of the game's rules.
   * Where nothing is to be heard, as in a headless run, it is `position`.
   */
  readonly heardPosition: number;
  /** Goes to a position. Past the end, a loop wraps around and any other voice ends. */
  seek(seconds: number): this;
  /** The same as `cancel`. */
  stop(): void;
  /** Moves the volume there in some seconds. With `stop`, the voice then ends. */
  fade(volume: number, seconds: number, options?: { stop?: boolean }): this;
}

/** What a voice is made of, besides the options that a game gives. */
interface Source {
  sprite?: string;
  /** Of the sprite, in seconds. */
  start?: number;
  duration?: number;
  detune?: number;
  camera?: Camera;
}

/** Programs differ by a few hundredths of a second on the length of a compressed file. */
const LENGTH_TOLERANCE = 0.1;

function partOf(clip: Clip, { start = 0, duration }: Source, { loopStart = 0, loopEnd }: VoiceOptions): Part {
  const length = duration ?? (clip.isMeasured ? clip.duration : Infinity);
  const inSeconds = (seconds: number): string => `${Number(seconds.toFixed(3))} seconds`;
  if (loopEnd !== undefined && positive('loopEnd', loopEnd) > length + LENGTH_TOLERANCE)
    refuse('loopEnd', `within the sound's ${inSeconds(length)}`, loopEnd);
  const end = Math.min(loopEnd ?? Infinity, length);
  if (nonNegative('loopStart', loopStart) > 0 && loopStart >= end)
    refuse('loopStart', `before the loop's end at ${inSeconds(end)}`, loopStart);
  return { start, duration, loopStart, loopEnd };
}

/** The state of a voice, on game time. The speakers follow it. */
export class PlayingVoice extends Task implements Voice {
  volume: number;
  rate: number;
  pan: number;
  loop: boolean;
  readonly bus: Exclude<BusName, 'master'>;
  readonly clip: Clip;
  readonly sprite: string | undefined;
  readonly part: Part;
  /** Its buffer is covered. */
  held = false;
  /** It reached its end, so what is left of the real sound may ring out. */
  ranOut = false;
  /** A new object for each seek. */
  lastSeek: { readonly position: number } | null = null;
  /** Set by the mixer that plays it. */
  askSpeakers: (() => number | undefined) | undefined;
  readonly #place: Pick<VoiceOptions, 'at' | 'range'>;
  readonly #camera: Camera | undefined;
  readonly #detune: number;
  #position = 0;
  #fade: { volume: number; speed: number; stop: boolean } | null = null;

  constructor(clip: Clip, source: Source, options: VoiceOptions) {
    super();
    this.volume = nonNegative('volume', options.volume ?? 1);
    this.rate = positive('rate', options.rate ?? 1);
    this.pan = finite('pan', options.pan ?? 0);
    this.loop = options.loop ?? false;
    this.bus = oneOf('bus', options.bus ?? 'effects', VOICE_BUSES);
    this.clip = clip;
    this.sprite = source.sprite;
    this.part = partOf(clip, source, options);
    this.#place = { at: options.at, range: options.range === undefined ? undefined : positive('range', options.range) };
    this.#camera = source.camera;
    this.#detune = source.detune ?? 1;
    this.#moveTo(nonNegative('from', options.from ?? 0));
  }

  get position(): number {
    return this.#position;
  }

  get heardPosition(): number {
    return this.askSpeakers?.() ?? this.#position;
  }

  /** How long a fade has left before it ends the voice. */
  get secondsToStop(): number {
    const fade = this.#fade;
    return fade?.stop ? Math.abs(fade.volume - this.volume) / fade.speed || 0 : Infinity;
  }

  get playing(): boolean {
    return !this.done && !this.paused && !this.held;
  }

  stop(): void {
    this.cancel();
  }

  seek(seconds: number): this {
    nonNegative('The position to seek', seconds);
    if (this.done) return this;
    this.#moveTo(seconds);
    this.lastSeek = { position: this.#position };
    return this;
  }

  fade(volume: number, seconds: number, { stop = false } = {}): this {
    const speed =
      nonNegative('seconds', seconds) > 0 ? Math.abs(nonNegative('volume', volume) - this.volume) / seconds : Infinity;
    this.#fade = { volume, speed, stop };
    if (seconds === 0) this.#stepFade(Infinity);
    return this;
  }

  advance(dt: number): void {
    this.#stepFade(dt);
    if (this.done) return;
    this.#moveTo(this.#position + dt * this.rate * this.#detune);
    const duration = this.part.duration ?? this.clip.duration;
    this.ranOut = !this.loop && this.#position >= duration - 1e-9;
    if (this.ranOut) this.finish(undefined);
  }

  /** With its place and its bus's gain taken into account. */
  sounding(gain: number): Sounding {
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

  #stepFade(dt: number): void {
    const fade = this.#fade;
    if (!fade) return;
    this.volume = approach(this.volume, fade.volume, fade.speed * dt + 1e-12);
    if (this.volume !== fade.volume) return;
    this.#fade = null;
    if (fade.stop) this.cancel();
  }

  #moveTo(position: number): void {
    const span = spanOf(this.part, this.loop ? this.clip.loopDuration : this.clip.duration);
    this.#position = this.loop ? wrapInLoop(position, span) : Math.min(position, span.duration);
  }
}
