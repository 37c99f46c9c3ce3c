import { type ColorValue, packColor } from '../../graphics/color.js';
import { type Graphics, painterOf } from '../../graphics/graphics.js';
import { Lettering } from '../../graphics/text/lettering.js';
import { completeStyle, type FullStyle, type TextContent, type TextStyle } from '../../graphics/text/style.js';
import { placeOptions } from '../../math/place-options.js';
import { Entity, type EntityOptions } from '../entity.js';
import { homeLayer, paint } from '../entity-node.js';

/** The options of `Text`. */
export interface TextOptions extends Omit<EntityOptions, 'width' | 'height'>, TextStyle {
  /** Default white. */
  color?: ColorValue;
  /** How many graphemes show. Default: all. */
  reveal?: number;
}

/** Text. Its `width` and `height` are always those of what it says. */
export class Text extends Entity {
  /** Default white. Spans can have colours of their own. */
  color: ColorValue;
  /** How many graphemes show. Tween it from 0 to `length` for dialogue. Default `Infinity`. */
  reveal: number;
  readonly #lettering = new Lettering();
  #content: TextContent = '';
  #style: TextStyle;

  constructor(content: TextContent, options: TextOptions = {}) {
    options = placeOptions(options);
    super(options);
    this.color = options.color ?? 0xffffff;
    packColor(this.color, 'color');
    this.reveal = options.reveal ?? Infinity;
    this.#style = { ...options };
    this.#layOut(content, completeStyle(options));
  }

  /** What it says. Assign a string, or a list of strings and coloured spans. */
  get text(): string {
    const content = this.#content;
    return typeof content === 'string'
      ? content
      : content.map((each) => (typeof each === 'string' ? each : each.text)).join('');
  }

  set text(content: TextContent) {
    if (content !== this.#content) this.#layOut(content, this.#lettering.style);
  }

  /** In pixels. To animate the size, tween the scale: that needs no new layout. */
  get size(): number {
    return this.#lettering.style.size;
  }

  set size(size: number) {
    this.restyle({ size });
  }

  /** The number of graphemes: what a reader would count as characters. */
  get length(): number {
    return this.#lettering.length;
  }

  /** Changes some of the style and keeps the rest. */
  restyle(changes: TextStyle): void {
    const style = { ...this.#style, ...changes };
    this.#layOut(this.#content, completeStyle(style));
    this.#style = style;
  }

  /** @internal */
  get [homeLayer](): 'text' {
    return 'text';
  }

  /** @internal */
  [paint](g: Graphics): void {
    const lettering = this.#lettering;
    if (lettering.version !== lettering.style.face.version) this.#layOut(this.#content, lettering.style);
    lettering.left = -this.anchorX * lettering.width;
    lettering.top = -this.anchorY * lettering.height;
    lettering.anchor = this.anchorX;
    lettering.color = packColor(this.color, 'color');
    lettering.shown = this.reveal;
    lettering.paint(g[painterOf], true);
  }

  #layOut(given: TextContent, style: FullStyle): void {
    const content = Array.isArray(given) ? [...(given as Exclude<TextContent, string>)] : String(given as string);
    const lettering = this.#lettering;
    lettering.set(content, style);
    this.#content = content;
    this.width = lettering.width;
    this.height = lettering.height;
  }
}
