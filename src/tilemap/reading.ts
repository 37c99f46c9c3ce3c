/** What the readers of both formats share: files, limits and errors. */
import {
  checkXmlKind,
  displayUrl,
  type Fields,
  type FileKind,
  isDownloadFault,
  messageOf,
  parseJson,
  parseJsonOfKind,
  parseXml,
} from '../internal.js';
import { type LoadContext, LoadError, type Texture, texture, type TextureOptions } from '../index.js';

/** What the loaders of maps take. */
export interface MapFileOptions extends TextureOptions {
  /** Gives the URL to fetch in place of one that the map asks for, such as a blob URL for a dropped file. */
  rewrite?(url: string): string;
}

/** The most cells in one file, over all layers. At four bytes each, this is also the most that is ever decompressed. */
export const MOST_CELLS = 2 ** 26;
export const DEEPEST = 64;
export const LARGEST_TILE = 2 ** 15;

export class Reading {
  readonly #context: LoadContext;
  readonly #options: MapFileOptions;
  #cells = 0;

  constructor(context: LoadContext, options: MapFileOptions) {
    this.#context = context;
    this.#options = options;
  }

  resolve(path: string, base: string): string {
    return this.#context.resolve(path, base);
  }

  async text(url: string): Promise<string> {
    const real = this.#options.rewrite?.(url) ?? url;
    try {
      return await this.#context.text(real);
    } catch (error) {
      // Outside its public folder, Vite takes a .tsx file for TypeScript and fails. Asked for it raw, it sends a module.
      if (!real.endsWith('.tsx') || !messageOf(error).includes('answered 500')) throw error;
      return String(parseJson(/^export default (".*")/.exec(await this.#context.text(`${real}?raw`))?.[1] ?? ''));
    }
  }

  /** A file of another kind is refused as what it is. */
  async json(url: string, kind: FileKind): Promise<unknown> {
    const text = await this.text(url);
    if (text.trimStart().startsWith('<')) checkXmlKind(parseXml(text).name, kind);
    return parseJsonOfKind(text, kind);
  }

  image(url: string, transparentColor?: string): Promise<Texture> {
    const { filter, mipmaps, rewrite } = this.#options;
    return this.#context.load(texture(rewrite?.(url) ?? url, { filter, mipmaps, transparentColor }));
  }

  /** For what the game can go on from. */
  warn(fields: Fields, problem: string): void {
    this.#context.warn(`${fields.where}: ${problem}`);
  }

  /** Counts cells against the limit, before any memory is taken for them. */
  claim(cells: number, fields: Fields): void {
    this.#cells += cells;
    if (this.#cells > MOST_CELLS) fields.fail(`the map has more than ${MOST_CELLS} cells over all its layers.`);
  }
}

/** Says in which part of a file, and in which other file, something failed. */
export async function within<T>(where: string, url: string | null, read: () => Promise<T> | T): Promise<T> {
  try {
    return await read();
  } catch (cause) {
    const named = url === null || (cause instanceof LoadError && cause.url === url);
    throw new Error(`${where}: ${named ? '' : `in ${displayUrl(url)}: `}${messageOf(cause)}`, { cause });
  }
}

/** For a picture that a map may never use. A fault of the file is given back, and one of the network is thrown. */
export async function orFault(
  picture: Promise<Texture | null> | null,
): Promise<{ texture: Texture | null; fault?: string }> {
  try {
    return { texture: await picture };
  } catch (error) {
    if (isDownloadFault(error)) throw error;
    return { texture: null, fault: messageOf(error) };
  }
}
