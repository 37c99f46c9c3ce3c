import { nonNegative, refuse } from '../base/checks.js';
import { type ColorValue, packColor } from '../graphics/color.js';
import { type Graphics, painterOf } from '../graphics/graphics.js';
import type { Painter } from '../graphics/painter.js';
import type { Texture } from '../graphics/texture.js';
import { Affine } from '../math/affine.js';
import type { Point } from '../math/point.js';
import { drawnFromLayer, drawnTransformOf } from '../scene/drawing/drawn-transform.js';
import { Entity, keepAdvancing } from '../scene/entity.js';
import { advance, coversOwn, nodeOf, paint } from '../scene/entity-node.js';
import { fitBox, type UnboxedOptions } from '../scene/fit-box.js';
import { layerOf } from '../scene/picking.js';
import { Glide } from './glide.js';
import { areaAround, trianglesCover } from './outline.js';
import { Ribbon } from './ribbon.js';
import { beginTick, hearTicksBegin } from './tick-start.js';
import { paintTriangles, textureOrNull } from './triangles.js';

/** The options of `Rope`. */
export interface RopeOptions extends UnboxedOptions, Partial<Pick<Rope, 'lineWidth' | 'tile' | 'tint'>> {
  /** What it runs through. The rope keeps this very list, so you can move them. */
  points: Point[];
}

const own = /* @__PURE__ */ new Affine();
const other = /* @__PURE__ */ new Affine();

/** A texture that is bent along some points, with its left side at the first: a rope, a chain, a snake or a beam. */
export class Rope extends Entity {
  /** Null draws a plain band. */
  texture: Texture | null;
  /** The list that it was given, not a copy. Points are around its position, but an entity counts where it is in the world. */
  points: Point[];
  /** Default: the height of the texture, or 4. */
  lineWidth: number;
  /** The texture repeats in proportion. By default it is stretched over the whole length. */
  tile: boolean;
  /** Default white. */
  tint: ColorValue;
  readonly #glide = new Glide();
  readonly #ribbon = new Ribbon();
  readonly #flat: number[] = [];
  /** Where each entity among its points last was in the world. A child that is removed no longer knows. */
  readonly #lastSeen = new WeakMap<Entity, Point>();

  constructor(texture: Texture | null, options: RopeOptions) {
    super(options);
    this.texture = textureOrNull('The texture of a Rope', texture);
    this.points = options?.points;
    this.lineWidth = nonNegative('lineWidth', options?.lineWidth ?? texture?.height ?? 4);
    this.tile = options?.tile ?? false;
    this.tint = options?.tint ?? 0xffffff;
    packColor(this.tint, 'tint');
    this.#fitBox();
    keepAdvancing(this);
  }

  /** @internal */
  [beginTick](): void {
    this.#glide.remember(this.#flatten());
  }

  /** @internal */
  [advance](): void {
    if (!hearTicksBegin(this)) this.#glide.forget();
    this.#fitBox();
  }

  /** @internal */
  [coversOwn](point: Point): boolean | null {
    return this.collider ? null : trianglesCover(this.#bandAlong(this.#flatten()), point);
  }

  /** @internal */
  [paint](g: Graphics): void {
    const painter = g[painterOf];
    const texture = textureOrNull('The texture of a Rope', this.texture);
    if (!(this.lineWidth > 0)) return;
    const line = this.#glide.at(this.#flatten(), painter.progress) as number[];
    this.#holdToEntities(line, painter);
    paintTriangles(
      painter,
      texture,
      this.#bandAlong(line, texture ? 0 : 1 / (painter.stretch * painter.density)),
      packColor(this.tint, 'tint'),
    );
  }

  #fitBox(): void {
    const { x, y, width, height } = areaAround(this.#flatten());
    const lineWidth = Math.max(this.lineWidth, 0);
    fitBox(this, { x: x - lineWidth / 2, y: y - lineWidth / 2, width: width + lineWidth, height: height + lineWidth });
  }

  /** Its points as x, y, x, y in its own coordinates. */
  #flatten(): number[] {
    const { points } = this;
    if (!Array.isArray(points)) refuse('The points of a Rope', 'a list of points or entities', points);
    const flat = this.#flat;
    flat.length = points.length * 2;
    for (let i = 0; i < points.length; i++) {
      const point = points[i];
      if (!Number.isFinite(point?.x + point?.y)) refuse(`Point ${i} of a Rope`, 'a point with a finite x and y', point);
      const { x, y } = point instanceof Entity ? this.#placeOf(point) : point;
      flat[i * 2] = x;
      flat[i * 2 + 1] = y;
    }
    return flat;
  }

  #placeOf(entity: Entity): Point {
    if (!entity.removed) this.#lastSeen.set(entity, entity.toWorld());
    return this.toLocal(this.#lastSeen.get(entity) ?? entity);
  }

  /** Puts the points that are entities exactly where those are drawn. */
  #holdToEntities(line: number[], painter: Painter): void {
    const node = this[nodeOf];
    for (const [i, point] of this.points.entries()) {
      if (!(point instanceof Entity) || point.removed) continue;
      const layer = node.world ? layerOf(point, node.world.screen) : undefined;
      const { tx, ty } = drawnTransformOf(point[nodeOf], painter, other);
      const { x, y } = drawnFromLayer(layer, node, painter, own).apply({ x: tx, y: ty });
      line[i * 2] = x;
      line[i * 2 + 1] = y;
    }
  }

  #bandAlong(line: readonly number[], pixel = 0): Ribbon {
    const { texture, lineWidth } = this;
    const ribbon = this.#ribbon;
    ribbon.clear(pixel);
    for (let i = 0; i < line.length; i += 2) ribbon.addPoint(line[i], line[i + 1], lineWidth);
    ribbon.endLine(texture && this.tile ? (texture.width * lineWidth) / texture.height : 0);
    return ribbon;
  }
}
