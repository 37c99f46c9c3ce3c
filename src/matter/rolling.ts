/** To Matter a circle is a polygon, which hops from corner to corner as it rolls. Those hops are not a parting. */
import Matter from 'matter-js';
import type { Point } from '../index.js';
import { MATTER_HZ } from './body-sync.js';

/** The speed of the rim, in pixels a second, under which it does not hop. */
const SLOWEST_RIM = 30;
/** A corner throws it off at about a ninth of the speed of its rim. Anything faster is a bounce or a jump. */
const STEEPEST_HOP = 0.15;
/** How high it may hop, in pixels: a little at any speed, and more for each pixel a second of its rim. */
const [LOWEST_LIMIT, LIMIT_BY_SPEED] = [2, 0.01];

function covers({ parts }: Matter.Body, point: Point): boolean {
  // The first of several parts is the hull of them all.
  return parts.slice(parts.length > 1 ? 1 : 0).some(({ vertices }) => Matter.Vertices.contains(vertices, point));
}

/** Whether a body has only hopped off the ground, which may be in several pieces, and toward which `way` points. `parting` is how fast the gap grows. */
export function isHopping(wheel: Matter.Body, ground: () => Matter.Body[], way: Point, parting: number): boolean {
  const radius = wheel.circleRadius;
  if (!radius || wheel.isStatic) return false;
  const rimSpeed = Math.abs(Matter.Body.getAngularVelocity(wheel)) * MATTER_HZ * radius;
  if (rimSpeed < SLOWEST_RIM || parting > rimSpeed * STEEPEST_HOP) return false;
  const pieces = ground();
  const isGroundAt = (distance: number): boolean => {
    const point = Matter.Vector.add(wheel.position, Matter.Vector.mult(way, distance));
    return pieces.some((piece) => Matter.Bounds.contains(piece.bounds, point) && covers(piece, point));
  };
  const isPassingThrough = isGroundAt(radius - 1);
  return !isPassingThrough && isGroundAt(radius + LOWEST_LIMIT + rimSpeed * LIMIT_BY_SPEED);
}
