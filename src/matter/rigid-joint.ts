/** What pins, welds, motors and springs share. Matter's own constraint only pulls two points toward a distance, so these are solved here. */
import Matter from 'matter-js';
import { type Affine, Task } from '../internal.js';
import type { Point } from '../index.js';
import type { Connection, End } from './joint.js';
import { Lever } from './lever.js';

export abstract class RigidJoint extends Task implements Connection {
  /** A point of the world has a static body that is in no world. */
  readonly bodies: [Matter.Body, Matter.Body];
  /** Whether its bodies still hit each other. */
  collides = true;
  /** From each centre of mass, at an angle of 0. */
  readonly #anchors: Point[];

  constructor(a: End, b: End) {
    super();
    const bodyOf = ({ body, at }: End): Matter.Body =>
      body ?? Matter.Body.create({ isStatic: true, position: { x: at.x, y: at.y } });
    this.bodies = [bodyOf(a), bodyOf(b)];
    this.#anchors = [a, b].map(({ at }, i) =>
      Matter.Vector.rotate(Matter.Vector.sub(at, this.bodies[i].position), -this.bodies[i].angle),
    );
    this.wake();
    this.watch(() => this.wake());
  }

  get ends(): [Point, Point] {
    return [this.#end(0), this.#end(1)];
  }

  pause(): void {
    super.pause();
    this.wake();
  }

  resume(): void {
    super.resume();
    this.wake();
  }

  wake(): void {
    for (const body of this.bodies) Matter.Sleeping.set(body, false);
  }

  /** One of its bodies has been stretched round its centre. */
  stretch(body: Matter.Body, change: Affine): void {
    const i = this.bodies.indexOf(body);
    const arm = change.apply(Matter.Vector.rotate(this.#anchors[i], body.angle));
    this.#anchors[i] = Matter.Vector.rotate(arm, -body.angle);
  }

  /** Once in each substep, before Matter's contacts. */
  abstract prepare(seconds: number): void;

  protected levers(): [Lever, Lever] {
    return [new Lever(this.bodies[0], this.#end(0)), new Lever(this.bodies[1], this.#end(1))];
  }

  #end(i: number): Point {
    const { position, angle } = this.bodies[i];
    return Matter.Vector.add(position, Matter.Vector.rotate(this.#anchors[i], angle));
  }
}
