/**
 * Things that pass for a point, an area or a set of options only because they have an `x` and a `y`.
 *
 * The types let a `Vector2`, an entity or a pointer event go wherever those fields will do, but their other fields then
 * mislead: a vector's `width` is its x, an entity's `x` is its centre and is relative to its parent, and an event has
 * fields that no target has. The public functions pass their arguments through here first.
 */
import { refuse } from '../base/checks.js';
import type { Point } from './point.js';
import type { Area } from './rect.js';

/** Marks an object of which only the place counts, when it is given as options or as the values of a tween. */
export const placeMark = Symbol('place');

/** What this floor knows of an entity. */
interface PlacedEntity extends Point {
  readonly parent: PlacedEntity | null;
  readonly bounds: Area;
  readonly anchorX: number;
  readonly anchorY: number;
  readonly scaleX: number;
  readonly scaleY: number;
  toWorld(): Point;
  toLocal(point: Point): Point;
}

function markOf(value: unknown): unknown {
  return (value as { [placeMark]?: unknown } | null)?.[placeMark];
}

/** Marks an event or a hit as a place. A copy that is spread into another object has no mark. */
export function asPlace<T extends Point>(point: T): T {
  return Object.defineProperty(point, placeMark, { value: 'point' });
}

export function isEntity(value: unknown): value is PlacedEntity {
  return markOf(value) === 'entity';
}

/** By its flag, since a page may hold two copies of three. */
export function isVector2(value: unknown): boolean {
  return (value as { isVector2?: boolean } | null)?.isVector2 === true;
}

export function isPlace(value: unknown): value is Point {
  return isVector2(value) || markOf(value) !== undefined;
}

/** For an argument that is a point of the world. An entity is where it is in the world, whatever its parents. */
export function inWorld(point: Point): Point {
  return isEntity(point) && point.parent ? point.toWorld() : point;
}

/** An entity covers its bounds, and a vector only its own place. */
export function areaOf(area: Area): Area {
  if (isEntity(area)) return area.bounds;
  return isVector2(area) ? { x: area.x, y: area.y, width: 0, height: 0 } : area;
}

/** `areaOf` for an argument that is of no use without a size. */
export function regionOf(name: string, area: Area): Area {
  if (isVector2(area)) refuse(name, 'an area, such as new Rect(x, y, width, height), and not a Vector2', area);
  return areaOf(area);
}
