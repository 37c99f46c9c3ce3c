import { messageOf } from '../base/checks.js';
import { Scope } from '../base/scope.js';
import { decodeText, looksLikeHtml } from './decode.js';
import { type Files, type LoadContext, type Loader, resolvePath } from './loader.js';

/** An asset could not be loaded. The message names the file and the cause. */
export class LoadError extends Error {
  /** Tells it from other errors. */
  readonly name = 'LoadError';
  /** The file at fault. */
  readonly url: string;

  constructor(url: string, cause: unknown) {
    super(`Could not load ${displayUrl(url)}: ${messageOf(cause)}`, { cause });
    this.url = url;
  }
}

export function displayUrl(url: string): string {
  if (url.startsWith('data:')) return `${url.slice(0, 40)}…`;
  try {
    return decodeURIComponent(url);
  } catch {
    return url;
  }
}

/** One loaded or loading asset, and who uses it. */
export class Entry<T = unknown> {
  users = 0;
  ready = false;
  /** Another asset has loaded it. */
  isPart = false;
  value!: T;
  promise!: Promise<T>;
  /** Every file that it was made from. */
  readonly urls = new Set<string>();
  readonly scope = new Scope();
  readonly loader: Loader<T, unknown>;
  readonly url: string;

  constructor(loader: Loader<T, unknown>, url: string) {
    this.loader = loader;
    this.url = url;
  }
}

/** The assets of one game: each is loaded once, counted, and freed with its last user. */
export class AssetStore {
  readonly entries = new Map<string, Entry>();
  readonly #files: Files;
  readonly #warn: (error: Error) => void;

  constructor(files: Files, warn: (error: Error) => void) {
    this.#files = files;
    this.#warn = warn;
  }

  /** Starts loading unless it already has, and keeps the asset until `scope` is released. */
  acquire<T>(loader: Loader<T, unknown>, scope: Scope): Entry<T> {
    const url = this.#files.locate(loader.url);
    const key = `${loader.kind} ${url}`;
    const known = this.entries.get(key) as Entry<T> | undefined;
    const entry = known ?? new Entry(loader, url);
    const forget = (): void => {
      if (this.entries.get(key) === entry) this.entries.delete(key);
      entry.scope.release();
    };
    entry.users++;
    const forgetIfUnused = (): void => {
      if (entry.users === 0) forget();
    };
    scope.add(() => {
      entry.users--;
      forgetIfUnused();
    });
    if (known) return known;
    this.entries.set(key, entry);
    entry.promise = this.read(entry).then((value) => {
      entry.value = value;
      entry.ready = true;
      return value;
    });
    // What a load acquires after its last user has gone is released here.
    entry.promise.then(forgetIfUnused, forget);
    return entry;
  }

  /** Runs the entry's loader, and returns the result without storing it. */
  async read<T>(entry: Entry<T>): Promise<T> {
    const bytes = async (url = entry.url): Promise<Uint8Array> => {
      entry.urls.add(url);
      try {
        const data = await this.#files.read(url);
        if (!looksLikeHtml(data) || /\.html?($|\?)/.test(url)) return data;
        throw new Error('the server sent an HTML page instead, which usually means that the file is missing.');
      } catch (cause) {
        throw new LoadError(url, cause);
      }
    };
    const context: LoadContext = {
      url: entry.url,
      files: this.#files,
      bytes,
      text: (url = entry.url) =>
        bytes(url).then((data) => {
          try {
            return decodeText(data);
          } catch (cause) {
            throw new LoadError(url, cause);
          }
        }),
      resolve: (path, base = entry.url) => resolvePath(path, base),
      load: (loader) => {
        const part = this.acquire(loader, entry.scope);
        part.isPart = true;
        return part.promise;
      },
      onFree: (cleanup) => void entry.scope.add(cleanup),
      warn: (problem) => this.#warn(new Error(`In ${displayUrl(entry.url)}: ${problem}`)),
    };
    try {
      return await entry.loader.load(context);
    } catch (cause) {
      throw cause instanceof LoadError && cause.url === entry.url ? cause : new LoadError(entry.url, cause);
    }
  }
}
