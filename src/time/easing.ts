import { Easing } from '@tweenjs/tween.js';
import { unknownName } from '../base/checks.js';

/** Maps progress from 0 to 1 onto how far the value has moved. */
export type EaseFunction = (t: number) => number;

const FAMILIES = {
  quad: Easing.Quadratic,
  cubic: Easing.Cubic,
  quart: Easing.Quartic,
  quint: Easing.Quintic,
  sine: Easing.Sinusoidal,
  expo: Easing.Exponential,
  circ: Easing.Circular,
  back: Easing.Back,
  elastic: Easing.Elastic,
  bounce: Easing.Bounce,
};

/** The name of a ready easing, such as `'quadOut'`. */
export type EaseName = 'linear' | 'smoothstep' | `${keyof typeof FAMILIES}${'In' | 'Out' | 'InOut'}`;
/** How a change speeds up and slows down: a name, or a function of your own. */
export type Ease = EaseName | EaseFunction;

/** Every named easing. */
export const easings = Object.fromEntries([
  ['linear', (t: number) => t],
  ['smoothstep', (t: number) => t * t * (3 - 2 * t)],
  ...Object.entries(FAMILIES).flatMap(([family, group]) =>
    (['In', 'Out', 'InOut'] as const).map((way) => [family + way, group[way]]),
  ),
]) as Readonly<Record<EaseName, EaseFunction>>;

export function easeFunction(ease: Ease = 'linear'): EaseFunction {
  if (typeof ease === 'function') return ease;
  if (!Object.hasOwn(easings, ease)) throw unknownName('ease', ease, Object.keys(easings));
  return easings[ease];
}
