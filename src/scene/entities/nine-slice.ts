import { type ColorValue, packColor } from '../../graphics/color.js';
import { type Graphics, painterOf } from '../../graphics/graphics.js';
import { NineSlices } from '../../graphics/nine-slices.js';
import type { Borders, Texture } from '../../graphics/texture.js';
import { placeOptions } from '../../math/place-options.js';
import { Entity, type EntityOptions } from '../entity.js';
import { paint } from '../entity-node.js';
import { checkTexture } from './sprite.js';

/** The options of `NineSlice`. */
export interface NineSliceOptions extends EntityOptions {
  /** One number serves all four. Default: the frame's own, or else a third of its size. */
  borders?: number | Borders;
  /** Its edges and middle repeat, and do not stretch. */
  tile?: boolean;
  /** Multiplies its colours. */
  tint?: ColorValue;
}

/** A panel whose corners keep their size, while its edges and middle stretch to `width` and `height`. */
export class NineSlice extends Entity {
  /** Multiplies its colours. */
  tint: ColorValue;
  readonly #slices: NineSlices;
  readonly #tiles: boolean;

  constructor(texture: Texture, options: NineSliceOptions = {}) {
    options = placeOptions(options);
    super({ width: checkTexture('The texture of a NineSlice', texture).width, height: texture.height, ...options });
    this.#slices = new NineSlices(texture, options.borders);
    this.#tiles = options.tile === true;
    this.tint = options.tint ?? 0xffffff;
  }

  /** @internal */
  [paint](g: Graphics): void {
    const { width, height } = this;
    const box = { x: -this.anchorX * width, y: -this.anchorY * height, width, height };
    this.#slices.paint(g[painterOf], box, packColor(this.tint, 'tint'), this.#tiles);
  }
}
