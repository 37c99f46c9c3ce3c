/** Draws a texture in nine parts: corners that keep their size, and edges and a middle that stretch or repeat. */
import { nonNegative, refuse } from '../base/checks.js';
import type { Area } from '../math/rect.js';
import type { Painter } from './painter.js';
import type { Borders, FrameLayout, Texture } from './texture.js';
import { paintTiled } from './tiling.js';

function cuts(size: number, start: number, end: number): number[] {
  const shrink = Math.min(1, size / (start + end)) || 0;
  return [0, start * shrink, size - end * shrink, size];
}

export class NineSlices {
  readonly #texture: Texture;
  readonly #given: number | Borders | undefined;
  #borders!: Borders;
  #parts: Texture[] = [];
  /** What the parts were cut from. An edit of the file replaces it. */
  #layout!: FrameLayout;

  /** `borders` is by default the frame's own, or else a third of its size. */
  constructor(texture: Texture, borders: number | Borders | undefined) {
    this.#texture = texture;
    this.#given = borders;
    this.#cut();
  }

  /** `scale` is the size at which one of the texture's pixels is drawn in a corner or a tile. */
  paint(painter: Painter, box: Area, color: number, tiles: boolean, scale = 1): void {
    if (this.#layout !== this.#texture.layout) this.#cut();
    const { left, top, right, bottom } = this.#borders;
    const xs = cuts(box.width, left * scale, right * scale).map((x) => x + box.x);
    const ys = cuts(box.height, top * scale, bottom * scale).map((y) => y + box.y);
    for (const [i, part] of this.#parts.entries()) {
      const [column, row] = [i % 3, Math.floor(i / 3)];
      const [x, y] = [xs[column], ys[row]];
      const [width, height] = [xs[column + 1] - x, ys[row + 1] - y];
      if (!(part.width * part.height > 0)) continue;
      if (tiles && (column === 1 || row === 1)) {
        const tileWidth = column === 1 ? part.width * scale : width;
        const tileHeight = row === 1 ? part.height * scale : height;
        paintTiled(painter, part, { x, y, width, height }, { x, y, width: tileWidth, height: tileHeight }, color);
      } else painter.image(part, x, y, width, height, color);
    }
  }

  #cut(): void {
    const texture = this.#texture;
    const given = this.#given ?? texture.layout.borders ?? Math.floor(Math.min(texture.width, texture.height) / 3);
    const borders = typeof given === 'number' ? { left: given, top: given, right: given, bottom: given } : given;
    const { left, top, right, bottom } = borders;
    for (const side of [left, top, right, bottom]) nonNegative('borders', side);
    const fits = left + right <= texture.width && top + bottom <= texture.height;
    // After an edit that makes the picture too small, the game goes on with borders that shrink.
    if (!fits && this.#parts.length === 0) refuse('borders', 'small enough to fit the texture', given);
    const xs = cuts(texture.width, left, right);
    const ys = cuts(texture.height, top, bottom);
    this.#borders = borders;
    this.#layout = texture.layout;
    this.#parts = [0, 1, 2].flatMap((row) =>
      [0, 1, 2].map((column) =>
        texture.region(xs[column], ys[row], xs[column + 1] - xs[column], ys[row + 1] - ys[row]),
      ),
    );
  }
}
