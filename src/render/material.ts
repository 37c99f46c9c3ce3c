import {
  AddEquation,
  CustomBlending,
  DoubleSide,
  DstAlphaFactor,
  DstColorFactor,
  GLSL3,
  OneFactor,
  OneMinusSrcAlphaFactor,
  OneMinusSrcColorFactor,
  RawShaderMaterial,
  ReverseSubtractEquation,
  Vector2,
  ZeroFactor,
} from 'three';
import type { Blending } from '../graphics/draw-list.js';
import { fragmentShader, type Variant, vertexShader } from './glsl.js';

// Source and destination factors for premultiplied colours.
const FACTORS = {
  normal: [OneFactor, OneMinusSrcAlphaFactor],
  add: [OneFactor, OneFactor],
  sum: [OneFactor, OneFactor],
  screenAtop: [DstAlphaFactor, OneMinusSrcColorFactor],
  multiply: [DstColorFactor, OneMinusSrcAlphaFactor],
  screen: [OneFactor, OneMinusSrcColorFactor],
  subtract: [OneFactor, OneFactor],
  erase: [ZeroFactor, OneMinusSrcAlphaFactor],
} as const;

export function quadMaterial(variant: Variant): RawShaderMaterial {
  return new RawShaderMaterial({
    glslVersion: GLSL3,
    vertexShader: vertexShader(variant),
    fragmentShader: fragmentShader(variant),
    uniforms: {
      t_records: { value: null },
      t_images: { value: Array.from({ length: variant.slots }, () => null) },
      t_sizes: { value: new Float32Array(variant.slots * 2).fill(1) },
      t_pixels: { value: new Vector2() },
      t_first: { value: 0 },
    },
    side: DoubleSide,
    transparent: true,
    depthTest: false,
    depthWrite: false,
    blending: CustomBlending,
    blendEquationAlpha: AddEquation,
  });
}

export function setBlend(material: RawShaderMaterial, blend: Blending): void {
  const keepsAlpha = blend === 'subtract' || blend === 'multiply' || blend === 'screenAtop';
  [material.blendSrc, material.blendDst] = FACTORS[blend];
  material.blendEquation = blend === 'subtract' ? ReverseSubtractEquation : AddEquation;
  material.blendSrcAlpha = keepsAlpha || blend === 'erase' ? ZeroFactor : OneFactor;
  material.blendDstAlpha = keepsAlpha || blend === 'sum' ? OneFactor : OneMinusSrcAlphaFactor;
}

/** The compiler's complaint about a user's shader, with the line that it is about. */
export function compileError(name: string, source: string, log: string): Error {
  const [, line, message] = /ERROR: \d+:(\d+): (.*)/.exec(log) ?? [];
  const text = source.split('\n')[Number(line) - 1]?.trim();
  if (!/\bvec4\s+effect\s*\(/.test(source))
    return new Error(`The shader "${name}" must define vec4 effect(vec4 color, vec2 uv).`);
  return new Error(
    `The shader "${name}" failed to compile${text ? ` at line ${line}: ${message}\n  ${text}` : `: ${log}`}`,
  );
}
