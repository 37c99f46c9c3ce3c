import { finite } from '../math/checks.js';
import type { Point } from '../math/point.js';
import { Entity } from '../scene/entity.js';
import type { Group, World } from '../scene/world.js';
import { meet } from './broad-phase.js';
import { FLAWED, geometryOf, measure, measureShape } from './entity-shape.js';
import { type Geometry, outlineOf, overlaps, raycast, type RayHit } from './geometry.js';

/** Asks what is at a place, right now. Each question looks at every entity of the group, so name a group if you can. */
export class Query {
  readonly #world: World;
  readonly #bounds = new Float64Array(8);

  /** @internal */
  constructor(world: World) {
    this.#world = world;
  }

  /** The entities that cover a point, oldest first. */
  point<T extends Entity = Entity>({ x, y }: Point, group?: Group<T>): T[] {
    return this.area({ x: finite('x', x), y: finite('y', y) }, group);
  }

  /** The entities that overlap a box, circle or polygon, oldest first. */
  area<T extends Entity = Entity>(shape: Geometry, group?: Group<T>): T[] {
    const around = 'width' in shape ? { points: outlineOf(shape) } : shape;
    return this.#near(around, group).filter((entity) => overlaps(shape, geometryOf(entity)));
  }

  /** What the segment from `from` to `to` meets, nearest first. */
  ray<T extends Entity = Entity>(from: Point, to: Point, group?: Group<T>): (RayHit & { entity: T })[] {
    return this.#near({ points: [from, to] }, group)
      .flatMap((entity) => {
        const hit = raycast(from, to, geometryOf(entity));
        return hit ? [{ ...hit, entity }] : [];
      })
      .sort((a, b) => a.distance - b.distance);
  }

  #near<T extends Entity>(shape: Geometry, group: Group<T> | undefined): T[] {
    const bounds = this.#bounds;
    const near: T[] = [];
    measureShape(shape, bounds, 0);
    for (const node of this.#world.oldestFirst(group ?? Entity)) {
      if (measure(node, bounds, 4) !== FLAWED && meet(bounds, 0, bounds, 4)) near.push(node.entity as T);
    }
    return near;
  }
}
