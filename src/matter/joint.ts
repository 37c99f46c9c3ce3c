import Matter from 'matter-js';
import { type Affine, nonNegative, Task } from '../internal.js';
import type { Handle, Point } from '../index.js';

/** The options of `MatterPhysics.join`. */
export interface JointOptions {
  /** Where it is fastened, in each entity's own coordinates. Default: their positions. */
  anchorA?: Point;
  /** Where it holds the second entity, in that entity's own coordinates. */
  anchorB?: Point;
  /** In pixels. 0 makes a hinge. Default: the present distance. */
  length?: number;
  /** From 0 to 1. 1 is a rod, and about 0.01 a soft spring. Default 1. */
  stiffness?: number;
  /** From 0 to 1. Default 0. */
  damping?: number;
}

/** A joint between two bodies, or a body and a point. Cancel it to cut it. It goes with either body. */
export interface Connection extends Handle {
  /** Its two ends in the world. */
  readonly ends: [Point, Point];
}

/** A connection that is one of Matter's constraints. */
export interface Joint extends Connection {
  /** Matter's own constraint, in its units. */
  readonly raw: Matter.Constraint;
}

export interface End {
  body: Matter.Body | undefined;
  /** In the world. */
  at: Point;
}

export class Link extends Task implements Joint {
  readonly raw: Matter.Constraint;
  readonly #world: Matter.Composite;

  constructor(world: Matter.Composite, a: End, b: End, { length, stiffness = 1, damping = 0 }: JointOptions) {
    super();
    const offset = ({ body, at }: End): Point => ({
      x: at.x - (body?.position.x ?? 0),
      y: at.y - (body?.position.y ?? 0),
    });
    this.raw = Matter.Constraint.create({
      bodyA: a.body,
      bodyB: b.body,
      pointA: offset(a),
      pointB: offset(b),
      stiffness: nonNegative('stiffness', stiffness),
      damping: nonNegative('damping', damping),
      length: length === undefined ? undefined : nonNegative('length', length),
    });
    this.#world = world;
    this.#connect(true);
    this.watch(() => {
      if (!this.paused) this.#connect(false);
    });
  }

  get ends(): [Point, Point] {
    return [Matter.Constraint.pointAWorld(this.raw), Matter.Constraint.pointBWorld(this.raw)];
  }

  get bodies(): Matter.Body[] {
    return [this.raw.bodyA, this.raw.bodyB].flatMap((body) => body ?? []);
  }

  /** Matter turns the ends on moving bodies only. */
  turnStaticEnds(): void {
    const raw = this.raw as Matter.Constraint & { angleA: number; angleB: number };
    for (const end of ['A', 'B'] as const) {
      const body = raw[`body${end}`];
      if (!body?.isStatic || body.angle === raw[`angle${end}`]) continue;
      raw[`point${end}`] = Matter.Vector.rotate(raw[`point${end}`], body.angle - raw[`angle${end}`]);
      raw[`angle${end}`] = body.angle;
    }
  }

  /** One of its bodies has been stretched round its centre. */
  stretch(body: Matter.Body, change: Affine): void {
    const point = body === this.raw.bodyA ? 'pointA' : 'pointB';
    this.raw[point] = { ...change.apply(this.raw[point]) };
  }

  pause(): void {
    if (!this.paused && !this.done) this.#connect(false);
    super.pause();
  }

  resume(): void {
    if (this.paused && !this.done) this.#connect(true);
    super.resume();
  }

  #connect(on: boolean): void {
    if (on) Matter.Composite.add(this.#world, this.raw);
    else Matter.Composite.remove(this.#world, this.raw);
    for (const body of this.bodies) Matter.Sleeping.set(body, false);
  }
}
