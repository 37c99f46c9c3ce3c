/**
 * A way of playing. Input that is new each tick only makes a hero tremble, so a player keeps to a style for seconds on end.
 * Styles that led somewhere new are remembered, and most later ones are variations on those.
 */
import type { Random } from '../../math/random.js';

export interface Style {
  /** For each action or key, the chance that a move holds it. It is filled in as they are met. */
  holding: Record<string, number>;
  /** The usual length of a move, in ticks. */
  pace: number;
  /** The chance that a move uses the pointer, where that does anything. */
  pointing: number;
  /** The chance that a move taps a control. */
  tapping: number;
  /** The chance that a move presses a key that the game has not named, where there is a hook for keys. */
  straying: number;
  device: 'keyboard' | 'pad' | 'touch';
  usesSecondPad: boolean;
  /** Which of an action's controls on that device is used. */
  usesLastControl: boolean;
}

export function newStyle(random: Random): Style {
  return {
    holding: {},
    pace: random.pick([5, 10, 16, 16, 28, 60]),
    pointing: random.pick([0.05, 0.4, 0.9]),
    tapping: random.pick([0, 0, 0.15, 0.6]),
    straying: random.pick([0, 0.02, 0.3]),
    device: random.chance(0.75) ? 'keyboard' : random.pick(['pad', 'touch']),
    usesSecondPad: random.chance(0.35),
    usesLastControl: random.chance(0.25),
  };
}

/** A style that keeps most of another. */
export function variationOn(style: Style, random: Random): Style {
  const mostOf = (object: object): object =>
    Object.fromEntries(Object.entries(object).filter(() => random.chance(0.85)));
  return { ...newStyle(random), ...mostOf(style), holding: { ...mostOf(style.holding) } };
}
