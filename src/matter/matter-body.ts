import Matter from 'matter-js';
import { describeEntity, finite, inWorld, machinery, nonNegative, positive } from '../internal.js';
import { type Collider, type Entity, geometryOf, type Point } from '../index.js';
import { bodyOf, hasArea } from './body-shapes.js';
import { BodySync, MATTER_HZ } from './body-sync.js';

/** The options of `MatterPhysics.add`. */
export interface MatterBodyOptions {
  /** Nothing moves it but you. Give its entity a velocity or a tween, and it takes others along. */
  static?: boolean;
  /** It reports contacts and stops nothing. */
  sensor?: boolean;
  /** A static body that stops only what comes down on it. */
  oneWay?: boolean;
  /** Several shapes that make one body. Default: the entity's collider, or its box. */
  parts?: readonly Collider[];
  /** Matter's own, from 0 to 1. Ice is about 0.001, and 0.01 grips already. Of two bodies, the lower counts. Default 0.1. */
  friction?: number;
  /** From 0 to 1. Of two bodies, the higher counts. Default 0. */
  bounce?: number;
  /** How fast the air slows it: speed falls by a factor of e in 1 / damping seconds. Default 0. */
  damping?: number;
  /** Default: a thousandth of its area. */
  mass?: number;
  /** No hit or impulse turns it, as suits a character. You still can, by `rotation` or `spin`. */
  fixedRotation?: boolean;
  /** Bits. Two bodies meet if each has a category in the other's mask. Default 1, and all. */
  category?: number;
  /** The categories that it meets, as bits. Default: all. */
  mask?: number;
  /** Bodies that share a negative group never meet, and a positive one always do. */
  group?: number;
}

/** An entity's part in rigid-body physics. Position, rotation and velocity are the entity's own: read and set them there. */
export class MatterBody {
  /** @internal */
  static readonly [machinery] = true;
  /** The entity that it moves. */
  readonly entity: Entity;
  /** In Matter's units. */
  readonly raw: Matter.Body;
  /** Something holds it up against gravity. */
  onGround = false;
  /** It stops only what comes down on it from above. */
  readonly oneWay: boolean;
  /** @internal */
  readonly sync: BodySync;

  /** @internal */
  constructor(entity: Entity, options: MatterBodyOptions) {
    const { collider, rotation } = entity;
    const shapes = (options.parts ?? [collider]).map((part) =>
      geometryOf(Object.assign(entity, { collider: part, rotation: 0 })),
    );
    Object.assign(entity, { collider, rotation });
    if (shapes.length === 0 || !shapes.every(hasArea))
      throw new Error(`${describeEntity(entity)} cannot have a body: its shape has no area.`);
    const raw = bodyOf(shapes);
    this.raw = raw;
    const { category = 1, mask = -1, group = 0 } = options;
    if (options.mass !== undefined) Matter.Body.setMass(raw, positive('mass', options.mass));
    if (options.fixedRotation) Matter.Body.setInertia(raw, Infinity);
    // Made static only now: a body that is created static can never move again.
    if (options.static) Matter.Body.setStatic(raw, true);
    raw.friction = nonNegative('friction', options.friction ?? 0.1);
    raw.frictionStatic = raw.friction > 0 ? raw.frictionStatic : 0;
    raw.restitution = nonNegative('bounce', options.bounce ?? 0);
    raw.frictionAir = Math.min(nonNegative('damping', options.damping ?? 0) / MATTER_HZ, 1);
    raw.collisionFilter = { category, mask, group };
    for (const part of raw.parts) part.isSensor = options.sensor ?? false;
    this.entity = entity;
    this.oneWay = options.oneWay ?? false;
    this.sync = new BodySync(entity, raw, options.mass !== undefined);
    this.sync.push(0);
  }

  /** Whether only you move it. */
  get static(): boolean {
    return this.raw.isStatic;
  }

  /** How hard it is to push. */
  get mass(): number {
    return this.raw.mass;
  }

  /** Radians a second. */
  get spin(): number {
    return Matter.Body.getAngularVelocity(this.raw) * MATTER_HZ;
  }

  set spin(spin: number) {
    Matter.Body.setAngularVelocity(this.raw, finite('spin', spin) / MATTER_HZ);
    this.wake();
  }

  /** Whether it has come to rest and is left out of the step. */
  get sleeping(): boolean {
    return this.raw.isSleeping;
  }

  /** Ends its sleep. */
  wake(): void {
    Matter.Sleeping.set(this.raw, false);
  }

  /** Changes its velocity by this much, divided by its mass. At a point of the world off its centre, it spins it too. */
  impulse(x: number, y: number, at?: Point): void {
    const { raw, entity } = this;
    entity.vx += finite('x', x) * raw.inverseMass;
    entity.vy += finite('y', y) * raw.inverseMass;
    if (!at) return;
    const place = inWorld(at);
    const center = this.sync.centerNow();
    this.spin += ((place.x - center.x) * y - (place.y - center.y) * x) * raw.inverseInertia;
  }
}
