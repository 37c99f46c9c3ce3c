import { advance, placeOptions } from '../../internal.js';
import {
  type ColorValue,
  type Rect,
  type RichContent,
  RichText,
  type RichTextStyle,
  type TextStyle,
} from '../../index.js';
import { type Description, Widget } from '../widget.js';
import { atFirst, read, type Wording } from '../wording.js';
import { descriptionOfLabel, isSameStyle, type LabelOptions, styleOfLabel, wrapAround } from './displays.js';

/** The options of `RichLabel`. */
export interface RichLabelOptions
  extends LabelOptions, Pick<RichTextStyle, 'maxLines' | 'ellipsis' | 'buttons' | 'lineSpacing'> {
  /** Default: the theme's `focus`. */
  linkColor?: ColorValue;
  /** With this, its links are controls: they take the focus, and a click, a tap or `confirm` follows them. */
  onLink?: (link: string) => void;
}

/** Lies over one line of a link. Only that of its first line takes the focus, and the others hear a click as entities do. */
class LinkArea extends Widget {
  text = '';

  constructor(isFirst: boolean, follow: () => void) {
    super();
    if (!isFirst) this.click = follow;
    else {
      this.activate = follow;
      this.describe = () => ({ role: 'link', label: this.text });
    }
  }

  cover({ center, width, height }: Rect, content: RichText): void {
    this.width = width;
    this.height = height;
    this.teleport(content.x + center.x, content.y + center.y);
  }
}

/** A label for rich text, such as `markup` gives. It can have links, prompts and a limit on its lines. */
export class RichLabel extends Widget {
  /** The entity that shows it. Set its `reveal`. */
  readonly content: RichText;
  readonly #options: RichLabelOptions;
  /** By the link's place in the text, its target and the line. */
  readonly #areas = new Map<string, LinkArea>();
  #style: TextStyle = {};
  /** What it follows, until its text is assigned. */
  #wording: Wording<RichContent> | null;

  constructor(text: Wording<RichContent>, options: RichLabelOptions = {}) {
    options = placeOptions(options);
    super(options);
    const { maxLines, ellipsis, buttons, lineSpacing } = options;
    this.content = this.add(new RichText(atFirst(text), { maxLines, ellipsis, buttons, lineSpacing }));
    this.#options = options;
    this.#wording = typeof text === 'function' ? text : null;
  }

  /** What it says now. */
  get text(): string {
    return this.content.text;
  }

  set text(text: RichContent) {
    this.content.text = text;
    this.#wording = null;
  }

  layOut(): void {
    const { content, theme, wanted } = this;
    const { color = theme.text, linkColor = theme.focus, onLink } = this.#options;
    const style = styleOfLabel(this.#options, theme, wanted.width);
    if (this.#wording) content.text = read(this.#wording, theme);
    if (!isSameStyle(style, this.#style)) content.restyle(style);
    content[advance]();
    this.#style = style;
    Object.assign(content, { color, linkColor });
    wrapAround(this, content, wanted.height);
    if (onLink) this.#coverLinks(onLink);
  }

  describe(): Description {
    return descriptionOfLabel(this.text, this.#options);
  }

  #coverLinks(onLink: (link: string) => void): void {
    const unused = new Map(this.#areas);
    for (const [index, { link, text, areas }] of this.content.links.entries()) {
      for (const [line, box] of areas.entries()) {
        const key = `${index} ${line} ${link}`;
        const area = this.#areas.get(key) ?? this.add(new LinkArea(line === 0, () => onLink(link)));
        this.#areas.set(key, area);
        unused.delete(key);
        Object.assign(area, { text, z: index, theme: this.theme });
        area.cover(box, this.content);
      }
    }
    for (const [key, area] of unused) {
      this.#areas.delete(key);
      area.remove();
    }
  }
}
