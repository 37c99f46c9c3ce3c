/**
 * Chooses the files that ship. A game can put a name together as it runs, so there is no knowing all that it loads. Files of
 * the kinds that games load are taken on trust. Any other needs a reason, in the code or in a data file that the code leads
 * to: the less likely its kind, the better the reason must be. `file-kinds.ts` has the scale.
 */
import { readFileSync } from 'node:fs';
import { basename, dirname, extname, join, relative, resolve } from 'node:path';
import picomatch from 'picomatch';
import { normalizePath } from 'vite';
import { isTiledTileset } from '../../vite/tiled-tileset.js';
import { type FileKind, holdsKey, kindOf } from './file-kinds.js';
import { filesIn, isFile, isFolder } from './folder.js';
import { type Mention, mentionsInData } from './mentions.js';

export interface SelectionOptions {
  folder: string;
  out: string;
  include?: readonly string[];
  exclude?: readonly string[];
}

function decoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

function withSlashes(text: string): string {
  return text.replace(/\\+\/?/g, '/');
}

/** A name in a data file is a file's name, and one in code is an address. Both readings are tried. */
function spellingsOf(text: string): string[] {
  return [...new Set([withSlashes(text), decoded(withSlashes(text).replace(/[?#].*/, ''))])];
}

/** Matches a path that ends as these parts do, with anything between them. */
function patternOf(parts: readonly string[]): RegExp {
  const source = parts
    .map((part) => part.replace(/[^\w/]/g, (sign) => `[${/[\\\]^]/.test(sign) ? '\\' : ''}${sign}]`))
    .join('.*');
  return new RegExp(`(^|/)${source}$`, 's');
}

function isRooted({ parts: [start], isAddress }: Mention): boolean {
  return start.startsWith('/') || (!isAddress && /^\.\.[\\/]/.test(start));
}

function matcherFor(pattern: string): (path: string) => boolean {
  const clean = withSlashes(pattern).replace(/^\.?\/|\/$/g, '');
  // As in .gitignore, a name with no slash is matched at any depth, and a folder stands for all in it.
  const anywhere = withSlashes(pattern).slice(0, -1).includes('/') ? clean : `**/${clean}`;
  const isMatch = picomatch([anywhere, `${anywhere}/**`], { dot: true });
  return (path) => path === clean || isMatch(path);
}

export class Selection {
  /** The contents of what ships, by its path from the game's folder. One that is outside begins with `../`. */
  readonly files = new Map<string, Buffer>();
  /** Each file that something names, with the first thing that does. */
  readonly named = new Map<string, Mention>();
  /** The files of no known kind that nothing names. */
  readonly doubtful: string[];
  readonly warnings = new Set<string>();
  /** Whether some name begins at the site's root or climbs to it, and so means something else under a nested path. */
  hasRootedNames: boolean;
  readonly isExcluded: (path: string) => boolean;
  readonly #folder: string;
  readonly #out: string;
  /** The files that could ship with no more than a likely reason. */
  readonly #candidates: string[];
  readonly #byName = new Map<string, string[]>();
  readonly #unread: Mention[];

  constructor({ folder, out, include = [], exclude = [] }: SelectionOptions, mentions: readonly Mention[]) {
    const excluders = exclude.map(matcherFor);
    this.#folder = folder;
    this.#out = out;
    this.isExcluded = (path) => excluders.some((matches) => matches(path));
    this.#candidates = filesIn(folder, out);
    for (const file of this.#candidates) {
      const name = basename(file).toLowerCase();
      this.#byName.set(name, [...(this.#byName.get(name) ?? []), file]);
    }
    // The code may have the root as a text of its own, and put it before a name as it runs.
    this.hasRootedNames = mentions.some(isRooted);
    this.#unread = [...mentions];
    this.#include(include);
    for (const mention of this.#unread) this.#follow(mention);
    this.#takeAssets();
    const unknown = this.#candidates
      .filter((file) => kindOf(basename(file)) === 'unknown')
      .map((file) => this.#pathOf(file));
    this.doubtful = unknown.filter((path) => !this.files.has(path) && !this.isExcluded(path));
  }

  /** The files that a mention names, whole or as a pattern. */
  filesFor(mention: Mention): string[] {
    const files = mention.parts.length === 1 ? this.#exactly(mention) : this.#fitting(mention);
    return files.map((file) => this.#pathOf(file)).filter((path) => this.files.has(path));
  }

  #pathOf(file: string): string {
    return normalizePath(relative(this.#folder, file));
  }

  #include(patterns: readonly string[]): void {
    const all = patterns.length > 0 ? filesIn(this.#folder, this.#out, true) : [];
    for (const pattern of patterns) {
      const matches = matcherFor(pattern);
      const files = all.filter((file) => matches(this.#pathOf(file)));
      if (files.length === 0) this.warnings.add(`--include ${pattern} matches no file in ${basename(this.#folder)}.`);
      for (const file of files) this.#add(file, readFileSync(file));
    }
  }

  /** A file that nothing leads to cannot vouch for an unlikely one. What it names is only checked. */
  #takeAssets(): void {
    const firstUnread = this.#unread.length;
    for (const file of this.#candidates) this.#take(file, ['asset']);
    for (const mention of this.#unread.slice(firstUnread))
      for (const file of this.#exactly(mention)) this.#take(file, ['asset', 'unknown'], mention);
  }

  #follow(mention: Mention): void {
    const { parts } = mention;
    if (parts.length === 1) {
      const files = this.#exactly(mention);
      for (const file of files) this.#take(file, ['asset', 'unknown', 'working', 'private'], mention);
      if (files.length === 0) this.#followPart(mention);
      return;
    }
    const hasExtension = /\.\w+([?#].*)?$/.test(parts.at(-1)!);
    for (const file of this.#fitting(mention))
      this.#take(file, hasExtension ? ['asset', 'unknown', 'working'] : ['asset', 'unknown'], mention);
  }

  /** A text that names no file may be the end of a name whose folder is put before it, an extension, or a folder. */
  #followPart(mention: Mention): void {
    const text = withSlashes(mention.parts[0]).replace(/^\.?\//, '');
    const sameName = this.#byName.get(basename(text).toLowerCase()) ?? [];
    for (const file of sameName.filter((each) => normalizePath(each).endsWith(`/${text}`)))
      this.#take(file, text.includes('.') ? ['asset', 'unknown', 'working'] : ['unknown'], mention);
    if (!/\.[cm]?[jt]sx?$/.test(mention.from)) return;
    if (/^\.?\w{1,12}$/.test(text))
      for (const file of this.#candidates)
        if (extname(file) === `.${text.replace('.', '')}`) this.#take(file, ['unknown']);
    const isFolderName = mention.isAddress || /\w\/$/.test(text);
    if (isFolderName && /\w/.test(text))
      this.#follow({ ...mention, parts: [mention.parts[0].replace(/\/?$/, '/'), ''] });
  }

  /** Where a name would lead. Only an address, or a name in a file that is outside already, can lead outside the folder. */
  #placesOf(name: string, { from, isAddress }: Mention): string[] {
    const isInside = (file: string): boolean => !this.#pathOf(file).startsWith('../');
    const fromRoot = join(this.#folder, resolve('/', name).replace(/^\w:/, ''));
    const beside = name.startsWith('/') ? fromRoot : resolve(dirname(from), name);
    if (isAddress) return [beside];
    const mayLeave = !isInside(from) && !/\.[cm]?[jt]s$/.test(from);
    return [...new Set([...(mayLeave || isInside(beside) ? [beside] : []), fromRoot])];
  }

  #exactly(mention: Mention): string[] {
    const [text] = mention.parts;
    const places = spellingsOf(text).flatMap((name) => this.#placesOf(name, mention));
    // Most texts are no names. The disk is asked only about those that look like one.
    const isLikely = (place: string): boolean => /[./]/.test(text) || this.#byName.has(basename(place).toLowerCase());
    const files = places.filter((place) => isLikely(place) && isFile(place));
    this.#checkCase(mention, places);
    return files;
  }

  #fitting(mention: Mention): string[] {
    const parts = mention.parts.map((part) => decoded(withSlashes(part)));
    const query = parts.findIndex((part) => /[?#]/.test(part));
    if (query >= 0) parts.splice(query, Infinity, parts[query].replace(/[?#].*/s, ''));
    const folderName = /^.*\//s.exec(parts[0])?.[0] ?? '';
    const saysSomething = /\w/.test(parts.join(''));
    const namedFolders = /\w/.test(folderName) ? this.#placesOf(folderName, mention).filter(isFolder) : [];
    const pattern = patternOf([parts[0].replace(/^(\.{0,2}\/)+/, ''), ...parts.slice(1)]);
    const files = new Set([...this.#candidates, ...namedFolders.flatMap((folder) => filesIn(folder, this.#out))]);
    return saysSomething
      ? [...files].filter((file) => pattern.test(normalizePath(file)) && pattern.test(this.#pathOf(file)))
      : [];
  }

  /** These work on Windows and macOS, and break on a server. */
  #checkCase({ parts: [text], from }: Mention, places: readonly string[]): void {
    const sameName = places.flatMap((place) => this.#byName.get(basename(place).toLowerCase()) ?? []);
    const real = sameName.find((file) => places.some((place) => place.toLowerCase() === file.toLowerCase()));
    if (!real || !text.includes('.') || sameName.some((file) => places.includes(file))) return;
    this.warnings.add(
      `${this.#pathOf(from)} asks for "${text}", but the file is ${this.#pathOf(real)}. A server tells these apart.`,
    );
  }

  #take(file: string, kinds: readonly FileKind[], mention?: Mention): void {
    const path = this.#pathOf(file);
    if (!kinds.includes(kindOf(basename(file))) || path.split('/').includes('.git')) return;
    if (mention && !this.named.has(path)) this.named.set(path, mention);
    if (mention && isRooted(mention)) this.hasRootedNames = true;
    if (this.files.has(path) || this.isExcluded(path)) return;
    const bytes = readFileSync(file);
    const isSourceCode = file.endsWith('.tsx') && !isTiledTileset(bytes);
    if (!isSourceCode && (kinds.includes('private') || !holdsKey(bytes))) this.#add(file, bytes);
  }

  #add(file: string, bytes: Buffer): void {
    if (this.isExcluded(this.#pathOf(file))) return;
    this.files.set(this.#pathOf(file), bytes);
    for (const mention of mentionsInData(bytes, file)) this.#unread.push(mention);
  }
}
