/** The `move` step of a circle: it goes in a straight line, and bounces or slides off each thing by the true normal. */
import { Gap, HullCast, TOUCH } from '../internal.js';
import type { Footprint, Obstacle } from './footprint.js';
import { RESTING_TICKS, standOn } from './move-box.js';
import { givesWay, type Mover } from './mover.js';
import type { Touches } from './touches.js';

const MOST_HITS = 16;
/** In pixels. A bounce can leave a ball a little faster than it began the tick. */
const SPARE = 2;
/** A circle that is deeper than this in something passes through it, as a box does. */
const INSIDE = 0.01;

export class RoundMover {
  readonly #mover: Mover;
  readonly #touches: Touches;
  readonly #cast = new HullCast();
  readonly #gap = new Gap();
  /** Out of what it has just hit, and out of what it hit before that in this tick. */
  readonly #normal = { x: 0.5, y: 0.5 };
  readonly #lastNormal = { x: 0.5, y: 0.5 };
  /** The part of the tick that has gone. */
  #elapsed = 0.5;

  constructor(mover: Mover, touches: Touches) {
    this.#mover = mover;
    this.#touches = touches;
  }

  /** Has the mover gather what the body can reach. */
  aim(footprint: Footprint): void {
    const mover = this.#mover;
    const cast = this.#cast;
    const { entity } = footprint;
    const { dt } = mover.around;
    cast.dx = entity.vx * dt;
    cast.dy = entity.vy * dt;
    mover.reachX = Math.abs(cast.dx) + Math.abs(cast.dy) + SPARE;
    mover.reachY = mover.reachX;
    mover.take(footprint);
  }

  move(footprint: Footprint): void {
    const mover = this.#mover;
    const cast = this.#cast;
    const { body, extent } = footprint;
    standOn(footprint, null);
    body.onCeiling = false;
    body.onLeftWall = false;
    body.onRightWall = false;
    footprint.isPressing = false;
    this.#elapsed = 0;
    this.#lastNormal.x = 0;
    this.#lastNormal.y = 0;
    for (let hits = 0; hits < MOST_HITS; hits++) {
      const hit = this.#firstHit();
      for (let side = 0; side < 4; side++) extent[side] += (side & 1 ? cast.dy : cast.dx) * cast.time;
      if (!hit) break;
      this.#elapsed += (1 - this.#elapsed) * cast.time;
      this.#touches.noteAround(mover);
      this.#flag(hit);
      footprint.isPressing = body.onGround;
      this.#respond(hit);
      this.#aimAgain();
    }
    this.#flagResting();
  }

  #firstHit(): Obstacle | null {
    const { footprint, obstacles } = this.#mover;
    const cast = this.#cast;
    const { hull, extent } = footprint;
    let hit: Obstacle | null = null;
    cast.begin(hull);
    for (let i = 0; i < obstacles.count; i++) {
      const obstacle = obstacles.items[i];
      const other = obstacle.extent;
      const isAside = other[0] > extent[2] + Math.max(cast.dx, 0) || other[2] < extent[0] + Math.min(cast.dx, 0);
      const isPast = other[1] > extent[3] + Math.max(cast.dy, 0) || other[3] < extent[1] + Math.min(cast.dy, 0);
      const { time } = cast;
      if (isAside || isPast || !cast.meets(obstacle)) continue;
      const missesTheTop = footprint.dropping || cast.normalY > -0.5;
      const isInside = cast.time === 0 && this.#gap.measure(hull, obstacle).distance < -INSIDE;
      const passes = obstacle.oneWay ? missesTheTop || isInside : isInside && !givesWay(obstacle);
      if (passes) cast.time = time;
      else {
        hit = obstacle;
        this.#normal.x = cast.normalX;
        this.#normal.y = cast.normalY;
      }
    }
    return hit;
  }

  /** Says on which side of the body the surface with `#normal` is. */
  #flag(obstacle: Obstacle): void {
    const { footprint, down, around } = this.#mover;
    const { body } = footprint;
    const { x, y } = this.#normal;
    const isWall = Math.abs(x) > Math.abs(y) * around.steepness;
    if (isWall && x > 0) body.onLeftWall = true;
    else if (isWall) body.onRightWall = true;
    else if (y * (down || 1) < 0) standOn(footprint, obstacle);
    else body.onCeiling = true;
  }

  /** What it lies against without moving toward it or away. */
  #flagResting(): void {
    const { footprint, obstacles } = this.#mover;
    const { hull, extent, entity } = footprint;
    for (let i = 0; i < obstacles.count; i++) {
      const obstacle = obstacles.items[i];
      const other = obstacle.extent;
      const apart = Math.max(other[0] - extent[2], extent[0] - other[2], other[1] - extent[3], extent[1] - other[3]);
      if (apart > TOUCH || obstacle.oneWay) continue;
      const { distance, normalX, normalY } = this.#gap.measure(obstacle, hull);
      const isResting = Math.abs(distance) <= TOUCH && Math.abs(entity.vx * normalX + entity.vy * normalY) < TOUCH;
      if (!isResting) continue;
      this.#normal.x = normalX;
      this.#normal.y = normalY;
      this.#flag(obstacle);
    }
  }

  #respond(hit: Obstacle): void {
    const { footprint, around, down } = this.#mover;
    const { body, entity } = footprint;
    const { x, y } = this.#normal;
    const isHeldByGround = down !== 0 && body.ground === hit.body?.body && body.ground.onGround;
    const free = givesWay(hit) && !isHeldByGround ? hit.body!.body : null;
    let closing = -(entity.vx * x + entity.vy * y);
    if (free) closing += free.entity.vx * x + free.entity.vy * y;
    if (closing <= 0) return;
    const pull = body.skip.has('gravity') ? 0 : -(around.gravity.x * x + around.gravity.y * y) * body.gravityScale;
    const gained = pull * around.dt;
    const bounce = closing > RESTING_TICKS * Math.max(gained, 0) ? Math.max(body.bounce, free ? free.bounce : 0) : 0;
    // The velocity is that of the middle of the tick. A bounce that used it for the moment of the hit would gain energy.
    const late = bounce > 0 && !free ? gained * (this.#elapsed - 0.5) : 0;
    const change = Math.max((closing + late) * (1 + bounce), closing);
    const share = free ? free.mass / (free.mass + body.mass) : 1;
    entity.vx += x * change * share;
    entity.vy += y * change * share;
    if (!free) return;
    free.entity.vx -= x * change * (1 - share);
    free.entity.vy -= y * change * (1 - share);
  }

  /** The rest of the move, at the new velocity, but never into what it has just hit. */
  #aimAgain(): void {
    const { footprint, around } = this.#mover;
    const { entity } = footprint;
    const cast = this.#cast;
    const { x, y } = this.#normal;
    const last = this.#lastNormal;
    const isWedged = cast.time === 0 && entity.vx * last.x + entity.vy * last.y < -TOUCH && footprint.body.bounce === 0;
    if (isWedged && x * last.x + y * last.y <= 0) {
      entity.vx = 0;
      entity.vy = 0;
    }
    last.x = x;
    last.y = y;
    const seconds = (1 - this.#elapsed) * around.dt;
    const inward = Math.min(entity.vx * x + entity.vy * y, 0);
    cast.dx = (entity.vx - x * inward) * seconds;
    cast.dy = (entity.vy - y * inward) * seconds;
    // A hit from a heavier body can leave it faster than it began, and so reach past what it knows of.
    const length = Math.sqrt(cast.dx * cast.dx + cast.dy * cast.dy);
    const known = this.#mover.reachX * (1 - this.#elapsed);
    if (length <= known) return;
    cast.dx *= known / length;
    cast.dy *= known / length;
  }
}
