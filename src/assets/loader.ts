import type { Pixels } from '../graphics/image-source.js';
import { refuse } from '../base/checks.js';

/** Pixels in memory, row by row. Each is red, green, blue and alpha, and is not premultiplied. */
export interface Raster {
  readonly width: number;
  readonly height: number;
  readonly data: Uint8ClampedArray<ArrayBuffer>;
}

export interface Decoding {
  /** As `0xRRGGBB`. */
  readonly transparentColor?: number;
  /** The colours reach the GPU as they are stored, and are not multiplied by alpha. */
  readonly asStored?: boolean;
}

/** How a platform gets at files. */
export interface Files {
  /** Makes an absolute URL of one that a game wrote. */
  locate(url: string): string;
  read(url: string): Promise<Uint8Array>;
  decodeImage(content: Uint8Array | Raster, decoding?: Decoding): Promise<Pixels>;
  /** The values of an image that was decoded `asStored`. Null in a headless run. */
  rasterOf(pixels: Pixels): Raster | null;
  /** Makes a font file usable under `family`. Returns what undoes that. */
  addFont(family: string, bytes: Uint8Array): Promise<() => void>;
}

/** What a loader can use while it loads one asset. */
export interface LoadContext {
  /** The absolute URL of the asset. */
  readonly url: string;
  /** @internal */
  readonly files: Files;
  /** The file's bytes. Give `url` to read another file. */
  bytes(url?: string): Promise<Uint8Array>;
  /** The file as text, whatever its encoding and line ends. */
  text(url?: string): Promise<string>;
  /** The URL of a path that is written inside the file at `base`, by default this one. */
  resolve(path: string, base?: string): string;
  /** Loads an asset that this one needs. It is shared, and kept for as long as this one. */
  load<T>(loader: Loader<T, unknown>): Promise<T>;
  /** Runs `cleanup` when the last user of the asset lets go, or if loading fails. */
  onFree(cleanup: () => void): void;
  /** @internal Reports a problem with the file that the game can go on from, now or at any later time. */
  warn(problem: string): void;
}

/** Describes an asset for `preload`. `T` is what is loaded and shared; `View` is what each buffer gets. */
export interface Loader<T, View = T> {
  /** Loaders with the same kind and URL share one asset. Options that change the result belong in the kind. */
  readonly kind: string;
  /** The file's address. Loaders with the same kind and URL share one asset. */
  readonly url: string;
  /** Makes the asset. What it throws becomes a `LoadError` that names the file. */
  load(context: LoadContext): Promise<T>;
  /** Makes the buffer's own view of the asset, or under `loadForGame` the game's. Without it they get the asset itself. */
  bind?(asset: T, buffer: unknown): View;
  /** Changes `old` in place to match `fresh`, after the file was edited. */
  refresh?(old: T, fresh: T): void;
}

/** What `preload` returns for a set of loaders. */
export type Loaded<L> = { readonly [K in keyof L]: L[K] extends Loader<infer _Asset, infer View> ? View : never };

export function checkUrl(loader: string, url: string): string {
  return typeof url === 'string' && url.trim() ? url : refuse(`The URL given to ${loader}()`, 'a path to a file', url);
}

/** A path inside a data file is a file name, not a URL: `#`, `?` and `%` are letters, and either slash divides it. */
export function resolvePath(path: string, base: string): string {
  if (/^(https?|data|blob|file):/i.test(path)) return path;
  if (/^(data|blob):/.test(base)) {
    throw new Error(
      `it refers to "${path}", but was inlined by the bundler. Serve it as a file (assetsInlineLimit: 0).`,
    );
  }
  return new URL(path.replace(/\\/g, '/').replace(/[%#?:]/g, encodeURIComponent), base).href;
}

/** The URL of the file beside this one that has the same base name. `extension` includes the dot. */
export function withExtension(url: string, extension: string): string {
  return url.replace(/(\.\w+)?([?#].*)?$/, extension);
}

/** The connection or the server has failed, which says nothing about the file. */
export class DownloadFault extends Error {}

export function isDownloadFault(error: unknown): boolean {
  return error instanceof DownloadFault || (error instanceof Error && isDownloadFault(error.cause));
}
