// A small painting program, and a way to keep its pictures as the tagged frames of an Aseprite file.
import { aseprite, cel, layer, tags } from '../aseprite.mjs';
import { noise, rgb, save } from '../raster.mjs';

export const INK = 0x2a1d33;

/** Colours are 0xRRGGBB, or a function of x and y that gives one. */
export class Canvas {
  constructor(width, height = width) {
    this.width = width;
    this.height = height;
    this.colors = Array.from({ length: width * height });
    this.shade = null;
  }

  get(x, y) {
    return x >= 0 && x < this.width ? this.colors[y * this.width + x] : undefined;
  }

  dot(x, y, color) {
    if (x < 0 || y < 0 || x >= this.width || y >= this.height) return this;
    this.colors[y * this.width + x] = (typeof color === 'function' ? color(x, y) : color) ?? this.get(x, y);
    return this;
  }

  rect(left, top, width, height, color) {
    for (let y = top; y < top + height; y++) for (let x = left; x < left + width; x++) this.dot(x, y, color);
    return this;
  }

  fill(color) {
    return this.rect(0, 0, this.width, this.height, color);
  }

  /** An ellipse. Given several tones, darkest first, it is lit from the top left. */
  ball(centerX, centerY, radiusX, radiusY, tones, roughness = 0) {
    const ramp = [tones].flat();
    return this.fill((x, y) => {
      const [u, v] = [(x + 0.5 - centerX) / radiusX, (y + 0.5 - centerY) / radiusY];
      if (Math.hypot(u, v) > 1) return undefined;
      const light = 1 - Math.hypot(u + 0.35, v + 0.55) / 1.6 + (noise(x >> 1, y >> 1, 7) - 0.5) * roughness;
      return ramp[Math.max(0, Math.min(ramp.length - 1, Math.floor(light * ramp.length)))];
    });
  }

  /** Rows of letters, each of which stands for one of `inks`. */
  stamp(left, top, text, inks) {
    for (const [y, row] of text.trim().split(/\s+/).entries())
      for (const [x, letter] of [...row].entries()) this.dot(left + x, top + y, inks[letter]);
    return this;
  }

  outline(color = INK) {
    const edge = this.colors.map((own, i) => {
      const [x, y] = [i % this.width, Math.floor(i / this.width)];
      const around = [this.get(x - 1, y), this.get(x + 1, y), this.get(x, y - 1), this.get(x, y + 1)];
      return own ?? (around.some((each) => each !== undefined) ? color : undefined);
    });
    this.colors = edge;
    return this;
  }

  /** An ellipse on the file's layer of shadows. */
  shadow(centerX, centerY, radiusX, radiusY) {
    this.shade = new Canvas(this.width, this.height).ball(centerX, centerY, radiusX, radiusY, 0x141030);
    return this;
  }

  get cel() {
    return { width: this.width, pixels: this.colors.map((color) => (color === undefined ? [0, 0, 0, 0] : rgb(color))) };
  }
}

/** Each tag is `[milliseconds, ...canvases]`. Those named in `once` do not repeat. */
export function saveSprite(name, tagged, once = []) {
  const [frames, durations, ranges] = [[], [], []];
  for (const [tag, [duration, ...canvases]] of Object.entries(tagged)) {
    const [from, to] = [frames.length, frames.length + canvases.length - 1];
    ranges.push({ name: tag, from, to, plays: Number(once.includes(tag)) });
    for (const canvas of canvases) {
      frames.push([...(canvas.shade ? [cel(0, canvas.shade.cel)] : []), cel(1, canvas.cel)]);
      durations.push(duration);
    }
  }
  frames[0].unshift(layer('Shadow', { opacity: 70 }), layer('Paint'), tags(...ranges));
  const [, { width, height }] = Object.values(tagged)[0];
  save(`wrenhollow/${name}.aseprite`, aseprite(width, height, frames, { durations }));
}

export const WOOD = [0x5a3a30, 0x83533a, 0xb07c4c, 0xd6a668];
export const STONE = [0x4c4a68, 0x6f7090, 0x989bb4, 0xc4c8d4];
export const LEAF = [0x1f5244, 0x2d7548, 0x479a4c, 0x7cc058];
export const GOLD = [0xa8622a, 0xe09a34, 0xffd152, 0xfff4c0];
export const RED = [0x8c2840, 0xcc3c3c, 0xf06a4c, 0xffb08c];
export const WHITE = 0xf8f2e4;
