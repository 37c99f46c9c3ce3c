import { machinery } from '../base/machinery.js';
import { refuse, whole } from '../base/checks.js';
import type { Point } from '../math/point.js';
import { type Area, Rect } from '../math/rect.js';
import { ImageSource, type TextureOptions } from './image-source.js';
import { TRANSPOSED } from './records.js';

/** Where a frame lies in its image, and how it was packed. */
export interface FrameLayout {
  /** The pixels that it takes up in the image. Width and height are swapped if it is rotated. */
  area: Area;
  /** The way that the packer turned it. */
  rotated?: 'cw' | 'ccw';
  /** It is stored mirrored, before any turn. Both together are a half turn. */
  flipX?: boolean;
  /** It is stored mirrored from top to bottom. */
  flipY?: boolean;
  /** The size before trimming, and the offset of the kept part within that. */
  trim?: Area;
  /** The default anchor of sprites, as fractions of the untrimmed size. */
  pivot?: Point;
  /** The fixed edges of a nine-slice frame. */
  borders?: Borders;
}

/** Widths of the four edges, in pixels. */
export interface Borders {
  /** The width of the left edge. */
  left: number;
  /** The height of the top edge. */
  top: number;
  /** The width of the right edge. */
  right: number;
  /** The height of the bottom edge. */
  bottom: number;
}

/** The options of `Texture.grid`. */
export interface GridOptions {
  /** Pixels around the whole sheet. Default 0. */
  margin?: number;
  /** Pixels between cells. Default 0. */
  spacing?: number;
}

/** An image, or a part of one. It is always upright and untrimmed, however it was packed. */
export class Texture {
  /** @internal */
  static readonly [machinery] = true;
  /** In game pixels. */
  width = 0;
  /** In game pixels. */
  height = 0;
  /** How it lies in its image: turned, mirrored or trimmed. */
  layout: Readonly<FrameLayout>;
  /** @internal */
  source: ImageSource;
  /** @internal The texels and flags of a record. */
  uvStart = 0;
  /** @internal */
  uvEnd = 0;
  /** @internal */
  flags = 0;
  /** @internal The kept part as fractions of the whole, or null if nothing was trimmed. */
  kept: Rect | null = null;

  /** @internal */
  constructor(source: ImageSource, layout?: FrameLayout) {
    this.source = source;
    this.layout = layout ?? { area: new Rect(0, 0, source.width, source.height) };
    this.#derive();
  }

  /** A texture of a canvas, image, bitmap or video. After drawing on a canvas again, call `update`. */
  static from(image: TexImageSource, options?: TextureOptions): Texture {
    const sized = image as Partial<Record<`${'natural' | 'video'}${'Width' | 'Height'}` | 'width' | 'height', number>>;
    const width = sized?.naturalWidth || sized?.videoWidth || sized?.width;
    const height = sized?.naturalHeight || sized?.videoHeight || sized?.height;
    if (!width || !height) refuse('The argument of Texture.from', 'a canvas or a loaded image with a size', image);
    return new Texture(new ImageSource({ width, height, image }, options));
  }

  /** The file that it came from, or `''`. */
  get url(): string {
    return this.source.url;
  }

  /** Sends the pixels of its canvas or video to the GPU again. */
  update(): void {
    this.source.version++;
  }

  /** A part of this texture. It shares the image and stays in the same batch. */
  region(x: number, y: number, width: number, height: number): Texture {
    const { area, rotated, flipX, flipY, trim } = this.layout;
    const wanted = new Rect(x, y, width, height);
    if (!new Rect(0, 0, this.width, this.height).containsRect(wanted)) {
      const size = `${this.width}×${this.height}`;
      throw new RangeError(`The region ${x}, ${y}, ${width}×${height} is not inside the ${size} texture ${this.url}`);
    }
    const upright = rotated ? new Rect(0, 0, area.height, area.width) : new Rect(0, 0, area.width, area.height);
    const moved = wanted.move(-(trim?.x ?? 0), -(trim?.y ?? 0));
    const part = moved.clip(upright);
    let stored = part.move(0, 0);
    if (flipX) stored.x = upright.width - part.right;
    if (flipY) stored.y = upright.height - part.bottom;
    if (rotated === 'cw') stored = new Rect(area.width - stored.bottom, stored.x, part.height, part.width);
    if (rotated === 'ccw') stored = new Rect(stored.y, area.height - stored.right, part.height, part.width);
    const kept = trim && { x: part.x - moved.x, y: part.y - moved.y, width: wanted.width, height: wanted.height };
    return new Texture(this.source, { area: stored.move(area.x, area.y), rotated, flipX, flipY, trim: kept });
  }

  /** Cuts a sheet into cells of one size, and returns them in rows. Use `.flat()` for one list. */
  grid(width: number, height: number, { margin = 0, spacing = 0 }: GridOptions = {}): Texture[][] {
    whole('spacing', spacing);
    const room = (size: number): number => size - whole('margin', margin);
    const starts = (name: string, cell: number, size: number): number[] => {
      const length = Math.floor((room(size) + spacing) / (whole(name, cell, 1, room(size)) + spacing));
      return Array.from({ length }, (_, i) => margin + i * (cell + spacing));
    };
    const columns = starts('The cell width', width, this.width);
    return starts('The cell height', height, this.height).map((y) =>
      columns.map((x) => this.region(x, y, width, height)),
    );
  }

  /** @internal Shows the pixels of `other` in every texture of this image. */
  replaceImage(other: Texture): void {
    const { width, height, image } = other.source;
    Object.assign(this.source, { width, height, image });
    this.source.version++;
    this.layout = other.layout;
    this.#derive();
  }

  /** @internal A 3×3 matrix, by columns, from a place in the frame to a place in the image, both from 0 to 1. */
  uvMatrix(): number[] {
    const { width, height } = this.source;
    const [[x, y], [right, bottom]] = [this.uvStart, this.uvEnd].map((uv) => [
      (uv & 0xffff) / width,
      (uv >>> 16) / height,
    ]);
    const axes = [
      [right - x, 0, 0],
      [0, bottom - y, 0],
    ];
    return [...(this.flags ? axes.reverse() : axes).flat(), x, y, 1];
  }

  #derive(): void {
    const { area, rotated, flipX, flipY, trim } = this.layout;
    const [width, height] = rotated ? [area.height, area.width] : [area.width, area.height];
    this.width = trim?.width ?? width;
    this.height = trim?.height ?? height;
    const trimmed = trim && trim.width > 0 && trim.height > 0;
    this.kept = trimmed
      ? new Rect(trim.x / trim.width, trim.y / trim.height, width / trim.width, height / trim.height)
      : null;
    const xs = [area.x, area.x + area.width];
    let ys = [area.y, area.y + area.height];
    if (this.source.isTarget) ys = ys.map((y) => this.source.height - y);
    if (rotated) (rotated === 'cw' ? xs : ys).reverse();
    if (flipX) (rotated ? ys : xs).reverse();
    if (flipY) (rotated ? xs : ys).reverse();
    [this.uvStart, this.uvEnd] = [0, 1].map((i) => Math.round(xs[i]) | (Math.round(ys[i]) << 16));
    this.flags = rotated ? TRANSPOSED : 0;
  }
}
