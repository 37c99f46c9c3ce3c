/** The messages of all of a game's languages, and how one is found and filled in. It knows no game. */
import { IntlMessageFormat } from 'intl-messageformat';
import { messageOf, refuse, RIGHT_TO_LEFT, unknownName } from '../internal.js';
import { directionOf, widerTags } from './languages.js';

/** ICU messages by key. Groups may be nested, and a key then has dots: `'menu.start'`. */
export interface Messages {
  readonly [key: string]: string | Messages;
}

/** The keys of some messages. */
export type KeyOf<M> = string extends keyof M
  ? string
  : { [K in keyof M & string]: M[K] extends string ? K : `${K}.${KeyOf<M[K]>}` }[keyof M & string];

/** What a message's placeholders stand for, by name. */
export type MessageValues = Readonly<Record<string, string | number | boolean | Date>>;

/**
 * Something that a translator has to mend. A message is `missing` or empty, or `invalid`: its syntax is wrong, or it uses a
 * value that the fallback language's does not. An `unknown` key is one that the fallback language lacks.
 */
export interface TranslationGap {
  /** The language that has the problem. */
  readonly language: string;
  /** The message's key. */
  readonly key: string;
  /** The language lacks it, its syntax is wrong, or the fallback language has no such key. */
  readonly problem: 'missing' | 'invalid' | 'unknown';
}

/** The part of a parsed message that says which values it uses. */
interface Element {
  readonly type: number;
  readonly value?: string;
  readonly options?: Record<string, { value: Element[] }>;
}

/** The parser's number for plain text. */
const LITERAL = 0;

function valuesIn(elements: readonly Element[]): string[] {
  return elements.flatMap(({ type, value, options = {} }) => [
    ...(type === LITERAL || value === undefined ? [] : [value]),
    ...Object.values(options).flatMap((option) => valuesIn(option.value)),
  ]);
}

const isGroup = (value: unknown): value is Messages => typeof value === 'object' && value !== null;

/** A key may have dots of its own, so each dot is tried as the end of a group's name. */
function lookUp(group: Messages, key: string): string | undefined {
  const own = Object.hasOwn(group, key) ? group[key] : undefined;
  if (typeof own === 'string') return own || undefined;
  for (let dot = key.indexOf('.'); dot >= 0; dot = key.indexOf('.', dot + 1)) {
    const name = key.slice(0, dot);
    const inner = Object.hasOwn(group, name) ? group[name] : undefined;
    const found = isGroup(inner) ? lookUp(inner, key.slice(dot + 1)) : undefined;
    if (found !== undefined) return found;
  }
  return undefined;
}

function keysOf(group: Messages): string[] {
  return Object.entries(group).flatMap(([key, value]) =>
    isGroup(value) ? keysOf(value).map((rest) => `${key}.${rest}`) : key,
  );
}

export class Catalogue {
  readonly #messages = new Map<string, Messages>();
  /** By language and source, so that an edited message is parsed anew. */
  readonly #formats = new Map<string, IntlMessageFormat>();
  readonly #reported = new Set<string>();
  readonly #fallback: string;
  readonly #fallbacks: Readonly<Partial<Record<string, readonly string[]>>>;
  readonly #warn: (error: Error) => void;

  constructor(
    fallback: string,
    fallbacks: Readonly<Partial<Record<string, readonly string[]>>>,
    warn: (error: Error) => void,
  ) {
    this.#fallback = fallback;
    this.#fallbacks = fallbacks;
    this.#warn = warn;
  }

  add(language: string, messages: unknown): void {
    if (!isGroup(messages) || Array.isArray(messages)) refuse(`The messages of "${language}"`, 'an object', messages);
    this.#messages.set(language, messages);
  }

  has(language: string, key: string): boolean {
    return this.#chainOf(language).some((each) => this.#sourceOf(each, key) !== undefined);
  }

  /** A translation that cannot be used is reported once, and the next language takes its place. */
  format<T>(language: string, key: string, values: MessageValues, finish: (text: string) => T): T {
    const holders = this.#chainOf(language).filter((each) => this.#sourceOf(each, key) !== undefined);
    for (const holder of holders) {
      try {
        return finish(this.#fill(holder, key, values));
      } catch (cause) {
        const error = new Error(`The message "${key}" in "${holder}" cannot be shown: ${messageOf(cause)}`, { cause });
        if (holder === holders.at(-1)) throw error;
        if (!this.#reported.has(error.message)) this.#warn(error);
        this.#reported.add(error.message);
      }
    }
    throw unknownName('message', key, keysOf(this.#messages.get(this.#fallback)!));
  }

  gaps(): TranslationGap[] {
    const expected = keysOf(this.#messages.get(this.#fallback)!);
    const known = new Set(expected);
    return [...this.#messages].flatMap(([language, messages]) => [
      ...expected.flatMap((key) => {
        const problem = this.#problemOf(language, key);
        return problem ? { language, key, problem } : [];
      }),
      // The ready screens have English words of their own, so the fallback language need not list them.
      ...keysOf(messages)
        .filter((key) => !known.has(key) && !key.startsWith('ui.'))
        .map((key) => ({ language, key, problem: 'unknown' as const })),
    ]);
  }

  #problemOf(language: string, key: string): TranslationGap['problem'] | null {
    if (this.#sourceOf(language, key) === undefined)
      return widerTags(language).some((wider) => this.#sourceOf(wider, key) !== undefined) ? null : 'missing';
    const used = this.#valuesOf(language, key);
    const given = this.#valuesOf(this.#fallback, key) ?? used;
    // In ICU an apostrophe before a brace quotes it, so `l'{name}` shows the braces.
    const isQuotedByMistake = given?.some(
      (name) => !used?.includes(name) && this.#sourceOf(language, key)!.includes(`'{${name}`),
    );
    return used?.every((name) => given!.includes(name)) && !isQuotedByMistake ? null : 'invalid';
  }

  /** Null if it cannot be parsed. */
  #valuesOf(language: string, key: string): string[] | null {
    try {
      return valuesIn(this.#formatOf(language, key).getAst() as Element[]);
    } catch {
      return null;
    }
  }

  #fill(language: string, key: string, values: MessageValues): string {
    const filled = this.#formatOf(language, key).format(values as Record<string, string>);
    const text = [filled].flat().join('');
    // A text runs the way of its first letter, which may be that of a name in another script.
    const needsMark =
      directionOf(language) === 'rtl' &&
      !RIGHT_TO_LEFT.test(text) &&
      Array.from(text).some((letter) => RIGHT_TO_LEFT.test(letter));
    return needsMark ? `\u200f${text}` : text;
  }

  #formatOf(language: string, key: string): IntlMessageFormat {
    const source = this.#sourceOf(language, key)!;
    const name = `${language} ${source}`;
    const format = this.#formats.get(name) ?? new IntlMessageFormat(source, language, undefined, { ignoreTag: true });
    this.#formats.set(name, format);
    return format;
  }

  #sourceOf(language: string, key: string): string | undefined {
    const messages = this.#messages.get(language);
    return messages && lookUp(messages, key);
  }

  #chainOf(language: string): string[] {
    const further = Object.hasOwn(this.#fallbacks, language) ? this.#fallbacks[language]! : [];
    return [...new Set([...widerTags(language), ...further.flatMap(widerTags), this.#fallback])];
  }
}
