import { machinery } from '../base/machinery.js';
import { finite } from '../base/checks.js';
import { asPlace, inWorld } from '../math/places.js';
import type { Point } from '../math/point.js';
import { Entity } from '../scene/entity.js';
import type { Group } from '../scene/world.js';
import { boundsMeet } from './broad-phase.js';
import { FLAWED, geometryOf, measure, measureProbe, overlapPlainly } from './entity-shape.js';
import { type Geometry, overlaps, raycast, type RayHit } from './geometry.js';
import type { Rosters } from './roster.js';
import { plainShape } from './shape-tests.js';

/** Asks what is at a place, right now. Each question looks at every entity of the group. For many a tick, see `SpatialIndex`. */
export class Query {
  /** @internal */
  static readonly [machinery] = true;
  readonly #rosters: Rosters;

  /** @internal */
  constructor(rosters: Rosters) {
    this.#rosters = rosters;
  }

  /** The entities that cover a point, oldest first. */
  point<T extends Entity = Entity>(point: Point, group?: Group<T>): T[] {
    const { x, y } = inWorld(point);
    return this.area({ x: finite('x', x), y: finite('y', y) }, group);
  }

  /** The entities that overlap a box, a circle, a polygon or an entity (itself too), oldest first. */
  area<T extends Entity = Entity>(shape: Geometry, group?: Group<T>): T[] {
    const plain = plainShape(shape);
    return this.#near(plain, group, (entity, isSure) => isSure || overlaps(plain, geometryOf(entity)));
  }

  /** What the segment from `from` to `to` meets, nearest first. */
  ray<T extends Entity = Entity>(from: Point, to: Point, group?: Group<T>): (RayHit & { entity: T })[] {
    const start = inWorld(from);
    const end = inWorld(to);
    return this.#near({ points: [start, end] }, group, () => true)
      .flatMap((entity) => {
        const hit = raycast(start, end, geometryOf(entity));
        return hit ? [asPlace({ ...hit, entity })] : [];
      })
      .sort((a, b) => a.distance - b.distance);
  }

  /** Those whose bounds meet the shape's, and that pass. `isSure` says that the two plainly overlap. */
  #near<T extends Entity>(
    shape: Geometry,
    group: Group<T> | undefined,
    passes: (entity: T, isSure: boolean) => boolean,
  ): T[] {
    const { nodes, plain } = this.#rosters.of(group ?? Entity);
    // A custom collider may ask a question of its own, so this is not shared.
    const bounds = new Float64Array(8);
    const near: T[] = [];
    const ownKind = measureProbe(shape, bounds);
    for (let i = nextNear(plain, 0, bounds); i < nodes.length; i = nextNear(plain, i + 1, bounds)) {
      const kind = measure(nodes[i], bounds, 4);
      if (kind === FLAWED || !boundsMeet(bounds, 0, bounds, 4)) continue;
      const entity = nodes[i].entity as T;
      const plainly = overlapPlainly(bounds, 0, ownKind, bounds, 4, kind);
      if (plainly !== false && passes(entity, plainly === true)) near.push(entity);
    }
    return near;
  }
}

/**
 * The first entity from `start` on that may reach into some bounds. Reading fields is all that a scan costs, so this reads
 * the fewest that can rule an entity out, and those of y only for the few that x does not.
 */
function nextNear(entities: readonly (Entity | null)[], start: number, bounds: Float64Array): number {
  const centerX = (bounds[0] + bounds[2]) / 2;
  const centerY = (bounds[1] + bounds[3]) / 2;
  const halfWidth = (bounds[2] - bounds[0]) / 2 + 1;
  const halfHeight = (bounds[3] - bounds[1]) / 2 + 1;
  for (let i = start; i < entities.length; i++) {
    const entity = entities[i];
    if (entity === null) return i;
    const { collider } = entity;
    let reach = Math.abs(entity.width * entity.scaleX) * (Math.abs(entity.anchorX) + 1);
    if (collider === null && entity.rotation === 0 && Math.abs(entity.x - centerX) > halfWidth + reach) continue;
    reach += Math.abs(entity.height * entity.scaleY) * (Math.abs(entity.anchorY) + 1);
    if (collider !== null) {
      if (collider.shape !== 'circle' || collider.offset !== undefined) return i;
      const radius = collider.radius === undefined ? Math.abs(entity.width) + Math.abs(entity.height) : collider.radius;
      reach += radius * (Math.abs(entity.scaleX) + Math.abs(entity.scaleY));
    }
    const isFar = Math.abs(entity.x - centerX) > halfWidth + reach || Math.abs(entity.y - centerY) > halfHeight + reach;
    if (!isFar) return i;
  }
  return entities.length;
}
