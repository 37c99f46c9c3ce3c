/**
 * Which bodies could meet in this tick.
 *
 * Each body reserves the box that its velocity could take it over, and those whose boxes meet are `near` each other. A push
 * can take a body further than that. It then reserves more, and looks at every other body again.
 */
import { Boxes, canMeet, copyExtent, type Extent, newExtent, TOUCH } from '../internal.js';
import type { Footprint } from './footprint.js';

/** In pixels. Enough for most pushes. */
const SPARE = 8;

/** A list that keeps its memory when it is emptied. */
export class Footprints {
  /** Only the first `count` are in the list. */
  readonly items: Footprint[] = [];
  count = 0;

  add(footprint: Footprint): void {
    this.items[this.count] = footprint;
    this.count++;
  }
}

function link(body: Footprint, other: Footprint): void {
  body.near[body.nearCount] = other;
  body.nearCount++;
}

function reserve({ extent, reserved }: Footprint, margin: number): void {
  for (let side = 0; side < 4; side++) reserved[side] = extent[side] + (side < 2 ? -margin : margin);
}

function meet(a: Extent, b: Extent): boolean {
  return a[0] <= b[2] && b[0] <= a[2] && a[1] <= b[3] && b[1] <= a[3];
}

export function fillBoxes(boxes: Boxes, { items, count }: Footprints, field: 'reserved' | 'extent'): Boxes {
  boxes.reset(count);
  for (let i = 0; i < count; i++) {
    const extent = field === 'reserved' ? items[i].reserved : items[i].extent;
    for (let side = 0; side < 4; side++) boxes.bounds[i * 4 + side] = extent[side];
  }
  boxes.count = count;
  return boxes;
}

export class Neighbours {
  /** The bodies that are fit to take part in this tick, oldest first. */
  readonly moving = new Footprints();
  readonly fixed = new Footprints();
  readonly solid = new Footprints();
  readonly #movingBoxes = new Boxes();
  readonly #fixedBoxes = new Boxes();
  readonly #before = newExtent();

  find({ dt, steepness }: { readonly dt: number; readonly steepness: number }): void {
    const { moving, fixed, solid } = this;
    solid.count = 0;
    for (let i = 0; i < moving.count; i++) {
      moving.items[i].nearCount = 0;
      moving.items[i].isCrowded = false;
      if (moving.items[i].body.solid) solid.add(moving.items[i]);
    }
    if (fixed.count === 0 && solid.count < 2) return;
    for (let i = 0; i < moving.count; i++) {
      const { entity, body } = moving.items[i];
      const ground = body.ground?.footprint.moved;
      let travel = (Math.abs(entity.vx) * (1 + steepness) + Math.abs(entity.vy)) * dt;
      if (ground) travel = travel + Math.abs(ground.x) + Math.abs(ground.y);
      reserve(moving.items[i], travel + SPARE);
    }
    for (let i = 0; i < fixed.count; i++) {
      const { moved } = fixed.items[i];
      reserve(fixed.items[i], Math.abs(moved.x) + Math.abs(moved.y));
    }
    if (fixed.count > 0) {
      const fixedBoxes = fillBoxes(this.#fixedBoxes, fixed, 'reserved');
      fillBoxes(this.#movingBoxes, moving, 'reserved').pairsWith(fixedBoxes, this.#linkFixed);
    }
    fillBoxes(this.#movingBoxes, solid, 'reserved').pairs(this.#linkSolid);
  }

  /** Makes sure that a body knows its neighbours anywhere within `needed`. */
  cover(body: Footprint, needed: Extent): void {
    const { reserved } = body;
    const isAlone = this.fixed.count === 0 && this.solid.count < 2;
    const isCovered =
      needed[0] >= reserved[0] && needed[1] >= reserved[1] && needed[2] <= reserved[2] && needed[3] <= reserved[3];
    if (!isAlone && !isCovered) this.#reserveMore(body, needed);
  }

  #reserveMore(body: Footprint, needed: Extent): void {
    const { reserved } = body;
    const before = copyExtent(reserved, this.#before);
    for (let side = 0; side < 2; side++) {
      reserved[side] = Math.min(reserved[side], needed[side] - SPARE);
      reserved[side + 2] = Math.max(reserved[side + 2], needed[side + 2] + SPARE);
    }
    const { fixed, solid } = this;
    const count = fixed.count + (body.body.solid ? solid.count : 0);
    for (let i = 0; i < count; i++) {
      const other = i < fixed.count ? fixed.items[i] : solid.items[i - fixed.count];
      const isNew = meet(reserved, other.reserved) && !meet(before, other.reserved) && other !== body;
      if (!isNew || !canMeet(body.body, other.body)) continue;
      link(body, other);
      if (!other.isStatic) link(other, body);
    }
  }

  readonly #linkFixed = (i: number, j: number): void => {
    const body = this.moving.items[i];
    const other = this.fixed.items[j];
    if (canMeet(body.body, other.body)) link(body, other);
  };

  readonly #linkSolid = (i: number, j: number): void => {
    const { items } = this.solid;
    const a = items[i];
    const b = items[j];
    if (!canMeet(a.body, b.body)) return;
    link(a, b);
    link(b, a);
    const across = Math.min(a.extent[2] - b.extent[0], b.extent[2] - a.extent[0]);
    if (Math.min(across, a.extent[3] - b.extent[1], b.extent[3] - a.extent[1]) <= TOUCH / 2) return;
    a.isCrowded = true;
    b.isCrowded = true;
  };
}
