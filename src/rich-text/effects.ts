import { oneOf } from '../base/checks.js';
import type { GlyphEffect, SpanStyle } from './content.js';

const SHAKES_A_SECOND = 20;

/** From -1 to 1. It is a hash, since drawing must not use up the game's chance. */
function jitter(index: number, beat: number): number {
  const mixed = Math.imul(index + 1, 0x9e3779b1) ^ Math.imul(beat + 1, 0x85ebca6b);
  return Math.imul(mixed ^ (mixed >>> 15), 0x2c1b3c6d) / 2 ** 31;
}

const BUILT_IN: Record<'wave' | 'shake', GlyphEffect> = {
  wave(pose, { index, time, size }) {
    pose.y = Math.sin(time * 7 - index * 0.7) * size * 0.14;
  },
  shake(pose, { index, time, size }) {
    const beat = Math.floor(time * SHAKES_A_SECOND);
    pose.x = jitter(index * 2, beat) * size * 0.09;
    pose.y = jitter(index * 2 + 1, beat) * size * 0.09;
  },
};

export function effectOf({ effect }: SpanStyle): GlyphEffect | undefined {
  if (effect === undefined || typeof effect === 'function') return effect;
  return BUILT_IN[oneOf('The effect of a span', effect, ['wave', 'shake'])];
}
