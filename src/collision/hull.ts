/**
 * Convex shapes in the form that physics works on. A hull is written again in place, so a tick makes no new ones.
 * `geometry.ts` has the shapes that games see.
 */
import type { Point } from '../math/point.js';
import { convexParts } from '../math/polygon.js';
import type { Area } from '../math/rect.js';
import { type Geometry, outlineOf } from './geometry.js';
import type { TerrainReader } from './terrain-reader.js';

/** Left, top, right and bottom, so that index `axis` is the low side and `axis + 2` the high one. */
export type Extent = [number, number, number, number];
export type Axis = 0 | 1;

/** Things closer than this are touching, not overlapping. It is why a box slides over the joints between tiles. */
export const SKIN = 1e-6;
/** How far two things may be apart, or into each other, and still count as resting against each other. */
export const TOUCH = SKIN * 100;

/** It begins with fractions, so that V8 stores its numbers in place from the start. */
export function newExtent(): Extent {
  return [0.5, 0.5, 0.5, 0.5];
}

export function copyExtent(from: Extent, to: Extent): Extent {
  for (let side = 0; side < 4; side++) to[side] = from[side];
  return to;
}

/** Whether they meet or touch. With no branch between the four sides, since a processor cannot guess which will fail. */
export function reachesInto(extent: Extent, { x, y, width, height }: Area): boolean {
  const across = Number(extent[0] <= x + width) & Number(extent[2] >= x);
  return (across & Number(extent[1] <= y + height) & Number(extent[3] >= y)) === 1;
}

export class Hull<Body = unknown> {
  /** A box fills its extent, and a circle fits in it. A point is a circle of no size. */
  kind: 'box' | 'circle' | 'polygon' = 'box';
  readonly extent = newExtent();
  /** The x and y of each corner, up to `length`. A box that was not given by its corners has none. */
  readonly corners: number[] = [];
  length = 0;
  /** It stops only what comes down on it. */
  oneWay = false;
  /** What it is part of: a body, or terrain. */
  body: Body | null = null;
  terrain: TerrainReader | null = null;
  /** Its cell, if its terrain has cells. */
  hasCell = false;
  column = 0;
  row = 0;

  /** Makes it a box or a circle. The caller writes the extent. */
  reset(kind: 'box' | 'circle'): Extent {
    this.kind = kind;
    this.length = 0;
    return this.extent;
  }

  /** Takes the extent and the kind from the first `length` numbers of `corners`. */
  close(length: number): void {
    const { corners, extent } = this;
    let left = Infinity;
    let top = Infinity;
    let right = -Infinity;
    let bottom = -Infinity;
    for (let i = 0; i < length; i += 2) {
      left = Math.min(left, corners[i]);
      right = Math.max(right, corners[i]);
      top = Math.min(top, corners[i + 1]);
      bottom = Math.max(bottom, corners[i + 1]);
    }
    let isBox = length === 8;
    for (let i = 0; isBox && i < length; i += 2)
      isBox = (corners[i] === left || corners[i] === right) && (corners[i + 1] === top || corners[i + 1] === bottom);
    extent[0] = left;
    extent[1] = top;
    extent[2] = right;
    extent[3] = bottom;
    this.length = length;
    this.kind = isBox ? 'box' : 'polygon';
  }

  setPoints(points: readonly Point[]): this {
    for (let i = 0; i < points.length; i++) {
      this.corners[i * 2] = points[i].x;
      this.corners[i * 2 + 1] = points[i].y;
    }
    this.close(points.length * 2);
    return this;
  }

  setCell(column: number, row: number): void {
    this.hasCell = true;
    this.column = column;
    this.row = row;
  }

  get cell(): Point | null {
    return this.hasCell ? { x: this.column, y: this.row } : null;
  }

  /** Its corners as new objects. A circle gives those of its box. */
  get points(): Point[] {
    const [left, top, right, bottom] = this.extent;
    const numbers = this.length > 0 ? this.corners : [left, top, right, top, right, bottom, left, bottom];
    return Array.from({ length: this.length / 2 || 4 }, (_, i) => ({ x: numbers[i * 2], y: numbers[i * 2 + 1] }));
  }
}

/** A shape as convex hulls. */
export function hullsOf<Body>(shape: Geometry): Hull<Body>[] {
  if ('points' in shape || 'width' in shape)
    return convexParts(outlineOf(shape)).map((points) => new Hull<Body>().setPoints(points));
  const radius = 'radius' in shape ? shape.radius : 0;
  const circle = new Hull<Body>();
  copyExtent([shape.x - radius, shape.y - radius, shape.x + radius, shape.y + radius], circle.reset('circle'));
  return [circle];
}

/** The hulls near one place. Those that it makes itself last until it is cleared. */
export class HullList<Body = unknown> {
  /** Only the first `count` are in the list. Shortening an array would give up its memory. */
  readonly items: Hull<Body>[] = [];
  count = 0;
  /** The terrain that new hulls are part of. */
  terrain: TerrainReader | null = null;
  readonly #pool: Hull<Body>[] = [];
  #used = 0;

  clear(): void {
    this.count = 0;
    this.#used = 0;
  }

  add(hull: Hull<Body>): void {
    this.items[this.count] = hull;
    this.count++;
  }

  /** Adds a hull for the caller to give a shape. */
  create(oneWay: boolean): Hull<Body> {
    if (this.#used === this.#pool.length) this.#pool.push(new Hull());
    const hull = this.#pool[this.#used];
    this.#used++;
    hull.oneWay = oneWay;
    hull.terrain = this.terrain;
    hull.hasCell = false;
    this.add(hull);
    return hull;
  }
}
