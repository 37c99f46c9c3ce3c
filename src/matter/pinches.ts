/**
 * A fast body can be driven into a slot that is too narrow for it. Matter then pushes it from both sides alike, and it stays
 * inside both for good. Such a body is put back where it was before, at rest.
 */
import Matter from 'matter-js';
import type { Pose } from './body-sync.js';
import { motionOf } from './lever.js';

/** In pixels, of both sides together. */
const DEEP = 1;
/** Matter gets this many ticks to work it out by itself. */
const PATIENCE = 3;

function isStill(body: Matter.Body): boolean {
  const { x, y, spin } = motionOf(body);
  return body.isStatic && x === 0 && y === 0 && spin === 0;
}

/** The bodies that are deep in static ones on opposite sides, and whether all of those stand still. */
function findPinched(pairs: readonly Matter.Pair[]): Map<Matter.Body, boolean> {
  const pinched = new Map<Matter.Body, boolean>();
  const pushes = new Map<Matter.Body, { out: Matter.Vector; depth: number; wall: Matter.Body }[]>();
  const deep = new Set<Matter.Body>();
  const withWalls = pairs.filter(
    ({ collision, isActive, isSensor }) =>
      collision.parentA.isStatic !== collision.parentB.isStatic && isActive && !isSensor,
  );
  for (const { collision } of withWalls)
    if (collision.depth > DEEP / 2) deep.add(collision.parentA).add(collision.parentB);
  for (const { collision } of withWalls) {
    const { parentA, parentB, normal, depth } = collision;
    const [wall, body] = parentA.isStatic ? [parentA, parentB] : [parentB, parentA];
    if (!deep.has(body)) continue;
    const out = Matter.Vector.mult(normal, body === parentA ? 1 : -1);
    const others = pushes.get(body) ?? [];
    const opposite = others.find((other) => Matter.Vector.dot(other.out, out) < -0.6 && other.depth + depth > DEEP);
    if (opposite) pinched.set(body, isStill(wall) && isStill(opposite.wall));
    pushes.set(body, [...others, { out, depth, wall }]);
  }
  return pinched;
}

export class Pinches {
  /** The x, y and angle of each body when the tick began. */
  readonly #poses: number[] = [];
  #bodies: readonly Matter.Body[] = [];
  /** For each pinched body, for how long, and where it was before. Null if a moving wall or the game has caused it. */
  #pinched = new Map<Matter.Body, { ticks: number; before: Pose | null }>();

  /** The game has put a body somewhere, which may be such a slot. */
  excuse(body: Matter.Body): void {
    if (!body.isStatic) this.#pinched.set(body, { ticks: 0, before: null });
  }

  beforeTick(bodies: readonly Matter.Body[]): void {
    this.#bodies = bodies;
    for (let i = 0; i < bodies.length; i++) {
      this.#poses[i * 3] = bodies[i].position.x;
      this.#poses[i * 3 + 1] = bodies[i].position.y;
      this.#poses[i * 3 + 2] = bodies[i].angle;
    }
  }

  afterTick(pairs: readonly Matter.Pair[]): void {
    const known = this.#pinched;
    this.#pinched = new Map();
    for (const [body, wallsAreStill] of findPinched(pairs)) {
      const { ticks, before } = known.get(body) ?? { ticks: 0, before: this.#poseOf(body) };
      if (before && wallsAreStill && ticks >= PATIENCE) putBack(body, before);
      // One that is back in its place may slide in again from there.
      this.#pinched.set(body, { ticks: ticks >= PATIENCE ? 0 : ticks + 1, before: wallsAreStill ? before : null });
    }
  }

  #poseOf(body: Matter.Body): Pose | null {
    const at = this.#bodies.indexOf(body) * 3;
    return at < 0 ? null : { x: this.#poses[at], y: this.#poses[at + 1], angle: this.#poses[at + 2] };
  }
}

function putBack(body: Matter.Body, pose: Pose): void {
  Matter.Body.setAngle(body, pose.angle);
  Matter.Body.setPosition(body, pose);
  Matter.Body.setVelocity(body, { x: 0, y: 0 });
  Matter.Body.setAngularVelocity(body, 0);
  Object.assign(body, { positionImpulse: { x: 0, y: 0 } });
}
