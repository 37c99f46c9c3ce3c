import { finite, nonNegative, oneOf } from '../base/checks.js';
import { clamp, lerp, wrap } from '../math/scalar.js';
import { type Ease, easeFunction } from './easing.js';

/** The options of `curve`. */
export interface CurveOptions<T> {
  /** The value at the start. */
  from: T;
  /** The value at the end. */
  to: T;
  /** Seconds from one end to the other. Default 1. */
  duration?: number;
  /** Default `'linear'`. */
  ease?: Ease;
  /** What happens past the end: stay there (default), begin again, or go back and forth. */
  after?: 'hold' | 'loop' | 'reflect';
  /** Blends the two ends. Default `lerp`, which serves numbers. */
  interpolate?: (from: T, to: T, t: number) => T;
}

/** A tween as a pure function from a time in seconds to a value. */
export function curve(options: CurveOptions<number>): (time: number) => number;
export function curve<T>(
  options: CurveOptions<T> & Required<Pick<CurveOptions<T>, 'interpolate'>>,
): (time: number) => T;
export function curve<T>(options: CurveOptions<T>): (time: number) => T {
  const { from, to, duration = 1, after = 'hold' } = options;
  const interpolate = options.interpolate ?? (lerp as unknown as (from: T, to: T, t: number) => T);
  const ease = easeFunction(options.ease);
  nonNegative('duration', duration);
  oneOf('after', after, ['hold', 'loop', 'reflect']);
  return (time) => {
    finite('time', time);
    if (duration === 0) return interpolate(from, to, time < 0 ? 0 : 1);
    const legs = time / duration;
    let t = legs;
    if (after === 'loop') t = wrap(legs, 0, 1);
    if (after === 'reflect') t = 1 - Math.abs(wrap(legs, 0, 2) - 1);
    return interpolate(from, to, ease(clamp(t, 0, 1)));
  };
}
