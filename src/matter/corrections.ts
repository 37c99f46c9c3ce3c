/** What Matter gets wrong by itself: fast bodies, the joints between tiles, and one-way platforms. */
import Matter from 'matter-js';
import { clamp, type Point, raycast, type RayHit } from '../index.js';
import { MATTER_HZ, previousOf } from './body-sync.js';
import { motionOf } from './lever.js';

export function partsOf(body: Matter.Body): Matter.Body[] {
  return body.parts.length > 1 ? body.parts.slice(1) : body.parts;
}

function reach(body: Matter.Body, x: number, y: number): number {
  let most = -Infinity;
  for (const vertex of body.vertices)
    most = Math.max(most, (vertex.x - body.position.x) * x + (vertex.y - body.position.y) * y);
  return most;
}

/** False only for a body that `holdBack` would leave alone. Most are such, and this makes no objects to find that out. */
export function mayBeFast(body: Matter.Body, { timing }: Matter.Engine): boolean {
  const { positionPrev, deltaTime } = previousOf(body);
  const step = Math.abs(body.position.x - positionPrev.x) + Math.abs(body.position.y - positionPrev.y);
  return !body.isStatic && !body.isSleeping && (step > 0.9 || deltaTime !== timing.lastDelta || timing.timeScale !== 1);
}

/**
 * If the next step would take a body deep into or through another, it is set back so that the step ends at first touch.
 * So is all that `pieceOf` says it is one piece with, or the joints would push it on again.
 */
export function holdBack(
  body: Matter.Body,
  all: readonly Matter.Body[],
  passesThrough: (body: Matter.Body, other: Matter.Body, normal: Point, point: Point) => boolean,
  seconds: number,
  pieceOf: (body: Matter.Body) => Iterable<Matter.Body>,
): void {
  const velocity = Matter.Body.getVelocity(body);
  const step = Matter.Vector.mult(velocity, seconds * MATTER_HZ);
  const length = Matter.Vector.magnitude(step);
  if (length < 1 || body.isSensor) return;
  const way = Matter.Vector.div(step, length);
  const ahead = reach(body, way.x, way.y);
  if (length < ahead / 2) return;
  const end = Matter.Vector.add(body.position, Matter.Vector.mult(way, length + ahead));
  const lane = Matter.Bounds.create([body.position, end]);
  let first: RayHit | undefined;
  for (const other of all) {
    if (other === body || other.isSensor || !Matter.Bounds.overlaps(lane, other.bounds)) continue;
    if (!Matter.Detector.canCollide(body.collisionFilter, other.collisionFilter)) continue;
    // What is moving away is not where this one will find it.
    if (Matter.Vector.dot(Matter.Body.getVelocity(other), velocity) > Matter.Vector.magnitudeSquared(velocity) / 2)
      continue;
    for (const { vertices } of partsOf(other)) {
      const hit = raycast(body.position, end, { points: vertices });
      const isNearer = hit?.distance && hit.distance < (first?.distance ?? Infinity);
      if (isNearer && !passesThrough(body, other, hit.normal, hit)) first = hit;
    }
  }
  if (!first) return;
  const { normal, distance } = first;
  const standOff = reach(body, -normal.x, -normal.y);
  const allowed = Math.max(distance + (standOff - Math.min(0.5, standOff / 4)) / Matter.Vector.dot(way, normal), 0);
  if (!(allowed < length)) return;
  for (const each of pieceOf(body)) Matter.Body.translate(each, Matter.Vector.mult(way, allowed - length));
}

/** Whether a new contact with a static body should be ignored for this step. */
export function isFalseContact(pair: Matter.Pair, statics: () => Matter.Body[], oneWay: WeakSet<Matter.Body>): boolean {
  const { parentA, parentB, normal, depth, supports } = pair.collision;
  if (pair.isSensor || parentA.isStatic === parentB.isStatic) return false;
  const [fixed, part, moving, side] = parentA.isStatic
    ? [parentA, pair.bodyA, parentB, -1]
    : [parentB, pair.bodyB, parentA, 1];
  const out = Matter.Vector.mult(normal, side);
  const missesTheTop = out.y > -0.5;
  // A lift makes the whole of a tick's move at once, and so comes that far into what rides on it.
  const liftInTick = Math.max(-Matter.Body.getVelocity(fixed).y, 0);
  const falling = moving.velocity.y + Math.max(-motionOf(fixed).y, 0);
  const isRising = falling < -0.01;
  const wasInsideAlready = depth > Math.max(falling, 0) + liftInTick + 2;
  const isNoLanding = missesTheTop || isRising || wasInsideAlready;
  if (oneWay.has(fixed) && isNoLanding) return true;
  // A face that another static body covers is an inner edge.
  const { min, max } = part.bounds;
  const { supportCount } = pair.collision as { supportCount?: number };
  // A one-way platform covers a solid's face only for what stands on that platform.
  const isStoodOn = (other: Matter.Body): boolean =>
    oneWay.has(other) && Math.abs(moving.position.y + reach(moving, 0, 1) - other.bounds.min.y) < 1;
  const mayCover = (other: Matter.Body): boolean => oneWay.has(other) === oneWay.has(fixed) || isStoodOn(other);
  const neighbours = statics().filter(
    (other) => other !== fixed && Matter.Bounds.overlaps(other.bounds, moving.bounds) && mayCover(other),
  );
  // Where tiles meet, a corner would push along the moving body's own slightly tilted side, and so brake it.
  const level = part.axes?.every(({ x, y }) => Math.abs(x * y) < 1e-9);
  if (level && neighbours.length > 0 && Math.abs(out.x * out.y) < 0.1) {
    Object.assign(normal, { x: Math.round(normal.x), y: Math.round(normal.y) });
    Object.assign(pair.collision.tangent, { x: -normal.y, y: normal.x });
  }
  return supports.slice(0, supportCount).every(({ x, y }) => {
    const probe = {
      x: clamp(x, min.x + 0.25, max.x - 0.25) + out.x * (depth + 0.5),
      y: clamp(y, min.y + 0.25, max.y - 0.25) + out.y * (depth + 0.5),
    };
    return Math.abs(out.x * out.y) < 0.1 && depth < 2 && Matter.Query.point(neighbours, probe).length > 0;
  });
}

/** Takes a pair out, so that the solver skips it and the next step meets it as new. */
export function dropPair(engine: Matter.Engine, pair: Matter.Pair): void {
  const { list, table } = engine.pairs as { list: Matter.Pair[]; table: Record<string, Matter.Pair> };
  list.splice(list.indexOf(pair), 1);
  Reflect.deleteProperty(table, pair.id);
}

/** Has the next step meet as new, and so check again, each body that is sliding over a corner of a static one. */
export function dropCornerPairs(engine: Matter.Engine, seconds: number): void {
  const sliding = (engine.pairs.list as Matter.Pair[]).filter(({ bodyA, bodyB }) => {
    if (bodyA.parent.isStatic === bodyB.parent.isStatic) return false;
    const [fixed, moving] = bodyA.parent.isStatic ? [bodyA, bodyB] : [bodyB, bodyA];
    const step = Matter.Body.getSpeed(moving.parent) * seconds * MATTER_HZ;
    const { min, max } = moving.bounds;
    return (
      step > 0.1 &&
      fixed.vertices.some(({ x, y }) => x > min.x - step && x < max.x + step && y > min.y - step && y < max.y + step)
    );
  });
  for (const pair of sliding) dropPair(engine, pair);
}
