import { Rect } from '../../math/rect.js';
import { ImageSource } from '../image-source.js';
import type { Painter } from '../painter.js';
import { Texture } from '../texture.js';
import type { GlyphSheet } from './face.js';

const PAGE = 1024;
/** Past this many pixels of pages (32 MB), the cache starts afresh at the next frame. */
const MOST_PIXELS = 8 * PAGE * PAGE;
const MOST_SHEETS = 512;

interface Page {
  readonly source: ImageSource;
  readonly context: OffscreenCanvasRenderingContext2D;
  /** Rows of glyphs of about one height. */
  readonly shelves: { x: number; y: number; height: number }[];
  used: number;
}

const caches = new WeakMap<Painter, GlyphCache>();

/** The pages that one game's glyphs are drawn on. */
export class GlyphCache {
  readonly sheets = new Map<string, GlyphSheet>();
  /** Changes when the sheets are thrown away. */
  generation = 0;
  #pages: Page[] = [];
  #frame = 0;

  static of(painter: Painter): GlyphCache {
    let cache = caches.get(painter);
    if (!cache) {
      cache = new GlyphCache();
      caches.set(painter, cache);
    }
    // Never within a frame, whose earlier quads still point at the pages.
    if (cache.#frame !== painter.frame) cache.#trim();
    cache.#frame = painter.frame;
    return cache;
  }

  get pixels(): number {
    return this.#pages.reduce((sum, { source }) => sum + source.width * source.height, 0);
  }

  /** Finds room, lets `draw` fill it with the origin at its top left, and returns it as a texture. */
  add(width: number, height: number, draw: (context: OffscreenCanvasRenderingContext2D) => void): Texture {
    const [{ source, context }, area] = this.#place(width, height);
    context.save();
    context.translate(area.x, area.y);
    context.beginPath();
    context.rect(0, 0, width, height);
    context.clip();
    draw(context);
    context.restore();
    source.version++;
    return new Texture(source, { area });
  }

  #place(width: number, height: number): [Page, Rect] {
    for (const page of this.#pages) {
      const fits = (x: number): boolean => x + width <= page.source.width;
      let shelf = page.shelves.find((row) => fits(row.x) && row.height >= height && row.height <= height * 1.5 + 4);
      if (!shelf && fits(0) && page.used + height <= page.source.height) {
        shelf = { x: 0, y: page.used, height };
        page.shelves.push(shelf);
        page.used += height;
      }
      if (!shelf) continue;
      const area = new Rect(shelf.x, shelf.y, width, height);
      shelf.x += width;
      return [page, area];
    }
    const image = new OffscreenCanvas(Math.max(PAGE, width), Math.max(PAGE, height));
    const source = new ImageSource({ width: image.width, height: image.height, image }, { filter: 'linear' });
    source.kept = true;
    // Kept in memory, where a lost GPU cannot take it.
    this.#pages.push({ source, context: image.getContext('2d', { willReadFrequently: true })!, shelves: [], used: 0 });
    return this.#place(width, height);
  }

  #trim(): void {
    if (this.pixels <= MOST_PIXELS && this.sheets.size <= MOST_SHEETS) return;
    for (const { source } of this.#pages) source.free();
    this.#pages = [];
    this.sheets.clear();
    this.generation++;
  }
}
