/** Where entities are in the view, whichever layer and parents they have. */
import { layerOf, nodeOf, pointingOf } from '../../internal.js';
import { type Entity, type Point, Rect, type Screen } from '../../index.js';

/** A point of an entity's layer as a point of the view, through the first camera. */
export function toView(entity: Entity, point: Point): Point {
  const { screen } = entity;
  const layer = layerOf(entity, screen);
  return layer?.fixed ? point : screen.camera.toView(point, layer);
}

export function boxInView(entity: Entity): Rect {
  return Rect.around(entity.bounds.corners.map((corner) => toView(entity, corner)));
}

export function isWithin(entity: Entity | null, ancestor: Entity): boolean {
  return entity !== null && (entity === ancestor || isWithin(entity.parent, ancestor));
}

/** The frontmost of some entities at a point of the view, unless something else that `blocks` is in front of it there. */
export function frontmostAt(
  screen: Screen,
  entities: Iterable<Entity>,
  point: Point,
  blocks: (entity: Entity) => boolean,
): Entity | null {
  const pointing = pointingOf(screen);
  const nodes = Array.from(entities, (entity) => entity[nodeOf]).filter(({ world }) => world?.screen === screen);
  const front = pointing.pick(nodes, point)?.node;
  const other = pointing.entityAt(point);
  if (!front) return null;
  if (!other || !blocks(other) || isWithin(other, front.entity)) return front.entity;
  return pointing.pick([front, other[nodeOf]], point)?.node === front ? front.entity : null;
}
