import { convexParts, finite, machinery, nonNegative, outlineOf, positive } from '../internal.js';
import { type Entity, geometryOf, type Input, type Point, Rect } from '../index.js';
import { type Extent, type Obstacle, obstacleOf } from './sweep.js';

/** What a step or a controller is told. */
export interface StepContext {
  readonly dt: number;
  /** The world's, before the body's `gravityScale`. */
  readonly gravity: Point;
  readonly input: Input;
}

/** Turns input, or anything else, into a body's velocity. */
export interface BodyController {
  control(body: ArcadeBody, context: StepContext): void;
}

type Setting = 'solid' | 'oneWay' | 'mass' | 'bounce' | 'gravityScale' | 'acceleration' | 'controller';

export interface ArcadeBodyOptions extends Partial<Pick<ArcadeBody, Setting>> {
  /** Nothing moves it but you, and it stops every other body. Give it a velocity or a tween, and it carries riders. */
  static?: boolean;
  /** One number serves both axes. */
  drag?: number | Point;
  /** One number limits the speed, and a point each axis. */
  maxSpeed?: number | Point;
  /** The names of steps to leave out. */
  skip?: Iterable<string>;
}

/** An entity's part in arcade physics. It is an upright box, and its velocity is the entity's `vx` and `vy`. */
export class ArcadeBody {
  /** @internal */
  static readonly [machinery] = true;
  readonly entity: Entity;
  readonly static: boolean;
  /** Two solid bodies stop and push each other. Default false, in which case only static bodies and terrain stop it. */
  solid: boolean;
  /** A static body that stops only what comes down on it. */
  oneWay: boolean;
  /** Default 1. */
  mass: number;
  /** The part of its speed that it keeps in a bounce, from 0 to 1. Default 0. */
  bounce: number;
  gravityScale: number;
  /** In pixels a second squared. */
  acceleration: Point;
  /** Slows an axis that has no acceleration, in pixels a second squared. */
  drag: Point;
  maxSpeed: number | Point;
  controller: BodyController | null;
  readonly skip: Set<string>;
  /** What it met in the last tick. The ground is the side that gravity pulls toward, by default the bottom. */
  onGround = false;
  onCeiling = false;
  onLeftWall = false;
  onRightWall = false;
  /** Something pushed it, and it had nowhere to go. */
  crushed = false;
  /** The body that it stands on. Null in the air and on terrain. */
  ground: ArcadeBody | null = null;
  /** @internal */
  readonly extent: Extent = [0, 0, 0, 0];
  /** @internal How it stops others. */
  obstacles: Obstacle<ArcadeBody>[] = [];
  /** @internal The bodies that it could meet in this tick. */
  readonly near: ArcadeBody[] = [];
  /** @internal How far a static body has come since the last tick. */
  readonly moved = { x: 0, y: 0 };
  /** @internal */
  dropping = false;
  #last: Point | null = null;

  /** @internal */
  constructor(entity: Entity, options: ArcadeBodyOptions) {
    const { drag = 0, acceleration = { x: 0, y: 0 }, maxSpeed = Infinity } = options;
    const { x, y } = typeof drag === 'number' ? { x: drag, y: drag } : drag;
    for (const limit of typeof maxSpeed === 'number' ? [maxSpeed] : [maxSpeed.x, maxSpeed.y])
      if (limit !== Infinity) nonNegative('maxSpeed', limit);
    this.entity = entity;
    this.static = options.static ?? false;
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
  }

  get onWall(): boolean {
    return this.onLeftWall || this.onRightWall;
  }

  /** Its box in the world, as of the last tick. */
  get bounds(): Rect {
    const [left, top, right, bottom] = this.extent;
    return new Rect(left, top, right - left, bottom - top);
  }

  /** Changes its velocity by this much, divided by its mass. */
  impulse(x: number, y: number): void {
    this.entity.vx += finite('x', x) / this.mass;
    this.entity.vy += finite('y', y) / this.mass;
  }

  /** Falls through the one-way platform that it stands on. */
  dropThrough(): void {
    this.dropping = true;
  }

  /** @internal Reads where the entity is. Returns what is wrong with it, if anything. */
  measure(): string | null {
    const { entity, extent } = this;
    const { x, y } = entity.parent ? entity.toWorld() : entity;
    if (!Number.isFinite(x + y + entity.vx + entity.vy)) return 'its position or velocity is not a finite number';
    const { rotation } = entity;
    // A body that moves stays upright however its picture spins.
    if (!this.static) entity.rotation = 0;
    const shape = geometryOf(entity);
    entity.rotation = rotation;
    const radius = 'radius' in shape ? shape.radius : 0;
    const outline = outlineOf(
      'points' in shape || 'width' in shape
        ? shape
        : { x: shape.x - radius, y: shape.y - radius, width: 2 * radius, height: 2 * radius },
    );
    Object.assign(extent, obstacleOf(outline, false, this).extent);
    const [left, top, right, bottom] = extent;
    const hasArea = right > left && bottom > top && Number.isFinite(right - left + bottom - top);
    if (!hasArea) return 'its shape has no area. Give it a size or a collider';
    const whole = { extent, points: null, oneWay: this.oneWay, owner: this };
    this.obstacles =
      this.static && 'points' in shape
        ? convexParts(outline).map((part) => obstacleOf(part, this.oneWay, this))
        : [whole];
    const last = this.#last ?? { x, y };
    const jumped = Math.abs(x - last.x) + Math.abs(y - last.y) > 100;
    this.moved.x = jumped ? 0 : x - last.x;
    this.moved.y = jumped ? 0 : y - last.y;
    this.#last = { x, y };
    return null;
  }

  /** @internal Runs something that moves the extent, and moves the entity as far. */
  follow<T>(move: () => T): T {
    const { entity, extent } = this;
    const [left, top] = extent;
    const result = move();
    const offset = { x: extent[0] - left, y: extent[1] - top };
    const { x, y } = entity.parent?.toLocal(entity.toWorld().add(offset)) ?? {
      x: entity.x + offset.x,
      y: entity.y + offset.y,
    };
    entity.x = x;
    entity.y = y;
    return result;
  }
}
