/**
 * A static body takes its whole move at once, before the step. If that takes it more than half way through a body, Matter
 * would let the body out at the back. Such a body is put in front of it first.
 */
import Matter from 'matter-js';
import { Gap, Hull, HullCast } from '../internal.js';
import { type Point, raycast } from '../index.js';
import { partsOf } from './corrections.js';

/** In pixels. It is left this far inside, so that Matter finds the contact and gives it the wall's speed. */
const OVERLAP = 0.1;

function hullOf({ vertices }: Matter.Body, back: Point = { x: 0, y: 0 }): Hull {
  return new Hull().setPoints(vertices.map((vertex) => Matter.Vector.sub(vertex, back)));
}

function thicknessAlong({ vertices }: Matter.Body, normal: Point): number {
  const reaches = vertices.map((vertex) => Matter.Vector.dot(vertex, normal));
  return Math.max(...reaches) - Math.min(...reaches);
}

/** How far a body must go to be in front of one part of a wall that has come by `move`. Null if Matter will manage. */
function pushFor(body: Matter.Body, part: Matter.Body, move: Point): Point | null {
  const [start, target] = [hullOf(part, move), hullOf(body)];
  const cast = Object.assign(new HullCast(), { dx: move.x, dy: move.y });
  const gap = new Gap().measure(start, target);
  cast.begin(start);
  const wasTouching = gap.distance <= 0;
  if (gap.distance < -1 || (!wasTouching && !cast.meets(target))) return null;
  const normal = wasTouching ? { x: gap.normalX, y: gap.normalY } : { x: -cast.normalX, y: -cast.normalY };
  const depth = Matter.Vector.dot(move, normal) * (wasTouching ? 1 : 1 - cast.time) - Math.min(gap.distance, 0);
  const isPastHalfWay = depth > (thicknessAlong(body, normal) + thicknessAlong(part, normal)) / 2;
  return isPastHalfWay ? Matter.Vector.mult(normal, depth - OVERLAP) : null;
}

/** `stops` says whether the wall stops a body that it meets with a normal. Returns the bodies that were moved. */
export function pushAhead(
  wall: Matter.Body,
  move: Point,
  all: readonly Matter.Body[],
  stops: (body: Matter.Body, normal: Point) => boolean,
): Matter.Body[] {
  const { min, max } = wall.bounds;
  const swept = Matter.Bounds.create([min, max, Matter.Vector.sub(min, move), Matter.Vector.sub(max, move)]);
  const meets = (a: Matter.Body, b: Matter.Body): boolean =>
    !a.isSensor && !b.isSensor && Matter.Detector.canCollide(a.collisionFilter, b.collisionFilter);
  const isWalledIn = (body: Matter.Body, push: Point): boolean =>
    all
      .filter((other) => other.isStatic && other !== wall && meets(other, body))
      .flatMap(partsOf)
      .some(({ vertices }) => raycast(body.position, Matter.Vector.add(body.position, push), { points: vertices }));
  const pushed: Matter.Body[] = [];
  for (const body of all) {
    if (body.isStatic || !Matter.Bounds.overlaps(swept, body.bounds) || !meets(wall, body)) continue;
    const [push] = partsOf(wall).flatMap((part) => pushFor(body, part, move) ?? []);
    if (!push || !stops(body, Matter.Vector.normalise(push)) || isWalledIn(body, push)) continue;
    Matter.Body.translate(body, push);
    pushed.push(body);
  }
  return pushed;
}
