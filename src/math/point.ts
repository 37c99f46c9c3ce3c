import { inWorld, isEntity } from './places.js';

/** Anything with an `x` and a `y`: a `Vector2`, an entity, a pointer event or a literal. */
export interface Point {
  /** Grows to the right. */
  x: number;
  /** Grows downward. */
  y: number;
}

/** The `x` and `y` of entities with different parents cannot be compared, so those are measured in the world. */
function areStrangers(a: Point, b: Point): boolean {
  return isEntity(a) && isEntity(b) && a.parent !== b.parent;
}

/** The distance between two points. */
export function distance(a: Point, b: Point): number {
  const strangers = areStrangers(a, b);
  const from = strangers ? inWorld(a) : a;
  const to = strangers ? inWorld(b) : b;
  const dx = to.x - from.x;
  const dy = to.y - from.y;
  return Math.sqrt(dx * dx + dy * dy);
}

/** The direction from one point to another, in radians clockwise from the right. */
export function angleTo(from: Point, to: Point): number {
  const strangers = areStrangers(from, to);
  const start = strangers ? inWorld(from) : from;
  const end = strangers ? inWorld(to) : to;
  return Math.atan2(end.y - start.y, end.x - start.x);
}
