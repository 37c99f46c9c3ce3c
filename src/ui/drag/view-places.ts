/** Where entities are in the view, whichever layer and parents they have. */
import { layerOf, nodeOf, pointingOf } from '../../internal.js';
import { type Entity, type Point, Rect, type Screen } from '../../index.js';
import type { Widget } from '../widget.js';
import { isUsable, listsAround } from '../widget-tree.js';

/** The part of each half of a list in which a carried thing scrolls it, and the speed at the very edge in pixels a second. */
const EDGE = { share: 0.25, speed: 600 };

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

/** Scrolls the list that a carried thing is held over, if it is near its top or its bottom. */
export function scrollAtEdge(widget: Widget | null, { y }: Point, dt: number): void {
  const list = listsAround(widget).find(isUsable);
  if (!list) return;
  const { center, height } = list.bounds;
  const offCenter = (y - center.y) / (height / 2);
  const depth = Math.max(Math.abs(offCenter) - (1 - EDGE.share), 0) / EDGE.share;
  list.scroll += Math.sign(offCenter) * depth * EDGE.speed * dt;
}
