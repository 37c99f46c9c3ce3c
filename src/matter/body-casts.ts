/** Matter bodies where their entities are at this moment, for casts. */
import Matter from 'matter-js';
import { type Hull, hullsOf } from '../internal.js';
import type { Point, Rect } from '../index.js';
import { partsOf } from './corrections.js';
import type { MatterBody } from './matter-body.js';

/** A sensor stops nothing, and so no cast either. */
export function hullsNow(bodies: readonly MatterBody[], area: Rect, mask: number): Hull<MatterBody>[] {
  return bodies.flatMap((body) => {
    const { raw, oneWay } = body;
    if (raw.isSensor || ((raw.collisionFilter.category ?? 1) & mask) === 0) return [];
    const pose = body.sync.poseNow();
    const { min, max } = raw.bounds;
    const reach = max.x - min.x + (max.y - min.y);
    const nearest = area.clampPoint(pose);
    if (!(Math.abs(nearest.x - pose.x) <= reach && Math.abs(nearest.y - pose.y) <= reach)) return [];
    const placed = (point: Point): Point =>
      Matter.Vector.add(pose, Matter.Vector.rotate(Matter.Vector.sub(point, raw.position), pose.angle - raw.angle));
    return partsOf(raw)
      .flatMap(({ circleRadius: radius, position, vertices }) =>
        hullsOf<MatterBody>(radius ? { ...placed(position), radius } : { points: vertices.map(placed) }),
      )
      .map((hull) => Object.assign(hull, { body, oneWay }));
  });
}
