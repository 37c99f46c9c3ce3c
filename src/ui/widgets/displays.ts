import { placeOptions } from '../../internal.js';
import {
  clamp,
  type ColorValue,
  type Entity,
  type Graphics,
  Text,
  type TextContent,
  type TextStyle,
} from '../../index.js';
import { crispSize, pixelGrid, sideOf, type Theme } from '../theme.js';
import { traitsOf } from '../traits.js';
import { centerOf, type Description, drawPart, Widget, type WidgetOptions } from '../widget.js';
import { atFirst, follow, read, type Wording } from '../wording.js';

/** The options of `Label`. */
export interface LabelOptions extends WidgetOptions {
  /** Large and bold. */
  heading?: boolean;
  /** In place of the theme's. */
  size?: number;
  /** In place of the theme's colour. */
  color?: ColorValue;
  /** Default `'center'`. Lines wrap at `width`, if that is given. Left and right change places in a right-to-left theme. */
  align?: 'left' | 'center' | 'right';
}

const MIRRORED = { left: 'right', center: 'center', right: 'left' } as const;

export function styleOfLabel(
  { heading, size, align = 'center' }: LabelOptions,
  theme: Readonly<Theme>,
  width: number,
): TextStyle {
  return {
    font: theme.font,
    size: crispSize(theme, size ?? theme.size * (heading ? 1.6 : 1)),
    align: sideOf(theme) < 0 ? MIRRORED[align] : align,
    weight: heading ? 'bold' : 'normal',
    wrap: width || undefined,
  };
}

export function isSameStyle(a: TextStyle, b: TextStyle): boolean {
  return a.font === b.font && a.size === b.size && a.align === b.align && a.wrap === b.wrap;
}

/** Gives a label the size of its text, and puts that at its top. */
export function wrapAround(label: Widget, content: Entity, leastHeight: number): void {
  const grid = label.theme[pixelGrid];
  const others = content.effects?.filter((effect) => !('hasPixelFont' in effect));
  label.width = content.width;
  label.height = Math.max(leastHeight, content.height);
  const center = centerOf(label);
  content.teleport(center.x, center.y + (content.height - label.height) / 2);
  if (grid || others?.length !== content.effects?.length)
    content.effects = [...(grid ? [grid] : []), ...(others ?? [])];
}

export function descriptionOfLabel(label: string, { heading }: LabelOptions): Description {
  return heading ? { role: 'heading', label, level: 2 } : { role: 'paragraph', label };
}

/** A text that is laid out among other widgets. */
export class Label extends Widget {
  /** The entity that shows it. Set its `text`, or its `reveal`. */
  readonly content: Text;
  readonly #options: LabelOptions;
  #style: TextStyle = {};
  /** What it follows, until its text is assigned. */
  #wording: Wording<TextContent> | null;

  constructor(text: Wording<TextContent>, options: LabelOptions = {}) {
    options = placeOptions(options);
    super(options);
    this.content = this.add(new Text(atFirst(text)));
    this.#wording = typeof text === 'function' ? text : null;
    this.#options = options;
  }

  /** What it says now. */
  get text(): string {
    return this.content.text;
  }

  set text(text: TextContent) {
    this.content.text = text;
    this.#wording = null;
  }

  layOut(): void {
    const { content, theme, wanted } = this;
    const style = styleOfLabel(this.#options, theme, wanted.width);
    if (this.#wording) content.text = read(this.#wording, theme);
    if (!isSameStyle(style, this.#style)) content.restyle(style);
    this.#style = style;
    content.color = this.#options.color ?? theme.text;
    wrapAround(this, content, wanted.height);
  }

  describe(): Description {
    return descriptionOfLabel(this.text, this.#options);
  }
}

/** A bar that is filled by its `value`, from 0 to 1. */
export class ProgressBar extends Widget {
  /** For screen readers. It is not drawn. */
  label: string;
  /** From 0 to 1. */
  value: number;

  constructor(label: Wording, options: WidgetOptions & { value?: number } = {}) {
    options = placeOptions(options);
    super({ height: 14, ...options });
    this.label = follow(this, 'label', label);
    this[traitsOf].parts = ['progressTrack'];
    this.value = options.value ?? 0;
  }

  describe(): Description {
    return { role: 'progressbar', label: this.label, valuenow: Math.round(clamp(this.value, 0, 1) * 100) };
  }

  protected render(g: Graphics): void {
    const { width, height, theme } = this;
    const filled = width * clamp(this.value, 0, 1);
    const x = sideOf(theme) > 0 ? -width / 2 : width / 2 - filled;
    this.drawPlate(g);
    if (drawPart(g, this, 'progressFill', { x, y: -height / 2, width: filled, height })) return;
    g.rect(x, -height / 2, filled, height, { fill: theme.accent, radius: theme.radius });
  }
}
