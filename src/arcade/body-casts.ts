/** Bodies where their entities are at this moment, for casts. The footprints are left as the tick has them. */
import { Affine, Hull, parentTransformOf, reachesInto } from '../internal.js';
import type { Area, Geometry } from '../index.js';
import type { ArcadeBody } from './arcade-body.js';
import { obstaclesOf, writeShape } from './body-shape.js';
import type { Footprint, Obstacle } from './footprint.js';

const transform = new Affine();

/** Returns false for a body that has no usable shape. */
function writeHull(footprint: Footprint, hull: Obstacle): boolean {
  const { node, entity } = footprint;
  const { extent } = hull;
  writeShape(footprint, hull, parentTransformOf(node, transform).translate(entity.x, entity.y));
  hull.body = footprint;
  hull.oneWay = footprint.body.oneWay;
  return extent[2] > extent[0] && extent[3] > extent[1];
}

export function hullsNow(bodies: readonly ArcadeBody[], area: Area, mask: number): Obstacle[] {
  const found: Obstacle[] = [];
  let hull: Obstacle = new Hull();
  for (const { footprint, category } of bodies) {
    if ((category & mask) === 0 || !writeHull(footprint, hull) || !reachesInto(hull.extent, area)) continue;
    found.push(...obstaclesOf(hull, []));
    hull = new Hull();
  }
  return found;
}

export function shapeNow(body: ArcadeBody | undefined): Geometry | undefined {
  const hull: Obstacle = new Hull();
  if (!body || !writeHull(body.footprint, hull)) return undefined;
  const [left, top, right, bottom] = hull.extent;
  if (hull.kind !== 'circle') return { points: hull.points };
  return { x: (left + right) / 2, y: (top + bottom) / 2, radius: (right - left) / 2 };
}
