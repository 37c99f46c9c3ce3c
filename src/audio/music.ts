import { nonNegative, refuse } from '../internal.js';
import type { Loader } from '../index.js';
import type { Clip } from './clip.js';
import { clipLoader, type Performer } from './clip-loader.js';
import type { Keeping } from './load-file.js';
import { mixerOf } from './mixer.js';
import { PlayingVoice, type Voice, type VoiceOptions } from './voice.js';

/** The options of `Music.play`. */
export interface MusicOptions extends Pick<
  VoiceOptions,
  'volume' | 'rate' | 'loop' | 'loopStart' | 'loopEnd' | 'from'
> {
  /** Seconds over which it takes the place of the music that is playing. Default 0. */
  fade?: number;
}

/** Also the defaults of `play`. */
export interface MusicFileOptions extends MusicOptions {
  /**
   * A stream takes little memory, but its loop has a gap. Decoded music loops exactly, and takes 23 MB a minute.
   * Default: a track of over two minutes is streamed, unless it is given loop points here.
   */
  stream?: boolean;
}

/** Music plays on from screen to screen until other music takes its place, or `stopMusic`. It loops by default. */
export interface Music {
  /** In seconds. */
  readonly duration: number;
  /** Asking for the music that is playing changes nothing, unless it is fading to a stop. */
  play(options?: MusicOptions): Voice;
}

function playMusic(clip: Clip, { game }: Performer, options: MusicOptions): Voice {
  const { fade = 0, loop = true, volume = 1, rate, loopStart, loopEnd, from } = options;
  const mixer = mixerOf(game);
  const { song } = mixer;
  if (song?.clip.url === clip.url && !song.done && song.secondsToStop === Infinity) return song;
  const voice = new PlayingVoice(clip, {}, { bus: 'music', loop, rate, loopStart, loopEnd, from, volume: 0 });
  voice.fade(nonNegative('volume', volume), fade);
  mixer.startSong(voice, fade);
  return voice;
}

function keepingOf({ stream, loopStart, loopEnd }: MusicFileOptions): Keeping {
  if (stream === undefined) return loopStart === undefined && loopEnd === undefined ? 'by length' : 'gapless';
  if (typeof stream !== 'boolean') refuse('stream', 'true or false', stream);
  return stream ? 'streamed' : 'gapless';
}

/** Music, decoded if it is short and streamed if it is long. Of several URLs, the first that the browser can play is used. */
export function music(url: string | readonly string[], options: MusicFileOptions = {}): Loader<unknown, Music> {
  return clipLoader<MusicOptions>(url, keepingOf(options), (clip, performer, more) =>
    playMusic(clip, performer, { ...options, ...more }),
  );
}
