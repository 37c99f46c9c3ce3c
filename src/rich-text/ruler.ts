/** Says how each span of a text is lettered, and how large its pictures and prompts are. */
import { BitmapFont } from '../graphics/text/bitmap-font.js';
import { completeStyle, type FullStyle, type TextStyle } from '../graphics/text/style.js';
import { TextLayout } from '../graphics/text/text-layout.js';
import type { Texture } from '../graphics/texture.js';
import type { Action } from '../input/bindings.js';
import type { RichSpan } from './content.js';

/** What a prompt shows: a picture, or else a name on a key cap. */
export interface PromptLook {
  readonly name: string;
  readonly picture: Texture | undefined;
}

export interface Metrics {
  readonly style: FullStyle;
  /** From the top of a line to the baseline, and on to the bottom. */
  readonly ascent: number;
  readonly descent: number;
  /** The size of one of a bitmap font's pixels, or 0 for another font. */
  readonly pixel: number;
}

/** On each side of a key cap's name, at size 1. */
export const CAP_PADDING = 0.375;

export class Ruler {
  readonly lookOf: (action: Action) => PromptLook;
  readonly #base: TextStyle;
  readonly #metrics = new Map<RichSpan, Metrics>();
  readonly #layout = new TextLayout();

  constructor(base: TextStyle, lookOf: (action: Action) => PromptLook) {
    this.#base = base;
    this.lookOf = lookOf;
  }

  /** Changes when a font has loaded or been edited. */
  get version(): number {
    let sum = 0;
    for (const { style } of this.#metrics.values()) sum += style.face.version;
    return sum;
  }

  metricsOf(span: RichSpan): Metrics {
    const metrics = this.#metrics.get(span) ?? this.#measure(span);
    this.#metrics.set(span, metrics);
    return metrics;
  }

  widthOfText(text: string, span: RichSpan): number {
    this.#layout.set(text, this.metricsOf(span).style);
    return this.#layout.width;
  }

  pictureOf(span: RichSpan): Texture | undefined {
    if ('picture' in span) return span.picture;
    return 'action' in span ? this.lookOf(span.action).picture : undefined;
  }

  /** A picture is as high as the letters. Beside a bitmap font its pixels are as large as the font's. */
  sizeOfPicture(picture: Texture, span: RichSpan): { width: number; height: number } {
    const { style, pixel } = this.metricsOf(span);
    const scale = pixel || style.size / picture.height;
    return { width: picture.width * scale, height: picture.height * scale };
  }

  /** Of a picture or a prompt. */
  widthOfThing(span: RichSpan): number {
    const picture = this.pictureOf(span);
    if (picture) return this.sizeOfPicture(picture, span).width;
    const name = 'action' in span ? this.lookOf(span.action).name : '';
    return this.widthOfText(name, span) + 2 * CAP_PADDING * this.metricsOf(span).style.size;
  }

  #measure(span: RichSpan): Metrics {
    const base = this.#base;
    const { font = base.font, size = base.size, weight = base.weight, italic = base.italic } = span;
    const style = completeStyle({
      ...base,
      font,
      size,
      weight,
      italic,
      align: undefined,
      wrap: undefined,
      lineSpacing: 0,
    });
    const isBitmap = font instanceof BitmapFont;
    const baseline = isBitmap ? font.base / font.size : (style.face as unknown as { baseline: number }).baseline;
    return {
      style,
      ascent: baseline * style.size,
      descent: (style.face.leading - baseline) * style.size,
      pixel: isBitmap && !font.field ? style.size / font.size : 0,
    };
  }
}
