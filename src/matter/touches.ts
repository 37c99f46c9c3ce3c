/** Which Matter bodies touch, as whole bodies and by whole ticks. */
import Matter from 'matter-js';
import { Hit, type Party } from '../internal.js';
import type { Point } from '../index.js';
import { MATTER_HZ } from './body-sync.js';
import { isHopping } from './rolling.js';

/** Two bodies that touch, the older first. The hit is the first of the tick, with the speed at which they met. */
export class Touch {
  readonly a: Matter.Body;
  readonly b: Matter.Body;
  readonly hit = new Hit();
  isSensor = false;
  /** The last tick in which they touched. */
  tick = -1;

  constructor(a: Matter.Body, b: Matter.Body) {
    this.a = a;
    this.b = b;
  }

  otherThan(body: Matter.Body): Matter.Body {
    return body === this.a ? this.b : this.a;
  }
}

/** How fast two bodies are closing along a normal that points from the first to the second, in pixels a second. */
export function closingSpeed(a: Matter.Body, b: Matter.Body, normal: Matter.Vector): number {
  const approach = Matter.Vector.sub(Matter.Body.getVelocity(a), Matter.Body.getVelocity(b));
  return Matter.Vector.dot(approach, normal) * MATTER_HZ;
}

/** Each of Matter's pairs keeps its touch under this key, which spares a search in each substep. */
const touchOf = Symbol('touch');

export class Touches {
  /** The entity or terrain of each body that is in the world. Bodies that a game adds to Matter itself have none. */
  readonly parties = new Map<Matter.Body, Party>();
  /** In the order that they were noted. */
  now: Touch[] = [];
  #before: Touch[] = [];
  readonly #byBody = new WeakMap<Matter.Body, Touch[]>();
  #tick = 0;

  of(body: Matter.Body): readonly Touch[] {
    return this.#byBody.get(body) ?? [];
  }

  /** Begins a tick. */
  begin(): void {
    this.#tick++;
    this.#before = this.now;
    this.now = [];
    this.#keepStill();
  }

  note(pair: Matter.Pair & { [touchOf]?: Touch }): void {
    const { collision, isSensor } = pair;
    const { parentA, parentB } = collision;
    let touch = pair[touchOf];
    if (touch?.tick === this.#tick) return;
    if (touch?.tick !== this.#tick - 1) touch = this.#find(parentA, parentB);
    pair[touchOf] = touch;
    if (touch.tick === this.#tick) return;
    const { a, b, hit } = touch;
    const side = a === parentA ? -1 : 1;
    const point = collision.supports[0] ?? a.position;
    hit.normal.x = collision.normal.x * side;
    hit.normal.y = collision.normal.y * side;
    hit.point.x = point.x;
    hit.point.y = point.y;
    if (touch.tick < 0) hit.speed = Math.max(closingSpeed(a, b, hit.normal), 0);
    // Of a body's touches with one terrain, a new one is the news.
    hit.rank = touch.tick < 0 ? hit.speed : -1;
    touch.isSensor = isSensor;
    touch.tick = this.#tick;
    this.now.push(touch);
  }

  /** Ends a tick, and forgets the bodies that have parted. Returns their touches. */
  end(): Touch[] {
    this.#keepStill();
    this.#keepRolling();
    const parted = this.#before.filter(({ tick }) => tick !== this.#tick);
    for (const touch of parted) {
      for (const body of [touch.a, touch.b]) {
        const list = this.#byBody.get(body)!;
        list.splice(list.indexOf(touch), 1);
      }
    }
    this.#before = [];
    return parted;
  }

  /** Matter forgets the contacts of bodies that sleep, from the moment that they fall asleep. So those are kept. */
  #keepStill(): void {
    const isStill = (body: Matter.Body): boolean => (body.isSleeping || body.isStatic) && this.parties.has(body);
    for (const touch of this.#before) {
      if (touch.tick === this.#tick || !isStill(touch.a) || !isStill(touch.b)) continue;
      this.#keep(touch);
    }
  }

  #keepRolling(): void {
    for (const touch of this.#before) {
      const { a, b, hit } = touch;
      if (touch.tick === this.#tick || touch.isSensor || !this.parties.has(a) || !this.parties.has(b)) continue;
      const parting = -closingSpeed(a, b, hit.normal);
      if (this.#hops(a, b, hit.normal, parting) || this.#hops(b, a, Matter.Vector.neg(hit.normal), parting))
        this.#keep(touch);
    }
  }

  /** Terrain is many bodies, and a hop may begin on one and end on the next. */
  #hops(wheel: Matter.Body, piece: Matter.Body, way: Point, parting: number): boolean {
    if (!wheel.circleRadius) return false;
    const isOfGround = (body: Matter.Body): boolean => this.parties.get(body) === this.parties.get(piece);
    const hasLanded = this.of(wheel).some((touch) => touch.tick === this.#tick && isOfGround(touch.otherThan(wheel)));
    return !hasLanded && isHopping(wheel, () => [...this.parties.keys()].filter(isOfGround), way, parting);
  }

  #keep(touch: Touch): void {
    touch.tick = this.#tick;
    touch.hit.rank = -1;
    this.now.push(touch);
  }

  #find(first: Matter.Body, second: Matter.Body): Touch {
    // A floor's list is long, and that of a body on it short.
    const [own, other] = first.isStatic ? [second, first] : [first, second];
    for (const touch of this.of(own)) if (touch.a === other || touch.b === other) return touch;
    const touch = first.id < second.id ? new Touch(first, second) : new Touch(second, first);
    for (const body of [first, second]) {
      const list = this.#byBody.get(body);
      if (list) list.push(touch);
      else this.#byBody.set(body, [touch]);
    }
    return touch;
  }
}
