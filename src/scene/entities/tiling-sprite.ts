import { type ColorValue, packColor } from '../../graphics/color.js';
import { type Graphics, painterOf } from '../../graphics/graphics.js';
import type { Texture } from '../../graphics/texture.js';
import { paintTiled } from '../../graphics/tiling.js';
import { finite, positive } from '../../base/checks.js';
import { placeOptions } from '../../math/place-options.js';
import { Entity, type EntityOptions } from '../entity.js';
import { paint } from '../entity-node.js';
import { checkTexture } from './sprite.js';

/** The options of `TilingSprite`. */
export type TilingSpriteOptions = EntityOptions &
  Partial<Pick<TilingSprite, 'offsetX' | 'offsetY' | 'tileScale' | 'tint'>>;

/** A box filled with copies of a texture, which may be a frame of an atlas. */
export class TilingSprite extends Entity {
  /** The picture that repeats. */
  texture: Texture;
  /** Slides the pattern within the box, in pixels. */
  offsetX: number;
  /** Scrolls the pattern vertically, in pixels. */
  offsetY: number;
  /** Scales the pattern, and leaves the box as it is. */
  tileScale: number;
  /** Multiplies its colours. */
  tint: ColorValue;

  constructor(texture: Texture, options: TilingSpriteOptions = {}) {
    options = placeOptions(options);
    super({ width: checkTexture('The texture of a TilingSprite', texture).width, height: texture.height, ...options });
    this.texture = texture;
    this.offsetX = finite('offsetX', options.offsetX ?? 0);
    this.offsetY = finite('offsetY', options.offsetY ?? 0);
    this.tileScale = positive('tileScale', options.tileScale ?? 1);
    this.tint = options.tint ?? 0xffffff;
  }

  /** @internal */
  [paint](g: Graphics): void {
    const { texture, width, height, tileScale } = this;
    const x = -this.anchorX * width;
    const y = -this.anchorY * height;
    const tile = {
      x: x + this.offsetX,
      y: y + this.offsetY,
      width: texture.width * tileScale,
      height: texture.height * tileScale,
    };
    paintTiled(g[painterOf], texture, { x, y, width, height }, tile, packColor(this.tint, 'tint'));
  }
}
