import { machinery } from '../base/machinery.js';
import { Vector3, Vector4 } from 'three';
import { refuse } from '../base/checks.js';
import { parseColor } from './color.js';
import { Texture } from './texture.js';
import type { Program, Uniforms, UniformValue } from './uniforms.js';

type Widened<U> = {
  -readonly [K in keyof U]: U[K] extends number
    ? number
    : U[K] extends boolean
      ? boolean
      : U[K] extends string
        ? string
        : U[K];
};

function uniformValueOf(name: string, value: UniformValue): number | boolean | number[] | Texture {
  if (typeof value === 'string') return Object.values(parseColor(value)) as number[];
  if (typeof value === 'number' || typeof value === 'boolean' || value instanceof Texture) return value;
  if (Array.isArray(value) && value.length >= 2 && value.length <= 4) return [...(value as number[])];
  if (value && 'x' in value)
    return value instanceof Vector3 || value instanceof Vector4 ? value.toArray() : [value.x, value.y];
  return refuse(`The uniform ${name}`, 'a number, boolean, colour, point, texture, or 2 to 4 numbers', value);
}

function declare(name: string, value: UniformValue): string {
  if (!/^[a-zA-Z]\w*$/.test(name)) refuse('The name of a uniform', 'a GLSL identifier', name);
  const flat = uniformValueOf(name, value);
  if (flat instanceof Texture) {
    return `uniform sampler2D t_${name}; uniform mat3 t_${name}Frame;
      vec4 ${name}(vec2 uv) { return t_straight(texture(t_${name}, (t_${name}Frame * vec3(uv, 1.0)).xy)); }`;
  }
  if (Array.isArray(flat)) return `uniform vec${flat.length} ${name};`;
  return `uniform ${typeof flat === 'number' ? 'float' : 'bool'} ${name};`;
}

/**
 * A fragment shader for an entity, a layer or a whole picture. The source defines `vec4 effect(vec4 color, vec2 uv)`:
 * `color` is what would have been drawn, `uv` runs from 0 to 1 across the frame, and `pixel(uv)` reads the frame
 * elsewhere. Uniforms are declared for you from their first values, and a texture becomes a function like `pixel`.
 */
export class Shader<U extends Uniforms = Uniforms> {
  /** @internal */
  static readonly [machinery] = true;
  /** Change these at any time. Each keeps its type. */
  readonly uniforms: Widened<U>;
  /** The GLSL source. Assigning to it compiles it again. */
  fragment: string;
  /** What errors call it. */
  name = 'shader';
  /** @internal The GLSL that declares the uniforms. */
  declarations: string;

  constructor(fragment: string, uniforms?: U) {
    if (typeof fragment !== 'string') refuse('The source of a Shader', 'GLSL text', fragment);
    this.fragment = fragment;
    this.uniforms = { ...uniforms } as Widened<U>;
    this.declarations = Object.entries(uniforms ?? {})
      .map(([name, value]) => declare(name, value))
      .join('\n');
  }

  /** @internal */
  values(): ReturnType<Program['values']> {
    const entries = Object.entries(this.uniforms as Uniforms);
    return Object.fromEntries(entries.map(([name, value]) => [name, uniformValueOf(name, value)]));
  }
}
