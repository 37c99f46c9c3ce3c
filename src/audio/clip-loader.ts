/** The loader behind `sound` and `music`, which chooses among their files. */
import { checkUrl, refuse } from '../internal.js';
import { type Buffer, Game, type Loader } from '../index.js';
import { Clip, type Content } from './clip.js';
import { extensionOf, isAudioExtension } from './formats.js';
import { type Keeping, loadFile, Undecodable } from './load-file.js';
import { canPlay, hasAudio } from './output/device.js';
import type { Voice } from './voice.js';

/** The files in the order in which to try them: last come those whose names suggest that they will not play. */
function candidatesOf(loader: string, urls: string | readonly string[]): string[] {
  const all = [urls].flat().map((url) => checkUrl(loader, url));
  if (all.length === 0) refuse(`The URL given to ${loader}()`, 'a path, or a list of them', urls);
  if (!hasAudio()) return all.slice(0, 1);
  const doubtOf = (url: string): number => {
    const extension = extensionOf(url);
    if (extension === undefined || canPlay(extension)) return 0;
    return isAudioExtension(extension) ? 2 : 1;
  };
  return all.sort((a, b) => doubtOf(a) - doubtOf(b));
}

/** Loads the first file that decodes. A file that is missing is a mistake, and is not passed over. */
async function loadFirst(load: (url: string) => Promise<Content>, [url, ...others]: string[]): Promise<Content> {
  try {
    return await load(url);
  } catch (error) {
    if (!(error instanceof Undecodable) || others.length === 0) throw error;
    return loadFirst(load, others).catch(() => Promise.reject(error));
  }
}

/** Who plays a clip. There is no buffer only while a game's stack is empty. */
export interface Performer {
  game: Game;
  buffer: Buffer | undefined;
}

/** What `loadForGame` has loaded belongs to no buffer, so the one on top plays it. */
function performerOf(owner: Buffer | Game): Performer {
  if (owner instanceof Game) return { game: owner, buffer: owner.stack.current };
  return { game: owner.game, buffer: owner };
}

/** A clip as one buffer has it. */
interface Playable<Options> {
  readonly duration: number;
  play(options?: Options): Voice;
}

/** A loader of a clip, which each buffer plays through a view of its own. */
export function clipLoader<Options>(
  urls: string | readonly string[],
  keeping: Keeping,
  play: (clip: Clip, performer: Performer, options?: Options) => Voice,
): Loader<unknown, Playable<Options>> {
  const name = keeping === 'effect' ? 'sound' : 'music';
  const [url, ...others] = candidatesOf(name, urls);
  const loader: Loader<Clip, Playable<Options>> = {
    kind: `${name} ${keeping}`,
    url,
    async load(context) {
      const located = [context.url, ...others.map((other) => context.files.locate(other))];
      const content = await loadFirst((each) => loadFile(context, each, keeping), located);
      const clip = new Clip(context.url, content);
      context.onFree(() => clip.release());
      return clip;
    },
    bind: (clip, owner) => ({
      get duration() {
        return clip.duration;
      },
      play: (options) => play(clip, performerOf(owner as Buffer | Game), options),
    }),
    refresh: (old, fresh) => old.swapWith(fresh),
  };
  return loader;
}
