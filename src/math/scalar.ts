const TURN = Math.PI * 2;

/** Limits `value` to the range from `min` to `max`. */
export function clamp(value: number, min: number, max: number): number {
  if (value < min) return min;
  return value > max ? max : value;
}

/** The value a fraction `t` of the way from `from` to `to`. Exact at 0 and 1; not clamped. */
export function lerp(from: number, to: number, t: number): number {
  return t === 1 ? to : from + (to - from) * t;
}

/** Carries `value` from one range to another. Not clamped. An empty source range gives `toStart`. */
export function remap(value: number, fromStart: number, fromEnd: number, toStart: number, toEnd: number): number {
  return fromStart === fromEnd ? toStart : lerp(toStart, toEnd, (value - fromStart) / (fromEnd - fromStart));
}

/** Wraps `value` into the range from `min` up to, but not including, `max`. */
export function wrap(value: number, min: number, max: number): number {
  const span = max - min;
  return span === 0 ? min : min + ((((value - min) % span) + span) % span);
}

/** Moves `value` toward `target` by at most `step`, without passing it. */
export function approach(value: number, target: number, step: number): number {
  return value < target ? Math.min(value + step, target) : Math.max(value - step, target);
}

/** Eases `value` toward `target`, closing half the gap every `halfLife` seconds whatever `dt` is. */
export function damp(value: number, target: number, halfLife: number, dt: number): number {
  return halfLife > 0 ? target + (value - target) * Math.exp((-Math.LN2 * dt) / halfLife) : target;
}

/** Degrees to radians. */
export function toRadians(degrees: number): number {
  return (degrees / 180) * Math.PI;
}

/** Radians to degrees. */
export function toDegrees(radians: number): number {
  return (radians / Math.PI) * 180;
}

/** The shortest turn from one angle to another, from -π up to π. Positive is clockwise. */
export function angleDifference(from: number, to: number): number {
  return wrap(to - from, -TURN / 2, TURN / 2);
}

/** Like `lerp`, the short way round the circle. */
export function lerpAngle(from: number, to: number, t: number): number {
  return from + angleDifference(from, to) * t;
}

/** Like `approach`, the short way round the circle. */
export function approachAngle(from: number, to: number, step: number): number {
  return from + clamp(angleDifference(from, to), -step, step);
}
