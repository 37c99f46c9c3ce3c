/** How two hulls lie to each other. Results are fields, since V8 makes an object of a fraction that is returned. */
import type { Point } from '../math/point.js';
import { type Hull, TOUCH } from './hull.js';

/** A hull as corners that run clockwise, grown by a radius. A circle has one corner. */
export class Outline {
  readonly corners: number[] = [];
  length = 0;
  radius = 0.5;
  /** The outward unit normal of the edge that ends at each corner. An edge of no length has zeros. */
  readonly normals: number[] = [];
  /** How far its corners reach along the direction last given to `project`. */
  least = 0.5;
  most = 0.5;

  set(hull: Hull): this {
    const { corners, normals } = this;
    const { extent } = hull;
    this.radius = hull.kind === 'circle' ? (extent[2] - extent[0]) / 2 : 0;
    if (hull.kind === 'circle') {
      corners[0] = (extent[0] + extent[2]) / 2;
      corners[1] = (extent[1] + extent[3]) / 2;
      this.length = 2;
    } else if (hull.kind === 'box') {
      for (let i = 0; i < 8; i++) corners[i] = extent[BOX_SIDES[i]];
      this.length = 8;
    } else this.#copyClockwise(hull);
    for (let to = 0, from = this.length - 2; to < this.length; from = to, to += 2) {
      const dx = corners[to] - corners[from];
      const dy = corners[to + 1] - corners[from + 1];
      const length = Math.sqrt(dx * dx + dy * dy) || 1;
      normals[to] = dy / length;
      normals[to + 1] = -dx / length;
    }
    return this;
  }

  /** Along the direction at index `at` of `directions`. */
  project(directions: readonly number[], at: number): void {
    const { corners } = this;
    let least = Infinity;
    let most = -Infinity;
    for (let i = 0; i < this.length; i += 2) {
      const along = corners[i] * directions[at] + corners[i + 1] * directions[at + 1];
      least = Math.min(least, along);
      most = Math.max(most, along);
    }
    this.least = least;
    this.most = most;
  }

  #copyClockwise({ corners, length }: Hull): void {
    let winding = 0;
    for (let i = 4; i < length; i += 2) {
      winding += (corners[i - 2] - corners[0]) * (corners[i + 1] - corners[1]);
      winding -= (corners[i] - corners[0]) * (corners[i - 1] - corners[1]);
    }
    for (let i = 0; i < length; i += 2) {
      const source = winding >= 0 ? i : length - 2 - i;
      this.corners[i] = corners[source];
      this.corners[i + 1] = corners[source + 1];
    }
    this.length = length;
  }
}

/** Which side of an extent gives each number of a box's corners. */
const BOX_SIDES = [0, 1, 2, 1, 2, 3, 0, 3];

export class Gap {
  /** Below 0 when they overlap. Between polygons that are apart it may be less than their true distance. */
  distance = 0.5;
  /** A unit vector from the first hull toward the second. */
  normalX = 0.5;
  normalY = 0.5;
  readonly first = new Outline();
  readonly second = new Outline();
  readonly #direction = [0.5, 0.5];

  measure(a: Hull, b: Hull): this {
    const first = this.first.set(a);
    const second = this.second.set(b);
    this.distance = -Infinity;
    this.#widen(first, second, 1);
    this.#widen(second, first, -1);
    const hasCircle = first.length === 2 || second.length === 2;
    if (hasCircle) this.#widenByCorners();
    this.distance -= first.radius + second.radius;
    return this;
  }

  /** Whether two polygons that touch do so at more than a point where their corners meet. */
  get isBroad(): boolean {
    if (this.first.length === 2 || this.second.length === 2) return true;
    const tangent = this.#direction;
    tangent[0] = -this.normalY;
    tangent[1] = this.normalX;
    this.first.project(tangent, 0);
    this.second.project(tangent, 0);
    return Math.min(this.first.most, this.second.most) - Math.max(this.first.least, this.second.least) > TOUCH;
  }

  /** Takes the edge of `own` that `other` is furthest outside. `side` is 1 if `own` is the first. */
  #widen(own: Outline, other: Outline, side: number): void {
    const { corners, normals } = own;
    for (let i = 0; i < own.length; i += 2) {
      if (normals[i] === 0 && normals[i + 1] === 0) continue;
      other.project(normals, i);
      const distance = other.least - (corners[i] * normals[i] + corners[i + 1] * normals[i + 1]);
      if (distance <= this.distance) continue;
      this.distance = distance;
      this.normalX = normals[i] * side;
      this.normalY = normals[i + 1] * side;
    }
  }

  /** A circle's centre may be nearest to a corner, or to another centre. */
  #widenByCorners(): void {
    const { first, second } = this;
    const direction = this.#direction;
    for (let i = 0; i < first.length; i += 2) {
      for (let j = 0; j < second.length; j += 2) {
        const dx = second.corners[j] - first.corners[i];
        const dy = second.corners[j + 1] - first.corners[i + 1];
        const length = Math.sqrt(dx * dx + dy * dy);
        // Centres that coincide part sideways.
        direction[0] = length > 0 ? dx / length : 1;
        direction[1] = length > 0 ? dy / length : 0;
        first.project(direction, 0);
        second.project(direction, 0);
        if (second.least - first.most <= this.distance + 1e-12) continue;
        this.distance = second.least - first.most;
        this.normalX = direction[0];
        this.normalY = direction[1];
      }
    }
  }
}

/** The middle of where two outlines touch. The normal points from the first to the second. */
export function touchPoint(first: Outline, second: Outline, normal: Point, into: Point): void {
  const { x, y } = normal;
  let low = -Infinity;
  let high = Infinity;
  let depth = 0;
  for (let side = 1; side >= -1; side -= 2) {
    const { corners, length, radius } = side > 0 ? first : second;
    let furthest = -Infinity;
    for (let i = 0; i < length; i += 2) furthest = Math.max(furthest, (corners[i] * x + corners[i + 1] * y) * side);
    let least = Infinity;
    let most = -Infinity;
    for (let i = 0; i < length; i += 2) {
      if ((corners[i] * x + corners[i + 1] * y) * side < furthest - TOUCH) continue;
      least = Math.min(least, corners[i + 1] * x - corners[i] * y);
      most = Math.max(most, corners[i + 1] * x - corners[i] * y);
    }
    low = Math.max(low, least);
    high = Math.min(high, most);
    depth += ((furthest + radius) * side) / 2;
  }
  const across = (low + high) / 2;
  into.x = depth * x - across * y + 0;
  into.y = depth * y + across * x + 0;
}
