/** A push that nothing resists. The body takes whole rows ahead of it along, and goes over slopes. */
import { type Axis, SKIN, TOUCH } from '../internal.js';
import type { Footprint, Obstacle } from './footprint.js';
import { givesWay, isSlope, MOST_STRIDES, type Mover, STRIDE } from './mover.js';
import type { Footprints } from './neighbours.js';
import { findSpan, span } from './sweep.js';

/** A longer row counts as a wall. Each body of a row takes a little of the call stack. */
const LONGEST_ROW = 1000;

/**
 * Moves a body by `mover.distance`, and returns whether it got there. Each body that could not give way is added to `stuck`.
 * `pusher` is the part of a static body that the push comes from.
 */
export function shove(
  mover: Mover,
  footprint: Footprint,
  axis: Axis,
  pusher: Obstacle,
  stuck: Footprints,
  depth = 0,
): boolean {
  const { extent } = footprint;
  const { distance } = mover;
  const way = 1 << (axis * 2 + Number(distance > 0));
  if ((footprint.jammed & way) !== 0 || footprint.isBeingShoved || depth > LONGEST_ROW) return false;
  footprint.isBeingShoved = true;
  const startX = extent[0];
  const goal = extent[axis] + distance;
  // A fast pusher may be ahead of it by now.
  mover.takeFor(footprint, axis).ignored = pusher;
  let arrived = false;
  let tries = isOpposed(mover, axis, pusher) ? 0 : MOST_STRIDES;
  for (; tries > 0; tries--) {
    const hit = mover.sweep(axis);
    mover.distance = goal - extent[axis];
    arrived = hit === null || Math.abs(mover.distance) <= SKIN;
    if (arrived) break;
    const before = extent[axis];
    const madeRoom = makeRoom(mover, axis, hit!, pusher, stuck, depth);
    mover.distance = goal - extent[axis];
    if (madeRoom) continue;
    // What stuck may have given way in part.
    mover.sweep(axis);
    mover.distance = goal - extent[axis];
    if (Math.abs(extent[axis] - before) <= SKIN) break;
  }
  footprint.isBeingShoved = false;
  footprint.shoved += extent[0] - startX;
  footprint.moveEntity();
  if (!arrived) footprint.jammed |= way;
  if (!arrived) stuck.add(footprint);
  return arrived;
}

/** Pushes on a body that is in the way, or takes one stride over a slope. `mover.distance` is what is left to go. */
function makeRoom(
  mover: Mover,
  axis: Axis,
  hit: Obstacle,
  pusher: Obstacle,
  stuck: Footprints,
  depth: number,
): boolean {
  const { helper, barred } = mover;
  helper.distance = mover.distance;
  if (givesWay(hit)) return shove(helper, hit.body!, axis, pusher, stuck, depth + 1);
  if (!isSlope(hit) && mover.footprint.hull.kind === 'box') return false;
  mover.distance = Math.sign(mover.distance) * Math.min(Math.abs(mover.distance), STRIDE);
  if (mover.stride(axis, hit, 0)) return true;
  helper.distance = barred.distance;
  return barred.by !== null && shove(helper, barred.by, barred.axis, pusher, stuck, depth + 1);
}

/** Whether another static body has come into it from the other side. A sweep would ignore that one. */
function isOpposed({ footprint, obstacles, distance }: Mover, axis: Axis, pusher: Obstacle): boolean {
  const { extent, hull } = footprint;
  for (let i = 0; i < obstacles.count; i++) {
    const obstacle = obstacles.items[i];
    const wall = obstacle.body;
    if (!wall?.isStatic || wall === pusher.body || obstacle.oneWay) continue;
    const moved = axis === 0 ? wall.moved.x : wall.moved.y;
    if (moved * distance >= 0 || !findSpan(extent, hull.kind === 'circle', axis, obstacle)) continue;
    const depth = distance > 0 ? extent[axis + 2] - span.start : span.end - extent[axis];
    const overlaps = span.start < extent[axis + 2] - TOUCH && span.end > extent[axis] + TOUCH;
    const carried = axis === 0 ? footprint.carried.x : footprint.carried.y;
    const isFresh = depth > TOUCH && depth <= Math.abs(moved) + Math.abs(carried) + TOUCH;
    if (isFresh || (overlaps && footprint.wasCrushed)) return true;
  }
  return false;
}
