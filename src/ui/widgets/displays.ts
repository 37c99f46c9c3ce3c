import { placeOptions } from '../../internal.js';
import { clamp, type ColorValue, type Graphics, Text, type TextContent } from '../../index.js';
import { centerOf, type Description, Widget, type WidgetOptions } from '../widget.js';

export interface LabelOptions extends WidgetOptions {
  /** Large and bold. */
  heading?: boolean;
  /** In place of the theme's. */
  size?: number;
  color?: ColorValue;
  /** Default `'center'`. Lines wrap at `width`, if that is given. */
  align?: 'left' | 'center' | 'right';
}

export class Label extends Widget {
  /** The entity that shows it. Set its `text`, or its `reveal`. */
  readonly content: Text;
  readonly #options: LabelOptions;
  #styled: unknown[] = [];

  constructor(text: TextContent, options: LabelOptions = {}) {
    options = placeOptions(options);
    super(options);
    this.content = this.add(new Text(text));
    this.#options = options;
  }

  get text(): string {
    return this.content.text;
  }

  set text(text: TextContent) {
    this.content.text = text;
  }

  layOut(): void {
    const { content, theme, wanted } = this;
    const { heading, color = theme.text, align = 'center' } = this.#options;
    const size = this.#options.size ?? theme.size * (heading ? 1.6 : 1);
    if (this.#styled[0] !== theme.font || this.#styled[1] !== size)
      content.restyle({
        font: theme.font,
        size,
        align,
        weight: heading ? 'bold' : 'normal',
        wrap: wanted.width || undefined,
      });
    this.#styled = [theme.font, size];
    this.width = content.width;
    this.height = Math.max(wanted.height, content.height);
    const center = centerOf(this);
    content.color = color;
    content.teleport(center.x, center.y + (content.height - this.height) / 2);
  }

  describe(): Description {
    return this.#options.heading
      ? { role: 'heading', label: this.text, level: 2 }
      : { role: 'paragraph', label: this.text };
  }
}

export class ProgressBar extends Widget {
  /** For screen readers. It is not drawn. */
  label: string;
  /** From 0 to 1. */
  value: number;

  constructor(label: string, options: WidgetOptions & { value?: number } = {}) {
    options = placeOptions(options);
    super({ height: 14, ...options });
    this.label = label;
    this.value = options.value ?? 0;
  }

  describe(): Description {
    return { role: 'progressbar', label: this.label, valuenow: Math.round(clamp(this.value, 0, 1) * 100) };
  }

  protected render(g: Graphics): void {
    const { width, height, theme } = this;
    this.drawPlate(g);
    g.rect(-width / 2, -height / 2, width * clamp(this.value, 0, 1), height, {
      fill: theme.accent,
      radius: theme.radius,
    });
  }
}
