import { filterOf, type FilterOptions, finite, machinery, nonNegative, positive } from '../internal.js';
import { type Entity, type Input, type Point, Rect } from '../index.js';
import { Footprint } from './footprint.js';

/** What a step or a controller is told. */
export interface StepContext {
  /** The length of the tick, in seconds. */
  readonly dt: number;
  /** The world's, before the body's `gravityScale`. */
  readonly gravity: Point;
  /** The screen's. */
  readonly input: Input;
}

/** Turns input, or anything else, into a body's velocity. */
export interface BodyController {
  /** Steers the body. It is called once a tick, before gravity. */
  control(body: ArcadeBody, context: StepContext): void;
}

type Setting = 'solid' | 'oneWay' | 'mass' | 'bounce' | 'gravityScale' | 'acceleration' | 'controller' | 'conveyor';

/** The options of `ArcadePhysics.add`. */
export interface ArcadeBodyOptions extends Partial<Pick<ArcadeBody, Setting>>, FilterOptions {
  /** Nothing moves it but you, and it stops every other body. Give it a velocity or a tween, and it carries riders. */
  static?: boolean;
  /** It collides as a circle: its circle collider, or else the largest that fits in its box. Default false. */
  round?: boolean;
  /** One number serves both axes. */
  drag?: number | Point;
  /** One number limits the speed, and a point each axis. */
  maxSpeed?: number | Point;
  /** The names of steps to leave out. */
  skip?: Iterable<string>;
}

/** An entity's part in arcade physics. It is an upright box or a circle, and its velocity is the entity's `vx` and `vy`. */
export class ArcadeBody {
  /** @internal */
  static readonly [machinery] = true;
  /** The entity that it moves. */
  readonly entity: Entity;
  /** It stops other bodies, and is moved only by you. */
  readonly static: boolean;
  /** It is a circle, and not a box. */
  readonly round: boolean;
  /** Two solid bodies stop and push each other. Default false, in which case only static bodies and terrain stop it. */
  solid: boolean;
  /** A static body that stops only what comes down on it. */
  oneWay: boolean;
  /** A static body carries what stands on it at this speed, in pixels a second to the right. Default 0. */
  conveyor = 0;
  /** Bits. Two bodies meet if each has a category in the other's mask. Default 1, and all. */
  category = 1;
  /** The categories that it meets, as bits. Default: all. */
  mask = -1;
  /** Default 1. */
  mass = 1;
  /** The part of its speed that it keeps in a bounce, from 0 to 1. Default 0. */
  bounce = 0;
  /** Multiplies the world's gravity. With 0 it floats. */
  gravityScale = 1;
  /** In pixels a second squared. */
  acceleration: Point;
  /** Slows an axis that has no acceleration, in pixels a second squared. */
  drag: Point;
  /** In pixels a second: one limit for its whole speed, or one for each axis. */
  maxSpeed: number | Point;
  /** What steers it, such as a `Platformer`. */
  controller: BodyController | null;
  /** The names of the steps that it leaves out, such as `'gravity'`. */
  readonly skip: Set<string>;
  /** What it met in the last tick. The ground is the side that gravity pulls toward, by default the bottom. */
  onGround = false;
  /** Whether a ceiling stopped it in the last tick. */
  onCeiling = false;
  /** Whether a wall stopped it on its left in the last tick. */
  onLeftWall = false;
  /** Whether a wall stopped it on its right in the last tick. */
  onRightWall = false;
  /** A static body pushed it, or the row that it is in, and there was no way out. */
  crushed = false;
  /** The body that it stands on. Null in the air and on terrain. */
  ground: ArcadeBody | null = null;
  /** @internal */
  readonly footprint: Footprint;

  /** @internal */
  constructor(entity: Entity, options: ArcadeBodyOptions) {
    const { drag = 0, acceleration = { x: 0, y: 0 }, maxSpeed = Infinity } = options;
    const { x, y } = typeof drag === 'number' ? { x: drag, y: drag } : drag;
    for (const limit of typeof maxSpeed === 'number' ? [maxSpeed] : [maxSpeed.x, maxSpeed.y])
      if (limit !== Infinity) nonNegative('maxSpeed', limit);
    this.entity = entity;
    this.static = options.static ?? false;
    this.round = options.round ?? false;
    this.conveyor = finite('conveyor', options.conveyor ?? 0);
    Object.assign(this, filterOf(options));
    this.solid = options.solid ?? false;
    this.oneWay = options.oneWay ?? false;
    this.mass = positive('mass', options.mass ?? 1);
    this.bounce = nonNegative('bounce', options.bounce ?? 0);
    this.gravityScale = finite('gravityScale', options.gravityScale ?? 1);
    this.acceleration = { x: finite('acceleration.x', acceleration.x), y: finite('acceleration.y', acceleration.y) };
    this.drag = { x: nonNegative('drag', x), y: nonNegative('drag', y) };
    this.maxSpeed = maxSpeed;
    this.controller = options.controller ?? null;
    this.skip = new Set(options.skip);
    this.footprint = new Footprint(this);
  }

  /** Whether it is on a wall, on either side. */
  get onWall(): boolean {
    return this.onLeftWall || this.onRightWall;
  }

  /** Its box in the world, as of the last tick. */
  get bounds(): Rect {
    const [left, top, right, bottom] = this.footprint.extent;
    return new Rect(left, top, right - left, bottom - top);
  }

  /** Changes its velocity by this much, divided by its mass. */
  impulse(x: number, y: number): void {
    this.entity.vx += finite('x', x) / this.mass;
    this.entity.vy += finite('y', y) / this.mass;
  }

  /** Falls through the one-way platform that it stands on. */
  dropThrough(): void {
    this.footprint.dropping = true;
  }
}
