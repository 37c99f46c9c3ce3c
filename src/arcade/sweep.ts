/** Moves an upright box along one axis until it meets a convex obstacle. It is exact at any speed. */
import type { Point } from '../index.js';

/** Left, top, right and bottom, so that index `axis` is the low side and `axis + 2` the high one. */
export type Extent = [number, number, number, number];
export type Axis = 0 | 1;

export interface Obstacle<Owner = unknown> {
  readonly extent: Extent;
  /** Null for one that fills its extent. */
  readonly points: readonly Point[] | null;
  readonly oneWay: boolean;
  readonly owner: Owner | null;
}

/** Things closer than this are touching, not overlapping. It is why a box slides over the joints between tiles. */
export const SKIN = 1e-6;

export function obstacleOf<Owner>(points: readonly Point[], oneWay: boolean, owner: Owner | null): Obstacle<Owner> {
  const extent: Extent = [Infinity, Infinity, -Infinity, -Infinity];
  for (const { x, y } of points) {
    extent[0] = Math.min(extent[0], x);
    extent[1] = Math.min(extent[1], y);
    extent[2] = Math.max(extent[2], x);
    extent[3] = Math.max(extent[3], y);
  }
  const isBox =
    points.length === 4 &&
    points.every(({ x, y }) => (x === extent[0] || x === extent[2]) && (y === extent[1] || y === extent[3]));
  return { extent, points: isBox ? null : points, oneWay, owner };
}

/** Where along `axis` an obstacle begins and ends, within the lane that the box travels in. */
export function spanInLane(box: Extent, axis: Axis, { extent, points }: Obstacle): [number, number] | null {
  const low = box[1 - axis];
  const high = box[3 - axis];
  if (extent[1 - axis] >= high - SKIN || extent[3 - axis] <= low + SKIN) return null;
  if (!points) return [extent[axis], extent[axis + 2]];
  const [along, across] = axis === 0 ? (['x', 'y'] as const) : (['y', 'x'] as const);
  const reached: number[] = [];
  for (const [i, to] of points.entries()) {
    const from = points.at(i - 1)!;
    if (to[across] >= low && to[across] <= high) reached.push(to[along]);
    for (const side of [low, high]) {
      const t = (side - from[across]) / (to[across] - from[across]);
      if (t > 0 && t < 1) reached.push(from[along] + (to[along] - from[along]) * t);
    }
  }
  return [Math.min(...reached), Math.max(...reached)];
}

/** Moves the box, and returns what stopped it. What it overlaps already does not. */
export function sweep<O extends Obstacle>(
  box: Extent,
  axis: Axis,
  distance: number,
  obstacles: readonly O[],
  blocks: (obstacle: O) => boolean,
): O | null {
  let room = Math.abs(distance);
  let hit: O | null = null;
  for (const obstacle of obstacles) {
    const span = spanInLane(box, axis, obstacle);
    if (!span) continue;
    const gap = distance > 0 ? span[0] - box[axis + 2] : box[axis] - span[1];
    if (gap < -SKIN * 100 || gap >= room || !blocks(obstacle)) continue;
    room = Math.max(gap, 0);
    hit = obstacle;
  }
  box[axis] += Math.sign(distance) * room;
  box[axis + 2] += Math.sign(distance) * room;
  return hit;
}
