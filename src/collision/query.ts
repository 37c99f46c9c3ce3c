import { machinery } from '../base/machinery.js';
import { finite } from '../base/checks.js';
import { asPlace, inWorld } from '../math/places.js';
import type { Point } from '../math/point.js';
import { Entity } from '../scene/entity.js';
import type { Group, World } from '../scene/world.js';
import { boundsMeet } from './broad-phase.js';
import { FLAWED, geometryOf, measure, measureShape } from './entity-shape.js';
import { type Geometry, outlineOf, overlaps, raycast, type RayHit } from './geometry.js';
import { plainShape } from './shape-tests.js';

/** Asks what is at a place, right now. Each question looks at every entity of the group, so name a group if you can. */
export class Query {
  /** @internal */
  static readonly [machinery] = true;
  readonly #world: World;
  readonly #bounds = new Float64Array(8);

  /** @internal */
  constructor(world: World) {
    this.#world = world;
  }

  /** The entities that cover a point, oldest first. */
  point<T extends Entity = Entity>(point: Point, group?: Group<T>): T[] {
    const { x, y } = inWorld(point);
    return this.area({ x: finite('x', x), y: finite('y', y) }, group);
  }

  /** The entities that overlap a box, a circle, a polygon or an entity (itself too), oldest first. */
  area<T extends Entity = Entity>(shape: Geometry, group?: Group<T>): T[] {
    const plain = plainShape(shape);
    const around = 'width' in plain ? { points: outlineOf(plain) } : plain;
    return this.#near(around, group).filter((entity) => overlaps(plain, geometryOf(entity)));
  }

  /** What the segment from `from` to `to` meets, nearest first. */
  ray<T extends Entity = Entity>(from: Point, to: Point, group?: Group<T>): (RayHit & { entity: T })[] {
    const start = inWorld(from);
    const end = inWorld(to);
    return this.#near({ points: [start, end] }, group)
      .flatMap((entity) => {
        const hit = raycast(start, end, geometryOf(entity));
        return hit ? [asPlace({ ...hit, entity })] : [];
      })
      .sort((a, b) => a.distance - b.distance);
  }

  #near<T extends Entity>(shape: Geometry, group: Group<T> | undefined): T[] {
    const bounds = this.#bounds;
    const near: T[] = [];
    measureShape(shape, bounds, 0);
    for (const node of this.#world.oldestFirst(group ?? Entity)) {
      if (measure(node, bounds, 4) !== FLAWED && boundsMeet(bounds, 0, bounds, 4)) near.push(node.entity as T);
    }
    return near;
  }
}
