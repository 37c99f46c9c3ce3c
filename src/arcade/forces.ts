/** The steps that change only a body's velocity. */
import type { ArcadeBody, StepContext } from './arcade-body.js';
import type { Surroundings } from './surroundings.js';

/** One part of a tick, which runs for each moving body. See `ArcadePhysics.addStep`. */
export type BodyStep = (body: ArcadeBody, context: StepContext) => void;

/** In the order that they run. A set of them is a number with a bit for each. */
export const FORCES = ['gravity', 'acceleration', 'drag', 'limit'];
const [GRAVITY, ACCELERATION, DRAG, LIMIT] = [1, 2, 4, 8];

function withoutSkipped(forces: number, skip: ReadonlySet<string>): number {
  let left = forces;
  for (let i = 0; i < FORCES.length; i++) if (skip.has(FORCES[i])) left &= ~(1 << i);
  return left;
}

/**
 * Runs some of the forces on one body, and returns whether its velocity is still finite. None of them looks at another body,
 * so they need no passes of their own.
 */
export function applyForces(body: ArcadeBody, wanted: number, { gravity, dt }: Surroundings): boolean {
  const { entity, acceleration, drag, maxSpeed, skip } = body;
  const forces = skip.size === 0 ? wanted : withoutSkipped(wanted, skip);
  let { vx, vy } = entity;
  if (forces & GRAVITY) {
    vx += gravity.x * body.gravityScale * dt;
    vy += gravity.y * body.gravityScale * dt;
  }
  if (forces & ACCELERATION) {
    vx += acceleration.x * dt;
    vy += acceleration.y * dt;
  }
  if (forces & DRAG) {
    if (acceleration.x === 0) vx = vx < 0 ? Math.min(vx + drag.x * dt, 0) : Math.max(vx - drag.x * dt, 0);
    if (acceleration.y === 0) vy = vy < 0 ? Math.min(vy + drag.y * dt, 0) : Math.max(vy - drag.y * dt, 0);
  }
  if (forces & LIMIT && typeof maxSpeed === 'number') {
    const scale = Math.min(1, maxSpeed / (Math.sqrt(vx * vx + vy * vy) || 1));
    vx *= scale;
    vy *= scale;
  } else if (forces & LIMIT && typeof maxSpeed === 'object') {
    if (Math.abs(vx) > maxSpeed.x) vx = Math.sign(vx) * maxSpeed.x;
    if (Math.abs(vy) > maxSpeed.y) vy = Math.sign(vy) * maxSpeed.y;
  }
  entity.vx = vx;
  entity.vy = vy;
  return Number.isFinite(vx + vy);
}
