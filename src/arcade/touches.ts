/** Finds what bodies touch, for the rules of `physics.collide`. With no rules it does nothing. */
import { Boxes, canMeet, Contacts, Gap, Hit, TOUCH, touchPoint } from '../internal.js';
import type { Footprint, Obstacle } from './footprint.js';
import type { Mover } from './mover.js';
import { fillBoxes, Footprints } from './neighbours.js';
import type { Surroundings } from './surroundings.js';

export class Touches {
  readonly contacts = new Contacts();
  readonly #around: Surroundings;
  readonly #gap = new Gap();
  readonly #hit = new Hit();
  readonly #watched = new Footprints();
  readonly #boxes = new Boxes();

  constructor(around: Surroundings) {
    this.#around = around;
  }

  begin(): void {
    const { contacts } = this;
    const { items, count } = this.#around.neighbours.moving;
    const watched = this.#watched;
    contacts.begin();
    for (let i = 0; i < watched.count; i++) watched.items[i].isWatched = false;
    watched.count = 0;
    if (!contacts.hasRules) return;
    for (let i = 0; i < count; i++) {
      // A contact is followed to its end, even if its entity loses its tag on the way.
      items[i].isWatched = items[i].hasTouched || contacts.concerns(items[i].entity);
      items[i].hasTouched = false;
      if (items[i].isWatched) watched.add(items[i]);
    }
  }

  /** Notes all that the mover's body touches now. Call it before a bounce, which changes the speed. */
  noteAround({ footprint, obstacles }: Mover): void {
    if (footprint.isWatched) for (let i = 0; i < obstacles.count; i++) this.note(footprint, obstacles.items[i]);
  }

  /** Notes an obstacle, if the body touches it. */
  note(footprint: Footprint, obstacle: Obstacle): void {
    const { extent, entity } = footprint;
    const other = obstacle.extent;
    const party = obstacle.body?.entity ?? obstacle.terrain?.terrain;
    const apart = Math.max(other[0] - extent[2], extent[0] - other[2], other[1] - extent[3], extent[1] - other[3]);
    if (!footprint.isWatched || !party || apart > TOUCH) return;
    const gap = this.#gap.measure(footprint.hull, obstacle);
    if (gap.distance > TOUCH || !gap.isBroad) return;
    const hit = this.#hit;
    hit.normal.x = gap.normalX;
    hit.normal.y = gap.normalY;
    let closing = entity.vx * gap.normalX + entity.vy * gap.normalY;
    const owner = obstacle.body;
    if (owner?.isStatic) {
      const { carried } = footprint;
      const approach = (carried.x - owner.moved.x) * gap.normalX + (carried.y - owner.moved.y) * gap.normalY;
      closing += approach / this.#around.dt;
    } else if (owner) closing -= owner.entity.vx * gap.normalX + owner.entity.vy * gap.normalY;
    const standsOnIt = gap.normalY > 0.5 && gap.distance >= -TOUCH && closing > -TOUCH && !footprint.dropping;
    if (obstacle.oneWay && !standsOnIt) return;
    touchPoint(gap.first, gap.second, hit.normal, hit.point);
    hit.speed = Math.max(closing, 0);
    // Of two tiles that are hit alike, the one nearer the middle of the body counts.
    const offCenter =
      Math.abs(other[0] + other[2] - extent[0] - extent[2]) + Math.abs(other[1] + other[3] - extent[1] - extent[3]);
    hit.rank = hit.speed - offCenter * 1e-7;
    hit.hasCell = obstacle.hasCell;
    hit.column = obstacle.column;
    hit.row = obstacle.row;
    footprint.hasTouched = true;
    if (owner) owner.hasTouched = true;
    this.contacts.note(entity, party, hit);
  }

  /** Adds what bodies rest against and what they pass through, and runs the handlers. */
  finish(mover: Mover): void {
    const watched = this.#watched;
    for (let i = 0; i < watched.count; i++)
      if (watched.items[i].isPresent) this.noteAround(mover.feel(watched.items[i]));
    fillBoxes(this.#boxes, watched, 'extent').pairs(this.#notePassing);
    this.contacts.tell();
  }

  readonly #notePassing = (i: number, j: number): void => {
    const a = this.#watched.items[i];
    const b = this.#watched.items[j];
    const stopEachOther = a.body.solid && b.body.solid;
    if (stopEachOther || !a.isPresent || !b.isPresent || !canMeet(a.body, b.body)) return;
    if (this.#gap.measure(a.hull, b.hull).distance < -TOUCH) this.note(a, b.hull);
  };
}
