import { Tween } from '@tweenjs/tween.js';
import { nonNegative, oneOf, refuse, whole } from '../base/checks.js';
import { type Channel, channelsOf, type TweenMode } from './channels.js';
import { type Ease, easeFunction } from './easing.js';
import { INSTANT } from '../base/heap.js';
import { clamp } from '../math/scalar.js';
import type { TaskOptions } from './schedule.js';
import { lifetime, type Owner } from '../base/scope.js';
import { Ticker } from './agenda-clock.js';

/** The options of `tween`. */
export interface TweenOptions extends TaskOptions {
  /** Seconds for one way. Default 1. */
  duration?: number;
  /** Default `'linear'`. */
  ease?: Ease;
  /** Whether the values are where to end (default), where to start, or how much to add. */
  mode?: TweenMode;
  /** Seconds before it begins. It is waited once, and start values are read after it. */
  delay?: number;
  /** Each round goes there and then back along the same curve. */
  yoyo?: boolean;
  /** Further rounds after the first. May be `Infinity`. */
  repeat?: number;
  /** Seconds that it rests at the far end before it comes back or repeats. Default 0. */
  hold?: number;
  /** Seconds between one round and the next. Default 0. */
  repeatDelay?: number;
  /** Called each tick after the values are set, with the eased progress. */
  onUpdate?: (progress: number) => void;
  /** Called as each yoyo round turns back. */
  onYoyo?: () => void;
  /** Called at the start of each further round. */
  onRepeat?: () => void;
  /** Called once at the end, unless the tween is cancelled. */
  onComplete?: () => void;
}

// In seconds. Shorter legs could not be counted out within a tick when they repeat without end.
const SHORTEST_REPEATED_LEG = 1e-4;

/**
 * A running tween. A tween.js `Tween` plays each leg, while yoyo and repeat are counted here, because tween.js loses
 * time when a step overshoots a turn. The `Tween` is never taken to its end, so the same one serves every leg.
 */
export class Tweening extends Ticker {
  readonly #target: object;
  readonly #channels: Channel[];
  readonly #options: TweenOptions;
  readonly #duration: number;
  readonly #legs: number;
  /** Seconds of rest after a leg that goes there, and after one that comes back. */
  readonly #restThere: number;
  readonly #restBack: number;
  readonly #played = { progress: 0 };
  readonly #leg: Tween<{ progress: number }>;
  #legsDone = 0;
  #elapsed = 0;
  #roundingError = 0;
  #captured = false;

  constructor(target: object, values: object, options: TweenOptions) {
    super();
    const { duration = 1, delay = 0, repeat = 0, mode = 'to', hold = 0, repeatDelay = 0 } = options;
    if (!target || typeof target !== 'object') refuse('The target of a tween', 'an object', target);
    this.#target = target;
    this.#options = options;
    this.#channels = channelsOf(target, values, oneOf('mode', mode, ['to', 'from', 'by']));
    this.#duration = nonNegative('duration', duration);
    this.#legs = (whole('repeat', repeat, 0, Infinity) + 1) * (options.yoyo ? 2 : 1);
    if (repeat > 1000 && duration + hold + repeatDelay < SHORTEST_REPEATED_LEG)
      refuse('duration', 'above 0 to repeat so often', duration);
    this.#restBack = nonNegative('repeatDelay', repeatDelay);
    this.#restThere = nonNegative('hold', hold) + (options.yoyo ? 0 : repeatDelay);
    this.#elapsed = -nonNegative('delay', delay);
    this.#leg = new Tween(this.#played).to({ progress: 1 }, duration).easing(easeFunction(options.ease)).start(0);
  }

  /** Over all its legs, without their rests. An endless tween tells of the round that it is in. */
  get progress(): number {
    const legsInRound = this.#options.yoyo ? 2 : 1;
    const legs = this.#legs < Infinity ? this.#legs : legsInRound;
    return ((this.#legsDone % legs) + clamp(this.#elapsed / this.#duration, 0, 1)) / legs;
  }

  /** Reads the start values, unless a delay is still to come. A `from` tween shows its first values at once. */
  begin(): void {
    const target = this.#target;
    if (lifetime in target) this.endWith((target as Owner)[lifetime]);
    const startsNow = this.#elapsed === 0 || this.#options.mode === 'from';
    if (!this.done && startsNow) this.#capture();
  }

  #capture(): void {
    const { mode = 'to' } = this.#options;
    this.#captured = true;
    for (const channel of this.#channels) {
      channel.capture(mode);
      if (mode === 'from') channel.write(0);
    }
  }

  advance(dt: number): void {
    const options = this.#options;
    const duration = this.#duration;
    // Compensated summation, so that half the ticks give exactly half the way.
    const step = dt - this.#roundingError;
    const before = this.#elapsed;
    this.#elapsed += step;
    this.#roundingError = this.#elapsed - before - step;
    if (this.#elapsed < -INSTANT) return;
    if (!this.#captured) this.#capture();
    while (this.#elapsed >= this.#legLength() - INSTANT) {
      const wentBack = this.#isGoingBack();
      this.#elapsed -= this.#legLength();
      this.#legsDone++;
      if (this.#legsDone === this.#legs) return this.#complete(wentBack ? 0 : 1);
      const callback = options.yoyo && !wentBack ? options.onYoyo : options.onRepeat;
      if (!callback) continue;
      this.#write(wentBack ? 0 : 1);
      callback();
      if (this.done) return;
    }
    const forward = clamp(this.#elapsed, 0, duration);
    const time = this.#isGoingBack() ? duration - forward : forward;
    if (time < duration) this.#leg.update(time);
    else this.#played.progress = duration > 0 || !this.#isGoingBack() ? 1 : 0;
    this.#write(this.#played.progress);
    options.onUpdate?.(this.#played.progress);
  }

  #isGoingBack(): boolean {
    return Boolean(this.#options.yoyo) && this.#legsDone % 2 === 1;
  }

  /** With the rest that follows it. The last leg has none. */
  #legLength(): number {
    if (this.#legsDone + 1 === this.#legs) return this.#duration;
    return this.#duration + (this.#isGoingBack() ? this.#restBack : this.#restThere);
  }

  #write(progress: number): void {
    const channels = this.#channels;
    for (let i = 0; i < channels.length; i++) channels[i].write(progress);
  }

  #complete(progress: number): void {
    this.#write(progress);
    try {
      this.#options.onUpdate?.(progress);
      if (!this.done) this.#options.onComplete?.();
    } finally {
      this.finish(undefined);
    }
  }
}
