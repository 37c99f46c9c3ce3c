import type { Point } from '../math/point.js';
import type { Texture } from './texture.js';

/** A number is a `float`, a boolean a `bool`, a point a `vec2`, a list a `vec2` to `vec4`, and a colour string a `vec4`. */
export type UniformValue = number | boolean | string | Point | readonly number[] | Texture;

/** A shader's values, by name. */
export type Uniforms = Record<string, UniformValue>;

/** What the renderer needs of a custom shader. */
export interface Program {
  readonly name: string;
  /** Defines `vec4 effect(vec4 color, vec2 uv)`. */
  readonly fragment?: string;
  /** Defines `Quad quadAt(int index)`, for records with a layout of their own. */
  readonly vertex?: string;
  /** With `vertex`: programs with the same variant and fragment are compiled once. */
  readonly variant?: string;
  /** Declares the uniforms to both. */
  readonly declarations: string;
  /** The uniforms' present values, copied. */
  values(): Record<string, number | boolean | number[] | Texture>;
}
