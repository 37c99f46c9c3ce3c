/**
 * The moves that the steps of a tick are made of, for one body at a time.
 *
 * A body only ever moves by a sweep, which stops at the first thing in the way, so no speed takes it through a wall. A sweep
 * ignores what the body overlaps already.
 *
 * `take` names the body and gathers the obstacles within `reachX` and `reachY` of it. A body that is pushed on the way gets
 * the `helper`, which is another mover. Distances are handed over in fields, since V8 makes an object of each fraction that
 * is an argument.
 */
import {
  type Axis,
  canMeet,
  copyExtent,
  type Extent,
  HullList,
  newExtent,
  reachesInto,
  SKIN,
  TOUCH,
} from '../internal.js';
import type { Footprint, Obstacle } from './footprint.js';
import type { Surroundings } from './surroundings.js';
import { findSpan, span } from './sweep.js';

// Slopes are followed in strides this long, so that no speed lets a body climb what is really a wall.
export const STRIDE = 2;
export const MOST_STRIDES = 512;
const MOST_PUSHED_IN_A_ROW = 16;

/** Whether it is a body that can be pushed. */
export function givesWay({ body }: Obstacle): boolean {
  return body !== null && !body.isStatic;
}

export function isSlope(obstacle: Obstacle): boolean {
  return obstacle.kind !== 'box' && !givesWay(obstacle);
}

export class Mover {
  readonly around: Surroundings;
  footprint!: Footprint;
  readonly obstacles = new HullList<Footprint>();
  /** 1 if the body falls down, -1 if up, and 0 with no gravity. */
  down = 0;
  /** A body, or one part of one, that sweeps pass through. */
  ignored: Footprint | Obstacle | null = null;
  /** For `take`: how far the body may go along each axis. */
  reachX = 0.5;
  reachY = 0.5;
  /** For `sweep`, `slide` and `stride`: how far to go, with its sign. */
  distance = 0.5;
  /** After a stride that failed: a body that was in its way, and the move that it barred. */
  readonly barred = { by: null as Footprint | null, axis: 0 as Axis, distance: 0.5 };
  /** For trying a move out. */
  readonly trial = newExtent();
  readonly #area = { x: 0.5, y: 0.5, width: 0.5, height: 0.5 };
  #helper: Mover | null = null;

  constructor(around: Surroundings) {
    this.around = around;
  }

  get helper(): Mover {
    this.#helper ??= new Mover(this.around);
    return this.#helper;
  }

  /** Begins on a body that will go up to `reachX` and `reachY`, and over slopes. With `veers`, those can turn a move up or down aside. */
  take(footprint: Footprint, veers = false): this {
    const { steepness, neighbours } = this.around;
    const { extent } = footprint;
    const x = Math.abs(this.reachX);
    const y = Math.abs(this.reachY);
    const isStraight = this.around.isAllBoxes && footprint.hull.kind === 'box';
    const aside = veers && !isStraight ? y * steepness : 0;
    const rise = isStraight ? 0 : x * steepness;
    const needed = this.trial;
    needed[0] = extent[0] - x - aside;
    needed[1] = extent[1] - y - rise;
    needed[2] = extent[2] + x + aside;
    needed[3] = extent[3] + y + rise;
    neighbours.cover(footprint, needed);
    if (isStraight) this.#aimAt(needed);
    else this.#aimAround(extent, veers);
    return this.#gather(footprint, 'near');
  }

  /** `take` for a body that only looks, and so needs no more neighbours than it has. */
  survey(footprint: Footprint): this {
    this.#aimAround(footprint.extent, false);
    return this.#gather(footprint, 'all');
  }

  /** Begins on a body with its static neighbours, and only what it touches of the rest. */
  feel(footprint: Footprint, solids: 'near' | 'none' = 'near'): this {
    this.#aimAt(footprint.extent);
    return this.#gather(footprint, solids);
  }

  /** Moves a box, by default the body's own, by `distance`. Returns what stopped it. */
  sweep(axis: Axis, box: Extent = this.footprint.extent): Obstacle | null {
    const { distance } = this;
    const { items, count } = this.obstacles;
    const isRound = this.footprint.hull.kind === 'circle';
    let room = Math.abs(distance);
    let hit: Obstacle | null = null;
    for (let i = 0; i < count; i++) {
      const obstacle = items[i];
      if (!findSpan(box, isRound, axis, obstacle)) continue;
      const gap = distance > 0 ? span.start - box[axis + 2] : box[axis] - span.end;
      if (gap < -TOUCH || gap >= room || !this.#blocks(obstacle, axis)) continue;
      room = Math.max(gap, 0);
      hit = obstacle;
    }
    box[axis] += Math.sign(distance) * room;
    box[axis + 2] += Math.sign(distance) * room;
    return hit;
  }

  /** What the body rests against on one side. */
  touching(axis: Axis, side: number): Obstacle | null {
    if (this.obstacles.count === 0) return null;
    this.distance = side * TOUCH;
    return this.sweep(axis, copyExtent(this.footprint.extent, this.trial));
  }

  /** Sweeps, and goes on over slopes and behind bodies that give way. Returns what stopped it or gave way. */
  slide(axis: Axis, depth = 0): Obstacle | null {
    const { footprint, distance } = this;
    const { extent } = footprint;
    const goal = extent[axis] + distance;
    let hit = this.sweep(axis);
    if (hit === null) return null;
    const isAlongGravity = axis === 1 && this.down !== 0;
    for (let strides = 0; hit && isSlope(hit) && !isAlongGravity && strides < MOST_STRIDES; strides++) {
      this.distance = Math.sign(distance) * Math.min(Math.abs(goal - extent[axis]), STRIDE);
      const gotOver = this.stride(axis, hit, -this.down);
      if (!gotOver) break;
      this.distance = goal - extent[axis];
      hit = Math.abs(this.distance) > SKIN ? this.sweep(axis) : null;
    }
    if (!hit || !givesWay(hit) || isAlongGravity || depth > MOST_PUSHED_IN_A_ROW) return hit;
    const other = hit.body!;
    // A platform takes it along anyway.
    if (footprint.ride === 'moving' && other.ride !== 'none') return hit;
    const { mass } = footprint.body;
    const share = ((goal - extent[axis]) * mass) / (mass + other.body.mass);
    const { helper } = this;
    helper.distance = share;
    helper.takeFor(other, axis).slide(axis, depth + 1);
    other.moveEntity();
    this.distance = share;
    this.sweep(axis);
    return hit;
  }

  /** `take` for a move of `distance` along one axis. */
  takeFor(footprint: Footprint, axis: Axis): this {
    this.reachX = axis === 0 ? this.distance : 0;
    this.reachY = axis === 1 ? this.distance : 0;
    return this.take(footprint, true);
  }

  /** Steps aside, `distance` forward, and back against the slope. `aside` is -1 or 1, or 0 to try both. */
  stride(axis: Axis, slope: Obstacle, aside: number): boolean {
    const { extent } = this.footprint;
    const { barred } = this;
    const length = this.distance;
    const across = (1 - axis) as Axis;
    barred.by = null;
    for (let side = aside || -1; side <= (aside || 1); side += 2) {
      const box = copyExtent(extent, this.trial);
      const step = side * (Math.abs(length) * this.around.steepness + SKIN * 1000);
      this.distance = step;
      const beside = this.sweep(across, box);
      this.distance = length;
      const hit = this.sweep(axis, box);
      const gotNowhere = Math.abs(box[axis] - extent[axis]) < SKIN;
      if (hit !== slope && !gotNowhere) {
        this.distance = extent[across] - box[across];
        this.sweep(across, box);
        copyExtent(box, extent);
        return true;
      }
      const isAhead = hit !== null && givesWay(hit);
      const other = isAhead ? hit : beside;
      if (barred.by || !other || !givesWay(other) || other.body!.isBeingShoved) continue;
      barred.by = other.body;
      barred.axis = isAhead ? axis : across;
      barred.distance = isAhead ? length : step;
    }
    return false;
  }

  /** Sets the area to gather from to an extent, and what touches it. */
  #aimAt(extent: Extent): void {
    const area = this.#area;
    area.x = extent[0] - 2 * TOUCH;
    area.y = extent[1] - 2 * TOUCH;
    area.width = extent[2] - extent[0] + 4 * TOUCH;
    area.height = extent[3] - extent[1] + 4 * TOUCH;
  }

  /** Sets it to the reach round an extent, with room for strides. */
  #aimAround(extent: Extent, veers: boolean): void {
    const area = this.#area;
    const { steepness } = this.around;
    let dx = Math.abs(this.reachX) + STRIDE * 2;
    const dy = Math.abs(this.reachY) + dx * steepness;
    if (veers) dx += Math.abs(this.reachY) * steepness;
    area.x = extent[0] - dx;
    area.y = extent[1] - dy;
    area.width = extent[2] - extent[0] + 2 * dx;
    area.height = extent[3] - extent[1] + 2 * dy;
  }

  /** `solids` says which of its neighbours that can move to take: those that are in the area, or all, or none. */
  #gather(footprint: Footprint, solids: 'all' | 'near' | 'none'): this {
    const { obstacles, around } = this;
    const { body, near, nearCount } = footprint;
    this.footprint = footprint;
    this.ignored = null;
    this.down = Math.sign(around.gravity.y * body.gravityScale) | 0;
    obstacles.clear();
    const count = solids === 'none' && around.neighbours.fixed.count === 0 ? 0 : nearCount;
    for (let i = 0; i < count; i++) {
      const other = near[i];
      const isOutOfReach =
        !other.isStatic && solids !== 'all' && (solids === 'none' || !reachesInto(other.extent, this.#area));
      if (!isOutOfReach && other.isPresent) for (const obstacle of other.obstacles) obstacles.add(obstacle);
    }
    for (const terrain of around.terrains) if (canMeet(body, terrain)) terrain.read(this.#area, obstacles);
    if (footprint.ownFloor) obstacles.add(footprint.ownFloor);
    return this;
  }

  #blocks(obstacle: Obstacle, axis: Axis): boolean {
    const { body, oneWay, kind } = obstacle;
    if (obstacle === this.ignored || (body !== null && body === this.ignored)) return false;
    if (!oneWay) return true;
    if (this.footprint.dropping) return false;
    // Sideways, a one-way platform stops only a body that is walking up its slope.
    return axis === 1 ? this.distance > 0 : kind !== 'box' && this.footprint.body.onGround;
  }
}
