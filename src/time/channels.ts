/** The properties that a tween changes, flattened: one channel for each number or colour. */
import { type ColorValue, mixColors, packColor } from '../graphics/color.js';
import { finite, refuse } from '../base/checks.js';
import { inWorld, isEntity, isPlace } from '../math/places.js';
import type { Point } from '../math/point.js';
import { Rect } from '../math/rect.js';

type Tweenable<V> = [V] extends [number]
  ? number
  : [V] extends [ColorValue]
    ? V
    : V extends (...args: never[]) => unknown
      ? never
      : V extends readonly number[]
        ? readonly number[]
        : V extends object
          ? TweenValues<V> | V
          : never;

/** Values for some of a target's numbers and colours, nested ones included. */
export type TweenValues<T> = { [K in keyof T]?: Tweenable<NonNullable<T[K]>> };

type ColorKey = 'tint' | 'fill' | 'stroke' | 'background' | 'ambient' | 'color' | `${string}Color`;

/** Numbers and colours by name. TypeScript cannot look into the type `this`, but it can check that `this` has these. */
export type FlatValues<K extends string> = { [P in K]: P extends ColorKey ? ColorValue : number };
export type FlatTarget<K extends string> = NoInfer<{ [P in K]: P extends ColorKey ? ColorValue | null : number }>;

export type TweenMode = 'to' | 'from' | 'by';

const COLOR_KEY = /^(tint|fill|stroke|background|ambient|color)$|Color$/;

export class Channel {
  from: ColorValue = 0;
  to: ColorValue = 0;
  readonly #object: Record<string, ColorValue>;
  readonly #key: string;
  readonly #given: ColorValue;
  readonly #isColor: boolean;

  constructor(object: Record<string, ColorValue>, key: string, given: ColorValue, isColor: boolean) {
    this.#object = object;
    this.#key = key;
    this.#given = given;
    this.#isColor = isColor;
  }

  /** Reads the present value and fixes both ends. */
  capture(mode: TweenMode): void {
    const present = this.#object[this.#key];
    this.from = mode === 'from' ? this.#given : present;
    if (mode === 'by') this.to = Number(present) + Number(this.#given);
    else this.to = mode === 'from' ? present : this.#given;
  }

  write(t: number): void {
    const { from, to } = this;
    if (t === 1 || t === 0) this.#object[this.#key] = t ? to : from;
    else if (this.#isColor) this.#object[this.#key] = mixColors(from, to, t);
    else if (t < 0 || t > 1) this.#overshoot(t);
    else {
      const object = this.#object;
      const key = this.#key;
      const value = (from as number) + ((to as number) - (from as number)) * t;
      // V8 boxes a fraction that is stored under a computed key, so the usual keys are written by name.
      if (key === 'x') object.x = value;
      else if (key === 'y') object.y = value;
      else if (key === 'alpha') object.alpha = value;
      else if (key === 'rotation') object.rotation = value;
      else object[key] = value;
    }
  }

  /** Past either end, a size stops at 0, and a property that refuses the value keeps the one that it has. */
  #overshoot(t: number): void {
    const from = this.from as number;
    const to = this.to as number;
    const isSize = (this.#key === 'width' || this.#key === 'height') && from >= 0 && to >= 0;
    const value = from + (to - from) * t;
    try {
      this.#object[this.#key] = isSize ? Math.max(value, 0) : value;
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
    }
  }
}

/** Where a point is for a target. One entity that moves to another goes to where that is seen, whatever their parents. */
function destination(target: object, point: Point): Point {
  if (!isEntity(target) || !isEntity(point)) return inWorld(point);
  if (target.parent === point.parent) return point;
  return target.parent?.toLocal(point) ?? inWorld(point);
}

/** The values that a place or a rectangle stands for. */
function valuesFor(target: object, values: object): object {
  if (target instanceof Rect && isEntity(values)) return values.bounds;
  if (values instanceof Rect && isEntity(target)) {
    const { x, y, width, height } = values;
    return {
      x: x + target.anchorX * width,
      y: y + target.anchorY * height,
      width: width / Math.abs(target.scaleX || 1),
      height: height / Math.abs(target.scaleY || 1),
    };
  }
  const isPointToRect = values instanceof Rect && isPlace(target);
  const point = isPointToRect ? values.center : values;
  if (!isPlace(point)) return values;
  const { x, y } = destination(target, point);
  return 'x' in target || !('width' in target) ? { x, y } : { width: x, height: y };
}

export function channelsOf(target: object, values: object, mode: TweenMode, path = ''): Channel[] {
  if (!values || typeof values !== 'object')
    refuse(
      'The second argument of a tween',
      'the values to reach, as in tween(hero, { x: 100 }, { duration: 1 })',
      values,
    );
  const object = target as Record<string, ColorValue>;
  return Object.entries(valuesFor(target, values)).flatMap(([key, given]: [string, unknown]) => {
    const name = `The tweened property ${path}${key}`;
    const present: unknown = object[key];
    // A three.js vector or colour given as a value also has flags such as `isColor`.
    const isFlag = path !== '' && typeof given === 'boolean';
    if (given === undefined || isFlag) return [];
    if (given && typeof given === 'object') {
      if (!present || typeof present !== 'object') refuse(name, 'an object on the target', present);
      return channelsOf(present, given, mode, `${path}${key}.`);
    }
    const isColor = typeof given === 'string' || typeof present === 'string' || COLOR_KEY.test(key);
    if (isColor && mode === 'by') refuse(name, "a number in mode 'by', not a colour", given);
    for (const [what, value] of [
      [`${name} of the target`, present],
      [name, given],
    ] as const) {
      if (isColor) packColor(value as ColorValue, what);
      else finite(what, value as number);
    }
    return new Channel(object, key, given as ColorValue, isColor);
  });
}
