/**
 * Pins, welds, motors and springs. Matter's own constraint only pulls two points toward a distance, so these are solved here.
 *
 * A pin works twice in a substep. It bends the flight of its bodies, before their contacts are found. After Matter has solved
 * those, it passes their forces on, and moves its bodies back together without giving them speed. Each time it begins with
 * the impulse that it needed in the last substep, and corrects that several times.
 */
import Matter from 'matter-js';
import { type Affine, finite, nonNegative, positive, refuse, Task } from '../internal.js';
import type { Point } from '../index.js';
import type { Connection, End } from './joint.js';
import { Lever } from './lever.js';

export interface PinOptions {
  /** Where in the world it is fastened. Default: the point, or else the position of the first entity. */
  at?: Point;
  /** Whether the two still hit each other. Default false. */
  collide?: boolean;
}

export interface MotorOptions extends PinOptions {
  /** How fast the first turns against the second, in radians a second, clockwise. */
  speed: number;
  /** The most that it turns with, as mass × pixels² / seconds². Default: five times what lifts both bodies by the first's rim. */
  torque?: number;
}

/** A pin that turns by itself. With a `torque` of 0 it runs free, and with a `speed` of 0 it is a brake. */
export interface Motor extends Connection {
  speed: number;
  torque: number;
}

export interface SpringOptions {
  /** Where it is fastened, in each entity's own coordinates. Default: their positions. */
  anchorA?: Point;
  anchorB?: Point;
  /** At rest, in pixels. Default: the present distance. */
  length?: number;
  /** Swings a second, whatever the masses. Default 2. */
  frequency?: number;
  /** 0 swings on, and 1 comes to rest without overshooting. Default 0.2. */
  damping?: number;
}

const X = { x: 1, y: 0 };
const Y = { x: 0, y: 1 };
/** In pixels a second squared. What the default torque of a motor can lift against. */
const STRONG_GRAVITY = 5000;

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

/** What holds two points together: an impulse at them, and with `locksAngle` a twist. */
function solvePoints(a: Lever, b: Lever, error: Point, angle: number, locksAngle: boolean): Point & { twist: number } {
  const mass = a.inverseMass + b.inverseMass;
  const inertia = a.inverseInertia + b.inverseInertia;
  const xx = mass + a.inverseInertia * a.y * a.y + b.inverseInertia * b.y * b.y;
  const yy = mass + a.inverseInertia * a.x * a.x + b.inverseInertia * b.x * b.x;
  const xy = -a.inverseInertia * a.x * a.y - b.inverseInertia * b.x * b.y;
  // How a twist moves the points. Taking it out of the other two equations leaves two unknowns.
  const twistX = -a.inverseInertia * a.y - b.inverseInertia * b.y;
  const twistY = a.inverseInertia * a.x + b.inverseInertia * b.x;
  const lock = locksAngle && inertia > 0 ? 1 / inertia : 0;
  const [m00, m01, m11] = [xx - twistX * twistX * lock, xy - twistX * twistY * lock, yy - twistY * twistY * lock];
  const [errorX, errorY] = [error.x - twistX * angle * lock, error.y - twistY * angle * lock];
  const determinant = m00 * m11 - m01 * m01;
  if (mass === 0 || determinant === 0) return { x: 0, y: 0, twist: 0 };
  const x = -(m11 * errorX - m01 * errorY) / determinant;
  const y = -(m00 * errorY - m01 * errorX) / determinant;
  return { x, y, twist: -(angle + twistX * x + twistY * y) * lock };
}

/** As `Lever.kick`, but it moves the body and leaves its speed. */
function shift({ body, inverseMass, inverseInertia, ...arm }: Lever, x: number, y: number, twist: number): void {
  if (inverseMass === 0) return;
  Matter.Body.translate(body, { x: x * inverseMass, y: y * inverseMass });
  Matter.Body.rotate(body, (arm.x * y - arm.y * x + twist) * inverseInertia);
}

/** A pin, or with `locksAngle` a weld. */
export class Pin extends RigidJoint {
  protected a: Lever;
  protected b: Lever;
  /** All that it has applied in each half of its work. */
  protected readonly inFlight = { x: 0, y: 0, twist: 0 };
  protected readonly atContacts = { x: 0, y: 0, twist: 0 };
  protected impulse = this.inFlight;
  readonly #locksAngle: boolean;
  readonly #angle: number;

  constructor(a: End, b: End, { collide = false }: PinOptions, locksAngle = false) {
    super(a, b);
    [this.a, this.b] = this.levers();
    this.collides = collide;
    this.#locksAngle = locksAngle;
    this.#angle = this.bodies[0].angle - this.bodies[1].angle;
  }

  /** The flight began where the bodies were, so the levers keep the arms that they had. */
  prepare(_seconds: number): void {
    [this.a, this.b] = [this.a, this.b].map(
      (last) => new Lever(last.body, Matter.Vector.add(last.body.position, last)),
    );
    this.#begin(this.inFlight);
  }

  prepareForContacts(): void {
    [this.a, this.b] = this.levers();
    this.#begin(this.atContacts);
  }

  solveSpeed(): void {
    const { a, b } = this;
    const slip = { x: a.speedAlong(X) - b.speedAlong(X), y: a.speedAlong(Y) - b.speedAlong(Y) };
    const { x, y, twist } = solvePoints(a, b, slip, a.spin - b.spin, this.#locksAngle);
    this.apply(x, y, twist);
  }

  solvePlace(): void {
    const [a, b] = this.levers();
    const gap = Matter.Vector.sub(...this.ends);
    const bend = this.#locksAngle ? a.body.angle - b.body.angle - this.#angle : 0;
    if (Math.abs(gap.x) + Math.abs(gap.y) + Math.abs(bend) * 100 < 1e-3) return;
    const { x, y, twist } = solvePoints(a, b, gap, bend, this.#locksAngle);
    shift(a, x, y, twist);
    shift(b, -x, -y, -twist);
  }

  protected apply(x: number, y: number, twist: number): void {
    this.a.kick(x, y, twist);
    this.b.kick(-x, -y, -twist);
    this.impulse.x += x;
    this.impulse.y += y;
    this.impulse.twist += twist;
  }

  #begin(impulse: Point & { twist: number }): void {
    const { x, y, twist } = impulse;
    this.impulse = impulse;
    this.a.kick(x, y, twist);
    this.b.kick(-x, -y, -twist);
  }
}

export class MotorPin extends Pin implements Motor {
  #speed = 0;
  #torque = 0;
  #seconds = 0;

  constructor(a: End, b: End, options: MotorOptions) {
    super(a, b, options);
    const mass = this.bodies.reduce((sum, body) => sum + (body.isStatic ? 0 : body.mass), 0);
    const rim = Math.max(...this.bodies[0].vertices.map((v) => Matter.Vector.magnitude(Matter.Vector.sub(v, a.at))));
    this.speed = options.speed;
    this.torque = options.torque ?? mass * STRONG_GRAVITY * rim;
  }

  get speed(): number {
    return this.#speed;
  }

  set speed(speed: number) {
    if (finite('speed', speed) !== this.#speed) this.wake();
    this.#speed = speed;
  }

  get torque(): number {
    return this.#torque;
  }

  set torque(torque: number) {
    if (nonNegative('torque', torque) !== this.#torque) this.wake();
    this.#torque = torque;
  }

  prepare(seconds: number): void {
    this.#seconds = seconds;
    if (this.#speed !== 0 && this.#torque > 0) this.wake();
    super.prepare(seconds);
  }

  /** It acts as a weld that slips at its speed. If that takes too much torque, it is a pin with the most that it has. */
  solveSpeed(): void {
    const { a, b } = this;
    const applied = this.inFlight.twist + this.atContacts.twist;
    const most = this.#torque * this.#seconds * this.#seconds;
    const slip = { x: a.speedAlong(X) - b.speedAlong(X), y: a.speedAlong(Y) - b.speedAlong(Y) };
    const wanted = solvePoints(a, b, slip, a.spin - b.spin - this.#speed * this.#seconds, true);
    const total = Math.max(-most, Math.min(most, applied + wanted.twist));
    this.apply(0, 0, total - applied);
    super.solveSpeed();
  }
}

export class Spring extends RigidJoint {
  readonly #length: number;
  /** In radians a second. */
  readonly #rate: number;
  readonly #damping: number;

  constructor(a: End, b: End, { length, frequency = 2, damping = 0.2 }: SpringOptions) {
    super(a, b);
    if (positive('frequency', frequency) > 60) refuse('frequency', 'at most 60. Use join for a rod', frequency);
    this.#length = nonNegative('length', length ?? Matter.Vector.magnitude(Matter.Vector.sub(a.at, b.at)));
    this.#rate = 2 * Math.PI * frequency;
    this.#damping = nonNegative('damping', damping);
  }

  prepare(seconds: number): void {
    const [a, b] = this.levers();
    const apart = Matter.Vector.sub(...this.ends);
    const way = Matter.Vector.normalise(apart);
    const give = a.giveAlong(way) + b.giveAlong(way);
    if (give === 0) return;
    const swing = this.#rate * seconds;
    // A spring that swings far in one substep would blow up, unless it also resists where its speed is taking it.
    const drag = 2 * this.#damping * swing + (swing > 0.5 ? swing * swing : 0);
    const stretch = Matter.Vector.magnitude(apart) - this.#length;
    const speed = a.speedAlong(way) - b.speedAlong(way);
    const impulse = -(swing * swing * stretch + drag * speed) / (1 + drag) / give;
    a.kick(way.x * impulse, way.y * impulse);
    b.kick(-way.x * impulse, -way.y * impulse);
  }
}
