/** All the joints of one world: Matter's constraints, and those of `rigid-joint.ts`. */
import Matter from 'matter-js';
import type { Affine } from '../internal.js';
import type { Link } from './joint.js';
import { motionOf } from './lever.js';
import { Pin } from './pin.js';
import { RigidJoint } from './rigid-joint.js';

const SPEED_PASSES = 8;
const PLACE_PASSES = 4;

type AnyJoint = Link | RigidJoint;

export class Joints {
  readonly all = new Set<AnyJoint>();
  readonly #byBody = new Map<Matter.Body, AnyJoint[]>();
  /** The pins that are solved in this substep, and their bodies. */
  #pins: Pin[] = [];
  #pinned = new Set<Matter.Body>();

  add<T extends AnyJoint>(joint: T): T {
    this.all.add(joint);
    for (const body of joint.bodies) this.#byBody.set(body, [...this.of(body), joint]);
    joint.watch(() => {
      this.all.delete(joint);
      for (const body of joint.bodies) {
        const others = this.of(body).filter((other) => other !== joint);
        if (others.length > 0) this.#byBody.set(body, others);
        else this.#byBody.delete(body);
      }
    });
    return joint;
  }

  of(body: Matter.Body): readonly AnyJoint[] {
    return this.#byBody.get(body) ?? [];
  }

  /** Whether a joint keeps two bodies from hitting each other. */
  parts(a: Matter.Body, b: Matter.Body): boolean {
    const joins = (joint: AnyJoint): boolean =>
      joint instanceof RigidJoint && !joint.collides && !joint.paused && joint.bodies.includes(b);
    return this.all.size > 0 && this.of(a).some(joins);
  }

  /** A body and all that is pinned or welded to it, if they fly free. If one of them is fixed, only the body. */
  readonly pieceOf = (body: Matter.Body): Iterable<Matter.Body> => {
    const piece = new Set([body]);
    for (const member of piece) {
      if (member.isStatic) return [body];
      const pins = this.of(member).filter((joint) => joint instanceof Pin && !joint.paused);
      for (const joined of pins.flatMap(({ bodies }) => bodies)) piece.add(joined);
    }
    return piece;
  };

  /** The game has moved a body, and perhaps stretched it. */
  follow(body: Matter.Body, stretch: Affine | null): void {
    for (const joint of this.of(body)) {
      if (stretch) joint.stretch(body, stretch);
      if (!(joint instanceof RigidJoint)) joint.turnStaticEnds();
      if (body.isStatic && !joint.paused) for (const each of joint.bodies) Matter.Sleeping.set(each, false);
    }
  }

  /** After Matter has moved the bodies of a substep, and before it solves their contacts. */
  prepare(seconds: number): void {
    if (this.all.size === 0 && this.#pins.length === 0) return;
    const working = [...this.all].filter((joint) => joint instanceof RigidJoint).filter(({ paused }) => !paused);
    for (const joint of working) {
      const isMoving = joint.bodies.some((body) => !body.isStatic && sleepCounterOf(body) === 0);
      if (isMoving) joint.wake();
    }
    this.#pins = working.filter((joint) => joint instanceof Pin);
    this.#pinned = new Set(this.#pins.flatMap((pin) => pin.bodies).filter((body) => !body.isStatic));
    const free = Array.from(this.#pinned, (body) => ({ body, ...motionOf(body) }));
    for (const joint of working) joint.prepare(seconds);
    for (let pass = 0; pass < SPEED_PASSES; pass++) for (const pin of this.#pins) pin.solveSpeed();
    // Matter has moved them at the speeds of free flight.
    for (const { body, x, y, spin } of free) {
      const held = motionOf(body);
      Matter.Body.translate(body, { x: held.x - x, y: held.y - y });
      Matter.Body.rotate(body, held.spin - spin);
    }
    for (const pin of this.#pins) pin.prepareForContacts();
  }

  /** After Matter's substep. The contacts of joined bodies are solved again, so that a wheel passes on the weight of its cart. */
  solve(engine: Matter.Engine): void {
    const joints = this.#pins.filter(({ done }) => !done);
    const bodies = this.#pinned;
    if (joints.length === 0) return;
    const contacts = (engine.pairs.list as Matter.Pair[]).filter(
      ({ collision }) => bodies.has(collision.parentA) || bodies.has(collision.parentB),
    );
    for (let pass = 0; pass < SPEED_PASSES; pass++) {
      if (pass > 0) Matter.Resolver.solveVelocity(contacts, engine.timing.lastDelta);
      for (const joint of joints) joint.solveSpeed();
    }
    for (let pass = 0; pass < PLACE_PASSES; pass++) for (const joint of joints) joint.solvePlace();
  }
}

/** How many substeps a body has been nearly still. Matter's types leave it out. */
function sleepCounterOf(body: Matter.Body): number {
  return (body as Matter.Body & { sleepCounter: number }).sleepCounter;
}
