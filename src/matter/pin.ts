/**
 * Pins, welds and motors.
 *
 * A pin works twice in a substep. It bends the flight of its bodies, before their contacts are found. After Matter has solved
 * those, it passes their forces on, and moves its bodies back together without giving them speed. Each time it begins with
 * the impulse that it needed in the last substep, and corrects that several times.
 */
import Matter from 'matter-js';
import { finite, nonNegative } from '../internal.js';
import type { Point } from '../index.js';
import type { Connection, End } from './joint.js';
import { Lever } from './lever.js';
import { RigidJoint } from './rigid-joint.js';

/** The options of `MatterPhysics.pin`. */
export interface PinOptions {
  /** Where in the world it is fastened. Default: the point, or else the position of the first entity. */
  at?: Point;
  /** Whether the two still hit each other. Default false. */
  collide?: boolean;
}

/** The options of `MatterPhysics.motor`. */
export interface MotorOptions extends PinOptions {
  /** How fast the first turns against the second, in radians a second, clockwise. */
  speed: number;
  /** The most that it turns with, as mass × pixels² / seconds². Default: five times what lifts both bodies by the first's rim. */
  torque?: number;
}

/** A pin that turns by itself. With a `torque` of 0 it runs free, and with a `speed` of 0 it is a brake. */
export interface Motor extends Connection {
  /** In radians a second, clockwise. */
  speed: number;
  /** The most that it turns with, in mass × pixels² / seconds². */
  torque: number;
}

const X = { x: 1, y: 0 };
const Y = { x: 0, y: 1 };
/** In pixels a second squared. What the default torque of a motor can lift against. */
const STRONG_GRAVITY = 5000;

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
