/** Anything with an `x` and a `y`: a `Vector2`, an entity, a pointer event or a literal. */
export interface Point {
  x: number;
  y: number;
}

/** The distance between two points. */
export function distance(a: Point, b: Point): number {
  const dx = b.x - a.x;
  const dy = b.y - a.y;
  return Math.sqrt(dx * dx + dy * dy);
}

/** The direction from one point to another, in radians clockwise from the right. */
export function angleTo(from: Point, to: Point): number {
  return Math.atan2(to.y - from.y, to.x - from.x);
}
