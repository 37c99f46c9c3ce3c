/**
 * The `separate` step: each body gets out of whatever it overlaps.
 *
 * A static body whose motion in this tick accounts for the overlap shoves it the way that it is moving, even if it has gone
 * right past. When that and every other short way out is shut, the body and the row ahead of it are crushed. Any other overlap
 * is left by the shortest way that no wall shuts, and solid bodies in that way are shoved along.
 */
import { type Axis, copyExtent, Gap, TOUCH } from '../internal.js';
import type { Footprint, Obstacle } from './footprint.js';
import { givesWay, type Mover } from './mover.js';
import { Footprints } from './neighbours.js';
import { shove } from './shove.js';
import { findSpan, span } from './sweep.js';
import type { Touches } from './touches.js';

const MOST_SHOVES = 24;
/** In pixels. An overlap with a turning or growing body that is no deeper than this is put down to that. */
const PRESSED_IN = 4;

/** What counts as being in the way: all, or only what cannot be pushed. */
type Blockers = 'everything' | 'walls';

/** One of the four ways out of an obstacle. */
class Exit {
  readonly axis: Axis;
  /** Toward the low or the high end of the axis. */
  readonly side: -1 | 1;
  /** How far the body must go. 0 or less if it is out already, and Infinity if the obstacle is not in this lane. */
  length = 0.5;

  constructor(axis: Axis, side: -1 | 1) {
    this.axis = axis;
    this.side = side;
  }
}

export class Separator {
  readonly #mover: Mover;
  readonly #touches: Touches;
  /** Up and down come first, and so win a tie. */
  readonly #ways = [new Exit(1, -1), new Exit(1, 1), new Exit(0, -1), new Exit(0, 1)];
  /** The same, shortest first. */
  readonly #exits = [...this.#ways];
  readonly #stuck = new Footprints();
  readonly #gap = new Gap();
  /** Whether the step has pushed any body sideways. */
  hasShoved = false;

  constructor(mover: Mover, touches: Touches) {
    this.#mover = mover;
    this.#touches = touches;
  }

  begin(): void {
    const { items, count } = this.#mover.around.neighbours.moving;
    this.hasShoved = false;
    for (let i = 0; i < count; i++) {
      const footprint = items[i];
      footprint.wasCrushed = footprint.body.crushed;
      footprint.body.crushed = false;
      footprint.jammed = 0;
      footprint.isBeingShoved = false;
      footprint.shoved = 0;
    }
  }

  /** Whether the mover's body may overlap any of what the mover has gathered. */
  get isNeeded(): boolean {
    const { items, count } = this.#mover.obstacles;
    for (let i = 0; i < count; i++) if (this.#mayOverlap(items[i])) return true;
    return false;
  }

  separate(footprint: Footprint): void {
    // Sweeps make no new overlaps between solid bodies, but a rider that starts again from its old place can.
    const mover = this.#mover.feel(footprint, footprint.isCrowded || footprint.wasCarried ? 'near' : 'none');
    const { obstacles } = mover;
    if (!this.isNeeded) return;
    const { extent } = footprint;
    mover.reachX = extent[2] - extent[0];
    mover.reachY = extent[3] - extent[1];
    mover.survey(footprint);
    for (let i = 0; i < obstacles.count; i++) if (this.#mayOverlap(obstacles.items[i])) this.#leave(obstacles.items[i]);
  }

  /** By their extents, with all that a static body has passed over. */
  #mayOverlap({ extent: other, body }: Obstacle): boolean {
    const { extent } = this.#mover.footprint;
    const x = body ? body.moved.x : 0;
    const y = body ? body.moved.y : 0;
    const across = Math.min(other[2] - Math.min(x, 0) - extent[0], extent[2] - other[0] + Math.max(x, 0));
    const down = Math.min(other[3] - Math.min(y, 0) - extent[1], extent[3] - other[1] + Math.max(y, 0));
    return across > TOUCH / 2 && down > TOUCH / 2;
  }

  /** Measures and sorts the exits. Returns whether the body overlaps the obstacle. */
  #findExits(obstacle: Obstacle): boolean {
    const { extent, hull } = this.#mover.footprint;
    const exits = this.#exits;
    let overlaps = true;
    for (let i = 0; i < 4; i++) {
      const exit = this.#ways[i];
      const { axis, side } = exit;
      const isInLane = findSpan(extent, hull.kind === 'circle', axis, obstacle);
      exit.length = side < 0 ? extent[axis + 2] - span.start : span.end - extent[axis];
      if (!isInLane) exit.length = Infinity;
      overlaps &&= isInLane && exit.length >= TOUCH;
      let place = i;
      for (; place > 0 && exits[place - 1].length > exit.length; place--) exits[place] = exits[place - 1];
      exits[place] = exit;
    }
    return overlaps;
  }

  /** The exit that the obstacle's own motion accounts for. A crushed body lags further behind than that. */
  #pushedExit({ body: pusher }: Obstacle, overlaps: boolean): Exit | null {
    const { carried, wasCrushed, platform } = this.#mover.footprint;
    if (!pusher?.isStatic) return null;
    for (const exit of this.#exits) {
      const moved = (exit.axis === 0 ? pusher.moved.x : pusher.moved.y) * exit.side;
      const closed = moved - (exit.axis === 0 ? carried.x : carried.y) * exit.side;
      if (moved <= 0 || exit.length < TOUCH) continue;
      const isExplained = exit.length <= (overlaps ? Math.max(moved, closed) : Math.min(moved, closed)) + TOUCH;
      if (overlaps ? isExplained || wasCrushed : isExplained && pusher !== platform) return exit;
    }
    return null;
  }

  #leave(obstacle: Obstacle): void {
    const { footprint, down } = this.#mover;
    let overlaps = this.#findExits(obstacle);
    const isRound = footprint.hull.kind === 'circle' || obstacle.kind === 'circle';
    if (overlaps && isRound && !obstacle.oneWay && this.#leaveRound(obstacle)) {
      overlaps = this.#findExits(obstacle);
      if (!overlaps || givesWay(obstacle)) return this.#touches.note(footprint, obstacle);
    }
    const pushed = this.#pushedExit(obstacle, overlaps);
    const isLifted = pushed?.axis === 1 && pushed.side < 0;
    if (obstacle.oneWay && (!isLifted || footprint.dropping)) return;
    if (pushed) this.#yieldTo(obstacle, pushed);
    else if (overlaps) this.#stepOut(obstacle);
    else return;
    if (isLifted && down > 0) footprint.body.onGround = true;
    this.#touches.note(footprint, obstacle);
  }

  #yieldTo(obstacle: Obstacle, pushed: Exit): void {
    const { around } = this.#mover;
    const { moved } = obstacle.body!;
    const stuck = this.#stuck;
    stuck.count = 0;
    // A one-way platform crushes nothing: what cannot rise with it is left below.
    if (this.#shoveOut(obstacle, pushed) || obstacle.oneWay || this.#hasEscaped(obstacle)) return;
    const squeezed = stuck.count;
    // It may still slip off a corner, or up the face of a wedge.
    const short = (Math.abs(moved.x) + Math.abs(moved.y)) * Math.max(around.steepness, 1) + TOUCH;
    for (const exit of this.#ways) {
      if (exit.axis === pushed.axis || exit.length > short) continue;
      if (this.#shoveOut(obstacle, exit) || this.#hasEscaped(obstacle)) return;
    }
    this.#crush(squeezed);
  }

  /** A shove that fell short may still have taken the body aside. One that the obstacle has gone right through has not escaped. */
  #hasEscaped(obstacle: Obstacle): boolean {
    return !this.#findExits(obstacle) && this.#pushedExit(obstacle, false) === null;
  }

  /** A body that is turned aside on the way may meet the obstacle at another place, and then has further to go. */
  #shoveOut(obstacle: Obstacle, exit: Exit): boolean {
    const { helper, footprint } = this.#mover;
    this.hasShoved = true;
    for (let tries = 0; tries < MOST_SHOVES; tries++) {
      helper.distance = exit.side * exit.length;
      if (!shove(helper, footprint, exit.axis, obstacle, this.#stuck)) return false;
      if (!this.#findExits(obstacle)) return true;
    }
    return false;
  }

  /** Leaves something that has not moved straight into it: it may have turned, grown or appeared, or be a map. */
  #stepOut(obstacle: Obstacle): void {
    const { footprint } = this.#mover;
    const [shortest] = this.#exits;
    if (givesWay(obstacle)) return this.#partFrom(obstacle);
    const clear = this.#firstFree(obstacle, 'everything');
    let exit = this.#firstFree(obstacle, 'walls') ?? shortest;
    // What presses on it must not throw it out at the far side.
    const isPressed = obstacle.body?.isReshaping === true && shortest.length < PRESSED_IN;
    if (isPressed && exit.length > shortest.length + PRESSED_IN) exit = shortest;
    const isSqueezed = isPressed || footprint.wasCrushed || obstacle.terrain?.terrain.entity !== undefined;
    const isPlain = exit === clear || (!isPressed && !this.#isFree(exit, obstacle, 'walls'));
    if (isPlain) {
      if (this.#sweepOut(exit, 1) && footprint.wasCrushed) footprint.body.crushed = true;
      return;
    }
    this.#stuck.count = 0;
    if (this.#shoveOut(obstacle, exit) || !this.#findExits(obstacle)) return;
    if (isSqueezed || !clear) this.#crush(this.#stuck.count);
    else this.#sweepOut(clear, 1);
  }

  /** Two bodies that can both move each go part of the way, the lighter one further. */
  #partFrom(other: Obstacle): void {
    const [shortest] = this.#exits;
    const { mass } = other.body!.body;
    if (shortest.length <= 0.01) this.#sweepOut(this.#firstFree(other, 'everything') ?? shortest, 1);
    else this.#sweepOut(shortest, mass / (mass + this.#mover.footprint.body.mass));
  }

  /** Goes a share of the way to an exit. Returns whether something stopped it. */
  #sweepOut({ axis, side, length }: Exit, share: number): boolean {
    const { footprint, helper } = this.#mover;
    helper.distance = side * length * share;
    const hit = helper.takeFor(footprint, axis).sweep(axis);
    footprint.moveEntity();
    return hit !== null;
  }

  /** The body, and the first `count` of those that were stuck. */
  #crush(count: number): void {
    this.#mover.footprint.body.crushed = true;
    for (let i = 0; i < count; i++) this.#stuck.items[i].body.crushed = true;
  }

  #firstFree(except: Obstacle, of: Blockers): Exit | null {
    for (const exit of this.#exits) if (this.#isFree(exit, except, of)) return exit;
    return null;
  }

  /** Leaves along the line to a circle's centre. Returns false, and stays, if that would be against the obstacle's motion. */
  #leaveRound(obstacle: Obstacle): boolean {
    const { footprint, helper } = this.#mover;
    const other = obstacle.body;
    const { distance, normalX, normalY } = this.#gap.measure(obstacle, footprint.hull);
    if (other && other.moved.x * normalX + other.moved.y * normalY < -TOUCH) return false;
    const bothGiveWay = givesWay(obstacle) && distance < -0.01;
    const share = bothGiveWay ? other!.body.mass / (other!.body.mass + footprint.body.mass) : 1;
    const length = Math.max(-distance, 0) * share;
    helper.reachX = normalX * length;
    helper.reachY = normalY * length;
    helper.take(footprint).ignored = other;
    helper.distance = normalX * length;
    helper.sweep(0);
    helper.distance = normalY * length;
    helper.sweep(1);
    footprint.moveEntity();
    return true;
  }

  /** Whether the body would be clear of all other obstacles after taking an exit. */
  #isFree({ axis, side, length }: Exit, except: Obstacle, of: Blockers): boolean {
    const { footprint, obstacles, trial } = this.#mover;
    const box = copyExtent(footprint.extent, trial);
    box[axis] += side * length;
    box[axis + 2] += side * length;
    for (let i = 0; i < obstacles.count; i++) {
      const obstacle = obstacles.items[i];
      if (obstacle === except || obstacle.oneWay || (of === 'walls' && givesWay(obstacle))) continue;
      const isInLane = findSpan(box, footprint.hull.kind === 'circle', axis, obstacle);
      if (isInLane && span.start < box[axis + 2] - TOUCH && span.end > box[axis] + TOUCH) return false;
    }
    return true;
  }
}
