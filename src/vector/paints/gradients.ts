import { Affine, finitePoint, oneOf, packColor, positive, refuse, stopsOf } from '../../internal.js';
import type { ColorValue, Point } from '../../index.js';
import { MODES, Paint, type PaintData, REPEATS } from './paint.js';

/** What every gradient takes. */
export interface GradientOptions {
  /** Up to 64 colours at even steps, or `[at, colour]` in order from 0 to 1. Two at one place make a hard edge. */
  colors: readonly ColorValue[] | readonly (readonly [at: number, color: ColorValue])[];
  /** What lies beyond its ends. By default the end colours go on. */
  repeat?: 'none' | 'repeat' | 'reflect';
}

/** The options of `linearGradient`. */
export interface LinearGradientOptions extends GradientOptions {
  /** Where its first colour is. */
  from: Point;
  /** Where its last colour is. */
  to: Point;
}

/** The options of `radialGradient`. */
export interface RadialGradientOptions extends GradientOptions {
  /** Default (0, 0). */
  center?: Point;
  /** Where the last colour is. */
  radius: number;
  /** Where the first colour is, inside the circle. Default: the centre. */
  focus?: Point;
}

const MOST_COLORS = 64;

export function repeatOf(repeat: NonNullable<GradientOptions['repeat']>): number {
  return REPEATS[oneOf('repeat', repeat, ['none', 'repeat', 'reflect'])];
}

function colorsOf({ colors, repeat = 'none' }: GradientOptions): Pick<PaintData, 'stops' | 'repeat'> {
  if (colors?.length > MOST_COLORS)
    refuse('The number of colours of a gradient', `at most ${MOST_COLORS}`, colors.length);
  const stops = stopsOf<ColorValue>('colors', colors).map(
    ([at, color]) => [at, packColor(color, 'A colour of a gradient')] as const,
  );
  return { stops: stops.length > 1 ? stops : [stops[0], stops[0]], repeat: repeatOf(repeat) };
}

/** Colours that change along the line between two points. */
export function linearGradient(options: LinearGradientOptions): Paint {
  const from = finitePoint('from', options?.from);
  const to = finitePoint('to', options.to);
  const length = Math.hypot(to.x - from.x, to.y - from.y);
  if (length === 0) throw new RangeError(`A gradient's "from" and "to" must differ, but both are (${to.x}, ${to.y}).`);
  const placing = new Affine()
    .translate(from.x, from.y)
    .rotate(Math.atan2(to.y - from.y, to.x - from.x))
    .scale(length, length);
  return new Paint({ mode: MODES.linear, placing: () => placing, ...colorsOf(options) });
}

/** Colours that change from a point out to a circle. */
export function radialGradient(options: RadialGradientOptions): Paint {
  const radius = positive('radius', options?.radius);
  const center = finitePoint('center', options.center ?? { x: 0, y: 0 });
  const placing = new Affine().translate(center.x, center.y).scale(radius, radius);
  const focus = placing.applyInverse(finitePoint('focus', options.focus ?? center));
  if (focus.length() >= 1)
    refuse('The distance of "focus" from "center"', `below the radius, ${radius}`, focus.length() * radius);
  return new Paint({ mode: MODES.radial, placing: () => placing, focus, ...colorsOf(options) });
}
