/** The steps that move a body among obstacles. */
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
    const box = body.extent;
    const wasCrushed = body.crushed;
    body.crushed = false;
    for (const obstacle of this.#obstacles) {
      const { owner, oneWay } = obstacle;
      const spans = [spanInLane(box, 0, obstacle), spanInLane(box, 1, obstacle)];
      const exits = spans.flatMap((span, axis) => (span ? [span[0] - box[axis + 2], span[1] - box[axis]] : [0, 0]));
      if (exits.some((exit, i) => exit * (i % 2 ? 1 : -1) < SKIN * 100)) continue;
      const moved = owner?.static ? [owner.moved.x, owner.moved.y] : [0, 0];
      const caused = (i: number): boolean =>
        exits[i] * moved[i >> 1] > 0 && (wasCrushed || Math.abs(exits[i]) <= Math.abs(moved[i >> 1]) + SKIN * 100);
      const shortest = [2, 3, 0, 1].sort((i, j) => Math.abs(exits[i]) - Math.abs(exits[j]));
      const pushed = shortest.find(caused);
      if (oneWay && (pushed !== 2 || body.dropping)) continue;
      const shared = owner && !owner.static && Math.abs(exits[shortest[0]]) > 0.01;
      const share = shared ? owner.mass / (owner.mass + body.mass) : 1;
      const way =
        pushed ?? shortest.find((i) => shared || this.#isFree((i >> 1) as Axis, exits[i], obstacle)) ?? shortest[0];
      const hit = body.follow(() => this.#sweep((way >> 1) as Axis, exits[way] * share));
      body.crushed ||= hit !== null && pushed !== undefined;
      if (pushed === 2 && this.#down > 0) body.onGround = true;
    }
  }

  /** Applies its velocity, across and then up or down. */
  move(): void {
    const body = this.#body;
    const { entity, extent } = body;
    const { dt, gravity, steepness } = this.#around;
    const down = this.#down || 1;
    const wasStanding = body.onGround;
    const start = extent[0];
    body.follow(() => {
      const { vx, vy } = entity;
      const wall = this.#slide(0, vx * dt);
      body.onLeftWall = vx < 0 ? wall !== null : vx === 0 && this.#touches(0, -1) !== null;
      body.onRightWall = vx > 0 ? wall !== null : vx === 0 && this.#touches(0, 1) !== null;
      if (wall) this.#respond(0, wall, 0);
      let hit = this.#slide(1, vy * dt);
      if (hit) this.#respond(1, hit, 2.5 * Math.abs(gravity.y * body.gravityScale) * dt);
      else if (wasStanding && this.#down !== 0 && vy * down >= 0) {
        // Keeps to a slope that falls away, where it would otherwise hop.
        const box: Extent = [...extent];
        const below = this.#sweep(1, down * (Math.abs(extent[0] - start) * steepness + SKIN), box);
        if (below && (below.points || this.#obstacles.some(({ points }) => points))) {
          Object.assign(extent, box);
          entity.vy = 0;
          hit = below;
        }
      }
      const floor = hit && vy * down >= 0 ? hit : vy === 0 ? this.#touches(1, down) : null;
      body.onGround = floor !== null;
      body.onCeiling = hit !== null && vy * down < 0;
      body.ground = floor?.owner ?? null;
    });
    body.dropping = false;
  }

  #sweep(axis: Axis, distance: number, box = this.#body.extent): Blocker | null {
    const { dropping, onGround } = this.#body;
    const stopsOneWay = ({ points }: Blocker): boolean =>
      !dropping && (axis === 1 ? distance > 0 : points !== null && onGround);
    return sweep(
      box,
      axis,
      distance,
      this.#obstacles,
      (obstacle) =>
        (!obstacle.owner || obstacle.owner !== this.#ignored) && (!obstacle.oneWay || stopsOneWay(obstacle)),
    );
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
      if (!this.#stride(axis, Math.sign(distance) * Math.min(Math.abs(left()), STRIDE), hit)) break;
      hit = Math.abs(left()) > SKIN ? this.#sweep(axis, left()) : null;
    }
    const other = hit?.owner;
    if (!other || other.static || (axis === 1 && this.#down !== 0) || depth > MOST_PUSHED_IN_A_ROW) return hit;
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
    for (const side of this.#down === 0 ? [-1, 1] : axis === 0 ? [-this.#down] : []) {
      const box: Extent = [...extent];
      this.#sweep(other, side * (Math.abs(length) * this.#around.steepness + SKIN * 1000), box);
      if (this.#sweep(axis, length, box) === slope || Math.abs(box[axis] - extent[axis]) < SKIN) continue;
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
    const free = owner && !owner.static && !(axis === 1 && owner.onGround && this.#down !== 0) ? owner : null;
    const closing = speed - (free?.entity[key] ?? 0);
    if (closing * speed <= 0) return;
    const change = closing * (1 + (Math.abs(closing) > restingSpeed ? Math.max(body.bounce, free?.bounce ?? 0) : 0));
    const share = free ? free.mass / (free.mass + body.mass) : 1;
    body.entity[key] -= change * share;
    if (free) free.entity[key] += change * (1 - share);
  }
}
