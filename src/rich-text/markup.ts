/** Reads tags in square brackets into spans. Only what the programmer wrote is read so: an interpolated value stays text. */
import { nonNegative, positive, refuse, unknownName } from '../base/checks.js';
import { packColor } from '../graphics/color.js';
import type { Font } from '../graphics/text/face.js';
import { Texture } from '../graphics/texture.js';
import type { RichSpan, SpanStyle } from './content.js';

/** A string or a number is shown as it is, a texture as a picture, and a list is the result of other markup. A font is for `[font=…]`. */
export type MarkupValue = string | number | Texture | Font | readonly RichSpan[];

/** Use it as a tag on a template, or call it with a string of your own, such as a line of a story. */
export interface Markup {
  (strings: TemplateStringsArray, ...values: MarkupValue[]): RichSpan[];
  (source: string): RichSpan[];
}

/** The options of `markupWith`. */
export interface MarkupOptions {
  /** Tags of your own. With `{ name: { color: 'gold' } }`, `[name]Ada[/name]` is gold. */
  styles?: Readonly<Record<string, SpanStyle>>;
  /** What `[picture=coin]` shows. An atlas's `frames` fits. */
  pictures?: ReadonlyMap<string, Texture> | Readonly<Record<string, Texture>>;
}

const STYLES: Readonly<Record<string, SpanStyle>> = {
  b: { weight: 'bold' },
  i: { italic: true },
  u: { underline: true },
  wave: { effect: 'wave' },
  shake: { effect: 'shake' },
};

const WITH_VALUE = ['color', 'size', 'font', 'link', 'picture', 'action', 'pause'];

/** Stands for an interpolated value while the source is read. It is a character that Unicode keeps for such uses. */
const HOLE = '\uffff';
const TOKEN = /\[\[|\[[^[\]]*\]|\[|\uffff|[^[\uffff]+/g;

/** Makes text safe to put into the source of markup, for when it cannot be interpolated. */
export function escapeMarkup(text: string): string {
  return text.replaceAll('[', '[[');
}

class MarkupReader {
  readonly #options: MarkupOptions;
  readonly #values: MarkupValue[];
  readonly #spans: RichSpan[] = [];
  /** The tags that are open, each with the style that holds inside it. */
  readonly #open: { name: string; style: SpanStyle }[] = [];

  constructor(options: MarkupOptions, values: MarkupValue[]) {
    this.#options = options;
    this.#values = values;
  }

  read(source: string): RichSpan[] {
    for (const [token] of source.matchAll(TOKEN)) {
      if (token === '[') throw new Error('A [ has no ]. Write [[ for a bracket.');
      if (token === HOLE) this.#addValue(this.#values.shift());
      else if (token === '[[') this.#addText('[');
      else if (token.startsWith('[/')) this.#close(token.slice(2, -1));
      else if (token.startsWith('[')) this.#tag(token.slice(1, -1));
      else this.#addText(token);
    }
    return this.#spans;
  }

  get #style(): SpanStyle {
    return this.#open.at(-1)?.style ?? {};
  }

  #addText(text: string): void {
    this.#spans.push({ ...this.#style, text });
  }

  #addValue(value: MarkupValue | undefined): void {
    if (value instanceof Texture) this.#spans.push({ ...this.#style, picture: value });
    else if (!Array.isArray(value)) this.#addText(String(value as string));
    else for (const span of value as unknown[]) this.#addPart(span);
  }

  #addPart(part: unknown): void {
    if (part && typeof part === 'object') this.#spans.push({ ...this.#style, ...(part as RichSpan) });
    else this.#addText(String(part));
  }

  #close(name: string): void {
    const innermost = this.#open.pop()?.name;
    if (innermost === undefined) throw new Error(`[/${name}] closes nothing.`);
    if (name !== '' && name !== innermost) throw new Error(`[/${name}] comes where [${innermost}] is still open.`);
  }

  #tag(inside: string): void {
    const [, name, written] = /^([^=]*)(?:=([^]*))?$/.exec(inside)!;
    const styles = { ...STYLES, ...this.#options.styles };
    if (written === undefined && name === 'page') this.#spans.push({ page: true });
    else if (written === undefined && Object.hasOwn(styles, name)) this.#begin(name, styles[name]);
    else if (name === 'page' || (Object.hasOwn(styles, name) && !WITH_VALUE.includes(name)))
      throw new Error(`[${name}] takes no value.`);
    else if (!WITH_VALUE.includes(name))
      throw unknownName('tag', name, [...Object.keys(styles), ...WITH_VALUE, 'page']);
    else if (!written) throw new Error(`[${name}] needs a value, as in [${name}=…].`);
    else if (written === HOLE) this.#tagWithValue(name, this.#values.shift()!);
    else
      this.#tagWithValue(
        name,
        written.replaceAll(HOLE, () => String(this.#values.shift() as string)),
      );
  }

  #tagWithValue(name: string, value: MarkupValue): void {
    const text = String(value as string);
    if (name === 'picture') this.#spans.push({ ...this.#style, ...this.#pictureOf(value) });
    else if (name === 'action') this.#spans.push({ ...this.#style, action: text });
    else if (name === 'pause') this.#spans.push({ pause: nonNegative('A pause', Number(text)) });
    else if (name === 'size') this.#begin(name, { size: positive('A size', Number(text)) });
    else if (name === 'link') this.#begin(name, { link: text });
    else {
      if (name === 'color') packColor(value as string, 'A color');
      this.#begin(name, { [name]: value });
    }
  }

  #pictureOf(value: MarkupValue): { picture: Texture; label?: string } {
    if (value instanceof Texture) return { picture: value };
    const { pictures = {} } = this.#options;
    const known: ReadonlyMap<string, Texture> = pictures instanceof Map ? pictures : new Map(Object.entries(pictures));
    const label = String(value as string);
    const picture = known.get(label);
    if (!picture) throw unknownName('picture', label, known.keys());
    return { picture, label };
  }

  #begin(name: string, style: SpanStyle): void {
    this.#open.push({ name, style: { ...this.#style, ...style } });
  }
}

/** Makes a `markup` function that also knows some tags and pictures of your own. */
export function markupWith(options: MarkupOptions): Markup {
  return (strings: TemplateStringsArray | string, ...values: MarkupValue[]) => {
    const isTemplate = Array.isArray(strings) && 'raw' in strings;
    if (!isTemplate && typeof strings !== 'string') refuse('The source of markup', 'a template or a string', strings);
    const parts = typeof strings === 'string' ? [strings] : strings;
    const source = parts.map((part) => part.replaceAll(HOLE, '')).join(HOLE);
    try {
      return new MarkupReader(options, values).read(source);
    } catch (cause) {
      const shown = source.replaceAll(HOLE, '…').slice(0, 80);
      throw new Error(`In the markup ${JSON.stringify(shown)}: ${(cause as Error).message}`, { cause });
    }
  };
}

/** Spans from tags: markup`You found [b]${count}[/b] coins.` Whatever is interpolated stays text. */
export const markup: Markup = /* @__PURE__ */ markupWith({});
