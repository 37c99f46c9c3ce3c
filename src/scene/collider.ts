import type { Point } from '../math/point.js';
import type { Area } from '../math/rect.js';
import type { Entity } from './entity.js';

interface ColliderBase {
  /** Moves the shape, in the entity's own coordinates. */
  offset?: Point;
  /** Has the last word on each pair whose shapes overlap. */
  test?(self: Entity, other: Entity): boolean;
}

/**
 * The shape that an entity collides and is clicked with. It follows the entity's position, scale, rotation and parents.
 * Boxes and circles are centred on the entity's box, and take its size unless given one.
 */
export type Collider = ColliderBase &
  (
    | { shape: 'box'; width?: number; height?: number; /** It does not turn with the entity. */ upright?: boolean }
    | { shape: 'circle'; radius?: number }
    | { shape: 'point' }
    | { shape: 'polygon'; /** Around the entity's position. It may be concave. */ points: readonly Point[] }
    | { shape: 'custom'; /** An upright box in world coordinates. */ bounds(self: Entity): Area }
  );
