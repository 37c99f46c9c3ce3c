/**
 * One game's language.
 *
 * It begins as the one that was stored, or else the one that suits the browser. A recording notes which it was as the first
 * buffer started. A switch that the game's own code makes follows from the input, and so repeats by itself. One that the
 * page makes is sent through the input too, so that it is recorded.
 */
import {
  leaveMemento,
  lifetime,
  machinery,
  nodeOf,
  perGame,
  refuse,
  runningClock,
  simulationOf,
  Task,
  translators,
  unknownName,
} from '../internal.js';
import {
  type Entity,
  type Game,
  type Handle,
  type Loader,
  loadForGame,
  type Markup,
  markup,
  type RichSpan,
} from '../index.js';
import { savesOf, type Slot } from '../save/index.js';
import { themeOf } from '../ui/theme.js';
import { Catalogue, type KeyOf, type Messages, type MessageValues, type TranslationGap } from './catalogue.js';
import { bestMatch, checkTag, directionOf, nativeName } from './languages.js';

/** Messages that were imported, or a loader such as `json('fr.json')`. */
type Source = Messages | Loader<unknown>;

type MessagesOf<S> = S extends Loader<infer M> ? (unknown extends M ? Messages : M) : S;

/** The options of `defineLocale`. */
export interface LocaleOptions<All extends Record<string, Source>, Fallback extends keyof All> {
  /** The save slot that remembers the player's choice, such as `'moths/language'`. */
  name: string;
  /** By language tag. */
  messages: All;
  /** The language that has every message. Its keys are the ones that the compiler knows. */
  fallback: Fallback;
  /** Languages to try before that one, such as `{ ca: ['es'] }`. `'pt-BR'` tries `'pt'` by itself. */
  fallbacks?: { readonly [L in keyof All]?: readonly (keyof All & string)[] };
}

type AnyOptions = LocaleOptions<Record<string, Source>, string>;

/** The latest of each name, which a running game takes up after a hot edit. */
const definitions = new Map<string, AnyOptions>();

/** While a message is read as markup, the brackets in its values are two characters that Unicode keeps for such uses. */
const BRACKETS = '[]';
const MASKS = '\ufdd0\ufdd1';

function swapped(value: unknown, from: string, to: string): unknown {
  return typeof value === 'string' ? value.replaceAll(from[0], to[0]).replaceAll(from[1], to[1]) : value;
}

const isLoader = (source: Source): source is Loader<unknown> => typeof source?.load === 'function';

/** A game's language and its messages. Get it from the function that `defineLocale` makes. */
export class Locale<Key extends string = string, Language extends string = string> {
  /** @internal */
  static readonly [machinery] = true;
  readonly #game: Game;
  #options!: AnyOptions;
  #catalogue!: Catalogue;
  /** What the loaders gave, by their addresses. */
  readonly #files = new Map<string, unknown>();
  readonly #slot: Slot<{ language: string }>;
  readonly #shown = new WeakMap<Entity, Handle>();
  #language!: Language;
  #isLoaded = false;
  #isInRecording = false;

  /** @internal */
  constructor(game: Game, options: AnyOptions) {
    const simulation = simulationOf(game);
    this.#game = game;
    this.#slot = savesOf(game).slot({ name: options.name, defaults: { language: '' } });
    this.#catalog(options);
    const translate = (key: string): string | undefined =>
      this.has(`ui.${key}`) ? this.text(`ui.${key}` as Key) : undefined;
    themeOf(game).words = translate;
    translators.set(game, translate);
    simulation.events.on('reset', () => this.#begin());
    simulation.events.on('edited', () => simulation.guard('locale', () => this.follow(definitions.get(options.name)!)));
    simulation.events.on('changing', () => this.#joinRecording());
    simulation.events.on('input', (raw) => {
      const isOurs = raw.type === 'message' && raw.to === this.#address;
      if (isOurs) simulation.guard('locale', () => this.#adopt(raw.data.language));
    });
    this.#begin();
    if (game.stack.current) this.#joinRecording();
  }

  /** All that the game has. */
  get languages(): readonly Language[] {
    return Object.keys(this.#options.messages) as Language[];
  }

  /** Setting it changes all that is shown at once, and is remembered for the next visit. */
  get language(): Language {
    return this.#language;
  }

  set language(language: Language) {
    if (!this.languages.includes(language)) throw unknownName('language', language, this.languages);
    const { busy, yielding, inbox, source } = simulationOf(this.#game);
    const isFromPage = this.#isInRecording && !busy && !yielding && !runningClock();
    // As with any other input, the page has no say while a recording plays.
    if (isFromPage && source !== inbox) return;
    if (isFromPage) inbox.add({ type: 'message', to: this.#address, data: { language } });
    this.#slot.data = { language };
    this.#slot.save();
    this.#adopt(language);
  }

  /** Which way the present language is written. */
  get direction(): 'ltr' | 'rtl' {
    return directionOf(this.#language);
  }

  /** Fetches the languages that were given as loaders. Await it in the game's `onLoad`. */
  async load(): Promise<void> {
    if (this.#isLoaded) return;
    const loaders = Object.entries(this.#options.messages).filter(([, source]) => isLoader(source));
    const byAddress = loaders.map(([, loader]) => [loader.url, loader]);
    const loaded = await loadForGame(this.#game, Object.fromEntries(byAddress) as Record<string, Loader<unknown>>);
    for (const [url, messages] of Object.entries(loaded)) this.#files.set(url, messages);
    this.#catalog(this.#options);
  }

  /** @internal An edit has defined it again. It keeps its language and the files that it has. */
  follow(options: AnyOptions): void {
    if (options === this.#options) return;
    this.#catalog(options);
    if (!this.languages.includes(this.#language)) this.#adopt(options.fallback);
    if (this.#isLoaded) simulationOf(this.#game).events.emit('translated');
    else void this.load().catch((error: unknown) => simulationOf(this.#game).warn('locale', error));
  }

  /** A message in the present language, as plain text. */
  text(key: Key, values: MessageValues = {}): string {
    return this.#ready.format(this.#language, key, values, String);
  }

  /** A message that has tags, as spans. The values stay text. `read` may be a function from `markupWith`. */
  markup(key: Key, values: MessageValues = {}, read: Markup = markup): RichSpan[] {
    const masked = Object.entries(values).map(([name, value]) => [name, swapped(value, BRACKETS, MASKS)]);
    const unmask = (span: RichSpan): RichSpan => {
      const fields = Object.entries(span).map(([name, value]) => [name, swapped(value, MASKS, BRACKETS)] as const);
      return { ...span, ...Object.fromEntries(fields) };
    };
    return this.#ready.format(this.#language, key, Object.fromEntries(masked) as MessageValues, (text) =>
      read(text).map(unmask),
    );
  }

  /** A function that gives a message as it is now. Widgets and the ready screens take one in place of a string. */
  live(key: Key, values: MessageValues | (() => MessageValues) = {}): () => string {
    return () => this.text(key, typeof values === 'function' ? values() : values);
  }

  /** Has a `Text` say a message, or a `RichText` one with its tags, now and after each switch, until it is removed or is given another. */
  show(entity: Entity & { text: string }, key: Key, values: MessageValues = {}): Handle {
    if (!entity?.[nodeOf]) refuse('The first argument of show', 'an entity with a text', entity);
    const task = new Task();
    const write = (): void => {
      if (task.paused) return;
      Reflect.set(entity, 'text', 'links' in entity ? this.markup(key, values) : this.text(key, values));
      leaveMemento(entity, 'text', () => this.show(entity, key, values));
    };
    const earlier = this.#shown.get(entity);
    write();
    this.#shown.set(entity, task);
    earlier?.cancel();
    const listening = simulationOf(this.#game).events.on('translated', write);
    task.watch(() => {
      listening.cancel();
      if (this.#shown.get(entity) === task) leaveMemento(entity, 'text', undefined);
    });
    task.endWith(entity[lifetime]);
    return task;
  }

  /** Whether there is such a message, for a key that is worked out as the game runs. */
  has(key: string): key is Key {
    return this.#ready.has(this.#language, key);
  }

  /** What a language calls itself, for a menu. */
  nameOf(language: Language): string {
    return nativeName(language);
  }

  /** Every message that is missing, invalid or unknown in any language. Expect it to be empty in a test. */
  missing(): TranslationGap[] {
    return this.#ready.gaps();
  }

  get #ready(): Catalogue {
    if (this.#isLoaded) return this.#catalogue;
    throw new Error('Some languages are files that have not been loaded. In onLoad, await the load() of the locale.');
  }

  get #address(): string {
    return `language ${this.#options.name}`;
  }

  #catalog(options: AnyOptions): void {
    const warn = (error: Error): void => simulationOf(this.#game).warn('locale', error);
    const catalogue = new Catalogue(options.fallback, options.fallbacks ?? {}, warn);
    const sources = Object.entries(options.messages);
    const there = sources.filter(([, source]) => !isLoader(source) || this.#files.has(source.url));
    for (const [language, source] of there)
      catalogue.add(language, isLoader(source) ? this.#files.get(source.url) : source);
    this.#options = options;
    this.#catalogue = catalogue;
    this.#isLoaded = there.length === sources.length;
  }

  #begin(): void {
    const wishes = this.#game.window.element ? navigator.languages : [];
    const stored = this.languages.find((language) => language === this.#slot.data.language);
    this.#isInRecording = false;
    this.#adopt(stored ?? bestMatch(wishes, this.languages) ?? this.#options.fallback);
  }

  #joinRecording(): void {
    if (this.#isInRecording) return;
    this.#isInRecording = true;
    this.#adopt(simulationOf(this.#game).storage?.read(`tanager#${this.#address}`, () => this.#language));
  }

  /** A language that the game no longer has changes nothing. */
  #adopt(tag: unknown): void {
    const language = this.languages.find((each) => each === tag);
    if (!language || language === this.#language) return;
    const { element } = this.#game.window;
    this.#language = language;
    themeOf(this.#game).direction = this.direction;
    // Screen readers choose their voice by this.
    if (element) element.lang = language;
    simulationOf(this.#game).events.emit('translated');
  }
}

/** By their names, so that a definition that an edit has made again finds the same one. */
const localesOf = /* @__PURE__ */ perGame(() => new Map<string, Locale>());

/** Makes the function that gives each game its `Locale`: `export const localeOf = defineLocale({ name, messages, fallback })`. */
export function defineLocale<All extends Record<string, Source>, Fallback extends keyof All & string>(
  options: LocaleOptions<All, Fallback>,
): (game: Game) => Locale<KeyOf<MessagesOf<All[Fallback]>>, keyof All & string> {
  const languages = Object.keys(options?.messages ?? {});
  const named = [options?.fallback, ...Object.entries(options?.fallbacks ?? {}).flat(2)] as string[];
  languages.forEach(checkTag);
  for (const language of named)
    if (!languages.includes(language)) throw unknownName('fallback language', language, languages);
  definitions.set(options.name, options as AnyOptions);
  return perGame((game) => {
    const locales = localesOf(game);
    const locale = locales.get(options.name) ?? new Locale(game, options as AnyOptions);
    locales.set(options.name, locale);
    locale.follow(options as AnyOptions);
    return locale as never;
  });
}
