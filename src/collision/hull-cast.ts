/** Moves a hull in a straight line, in any direction, and finds where it first meets another. */
import { type Hull, SKIN } from './hull.js';
import { Outline } from './hull-gap.js';

/**
 * Set `dx` and `dy`, call `begin`, and then `meets` for each hull that may be in the way. The caller deals with hulls that
 * overlap at the start. One that is only touched counts if the move goes into it, and not if it slides along.
 */
export class HullCast {
  dx = 0.5;
  dy = 0.5;
  /** The part of the move that comes before the first hit. 1 if there is none. */
  time = 0.5;
  /** A unit vector out of what was hit. */
  normalX = 0.5;
  normalY = 0.5;
  readonly moving = new Outline();
  readonly #target = new Outline();
  #hasHit = false;

  begin(moving: Hull): void {
    this.moving.set(moving);
    this.time = 1;
  }

  /** Whether the move meets this hull sooner than any before it. If so, the time and the normal are now its. */
  meets(hull: Hull): boolean {
    const { moving } = this;
    const target = this.#target.set(hull);
    this.#hasHit = false;
    if (moving.length === 2) this.#castCenter(moving, target, 1);
    else if (target.length === 2) this.#castCenter(target, moving, -1);
    else this.#castPolygon(target);
    return this.#hasHit;
  }

  /** A circle's centre against an outline that is grown by both radii. `side` is -1 if it is the outline that moves. */
  #castCenter(circle: Outline, { corners, normals, length, radius }: Outline, side: number): void {
    const reach = circle.radius + radius;
    const dx = this.dx * side;
    const dy = this.dy * side;
    for (let to = 0, from = length - 2; to < length; from = to, to += 2) {
      const x = circle.corners[0] - corners[to];
      const y = circle.corners[1] - corners[to + 1];
      const normalX = normals[to];
      const normalY = normals[to + 1];
      const height = x * normalX + y * normalY;
      const approach = -(dx * normalX + dy * normalY);
      const isHeadingIn = approach > 0 && height - reach - approach < -SKIN && height > -SKIN;
      if (!isHeadingIn) continue;
      const time = Math.max(height - reach, 0) / approach;
      const along = (y + dy * time) * normalX - (x + dx * time) * normalY;
      const start = (corners[from + 1] - corners[to + 1]) * normalX - (corners[from] - corners[to]) * normalY;
      if (time >= this.time || along > SKIN || along < start - SKIN) continue;
      this.time = time;
      this.normalX = normalX * side;
      this.normalY = normalY * side;
      this.#hasHit = true;
    }
    const squared = dx * dx + dy * dy;
    for (let i = 0; i < length && reach > SKIN; i += 2) {
      const x = circle.corners[0] - corners[i];
      const y = circle.corners[1] - corners[i + 1];
      const nearest = -(x * dx + y * dy) / squared;
      if (!(nearest > 0)) continue;
      const missX = x + dx * nearest;
      const missY = y + dy * nearest;
      const miss = missX * missX + missY * missY;
      if (miss >= (reach - SKIN) * (reach - SKIN)) continue;
      const time = Math.max(nearest - Math.sqrt((reach * reach - miss) / squared), 0);
      // A tie goes to an edge, so that the corner between two tiles does not turn a ball aside.
      if (time >= this.time - 1e-12) continue;
      const hitX = x + dx * time;
      const hitY = y + dy * time;
      const distance = Math.sqrt(hitX * hitX + hitY * hitY);
      this.time = time;
      this.normalX = (hitX / distance) * side;
      this.normalY = (hitY / distance) * side;
      this.#hasHit = true;
    }
  }

  /** They overlap while their shadows do along every edge's normal. The hit is when the last of those begins. */
  #castPolygon(target: Outline): void {
    const { moving } = this;
    let enters = -Infinity;
    let leaves = Infinity;
    let normalX = 0;
    let normalY = 0;
    for (let side = 1; side >= -1; side -= 2) {
      const { normals, length } = side > 0 ? target : moving;
      for (let i = 0; i < length; i += 2) {
        if (normals[i] === 0 && normals[i + 1] === 0) continue;
        moving.project(normals, i);
        target.project(normals, i);
        const gap = side > 0 ? moving.least - target.most : target.least - moving.most;
        const approach = -(this.dx * normals[i] + this.dy * normals[i + 1]) * side;
        const staysOutside = gap - Math.max(approach, 0) > -SKIN;
        if (staysOutside) return;
        if (approach < 0) leaves = Math.min(leaves, (gap + SKIN) / approach);
        if (approach <= 0 || gap / approach <= enters) continue;
        enters = gap / approach;
        normalX = normals[i] * side;
        normalY = normals[i + 1] * side;
      }
    }
    const time = Math.max(enters, 0);
    if (enters === -Infinity || time >= leaves || time >= this.time) return;
    this.time = time;
    this.normalX = normalX;
    this.normalY = normalY;
    this.#hasHit = true;
  }
}
