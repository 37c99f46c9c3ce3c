import { type ColorValue, packColor } from '../graphics/color.js';
import { type Graphics, painterOf } from '../graphics/graphics.js';
import { targetSource, type TextureOptions } from '../graphics/image-source.js';
import { Texture } from '../graphics/texture.js';
import { callable, whole } from '../base/checks.js';
import type { System } from './system.js';

const LARGEST = 8192;

/**
 * A texture to draw on. Attach it with `this.use`, and it is freed with the buffer. What is drawn stays until `clear`,
 * or until the GL context is lost.
 */
export class RenderTexture extends Texture implements System {
  #waiting: ((g: Graphics) => void)[] = [];
  #attached = false;

  constructor(width: number, height: number, options?: TextureOptions) {
    super(targetSource(whole('width', width, 1, LARGEST), whole('height', height, 1, LARGEST), options));
  }

  /** Draws on it, in its own pixels, at the start of the next frame. */
  paint(draw: (g: Graphics) => void): void {
    if (!this.#attached)
      throw new Error('Attach a RenderTexture before you paint on it: this.use(new RenderTexture(...)).');
    this.#waiting.push(callable('The argument of paint', draw));
  }

  clear(color: ColorValue = 'transparent'): void {
    const packed = packColor(color);
    this.#waiting = [];
    this.paint((g) => g[painterOf].clear(packed));
  }

  attach(): void {
    this.#attached = true;
    this.source.kept = true;
  }

  beforeDraw(g: Graphics): void {
    const painter = g[painterOf];
    for (const draw of this.#waiting.splice(0)) {
      painter.save();
      painter.aimAtWhole(this.source, this.width, this.height);
      draw(g);
      painter.restore();
    }
  }

  stop(): void {
    this.#waiting = [];
    this.source.free();
  }
}
