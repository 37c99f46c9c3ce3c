import { Vector2 } from 'three';
import { finite, nonNegative } from '../base/checks.js';
import { areaOf } from './places.js';
import type { Point } from './point.js';
import { clamp } from './scalar.js';

/** An upright rectangle given by its top left corner and size. */
export interface Area {
  /** Its left side. */
  x: number;
  /** Its top. */
  y: number;
  /** From side to side. */
  width: number;
  /** From top to bottom. */
  height: number;
}

/** An upright rectangle. Its methods return new rectangles and leave this one as it is. */
export class Rect implements Area {
  /** Its left side. */
  x: number;
  /** Its top. */
  y: number;
  /** From side to side. */
  width: number;
  /** From top to bottom. */
  height: number;

  constructor(x = 0, y = 0, width = 0, height = 0) {
    this.x = finite('Rect x', x);
    this.y = finite('Rect y', y);
    this.width = nonNegative('Rect width', width);
    this.height = nonNegative('Rect height', height);
  }

  /** The smallest rectangle that holds all the points. */
  static around(points: readonly Point[]): Rect {
    if (points.length === 0) return new Rect();
    let { x: left, y: top } = points[0];
    let right = left;
    let bottom = top;
    for (const { x, y } of points) {
      left = Math.min(left, x);
      right = Math.max(right, x);
      top = Math.min(top, y);
      bottom = Math.max(bottom, y);
    }
    return new Rect(left, top, right - left, bottom - top);
  }

  /** Its left side. */
  get left(): number {
    return this.x;
  }

  /** Its top. */
  get top(): number {
    return this.y;
  }

  /** `x` plus `width`. */
  get right(): number {
    return this.x + this.width;
  }

  /** `y` plus `height`. */
  get bottom(): number {
    return this.y + this.height;
  }

  /** Its middle, as a new vector. */
  get center(): Vector2 {
    return new Vector2(this.x + this.width / 2, this.y + this.height / 2);
  }

  /** The corners, clockwise from the top left. */
  get corners(): [Vector2, Vector2, Vector2, Vector2] {
    const { x, y, right, bottom } = this;
    return [new Vector2(x, y), new Vector2(right, y), new Vector2(right, bottom), new Vector2(x, bottom)];
  }

  /** The same size, moved by an offset. */
  move(dx: number, dy: number): Rect {
    return new Rect(this.x + dx, this.y + dy, this.width, this.height);
  }

  /** Grown by a margin on every side. Negative margins shrink it, down to its centre. */
  inflate(dx: number, dy: number = dx): Rect {
    const x = Math.max(dx, -this.width / 2);
    const y = Math.max(dy, -this.height / 2);
    return new Rect(this.x - x, this.y - y, this.width + 2 * x, this.height + 2 * y);
  }

  /** The smallest rectangle that holds both. */
  union(other: Area): Rect {
    return Rect.around([this, areaOf(other)].flatMap((r) => [r, { x: r.x + r.width, y: r.y + r.height }]));
  }

  /** The part of this rectangle inside `other`. It has no area when they do not overlap. */
  clip(other: Area): Rect {
    const { x, y, width, height } = areaOf(other);
    const left = clamp(this.x, x, x + width);
    const top = clamp(this.y, y, y + height);
    return new Rect(left, top, clamp(this.right, x, x + width) - left, clamp(this.bottom, y, y + height) - top);
  }

  /** The point of this rectangle that is nearest to `point`. */
  clampPoint(point: Point): Vector2 {
    return new Vector2(clamp(point.x, this.x, this.right), clamp(point.y, this.y, this.bottom));
  }

  /** Whether a point is inside. The left and top edges count; the right and bottom ones do not. */
  contains(point: Point): boolean {
    return point.x >= this.x && point.x < this.right && point.y >= this.y && point.y < this.bottom;
  }

  /** Whether all of `other` is inside. */
  containsRect(other: Area): boolean {
    const { x, y, width, height } = areaOf(other);
    return x >= this.x && y >= this.y && x + width <= this.right && y + height <= this.bottom;
  }

  /** Whether the two share any area. Rectangles that only touch do not. */
  intersects(other: Area): boolean {
    const { x, y, width, height } = areaOf(other);
    return x < this.right && this.x < x + width && y < this.bottom && this.y < y + height;
  }
}
