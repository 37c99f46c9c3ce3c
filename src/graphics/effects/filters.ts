/** Effects that are one pass of one shader. Each keeps its settings as properties, to change or tween. */
import { type ColorValue, formatColor, parseColor } from '../color.js';
import type { Effect } from '../effect.js';
import { painterOf } from '../graphics.js';
import { Shader } from '../shader.js';
import type { Uniforms } from '../uniforms.js';
import { cover } from './offscreen.js';
import { asOnePicture } from './one-picture.js';

/** Runs a shader over something as one picture. Its `uv` spans the view, or under a camera that camera's viewport. */
export function postShader(shader: Shader): Effect {
  return {
    draw: (g, content) => asOnePicture(g[painterOf], content, (picture) => cover(g[painterOf], picture, shader)),
  };
}

function filter<S extends object>(
  name: string,
  source: string,
  settings: S,
  uniforms: (settings: S) => Uniforms,
): Effect & S {
  return {
    ...settings,
    draw(g, content) {
      postShader(Object.assign(new Shader(source, uniforms(this as S)), { name })).draw(g, content);
    },
  };
}

/** The options of `colorGrade`. */
export interface ColorGradeOptions {
  /** Each is 1 for no change. */
  brightness: number;
  /** 1 is no change, and 0 is flat grey. */
  contrast: number;
  /** 1 is no change, and 0 is black and white. */
  saturation: number;
  /** Radians round the colour wheel. */
  hue: number;
  /** Multiplies every colour. */
  tint: ColorValue;
}

const GRADE = `vec4 effect(vec4 color, vec2 uv) {
  vec3 axis = vec3(0.57735);
  vec3 c = color.rgb * cos(hue) + cross(axis, color.rgb) * sin(hue) + axis * dot(axis, color.rgb) * (1.0 - cos(hue));
  c = mix(vec3(dot(c, vec3(0.2126, 0.7152, 0.0722))), c, saturation);
  return vec4(((c - 0.5) * contrast + 0.5) * brightness * tint.rgb, color.a);
}`;

/** An effect that changes brightness, contrast, saturation and hue. */
export function colorGrade(options: Partial<ColorGradeOptions> = {}): Effect & ColorGradeOptions {
  const settings: ColorGradeOptions = { brightness: 1, contrast: 1, saturation: 1, hue: 0, tint: 0xffffff, ...options };
  return filter('colorGrade', GRADE, settings, ({ brightness, contrast, saturation, hue, tint }) => ({
    brightness,
    contrast,
    saturation,
    hue,
    tint: formatColor(parseColor(tint)),
  }));
}

/** The options of `vignette`. */
export interface VignetteOptions {
  /** How dark the corners get, from 0 to 1. Default 0.7. */
  strength: number;
  /** Where it begins, from 0 at the centre to 1 at the corners. Default 0.4. */
  radius: number;
}

const VIGNETTE = `vec4 effect(vec4 color, vec2 uv) {
  return vec4(color.rgb * (1.0 - strength * smoothstep(radius, 1.0, length(uv - 0.5) * 1.4142)), color.a);
}`;

/** An effect that darkens the picture toward its corners. */
export function vignette(options: Partial<VignetteOptions> = {}): Effect & VignetteOptions {
  return filter('vignette', VIGNETTE, { strength: 0.7, radius: 0.4, ...options }, ({ strength, radius }) => ({
    strength,
    radius,
  }));
}

/** The options of `crt`. */
export interface CrtOptions {
  /** How much the glass bulges. Default 0.08. */
  curvature: number;
  /** Default 160. */
  lines: number;
  /** How dark it is between lines, from 0 to 1. Default 0.3. */
  strength: number;
}

const CRT = `vec4 effect(vec4 color, vec2 uv) {
  vec2 p = uv * 2.0 - 1.0;
  p *= 1.0 + curvature * p.yx * p.yx;
  vec2 at = p * 0.5 + 0.5, fringe = vec2(0.0012, 0);
  vec4 c = pixel(at);
  c.rb = vec2(pixel(at + fringe).r, pixel(at - fringe).b);
  c.rgb *= 1.0 + strength * (sin(at.y * lines * 6.28319) * 0.6 - 0.4);
  return mix(c, vec4(0, 0, 0, 1), smoothstep(0.99, 1.0, max(abs(p.x), abs(p.y))));
}`;

/** An old television. The picture bends, but the pointer's coordinates do not. */
export function crt(options: Partial<CrtOptions> = {}): Effect & CrtOptions {
  const settings = { curvature: 0.08, lines: 160, strength: 0.3, ...options };
  return filter('crt', CRT, settings, ({ curvature, lines, strength }) => ({ curvature, lines, strength }));
}
