import { whole } from '../base/checks.js';
import { type ColorValue, packColor } from '../graphics/color.js';
import { type Graphics, painterOf } from '../graphics/graphics.js';
import { completeStyle, type TextStyle } from '../graphics/text/style.js';
import type { Texture } from '../graphics/texture.js';
import type { Action } from '../input/bindings.js';
import type { Control } from '../input/controls.js';
import type { PointerInput } from '../input/events.js';
import { placeOptions } from '../math/place-options.js';
import type { Point } from '../math/point.js';
import { Rect } from '../math/rect.js';
import { lagOf } from '../scene/drawing/lag.js';
import { Entity, type EntityOptions, keepAdvancing } from '../scene/entity.js';
import { advance, homeLayer, nodeOf, paint } from '../scene/entity-node.js';
import { leaveMemento } from '../scene/mementos.js';
import { layerOf } from '../scene/picking.js';
import { type Atom, atomsOf } from './atoms.js';
import { isSameContent, type RichContent, type RichSpan, spansOf } from './content.js';
import { RichLayout } from './layout.js';
import { PiecePainter } from './paint.js';
import { promptFor } from './prompts.js';
import { type PromptLook, Ruler } from './ruler.js';

/** How rich text is set. */
export interface RichTextStyle extends TextStyle {
  /** What does not fit in this many lines is cut off. Default: no limit. */
  maxLines?: number;
  /** Ends a text that was cut. Default `'…'`. */
  ellipsis?: string;
  /** Pictures for prompts, such as `{ PadA: art.a }`. Any other key or button is shown by its name. */
  buttons?: Readonly<Partial<Record<Control, Texture>>>;
}

/** The options of `RichText`. */
export interface RichTextOptions extends Omit<EntityOptions, 'width' | 'height'>, RichTextStyle {
  /** Default white. */
  color?: ColorValue;
  /** Default: that of the text around a link. */
  linkColor?: ColorValue;
  /** How many graphemes show. Default: all. */
  reveal?: number;
  /** Called for a click or a tap on a link. */
  onLink?: (link: string) => void;
}

/** A link, and where it shows. */
export interface TextLink {
  /** What `onLink` is given. */
  readonly link: string;
  /** The words that show. */
  readonly text: string;
  /** One for each line that it is on, in the entity's own coordinates. */
  readonly areas: readonly Rect[];
}

interface Typeset {
  readonly content: readonly RichSpan[];
  readonly style: RichTextStyle;
  readonly atoms: readonly Atom[];
  readonly ruler: Ruler;
  readonly layout: RichLayout;
  readonly painters: readonly PiecePainter[];
  /** What it was laid out for. When any of these changes, it is laid out again. */
  readonly prompts: ReadonlyMap<Action, PromptLook>;
  readonly version: number;
  readonly anchor: number;
}

/** Text with mixed fonts and sizes, pictures, links, prompts and effects. Its `width` and `height` are those of what it says. */
export class RichText extends Entity {
  /** Default white. */
  color: ColorValue;
  /** The colour of links. */
  linkColor: ColorValue | undefined;
  /** How many graphemes show. A picture or a prompt counts as one. Default `Infinity`. */
  reveal: number;
  #typeset!: Typeset;

  constructor(content: RichContent, options: RichTextOptions = {}) {
    options = placeOptions(options);
    super(options);
    const { onLink } = options;
    this.color = options.color ?? 0xffffff;
    this.linkColor = options.linkColor;
    this.reveal = options.reveal ?? Infinity;
    packColor(this.color, 'color');
    this.#layOut(spansOf(content), { ...options });
    if (onLink) this.click = (e) => this.#follow(e, onLink);
    keepAdvancing(this);
  }

  /** What it says, with a picture as its label and a prompt as its name. Assign a string, or spans such as `markup` gives. */
  get text(): string {
    return this.#textOf(0, Infinity);
  }

  set text(content: RichContent) {
    this.#say(spansOf(content));
  }

  /** The number that `reveal` counts up to. */
  get length(): number {
    return this.#typeset.atoms.length;
  }

  /** How many lines it has. */
  get lines(): number {
    return this.#typeset.layout.lines;
  }

  /** Whether `maxLines` has cut it. */
  get truncated(): boolean {
    return this.#typeset.layout.isCut;
  }

  /** The links that have begun to show, in reading order. */
  get links(): TextLink[] {
    const { layout, ruler } = this.#typeset;
    const pieces = layout.pieces.filter(({ span, from }) => span.link !== undefined && from < this.reveal);
    const links: { link: string; from: number; to: number; areas: Map<number, Rect> }[] = [];
    for (const { span, from, to, x, baseline, width } of pieces.sort((a, b) => a.from - b.from)) {
      const last = links.at(-1);
      const goesOn = last?.link === span.link && this.#textOf(last!.to, from).trim() === '';
      if (!goesOn) links.push({ link: span.link!, from, to, areas: new Map() });
      const { areas } = Object.assign(links.at(-1)!, { to });
      const { ascent, descent } = ruler.metricsOf(span);
      const box = new Rect(x + this.#left, baseline - ascent + this.#top, width, ascent + descent);
      areas.set(baseline, areas.get(baseline)?.union(box) ?? box);
    }
    return links.map(({ link, from, to, areas }) => ({
      link,
      text: this.#textOf(from, to),
      areas: [...areas.values()],
    }));
  }

  /** The link at a point of the world, or null. */
  linkAt(point: Point): string | null {
    const own = this.toLocal(point);
    return this.links.find(({ areas }) => areas.some((area) => area.contains(own)))?.link ?? null;
  }

  /** Changes some of the style and keeps the rest. */
  restyle(changes: RichTextStyle): void {
    this.#layOut(this.#typeset.content, { ...this.#typeset.style, ...changes });
  }

  /** @internal */
  get [homeLayer](): 'text' {
    return 'text';
  }

  /** @internal Lays it out again if a prompt, a font or its anchor has changed. */
  [advance](): void {
    const { content, style, ruler, prompts, version, anchor } = this.#typeset;
    let isStale = version !== ruler.version || anchor !== this.anchorX;
    for (const [action, { name, picture }] of prompts) {
      const now = this.#lookOf(action, style);
      isStale ||= now.name !== name || now.picture !== picture;
    }
    if (isStale) this.#layOut(content, style);
  }

  /** @internal */
  [paint](g: Graphics): void {
    this[advance]();
    const painter = g[painterOf];
    const time = (this[nodeOf].world?.screen.agenda.time ?? 0) - lagOf(this, painter);
    const ink = { color: this.color, linkColor: this.linkColor, shown: Math.floor(this.reveal), time };
    g.with({ x: this.#left, y: this.#top }, () => {
      for (const piece of this.#typeset.painters) piece.paint(g, ink);
    });
  }

  get #left(): number {
    return -this.anchorX * this.#typeset.layout.width;
  }

  get #top(): number {
    return -this.anchorY * this.#typeset.layout.height;
  }

  #say(spans: readonly RichSpan[]): void {
    if (!isSameContent(spans, this.#typeset.content)) this.#layOut(spans, this.#typeset.style);
  }

  #follow(e: PointerInput, onLink: (link: string) => void): void {
    const link = this.linkAt(layerOf(this, this.screen)?.fixed ? { x: e.x, y: e.y } : e.world);
    if (link !== null) onLink(link);
  }

  #textOf(from: number, to: number): string {
    const { atoms, style } = this.#typeset;
    const said = ({ text, span }: Atom): string => {
      if ('action' in span) return this.#lookOf(span.action, style).name;
      return 'picture' in span ? (span.label ?? '') : text;
    };
    return atoms.slice(from, to).map(said).join('');
  }

  #lookOf(action: Action, { buttons }: RichTextStyle): PromptLook {
    const screen = this[nodeOf].world?.screen;
    if (!screen?.started) return { name: action, picture: undefined };
    const { control, name } = promptFor(screen.game, action);
    return { name, picture: control ? buttons?.[control] : undefined };
  }

  /** On an error it stays as it was. */
  #layOut(content: readonly RichSpan[], style: RichTextStyle): void {
    completeStyle(style);
    whole('maxLines', style.maxLines ?? 1, 1, Infinity);
    const atoms = atomsOf(content);
    const prompts = new Map<Action, PromptLook>();
    for (const { span } of atoms) if ('action' in span) prompts.set(span.action, this.#lookOf(span.action, style));
    const ruler = new Ruler(style, (action) => prompts.get(action)!);
    const layout = new RichLayout(atoms, style, ruler, this.anchorX);
    const isNew = content !== this.#typeset?.content;
    const painters = layout.pieces.map((piece) => new PiecePainter(piece, ruler));
    this.#typeset = {
      content,
      style,
      atoms,
      ruler,
      layout,
      painters,
      prompts,
      version: ruler.version,
      anchor: this.anchorX,
    };
    if (isNew) leaveMemento(this, 'text', () => this.#say(content));
    this.width = layout.width;
    this.height = layout.height;
  }
}
