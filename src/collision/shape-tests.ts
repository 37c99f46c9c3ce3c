/** The public tests between shapes. `geometry.ts` has the same for shapes that are known to be plain. */
import { asPlace, inWorld, isVector2 } from '../math/places.js';
import type { Point } from '../math/point.js';
import { Entity } from '../scene/entity.js';
import { geometryOf } from './entity-shape.js';
import type { Contact, Geometry, RayHit } from './geometry.js';
import * as plain from './geometry.js';

/** A vector is a point although it has a `width`. An entity is the shape that it collides with, or a point if it has no size. */
export function plainShape(shape: Geometry): Geometry {
  if (isVector2(shape)) return { ...shape };
  if (!(shape instanceof Entity)) return shape;
  const own = geometryOf(shape);
  const hasNoSize = !shape.collider && shape.width === 0 && shape.height === 0;
  return hasNoSize ? { ...shape.toWorld() } : own;
}

/** Whether two shapes overlap. An entity counts as the shape that it collides with. */
export function overlaps(a: Geometry, b: Geometry): boolean {
  return plain.overlaps(plainShape(a), plainShape(b));
}

/** The shortest way to part two shapes, or null if they do not overlap. */
export function separation(a: Geometry, b: Geometry): Contact | null {
  return plain.separation(plainShape(a), plainShape(b));
}

/** Where the segment from `from` to `to` first meets a shape, or null. A ray misses a lone point. */
export function raycast(from: Point, to: Point, shape: Geometry): RayHit | null {
  const hit = plain.raycast(inWorld(from), inWorld(to), plainShape(shape));
  return hit && asPlace(hit);
}
