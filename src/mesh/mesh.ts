import { nonNegative, whole } from '../base/checks.js';
import { type ColorValue, packColor } from '../graphics/color.js';
import { type Graphics, painterOf } from '../graphics/graphics.js';
import type { Texture } from '../graphics/texture.js';
import type { Point } from '../math/point.js';
import { Entity, keepAdvancing } from '../scene/entity.js';
import { advance, coversOwn, paint } from '../scene/entity-node.js';
import { fitBox, type UnboxedOptions } from '../scene/fit-box.js';
import { Glide } from './glide.js';
import { areaAround, trianglesCover } from './outline.js';
import { beginTick, hearTicksBegin } from './tick-start.js';
import { checkGeometry, type MeshGeometry, paintTriangles, textureOrNull } from './triangles.js';

/** The options of `Mesh`. */
export interface MeshOptions extends UnboxedOptions, MeshGeometry {
  /** Multiplies its colours. */
  tint?: ColorValue;
}

function copyOf<T>(list: ArrayLike<T> | null | undefined): T[] | null {
  return list ? Array.from(list) : null;
}

/** Textured or coloured triangles around its position. Change its lists in place. It is clicked on its triangles, and collides as the box around them. */
export class Mesh extends Entity {
  /** Null draws only the colours. */
  texture: Texture | null;
  /** The x and y of each vertex. Each list is a copy of the one that it was given. */
  vertices: number[];
  /** Three vertices for each triangle. With null, the vertices are taken in threes. */
  indices: number[] | null;
  /** u, v, u, v, from 0 to 1 across the texture. */
  uvs: number[] | null;
  /** One for each vertex. */
  colors: ColorValue[] | null;
  /** One opacity for each vertex. */
  alphas: number[] | null;
  /** Multiplies all its colours. Default white. */
  tint: ColorValue;
  readonly #glide = new Glide();
  readonly #drawn: MeshGeometry = { vertices: [], indices: null, uvs: null, colors: null, alphas: null };

  constructor(texture: Texture | null, options: MeshOptions) {
    super(options);
    this.texture = textureOrNull('The texture of a Mesh', texture);
    checkGeometry(options, texture !== null);
    this.vertices = Array.from(options.vertices);
    this.indices = copyOf(options.indices);
    this.uvs = copyOf(options.uvs);
    this.colors = copyOf(options.colors);
    this.alphas = copyOf(options.alphas);
    this.tint = options.tint ?? 0xffffff;
    packColor(this.tint, 'tint');
    for (const color of this.colors ?? []) packColor(color, 'A colour of a mesh');
    fitBox(this, areaAround(this.vertices));
    keepAdvancing(this);
  }

  /** @internal */
  [beginTick](): void {
    this.#glide.remember(this.vertices);
  }

  /** @internal */
  [advance](): void {
    if (!hearTicksBegin(this)) this.#glide.forget();
    fitBox(this, areaAround(this.vertices));
  }

  /** @internal */
  [coversOwn](point: Point): boolean | null {
    return this.collider ? null : trianglesCover(this, point);
  }

  /** @internal */
  [paint](g: Graphics): void {
    const painter = g[painterOf];
    const texture = textureOrNull('The texture of a Mesh', this.texture);
    const drawn = this.#drawn;
    checkGeometry(this, texture !== null);
    drawn.vertices = this.#glide.at(this.vertices, painter.progress);
    drawn.indices = this.indices;
    drawn.uvs = this.uvs;
    drawn.colors = this.colors;
    drawn.alphas = this.alphas;
    paintTriangles(painter, texture, drawn, packColor(this.tint, 'tint'));
  }
}

const MOST_CELLS = 256;

/** A rectangle around (0, 0), cut into cells that a whole texture covers. Its `(columns + 1) * (rows + 1)` vertices go in rows. */
export function meshGrid(
  size: { width: number; height: number },
  columns: number,
  rows: number,
): { vertices: number[]; uvs: number[]; indices: number[] } {
  const width = nonNegative('The width of meshGrid', size?.width);
  const height = nonNegative('The height of meshGrid', size.height);
  const across = whole('columns', columns, 1, MOST_CELLS) + 1;
  const down = whole('rows', rows, 1, MOST_CELLS) + 1;
  const uvs = Array.from({ length: across * down }, (_, i) => [(i % across) / columns, Math.floor(i / across) / rows]);
  const cells = Array.from({ length: columns * rows }, (_, i) => i + Math.floor(i / columns));
  return {
    vertices: uvs.flatMap(([u, v]) => [(u - 0.5) * width, (v - 0.5) * height]),
    uvs: uvs.flat(),
    indices: cells.flatMap((at) => [at, at + 1, at + across, at + across, at + 1, at + across + 1]),
  };
}
