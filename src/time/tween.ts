import { Tween } from '@tweenjs/tween.js';
import { nonNegative, oneOf, refuse, whole } from '../base/checks.js';
import { type Channel, channelsOf, type TweenMode } from './channels.js';
import { type Ease, easeFunction } from './easing.js';
import { INSTANT } from '../base/heap.js';
import type { TaskOptions } from './schedule.js';
import { lifetime, type Owner } from '../base/scope.js';
import { Ticker } from './agenda-clock.js';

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
  /** Called each tick after the values are set, with the eased progress. */
  onUpdate?: (progress: number) => void;
  /** Called at the far end of each yoyo round. */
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
  readonly #played = { progress: 0 };
  readonly #leg: Tween<{ progress: number }>;
  #legsDone = 0;
  #elapsed = 0;
  #roundingError = 0;
  #captured = false;

  constructor(target: object, values: object, options: TweenOptions) {
    super();
    const { duration = 1, delay = 0, repeat = 0, mode = 'to' } = options;
    if (!target || typeof target !== 'object') refuse('The target of a tween', 'an object', target);
    this.#target = target;
    this.#options = options;
    this.#channels = channelsOf(target, values, oneOf('mode', mode, ['to', 'from', 'by']));
    this.#duration = nonNegative('duration', duration);
    this.#legs = (whole('repeat', repeat, 0, Infinity) + 1) * (options.yoyo ? 2 : 1);
    if (repeat > 1000 && duration < SHORTEST_REPEATED_LEG) refuse('duration', 'above 0 to repeat so often', duration);
    this.#elapsed = -nonNegative('delay', delay);
    this.#leg = new Tween(this.#played).to({ progress: 1 }, duration).easing(easeFunction(options.ease)).start(0);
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
    while (this.#elapsed >= duration - INSTANT) {
      const wentBack = options.yoyo && this.#legsDone % 2 === 1;
      this.#elapsed -= duration;
      this.#legsDone++;
      if (this.#legsDone === this.#legs) return this.#complete(wentBack ? 0 : 1);
      const callback = options.yoyo && !wentBack ? options.onYoyo : options.onRepeat;
      if (!callback) continue;
      this.#write(wentBack ? 0 : 1);
      callback();
      if (this.done) return;
    }
    const forward = Math.max(this.#elapsed, 0);
    const time = options.yoyo && this.#legsDone % 2 === 1 ? duration - forward : forward;
    if (time < duration) this.#leg.update(time);
    else this.#played.progress = 1;
    this.#write(this.#played.progress);
    options.onUpdate?.(this.#played.progress);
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
