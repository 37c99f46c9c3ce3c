/**
 * Keeps an interface on the whole pixels of a pixel-art game.
 *
 * Widgets are laid out in the theme's lengths and then magnified to suit the view, so their places are fractions. Those stay
 * as they are. What is drawn moves to the nearest whole pixel, and pictures and letters get a whole number for each of theirs.
 */
import { CORNERS, graphemes, KIND_SHIFT, painterOf, SKIP, WORDS } from '../../internal.js';
import { type Area, type ColorValue, type Effect, type Font, type Graphics, measureText } from '../../index.js';

interface LineStyle {
  font: Font | string;
  size: number;
  anchorX: number;
  color: ColorValue;
}

/** Keeps places that lie on half pixels from being rounded both ways. */
const BIAS = 0.01;

const nearest = (place: number): number => Math.round(place + BIAS);

export class PixelGrid implements Effect {
  readonly #magnification: number;
  /** 0 unless it is a bitmap font with pixels of its own. */
  readonly #fontSize: number;

  constructor(magnification: number, font: Font | string) {
    const hasPixels = typeof font === 'object' && 'glyphs' in font && !Reflect.get(font, 'field');
    this.#magnification = magnification;
    this.#fontSize = hasPixels ? font.size : 0;
  }

  get hasPixelFont(): boolean {
    return this.#fontSize > 0;
  }

  /** The nearest length that is a whole number of the view's pixels, and at least one. */
  whole(length: number): number {
    return Math.max(Math.round(length * this.#magnification), 1) / this.#magnification;
  }

  /** The longest such length that is no longer. One that is below a pixel stays as it is. */
  within(length: number): number {
    return Math.floor(length * this.#magnification + BIAS) / this.#magnification || length;
  }

  sizeFor(size: number): number {
    return this.#fontSize ? this.whole(size / this.#fontSize) * this.#fontSize : size;
  }

  /** A box with its edges on whole pixels. With `keepsSize`, only its corner is moved. */
  snap(g: Graphics, box: Area, keepsSize: boolean): Area {
    const { a, d, tx, ty, upright } = g[painterOf];
    if (!upright || a * d === 0) return box;
    const x = (nearest(a * box.x + tx) - tx) / a;
    const y = (nearest(d * box.y + ty) - ty) / d;
    if (keepsSize) return { x, y, width: box.width, height: box.height };
    const right = (nearest(a * (box.x + box.width) + tx) - tx) / a;
    const bottom = (nearest(d * (box.y + box.height) + ty) - ty) / d;
    return { x, y, width: right - x, height: bottom - y };
  }

  /** Such a font can shrink only in whole steps. A line that is still wider than `room` is cut short. */
  drawLine(g: Graphics, text: string, x: number, room: number, style: LineStyle): void {
    const step = this.#fontSize / this.#magnification;
    const sized = { ...style };
    const fits = (line: string): boolean => measureText(line, sized).width <= room;
    while (sized.size > step * 1.5 && !fits(text)) sized.size -= step;
    const letters = fits(text) ? [] : graphemes(text);
    let line = text;
    while (letters.length > 1 && !fits(line)) {
      letters.pop();
      line = `${letters.join('').trimEnd()}..`;
    }
    this.draw(g, () => g.text(line, x, 0, sized));
  }

  /** Draws text, and then moves each of its letters to a whole pixel. */
  draw(g: Graphics, content: () => void): void {
    if (this.hasPixelFont) this.snapQuads(g, content);
    else content();
  }

  /** Draws pictures, and then moves each of their corners to a whole pixel. */
  snapQuads(g: Graphics, content: () => void): void {
    const { list, upright } = g[painterOf];
    const first = list.count;
    content();
    if (!upright) return;
    const { floats, ints, count } = list;
    for (let at = first * WORDS; at < count * WORDS; at += WORDS) {
      const flags = ints[at + 11];
      const isPlainQuad = (flags & CORNERS) !== 0 && (flags & SKIP) === 0 && flags >> KIND_SHIFT === 0;
      for (let i = 0; i < 8 && isPlainQuad; i++) floats[at + i] = nearest(floats[at + i]);
    }
  }
}
