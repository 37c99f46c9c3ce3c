import { oneOf } from '../base/checks.js';
import { Scope } from '../base/scope.js';

/** A decoded image. A headless run knows only its size. */
export interface Pixels {
  width: number;
  height: number;
  /** Whatever WebGL can upload: a bitmap, a canvas, a video. */
  image: object | null;
  /** Its colours must not be multiplied by alpha on their way to the GPU. */
  isAsStored?: boolean;
}

/** How an image is sampled when it is scaled. */
export interface TextureOptions {
  /** Default `'nearest'` in a `pixelArt` game, else `'linear'`. */
  filter?: 'linear' | 'nearest';
  /** Smooths an image drawn far below its size. Frames of one sheet can then bleed into each other. Default false. */
  mipmaps?: boolean;
}

/** One whole image, which any number of textures show parts of. */
export class ImageSource {
  width: number;
  height: number;
  image: object | null;
  readonly filter: TextureOptions['filter'];
  readonly mipmaps: boolean;
  readonly isAsStored: boolean;
  url = '';
  /** Raised whenever the pixels change. */
  version = 0;
  /** The GPU draws into it. Its rows run bottom up. */
  isTarget = false;
  /** Someone will call `free`. Otherwise the renderer drops its copy when it has gone unused. */
  kept = false;
  /** The batch that last took it, and its slot there. */
  batch = -1;
  slot = 0;
  readonly onFree = new Scope();

  constructor({ width, height, image, isAsStored = false }: Pixels, { filter, mipmaps = false }: TextureOptions = {}) {
    this.width = width;
    this.height = height;
    this.image = image;
    this.filter = filter && oneOf('filter', filter, ['linear', 'nearest'] as const);
    this.mipmaps = mipmaps;
    this.isAsStored = isAsStored;
  }

  /** Drops the GPU's copy. The image stays with whoever still holds a texture of it. */
  free(): void {
    this.kept = false;
    this.onFree.release();
  }
}

export function targetSource(width: number, height: number, options?: TextureOptions): ImageSource {
  return Object.assign(new ImageSource({ width, height, image: null }, options), { isTarget: true });
}
