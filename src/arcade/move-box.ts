/**
 * The `move` step of a box: it applies its velocity, across and then up or down. On the way it strides over slopes, pushes
 * solid bodies, and bounces. What it met becomes `onGround`, `onLeftWall` and the rest.
 */
import { type Axis, copyExtent, SKIN, TOUCH } from '../internal.js';
import type { Footprint, Obstacle } from './footprint.js';
import { givesWay, isSlope, type Mover } from './mover.js';
import { findSpan, span } from './sweep.js';
import type { Touches } from './touches.js';

/** A body that lands no faster than gravity makes it in this many ticks does not bounce, and so comes to rest. */
export const RESTING_TICKS = 2.5;

function beltOf({ body, terrain }: Obstacle): number {
  return body ? body.body.conveyor : (terrain?.conveyor ?? 0);
}

export function standOn(footprint: Footprint, floor: Obstacle | null): void {
  footprint.body.onGround = floor !== null;
  footprint.body.ground = floor?.body?.body ?? null;
  footprint.groundTerrain = floor?.terrain ?? null;
}

export class BoxMover {
  readonly #mover: Mover;
  readonly #touches: Touches;
  /** The velocity that the move began with, and how far it has gone across. */
  readonly #velocity = [0.5, 0.5];
  #walked = 0.5;

  constructor(mover: Mover, touches: Touches) {
    this.#mover = mover;
    this.#touches = touches;
  }

  /** Has the mover gather what the body can reach. */
  aim(footprint: Footprint): void {
    const mover = this.#mover;
    const { entity } = footprint;
    const { vx, vy } = entity;
    const { dt, gravity } = mover.around;
    const slack = Math.max(footprint.ceilingNudge, footprint.cornerSlip);
    this.#velocity[0] = vx;
    this.#velocity[1] = vy;
    mover.reachX = Math.abs(vx * dt) + slack + Math.abs(footprint.belt);
    mover.reachY = Math.abs(vy * dt) + slack;
    const isWeightless = gravity.y * footprint.body.gravityScale === 0;
    mover.take(footprint, isWeightless);
  }

  move(footprint: Footprint): void {
    const { extent } = footprint;
    const startX = extent[0];
    this.#moveAcross(footprint);
    this.#walked = Math.abs(extent[0] - startX) + Math.abs(footprint.belt);
    this.#moveUpOrDown(footprint);
  }

  #moveAcross({ body }: Footprint): void {
    const mover = this.#mover;
    const vx = this.#velocity[0];
    const wall = this.#slide(0);
    body.onLeftWall = vx === 0 ? mover.touching(0, -1) !== null : vx < 0 && wall !== null;
    body.onRightWall = vx === 0 ? mover.touching(0, 1) !== null : vx > 0 && wall !== null;
    if (wall) this.#respond(0, wall);
  }

  #moveUpOrDown(footprint: Footprint): void {
    const mover = this.#mover;
    const { body } = footprint;
    const vy = this.#velocity[1];
    const down = mover.down || 1;
    const isDescending = vy * down >= 0;
    let hit = this.#slide(1);
    const hasLeftTheGround = body.onGround && mover.down !== 0 && isDescending;
    if (hit) this.#respond(1, hit);
    else if (hasLeftTheGround) hit = this.#keepToSlope();
    let floor = isDescending ? hit : null;
    footprint.isPressing = floor !== null;
    if (!floor && vy === 0) floor = mover.touching(1, down);
    standOn(footprint, floor && this.#preferBelt(floor));
    body.onCeiling = hit !== null && !isDescending;
  }

  /** Applies the velocity along one axis. Returns what stopped it, unless it slips past that. */
  #slide(axis: Axis): Obstacle | null {
    const mover = this.#mover;
    const { extent, ceilingNudge, cornerSlip } = mover.footprint;
    mover.distance = this.#velocity[axis] * mover.around.dt;
    const goal = extent[axis] + mover.distance;
    const hit = mover.slide(axis);
    if (!hit || givesWay(hit)) return hit;
    const isNudged = ceilingNudge > 0 && axis === 1 && this.#velocity[1] * mover.down < 0;
    if (!isNudged && cornerSlip === 0) return hit;
    mover.distance = goal - extent[axis];
    if (!this.#slipPast(axis, hit, isNudged)) return hit;
    mover.distance = goal - extent[axis];
    const next = mover.slide(axis);
    return next === hit ? null : next;
  }

  /**
   * Moves the body aside if only a corner is in its way. `mover.distance` is what is left of its move. A nudge goes all the
   * way at once, and a slip only as fast as the body walks.
   */
  #slipPast(axis: Axis, corner: Obstacle, isNudged: boolean): boolean {
    const mover = this.#mover;
    const { extent, ceilingNudge, cornerSlip } = mover.footprint;
    const left = mover.distance;
    const across = (1 - axis) as Axis;
    const drift = this.#velocity[across];
    // On a diagonal it slides along the wall by itself.
    if (!isNudged && Math.abs(drift) > Math.abs(this.#velocity[axis]) / 2) return false;
    const toLow = corner.extent[across] - extent[across + 2];
    const toHigh = corner.extent[across + 2] - extent[across];
    const shift = -toLow < toHigh ? toLow : toHigh;
    if (Math.abs(shift) > (isNudged ? ceilingNudge : cornerSlip) + TOUCH || shift * drift < 0) return false;
    const box = copyExtent(extent, mover.trial);
    mover.distance = shift;
    mover.sweep(across, box);
    mover.distance = Math.sign(left) * 0.01;
    if (mover.sweep(axis, box)) return false;
    mover.distance = isNudged ? shift : Math.sign(shift) * Math.min(Math.abs(shift), Math.abs(left));
    mover.sweep(across);
    return true;
  }

  /** Steps down onto a slope that falls away, where it would otherwise hop. Returns what it now stands on. */
  #keepToSlope(): Obstacle | null {
    const mover = this.#mover;
    const { entity, extent } = mover.footprint;
    const { items, count } = mover.obstacles;
    const box = copyExtent(extent, mover.trial);
    mover.distance = mover.down * (this.#walked * mover.around.steepness + SKIN);
    const below = mover.sweep(1, box);
    let isNearSlope = false;
    for (let i = 0; below && i < count; i++) isNearSlope ||= isSlope(items[i]);
    if (!isNearSlope) return null;
    copyExtent(box, extent);
    entity.vy = 0;
    return below;
  }

  /** A body that is partly on a belt goes with it, whichever of the two it met first. */
  #preferBelt(floor: Obstacle): Obstacle {
    const { footprint, obstacles, down } = this.#mover;
    const { extent } = footprint;
    if (beltOf(floor) !== 0) return floor;
    for (let i = 0; i < obstacles.count; i++) {
      const other = obstacles.items[i];
      if (beltOf(other) === 0 || !findSpan(extent, false, 1, other)) continue;
      const gap = down < 0 ? extent[1] - span.end : span.start - extent[3];
      if (Math.abs(gap) <= TOUCH) return other;
    }
    return floor;
  }

  #respond(axis: Axis, hit: Obstacle): void {
    const mover = this.#mover;
    const { body, entity } = mover.footprint;
    const { gravity, dt } = mover.around;
    this.#touches.noteAround(mover);
    const speed = axis === 0 ? entity.vx : entity.vy;
    const isHeldByGround = axis === 1 && mover.down !== 0 && hit.body?.body.onGround;
    const free = givesWay(hit) && !isHeldByGround ? hit.body!.body : null;
    let closing = speed;
    if (free) closing -= axis === 0 ? free.entity.vx : free.entity.vy;
    if (closing * speed <= 0) return;
    const restingSpeed = axis === 0 ? 0 : RESTING_TICKS * Math.abs(gravity.y * body.gravityScale) * dt;
    const bounce = Math.abs(closing) > restingSpeed ? Math.max(body.bounce, free ? free.bounce : 0) : 0;
    const change = closing * (1 + bounce);
    const share = free ? free.mass / (free.mass + body.mass) : 1;
    if (axis === 0) entity.vx -= change * share;
    else entity.vy -= change * share;
    if (free && axis === 0) free.entity.vx += change * (1 - share);
    else if (free) free.entity.vy += change * (1 - share);
  }
}
