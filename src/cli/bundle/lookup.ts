/** Finds the files that a text could mean. */
import { basename, dirname, join, relative, resolve } from 'node:path';
import { normalizePath } from 'vite';
import { filesIn, isFile, isFolder } from './folder.js';
import { isInCode, type Mention } from './mentions.js';

function decoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

export function withSlashes(text: string): string {
  return text.replace(/\\+\/?/g, '/');
}

/** A name in a data file is a file's name, and one in code is an address. Both readings are tried. */
function spellingsOf(text: string): string[] {
  return [...new Set([withSlashes(text), decoded(withSlashes(text).replace(/[?#].*/, ''))])];
}

/** The parts of a name, without the query that may follow it. */
function pathParts({ parts }: Mention): string[] {
  const query = parts.findIndex((part) => /[?#]/.test(part));
  const kept = query < 0 ? parts : [...parts.slice(0, query), parts[query].replace(/[?#].*/s, '')];
  return kept.map((part) => decoded(withSlashes(part)));
}

/** Matches a path that ends as these parts do, with anything between them. */
function patternOf([first, ...rest]: readonly string[]): RegExp {
  const escaped = [first.replace(/^(\.{0,2}\/)+/, ''), ...rest].map((part) =>
    part.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&'),
  );
  return new RegExp(`(^|/)${escaped.join('.*')}$`, 's');
}

export class Lookup {
  /** The files in the game's folder, without earlier builds and the folders of tools. */
  readonly candidates: string[];
  readonly #folder: string;
  readonly #out: string;
  /** By their names in lower case. */
  readonly #byName = new Map<string, string[]>();

  constructor(folder: string, out: string) {
    this.#folder = folder;
    this.#out = out;
    this.candidates = filesIn(folder, out);
    for (const file of this.candidates)
      this.#byName.set(basename(file).toLowerCase(), [...this.#namedLike(file), file]);
  }

  /** From the game's folder. One that is outside begins with `../`. */
  pathOf(file: string): string {
    return normalizePath(relative(this.#folder, file));
  }

  isOutside(file: string): boolean {
    return this.pathOf(file).startsWith('../');
  }

  /** What a whole name means. */
  exactly(mention: Mention): string[] {
    const [text] = mention.parts;
    // Most texts are no names. The disk is asked only about those that look like one.
    const isLikely = (place: string): boolean => /[./]/.test(text) || this.#namedLike(place).length > 0;
    return this.#placesFor(mention).filter((place) => isLikely(place) && isFile(place));
  }

  /** The file that a whole name would mean but for its letter case, as it does on Windows and macOS. */
  inOtherCase(mention: Mention): string | undefined {
    const places = this.#placesFor(mention);
    const sameName = places.flatMap((place) => this.#namedLike(place));
    if (!mention.parts[0].includes('.') || sameName.some((file) => places.includes(file))) return undefined;
    return sameName.find((file) => places.some((place) => place.toLowerCase() === file.toLowerCase()));
  }

  /** The files whose paths end in this text. */
  endingIn(text: string): string[] {
    return this.#namedLike(text).filter((file) => normalizePath(file).endsWith(`/${text}`));
  }

  /** What a name that is put together could mean. */
  fitting(mention: Mention): string[] {
    const parts = pathParts(mention);
    if (!/\w/.test(parts.join(''))) return [];
    const pattern = patternOf(parts);
    const files = new Set([...this.candidates, ...this.#inNamedFolders(mention, false)]);
    return [...files].filter((file) => pattern.test(this.pathOf(file)));
  }

  /** The same, but only in the folder that it begins with, and with nothing there left out. */
  fittingInFolder(mention: Mention): string[] {
    const pattern = patternOf(pathParts(mention));
    return this.#inNamedFolders(mention, true).filter((file) => pattern.test(this.pathOf(file)));
  }

  #namedLike(file: string): string[] {
    return this.#byName.get(basename(file).toLowerCase()) ?? [];
  }

  #inNamedFolders(mention: Mention, takesAll: boolean): string[] {
    const name = /^.*\//s.exec(pathParts(mention)[0])?.[0] ?? '';
    const folders = /\w/.test(name) ? this.#placesOf(name, mention).filter(isFolder) : [];
    return folders.flatMap((folder) => filesIn(folder, this.#out, takesAll));
  }

  #placesFor(mention: Mention): string[] {
    return spellingsOf(mention.parts[0]).flatMap((name) => this.#placesOf(name, mention));
  }

  /** Only an address, or a name in a data file that is outside already, can lead outside the folder. */
  #placesOf(name: string, mention: Mention): string[] {
    const fromRoot = join(this.#folder, resolve('/', name).replace(/^\w:/, ''));
    const beside = name.startsWith('/') ? fromRoot : resolve(dirname(mention.from), name);
    if (mention.isAddress) return [beside];
    const mayLeave = this.isOutside(mention.from) && !isInCode(mention);
    return [...new Set([...(mayLeave || !this.isOutside(beside) ? [beside] : []), fromRoot])];
  }
}
