import { checkUrl, machinery, nonNegative, positive, refuse } from '../internal.js';
import { type LoadContext, LoadError } from '../index.js';
import { durationOf, looksLikeAudio } from './duration.js';
import { canPlay, hasAudio, Track } from './speaker.js';

export type Sprites = Readonly<Record<string, readonly [start: number, duration: number]>>;

/** What a headless run takes the length of a file to be, if it cannot read it. */
const ASSUMED_SECONDS = 1;

/** A loaded sound. It stays until its last buffer has gone and its last voice has ended. */
export class Clip {
  /** @internal */
  static readonly [machinery] = true;
  track: Track | null = null;
  duration = ASSUMED_SECONDS;
  readonly url: string;
  #users = 1;

  constructor(url: string) {
    this.url = url;
  }

  hold(): void {
    this.#users++;
  }

  release(): void {
    this.#users--;
    if (this.#users === 0) this.track?.unload();
  }
}

function formatOf(url: string): string {
  return (/^data:audio\/(?:x-)?(\w+)/.exec(url)?.[1] ?? /\.(\w+)(?:[?#].*)?$/.exec(url)?.[1] ?? 'wav').toLowerCase();
}

/** The first of the files that this browser can play. */
export function chooseFile(loader: string, urls: string | readonly string[], sprites: Sprites): string {
  const all = [urls].flat().map((url) => checkUrl(loader, url));
  if (all.length === 0) refuse(`The URL given to ${loader}()`, 'a path, or a list of them', urls);
  for (const [name, [start, duration]] of Object.entries(sprites)) {
    nonNegative(`The start of "${name}"`, start);
    positive(`The duration of "${name}"`, duration);
  }
  return (hasAudio() && all.find((url) => canPlay(formatOf(url)))) || all[0];
}

export async function loadClip(context: LoadContext, streamed: boolean, sprites: Sprites): Promise<Clip> {
  const { url } = context;
  const clip = new Clip(url);
  const format = formatOf(url);
  if (hasAudio() && !canPlay(format))
    throw new Error(`this browser cannot play .${format} files. List another format after it, such as .mp3.`);
  // A page made by `tanager bundle --single-file` has its files inside, where an audio element cannot ask for them.
  if (hasAudio() && streamed && /^https?:/.test(url)) {
    // An audio element does not say why it failed. Fetching the file does, if the file is what is missing.
    clip.track = await Track.load(url, format, true, sprites).catch((error: unknown) =>
      context.bytes().then(() => Promise.reject(new LoadError(url, error))),
    );
    clip.duration = clip.track!.duration;
  } else {
    const bytes = await context.bytes();
    if (hasAudio()) {
      const blob = URL.createObjectURL(new Blob([bytes as Uint8Array<ArrayBuffer>]));
      clip.track = await Track.load(blob, format, false, sprites).finally(() => URL.revokeObjectURL(blob));
    } else if (!looksLikeAudio(bytes)) throw new Error('it cannot be decoded as audio.');
    clip.duration = durationOf(bytes) ?? clip.track?.duration ?? ASSUMED_SECONDS;
  }
  context.onFree(() => clip.release());
  return clip;
}
