import { type ColorValue, packColor } from '../../graphics/color.js';
import { type Graphics, painterOf } from '../../graphics/graphics.js';
import type { Borders, Texture } from '../../graphics/texture.js';
import { nonNegative, refuse } from '../../base/checks.js';
import { placeOptions } from '../../math/place-options.js';
import { Entity, type EntityOptions } from '../entity.js';
import { paint } from '../entity-node.js';
import { checkTexture } from './sprite.js';

export interface NineSliceOptions extends EntityOptions {
  /** One number serves all four. Default: the frame's own, or else a third of its size. */
  borders?: number | Borders;
  tint?: ColorValue;
}

function cuts(size: number, start: number, end: number): number[] {
  const shrink = Math.min(1, size / (start + end)) || 0;
  return [0, start * shrink, size - end * shrink, size];
}

/** A panel whose corners keep their size, while its edges and middle stretch to `width` and `height`. */
export class NineSlice extends Entity {
  tint: ColorValue;
  readonly #borders: Borders;
  readonly #parts: Texture[];

  constructor(texture: Texture, options: NineSliceOptions = {}) {
    options = placeOptions(options);
    super({ width: checkTexture('The texture of a NineSlice', texture).width, height: texture.height, ...options });
    const { borders = texture.layout.borders ?? Math.floor(Math.min(texture.width, texture.height) / 3) } = options;
    this.#borders =
      typeof borders === 'number' ? { left: borders, top: borders, right: borders, bottom: borders } : borders;
    const { left, top, right, bottom } = this.#borders;
    for (const side of [left, top, right, bottom]) nonNegative('borders', side);
    if (left + right > texture.width || top + bottom > texture.height)
      refuse('borders', 'small enough to fit the texture', borders);
    const xs = cuts(texture.width, left, right);
    const ys = cuts(texture.height, top, bottom);
    this.#parts = [0, 1, 2].flatMap((row) =>
      [0, 1, 2].map((column) =>
        texture.region(xs[column], ys[row], xs[column + 1] - xs[column], ys[row + 1] - ys[row]),
      ),
    );
    this.tint = options.tint ?? 0xffffff;
  }

  /** @internal */
  [paint](g: Graphics): void {
    const { left, top, right, bottom } = this.#borders;
    const xs = cuts(this.width, left, right).map((x) => x - this.anchorX * this.width);
    const ys = cuts(this.height, top, bottom).map((y) => y - this.anchorY * this.height);
    const color = packColor(this.tint, 'tint');
    this.#parts.forEach((part, i) => {
      const [column, row] = [i % 3, Math.floor(i / 3)];
      if (part.width * part.height > 0)
        g[painterOf].image(part, xs[column], ys[row], xs[column + 1] - xs[column], ys[row + 1] - ys[row], color);
    });
  }
}
