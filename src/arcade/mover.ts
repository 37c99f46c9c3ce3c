/**
 * Moves one arcade body among obstacles, for one step of one tick.
 *
 * A body is an upright box, its `extent`. It only ever moves by a sweep along one axis, which stops at the first thing in
 * the way, so no speed takes it through a wall. `body.follow` then moves the entity as far as the box went. Each tick:
 *
 * 1. `carry`: it goes along with the platform that it stands on.
 * 2. `separate`: it gets out of anything that has moved into it. A sweep ignores what it overlaps already.
 * 3. `move`: it applies its velocity, across and then up or down. On the way it strides over slopes, pushes solid bodies,
 *    and bounces. What it met becomes `onGround`, `onLeftWall` and the rest.
 */
import type { Point, Terrain } from '../index.js';
import type { ArcadeBody } from './arcade-body.js';
import { type Axis, type Extent, type Obstacle, obstacleOf, SKIN, spanInLane, sweep } from './sweep.js';

type Blocker = Obstacle<ArcadeBody>;

export interface Surroundings {
  readonly terrains: Iterable<Terrain>;
  readonly gravity: Point;
  /** The most rise for each pixel forward that still counts as a slope. */
  readonly steepness: number;
  readonly dt: number;
}

// Slopes are followed in strides this long, so that no speed lets a body climb what is really a wall.
const STRIDE = 2;
const MOST_STRIDES = 512;
const MOST_PUSHED_IN_A_ROW = 16;
const VELOCITY = ['vx', 'vy'] as const;

/** One of the four ways out of an obstacle. */
interface Exit {
  readonly axis: Axis;
  /** Toward the low or the high end of the axis. */
  readonly side: -1 | 1;
  /** How far the box must go, with its sign. */
  readonly distance: number;
}

/** The ways out, shortest first. Null if the box only touches the obstacle, or is clear of it. */
function exitsFrom(obstacle: Blocker, box: Extent): Exit[] | null {
  const exits: Exit[] = [];
  // Up and down come first, and so win a tie.
  for (const axis of [1, 0] as const) {
    const span = spanInLane(box, axis, obstacle);
    if (!span) return null;
    exits.push({ axis, side: -1, distance: span[0] - box[axis + 2] }, { axis, side: 1, distance: span[1] - box[axis] });
  }
  if (exits.some(({ side, distance }) => distance * side < SKIN * 100)) return null;
  return exits.sort((a, b) => Math.abs(a.distance) - Math.abs(b.distance));
}

/** Whether an obstacle's own motion in this tick accounts for an overlap. A crushed body lags further behind than that. */
function isPushedOut({ axis, distance }: Exit, { owner }: Blocker, wasCrushed: boolean): boolean {
  if (!owner?.static) return false;
  const moved = axis === 0 ? owner.moved.x : owner.moved.y;
  const isSameWay = distance * moved > 0;
  return isSameWay && (wasCrushed || Math.abs(distance) <= Math.abs(moved) + SKIN * 100);
}

export class Mover {
  readonly #body: ArcadeBody;
  readonly #around: Surroundings;
  readonly #obstacles: Blocker[];
  /** 1 if it falls down, -1 if up, and 0 with no gravity. */
  readonly #down: number;
  #ignored: ArcadeBody | null = null;

  /** `reach` is how far it may go along each axis. */
  constructor(body: ArcadeBody, around: Surroundings, reachX: number, reachY: number) {
    const [left, top, right, bottom] = body.extent;
    const dx = Math.abs(reachX) + STRIDE * 2;
    const dy = Math.abs(reachY) + dx * around.steepness;
    const area = { x: left - dx, y: top - dy, width: right - left + 2 * dx, height: bottom - top + 2 * dy };
    this.#body = body;
    this.#around = around;
    this.#down = Math.sign(around.gravity.y * body.gravityScale);
    this.#obstacles = body.near.flatMap((other) => (other.entity.removed ? [] : other.obstacles));
    for (const terrain of around.terrains) {
      for (const { points, oneWay } of terrain.solidsIn(area))
        this.#obstacles.push(obstacleOf<ArcadeBody>(points, oneWay, null));
    }
  }

  /** Goes along with the platform that it stands on. */
  carry(platform: ArcadeBody): void {
    this.#ignored = platform;
    this.#body.follow(() => {
      this.#sweep(1, platform.moved.y);
      this.#slide(0, platform.moved.x);
    });
  }

  /** Gets out of whatever it overlaps: the way that the obstacle is moving, or else the shortest way. */
  separate(): void {
    const body = this.#body;
    const wasCrushed = body.crushed;
    body.crushed = false;
    for (const obstacle of this.#obstacles) {
      const exits = exitsFrom(obstacle, body.extent);
      if (exits) this.#leave(obstacle, exits, wasCrushed);
    }
  }

  /** Applies its velocity, across and then up or down. */
  move(): void {
    const body = this.#body;
    const { vx, vy } = body.entity;
    const startX = body.extent[0];
    body.follow(() => {
      this.#moveAcross(vx);
      this.#moveUpOrDown(vy, Math.abs(body.extent[0] - startX));
    });
    body.dropping = false;
  }

  #leave(obstacle: Blocker, exits: readonly Exit[], wasCrushed: boolean): void {
    const body = this.#body;
    const { owner, oneWay } = obstacle;
    const [shortest] = exits;
    const pushed = exits.find((exit) => isPushedOut(exit, obstacle, wasCrushed));
    const isLifted = pushed?.axis === 1 && pushed.side < 0;
    const isLiftedByPlatform = isLifted && !body.dropping;
    if (oneWay && !isLiftedByPlatform) return;
    // Two bodies that can both move each go part of the way, the lighter one further.
    const bothGiveWay = owner && !owner.static && Math.abs(shortest.distance) > 0.01;
    const share = bothGiveWay ? owner.mass / (owner.mass + body.mass) : 1;
    const isOpen = ({ axis, distance }: Exit): boolean => bothGiveWay || this.#isFree(axis, distance, obstacle);
    const exit = pushed ?? exits.find(isOpen) ?? shortest;
    const hit = body.follow(() => this.#sweep(exit.axis, exit.distance * share));
    if (pushed && hit) body.crushed = true;
    if (isLifted && this.#down > 0) body.onGround = true;
  }

  #moveAcross(vx: number): void {
    const body = this.#body;
    const wall = this.#slide(0, vx * this.#around.dt);
    const isAtWall = (side: number): boolean => {
      if (vx === 0) return this.#touches(0, side) !== null;
      return vx * side > 0 && wall !== null;
    };
    body.onLeftWall = isAtWall(-1);
    body.onRightWall = isAtWall(1);
    if (wall) this.#respond(0, wall, 0);
  }

  /** `walked` is how far it has just gone across. */
  #moveUpOrDown(vy: number, walked: number): void {
    const body = this.#body;
    const { dt, gravity } = this.#around;
    const down = this.#down || 1;
    const isDescending = vy * down >= 0;
    let hit = this.#slide(1, vy * dt);
    const hasLeftTheGround = body.onGround && this.#down !== 0 && isDescending;
    if (hit) this.#respond(1, hit, 2.5 * Math.abs(gravity.y * body.gravityScale) * dt);
    else if (hasLeftTheGround) hit = this.#keepToSlope(walked);
    let floor = isDescending ? hit : null;
    if (!floor && vy === 0) floor = this.#touches(1, down);
    body.onGround = floor !== null;
    body.onCeiling = hit !== null && !isDescending;
    body.ground = floor?.owner ?? null;
  }

  /** Steps down onto a slope that falls away, where it would otherwise hop. Returns what it now stands on. */
  #keepToSlope(walked: number): Blocker | null {
    const { entity, extent } = this.#body;
    const box: Extent = [...extent];
    const below = this.#sweep(1, this.#down * (walked * this.#around.steepness + SKIN), box);
    if (!below) return null;
    const isNearSlope = this.#obstacles.some(({ points }) => points);
    if (!isNearSlope) return null;
    Object.assign(extent, box);
    entity.vy = 0;
    return below;
  }

  #sweep(axis: Axis, distance: number, box = this.#body.extent): Blocker | null {
    const { dropping, onGround } = this.#body;
    const blocks = ({ owner, oneWay, points }: Blocker): boolean => {
      if (owner && owner === this.#ignored) return false;
      if (!oneWay) return true;
      if (dropping) return false;
      // Sideways, a one-way platform stops only a body that is walking up its slope.
      return axis === 1 ? distance > 0 : points !== null && onGround;
    };
    return sweep(box, axis, distance, this.#obstacles, blocks);
  }

  #touches(axis: Axis, side: number): Blocker | null {
    return this.#sweep(axis, side * SKIN * 100, [...this.#body.extent]);
  }

  /** Whether the box would be clear of all other obstacles after a move. */
  #isFree(axis: Axis, distance: number, except: Blocker): boolean {
    const box = this.#body.extent.map((side, i) => side + (i % 2 === axis ? distance : 0)) as Extent;
    return this.#obstacles.every((obstacle) => {
      const span = obstacle === except || obstacle.oneWay ? null : spanInLane(box, axis, obstacle);
      return !span || span[0] >= box[axis + 2] - SKIN * 100 || span[1] <= box[axis] + SKIN * 100;
    });
  }

  /** Sweeps, and goes on over slopes and behind bodies that give way. Returns what stopped it or gave way. */
  #slide(axis: Axis, distance: number, depth = 0): Blocker | null {
    const body = this.#body;
    const goal = body.extent[axis] + distance;
    const left = (): number => goal - body.extent[axis];
    let hit = this.#sweep(axis, distance);
    for (let strides = 0; hit?.points && strides < MOST_STRIDES; strides++) {
      const length = Math.sign(distance) * Math.min(Math.abs(left()), STRIDE);
      const gotOver = this.#stride(axis, length, hit);
      if (!gotOver) break;
      hit = Math.abs(left()) > SKIN ? this.#sweep(axis, left()) : null;
    }
    const other = hit?.owner;
    if (!other || other.static) return hit;
    const isAlongGravity = axis === 1 && this.#down !== 0;
    if (isAlongGravity || depth > MOST_PUSHED_IN_A_ROW) return hit;
    const share = (left() * body.mass) / (body.mass + other.mass);
    const pushing = new Mover(other, this.#around, axis ? 0 : share, axis ? share : 0);
    other.follow(() => pushing.#slide(axis, share, depth + 1));
    this.#sweep(axis, share);
    return hit;
  }

  /** Steps aside, forward, and back against the slope. With gravity, the only way aside is up. */
  #stride(axis: Axis, length: number, slope: Blocker): boolean {
    const { extent } = this.#body;
    const other = (1 - axis) as Axis;
    const hasGravity = this.#down !== 0;
    if (hasGravity && axis === 1) return false;
    for (const side of hasGravity ? [-this.#down] : [-1, 1]) {
      const box: Extent = [...extent];
      this.#sweep(other, side * (Math.abs(length) * this.#around.steepness + SKIN * 1000), box);
      const hit = this.#sweep(axis, length, box);
      const gotNowhere = Math.abs(box[axis] - extent[axis]) < SKIN;
      if (hit === slope || gotNowhere) continue;
      this.#sweep(other, extent[other] - box[other], box);
      Object.assign(extent, box);
      return true;
    }
    return false;
  }

  /** Below `restingSpeed` there is no bounce, so that a body comes to rest. */
  #respond(axis: Axis, { owner }: Blocker, restingSpeed: number): void {
    const body = this.#body;
    const key = VELOCITY[axis];
    const speed = body.entity[key];
    const isHeldByGround = axis === 1 && this.#down !== 0 && owner?.onGround;
    const free = owner && !owner.static && !isHeldByGround ? owner : null;
    const closing = speed - (free?.entity[key] ?? 0);
    if (closing * speed <= 0) return;
    const bounce = Math.abs(closing) > restingSpeed ? Math.max(body.bounce, free?.bounce ?? 0) : 0;
    const change = closing * (1 + bounce);
    const share = free ? free.mass / (free.mass + body.mass) : 1;
    body.entity[key] -= change * share;
    if (free) free.entity[key] += change * (1 - share);
  }
}
