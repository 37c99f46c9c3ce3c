import { type ColorValue, packColor } from '../../graphics/color.js';
import { type Graphics, painterOf } from '../../graphics/graphics.js';
import { box, paintBox, paintLine, paintOutline, type ShapeStyle } from '../../graphics/shapes.js';
import { nonNegative, oneOf, whole } from '../../base/checks.js';
import type { Point } from '../../math/point.js';
import { triangulate } from '../../math/polygon.js';
import { Rect } from '../../math/rect.js';
import { Entity, type EntityOptions } from '../entity.js';
import { paint } from '../entity-node.js';

/** The options of `Shape`. */
export type ShapeOptions = EntityOptions &
  ShapeStyle &
  (
    | { shape: 'box'; /** Rounds the corners. */ radius?: number }
    | { shape: 'circle'; radius: number }
    | {
        shape: 'polygon' | 'path';
        /** Around the entity's position. A path of two points is a line. */ points: readonly Point[];
      }
  );

/** A box, circle, polygon or path. It collides as the shape that it shows, and a path as the box around it. */
export class Shape extends Entity {
  /** Default white, unless there is a stroke. */
  fill: ColorValue | null;
  /** The colour of the outline, or null for none. */
  stroke: ColorValue | null;
  /** The width of the outline, in pixels. */
  lineWidth: number;
  readonly #shape: ShapeOptions['shape'];
  readonly #radius: number = 0;
  readonly #points: readonly Point[] = [];
  readonly #triangles: number[] | null = null;

  constructor(options: ShapeOptions) {
    super(options);
    this.#shape = oneOf('shape', options?.shape, ['box', 'circle', 'polygon', 'path']);
    this.stroke = options.stroke ?? (options.shape === 'path' ? 0xffffff : null);
    this.fill = options.fill === undefined && this.stroke === null ? 0xffffff : (options.fill ?? null);
    this.lineWidth = nonNegative('lineWidth', options.lineWidth ?? 1);
    packColor(this.fill ?? 0, 'fill');
    packColor(this.stroke ?? 0, 'stroke');
    if (options.shape === 'box') this.#radius = nonNegative('radius', options.radius ?? 0);
    else if (options.shape === 'circle') {
      this.width = 2 * nonNegative('radius', options.radius);
      this.height = this.width;
      this.collider ??= { shape: 'circle' };
    } else {
      whole('The number of points', options.points?.length, options.shape === 'path' ? 2 : 3);
      const points = options.points.map(({ x, y }) => ({ x, y }));
      this.#points = points;
      const { x, y, width, height } = Rect.around(points).inflate(options.shape === 'path' ? this.lineWidth / 2 : 0);
      Object.assign(this, { width, height, anchorX: -x / width || 0, anchorY: -y / height || 0 });
      if (options.shape === 'path') return;
      this.#triangles = triangulate(points);
      this.collider ??= { shape: 'polygon', points };
    }
  }

  /** @internal */
  [paint](g: Graphics): void {
    const painter = g[painterOf];
    const { width, height } = this;
    const points = this.#points;
    if (points.length === 2)
      paintLine(
        painter,
        points[0].x,
        points[0].y,
        points[1].x,
        points[1].y,
        this.lineWidth,
        packColor(this.stroke ?? 'transparent', 'stroke'),
      );
    else if (points.length > 2) paintOutline(painter, points, this.#triangles, this);
    else {
      box.x = -this.anchorX * width;
      box.y = -this.anchorY * height;
      box.width = width;
      box.height = height;
      box.radius = this.#shape === 'circle' ? Infinity : this.#radius;
      paintBox(painter, this);
    }
  }
}
