/**
 * Matter's engine, with what Tanager adds to each step.
 *
 * A substep holds fast bodies back, lets Matter move the bodies and find their contacts, drops the contacts that are false or
 * vetoed, lets Matter solve the rest, and then adds slow bounces and joints.
 */
import Matter from 'matter-js';
import type { Party } from '../internal.js';
import type { Point } from '../index.js';
import { MATTER_HZ, previousOf } from './body-sync.js';
import { restingSpeed, SlowBounces } from './bounce.js';
import { dropCornerPairs, dropPair, holdBack, isFalseContact, mayBeFast } from './corrections.js';
import { pushAhead } from './fast-walls.js';
import { Joints } from './joints.js';
import { motionOf } from './lever.js';
import { Pinches } from './pinches.js';
import { closingSpeed, type Touch, Touches } from './touches.js';
import { Vetoes } from './vetoes.js';

/** In pixels. A shorter move cannot get half way through anything that Matter handles well. */
const SHORTEST_SWEEP = 2;

export class Solver {
  readonly engine: Matter.Engine;
  readonly touches = new Touches();
  readonly joints = new Joints();
  readonly vetoes = new Vetoes(this.touches.parties);
  readonly #oneWay = new WeakSet<Matter.Body>();
  readonly #bounces = new SlowBounces();
  readonly #pinches = new Pinches();
  /** The length of a substep. */
  #seconds = 1 / MATTER_HZ;

  constructor(sleeping: boolean) {
    this.engine = Matter.Engine.create({ enableSleeping: sleeping });
    Matter.Events.on(this.engine, 'beforeSolve', () => this.joints.prepare(this.#seconds));
    Matter.Events.on(this.engine, 'collisionStart', ({ pairs }) => this.#meet(pairs));
    Matter.Events.on(this.engine, 'collisionActive', ({ pairs }) => {
      for (const pair of pairs) this.touches.note(pair);
    });
  }

  admit(body: Matter.Body, party: Party, oneWay: boolean): void {
    if (oneWay) this.#oneWay.add(body);
    this.touches.parties.set(body, party);
    Matter.Composite.add(this.engine.world, body);
    this.notePlaced(body);
  }

  discard(body: Matter.Body): void {
    for (const joint of this.joints.of(body)) joint.cancel();
    this.#wakeGroup([body]);
    this.touches.parties.delete(body);
    Matter.Composite.remove(this.engine.world, body);
  }

  /** For a body that the game has put somewhere. Matter looks for no contact between a sleeper and a static body. */
  notePlaced(body: Matter.Body): void {
    this.#pinches.excuse(body);
    if (!this.engine.enableSleeping) return;
    const sleepers = Matter.Composite.allBodies(this.engine.world).filter(
      (other) =>
        other.isSleeping &&
        !other.isStatic &&
        Matter.Bounds.overlaps(body.bounds, other.bounds) &&
        Matter.Detector.canCollide(body.collisionFilter, other.collisionFilter) &&
        Matter.Query.collides(body, [other]).length + Matter.Query.collides(other, [body]).length > 0,
    );
    this.#wakeGroup([body, ...sleepers]);
  }

  /** For a static body that has just been given its move of a tick of so many substeps. */
  sweep(wall: Matter.Body, substeps: number): void {
    const move = Matter.Vector.mult(motionOf(wall), substeps);
    if (Math.abs(move.x) + Math.abs(move.y) < SHORTEST_SWEEP) return;
    const stops = (body: Matter.Body, normal: Point): boolean =>
      !this.#passesThrough(body, wall, normal, body.position);
    this.#wakeGroup(pushAhead(wall, move, Matter.Composite.allBodies(this.engine.world), stops));
  }

  /** For a body whose velocity the game has set. Matter wakes a sleeper only for what is fast. */
  wakeAhead(body: Matter.Body): void {
    if (!this.engine.enableSleeping) return;
    for (const { a, b, hit, isSensor } of this.touches.of(body)) if (!isSensor) this.#wakeIfHit(a, b, hit.normal, 0.1);
  }

  step(dt: number, substeps: number): void {
    const { engine } = this;
    const all = Matter.Composite.allBodies(engine.world);
    this.#seconds = dt / substeps;
    // A static body's motion is that of one substep too, but Matter never tells it how long those are.
    for (const body of all) if (body.isStatic) previousOf(body).deltaTime = this.#seconds * 1000;
    this.#dropVetoed();
    this.touches.begin();
    this.#pinches.beforeTick(all);
    for (let i = 0; i < substeps; i++) {
      this.vetoes.beginSubstep();
      for (const body of all)
        if (mayBeFast(body, engine)) holdBack(body, all, this.#passesThrough, this.#seconds, this.joints.pieceOf);
      dropCornerPairs(engine, this.#seconds);
      Matter.Engine.update(engine, Math.min((dt * 1000) / substeps, 1000 / MATTER_HZ));
      this.#bounces.apply();
      this.joints.solve(engine);
    }
    this.#pinches.afterTick(engine.pairs.list as Matter.Pair[]);
    for (const touch of this.touches.end()) this.#wakeIfLeft(touch);
  }

  /** A sleeper does not notice when what it lay on falls or slides away. */
  #wakeIfLeft({ a, b, hit, isSensor }: Touch): void {
    const { x, y } = this.engine.gravity;
    const along = hit.normal.x * x + hit.normal.y * y;
    const upper = along > 0 ? a : b;
    const wasHeldUp = !isSensor && along * along > (x * x + y * y) / 100;
    if (wasHeldUp && upper.isSleeping && !upper.isStatic) this.#wakeGroup([upper]);
  }

  /** For a fast body, and one that it is about to hit. The normal points out of that one. */
  readonly #passesThrough = (body: Matter.Body, other: Matter.Body, normal: Point, point: Point): boolean =>
    (this.#oneWay.has(other) && normal.y > -0.5) || this.#isLetThrough(other, body, normal, point);

  #isLetThrough(a: Matter.Body, b: Matter.Body, normal: Point, point: Point): boolean {
    return this.joints.parts(a, b) || this.vetoes.letsThrough(a, b, normal, point);
  }

  /** Asks again about the bodies that rest against each other. */
  #dropVetoed(): void {
    if (this.vetoes.isIdle && this.joints.all.size === 0) return;
    const passing = this.touches.now.filter(({ a, b, hit }) => this.#isLetThrough(a, b, hit.normal, hit.point));
    for (const { a, b } of passing) {
      const isTheirs = ({ collision }: Matter.Pair): boolean =>
        [a, b].includes(collision.parentA) && [a, b].includes(collision.parentB);
      for (const pair of (this.engine.pairs.list as Matter.Pair[]).filter(isTheirs)) dropPair(this.engine, pair);
      this.#wakeGroup([a, b].filter((body) => !body.isStatic));
    }
  }

  /** The pairs that are new in this substep. Matter's normal points from the second body toward the first. */
  #meet(pairs: readonly Matter.Pair[]): void {
    const { engine } = this;
    let statics: Matter.Body[] | undefined;
    const findStatics = (): Matter.Body[] => {
      statics ??= Matter.Composite.allBodies(engine.world).filter((body) => body.isStatic && !body.isSensor);
      return statics;
    };
    for (const pair of pairs) {
      const { parentA, parentB, normal, supports } = pair.collision;
      const isFalse = isFalseContact(pair, findStatics, this.#oneWay);
      if (isFalse || this.#isLetThrough(parentB, parentA, normal, supports[0])) {
        dropPair(engine, pair);
        continue;
      }
      this.touches.note(pair);
      if (engine.enableSleeping && !pair.isSensor)
        this.#wakeIfHit(parentB, parentA, normal, restingSpeed(engine.gravity, normal));
      this.#bounces.expect(pair, engine.gravity, this.#seconds);
    }
  }

  #wakeIfHit(a: Matter.Body, b: Matter.Body, normal: Point, slowest: number): void {
    const sleeper = a.isSleeping ? a : b;
    if (sleeper.isSleeping && !sleeper.isStatic && closingSpeed(a, b, normal) > slowest) this.#wakeGroup([sleeper]);
  }

  /** Wakes bodies and all that lies on them. A sleeper does not notice that its floor has gone. */
  #wakeGroup(bodies: readonly Matter.Body[]): void {
    if (!this.engine.enableSleeping) return;
    const woken = new Set(bodies);
    for (const body of woken) {
      Matter.Sleeping.set(body, false);
      for (const touch of this.touches.of(body)) if (!touch.otherThan(body).isStatic) woken.add(touch.otherThan(body));
    }
  }
}
