/**
 * The `carry` step: bodies go along with the moving platform or the belt that they stand on, and so do stacks on those.
 *
 * All riders go up or down first, and then across. When a rider runs into another that has not gone yet, that one goes first,
 * so the order of their creation does not matter. Across, a body follows what it stands on, and stops when a wall stops that.
 */
import { type Axis, SKIN } from '../internal.js';
import type { Footprint } from './footprint.js';
import type { Mover } from './mover.js';
import { Footprints } from './neighbours.js';

export class Carrier {
  readonly #mover: Mover;
  readonly #riders = new Footprints();
  /** Each waits for the one after it. */
  readonly #waiting = new Footprints();
  /** The pass that runs: along an axis with the platforms, or across with bodies that a wall has pushed. */
  #pass: Axis | 'shoved' = 0;

  constructor(mover: Mover) {
    this.#mover = mover;
  }

  carry(): void {
    const { items, count } = this.#mover.around.neighbours.moving;
    const riders = this.#riders;
    riders.count = 0;
    for (let i = 0; i < count; i++) items[i].ride = items[i].body.onGround ? 'unknown' : 'none';
    for (let i = 0; i < count; i++) if (items[i].ride === 'unknown') this.#findPlatform(items[i]);
    for (let i = 0; i < count; i++) {
      const { ride, platform, inherited, extent } = items[i];
      if (ride !== 'none') riders.add(items[i]);
      // A child of its platform has been moved with it already, but through anything in the way. So it starts again.
      const startsAgain = ride !== 'none' && platform?.hasMoved;
      if (startsAgain) for (let side = 0; side < 4; side++) extent[side] -= side & 1 ? inherited.y : inherited.x;
    }
    this.#run(1);
    this.#run(0);
    this.#finish();
  }

  /** Takes stacks along with the bodies under them that static bodies have pushed aside. */
  followShoves(): void {
    const { items, count } = this.#mover.around.neighbours.solid;
    this.#riders.count = 0;
    for (let i = 0; i < count; i++) if (this.#solidUnder(items[i])) this.#riders.add(items[i]);
    this.#run('shoved');
    this.#finish();
  }

  /** The body that it stands on, if that takes it along. With no gravity, a body that only lies beside another stays. */
  #groundOf(rider: Footprint): Footprint | null {
    const ground = rider.body.ground?.footprint;
    return ground?.isPresent && this.#rides(rider) ? ground : null;
  }

  #rides(rider: Footprint): boolean {
    const isHeldDown = rider.isPressing || this.#mover.around.gravity.y !== 0;
    return isHeldDown && rider.takesPartIn('carry');
  }

  #solidUnder(rider: Footprint): Footprint | null {
    const ground = this.#groundOf(rider);
    return ground && !ground.isStatic ? ground : null;
  }

  /** Goes down a stack to what it stands on, and tells each body of the stack. */
  #findPlatform(top: Footprint): void {
    const stack = this.#waiting;
    let next: Footprint | null = top;
    for (stack.count = 0; next?.ride === 'unknown'; next = this.#solidUnder(next)) {
      next.ride = 'none';
      next.wasCarried = true;
      stack.add(next);
    }
    const base = next ?? stack.items[stack.count - 1];
    if (!next) this.#standAlone(base);
    for (let i = 0; i < stack.count && base.ride !== 'none'; i++) {
      stack.items[i].ride = 'waiting';
      stack.items[i].platform = base.platform;
    }
  }

  #standAlone(rider: Footprint): void {
    const platform = this.#groundOf(rider);
    const { groundTerrain } = rider;
    const isOnTerrain = groundTerrain !== null && groundTerrain.isPresent && this.#rides(rider);
    rider.platform = platform;
    if (platform) rider.belt = platform.body.conveyor * this.#mover.around.dt;
    else if (isOnTerrain) rider.belt = groundTerrain.conveyor * this.#mover.around.dt;
    if (platform?.hasMoved || rider.belt !== 0) rider.ride = 'waiting';
  }

  #run(pass: Axis | 'shoved'): void {
    const { items, count } = this.#riders;
    const waiting = this.#waiting;
    this.#pass = pass;
    for (let i = 0; i < count; i++) items[i].ride = 'waiting';
    for (let i = 0; i < count; i++) {
      waiting.count = 0;
      if (items[i].ride === 'waiting') waiting.add(items[i]);
      while (waiting.count > 0) {
        const rider = waiting.items[waiting.count - 1];
        rider.ride = 'moving';
        const first = this.#advance(rider);
        if (first) waiting.add(first);
        else {
          rider.ride = 'done';
          waiting.count--;
        }
      }
    }
  }

  /** Takes a rider as far as it can go. Returns another that has to go first, if there is one. */
  #advance(rider: Footprint): Footprint | null {
    const mover = this.#mover;
    const pass = this.#pass;
    const axis = pass === 1 ? 1 : 0;
    const under = axis === 0 ? this.#solidUnder(rider) : null;
    if (under?.ride === 'waiting') return under;
    const { platform, carried, extent } = rider;
    const moved = pass === 'shoved' ? undefined : platform?.moved;
    let wanted: number;
    if (pass === 'shoved') wanted = Math.abs(under!.shoved) > Math.abs(rider.shoved) ? under!.shoved - rider.shoved : 0;
    else if (axis === 1) wanted = (moved ? moved.y : 0) - carried.y;
    else if (under) wanted = under.carried.x - carried.x;
    else wanted = (moved ? moved.x : 0) + rider.belt - carried.x;
    if (wanted === 0) return null;
    const start = extent[axis];
    mover.distance = wanted;
    mover.takeFor(rider, axis);
    if (pass !== 'shoved' && platform?.hasMoved) mover.ignored = platform;
    const hit = axis === 1 ? mover.sweep(1) : mover.slide(0);
    const gone = hit ? extent[axis] - start : wanted;
    if (pass === 'shoved') rider.shoved += gone;
    else if (axis === 1) carried.y += gone;
    else carried.x += gone;
    return hit?.body?.ride === 'waiting' && Math.abs(wanted - gone) > SKIN ? hit.body : null;
  }

  #finish(): void {
    const { items, count } = this.#riders;
    for (let i = 0; i < count; i++) {
      items[i].ride = 'none';
      if (this.#pass !== 'shoved' || items[i].shoved !== 0) items[i].moveEntity();
    }
  }
}
