/** A point of a rigid body, and what a push there does. Speeds are in pixels and radians for each substep. */
import type Matter from 'matter-js';
import type { Point } from '../index.js';
import { previousOf } from './body-sync.js';

export function motionOf(body: Matter.Body): Point & { spin: number } {
  const { positionPrev, anglePrev } = previousOf(body);
  return { x: body.position.x - positionPrev.x, y: body.position.y - positionPrev.y, spin: body.angle - anglePrev };
}

export class Lever {
  readonly body: Matter.Body;
  /** From the centre of mass to the point. */
  readonly x: number;
  readonly y: number;
  /** 0 for a body that is static or asleep. */
  readonly inverseMass: number;
  readonly inverseInertia: number;

  constructor(body: Matter.Body, at: Point) {
    const isFixed = body.isStatic || body.isSleeping;
    this.body = body;
    this.x = at.x - body.position.x;
    this.y = at.y - body.position.y;
    this.inverseMass = isFixed ? 0 : body.inverseMass;
    this.inverseInertia = isFixed ? 0 : body.inverseInertia;
  }

  get spin(): number {
    return this.body.angle - previousOf(this.body).anglePrev;
  }

  speedAlong(direction: Point): number {
    const { x, y, spin } = motionOf(this.body);
    return (x - spin * this.y) * direction.x + (y + spin * this.x) * direction.y;
  }

  /** The speed that the point gains along a direction from an impulse of 1 along it. */
  giveAlong({ x, y }: Point): number {
    const arm = this.x * y - this.y * x;
    return this.inverseMass + this.inverseInertia * arm * arm;
  }

  /** An impulse at the point, and a twist of the whole body. */
  kick(x: number, y: number, twist = 0): void {
    const before = previousOf(this.body);
    before.positionPrev.x -= x * this.inverseMass;
    before.positionPrev.y -= y * this.inverseMass;
    before.anglePrev -= (this.x * y - this.y * x + twist) * this.inverseInertia;
  }
}
