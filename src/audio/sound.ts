import { machinery, nonNegative, refuse, subscribed, Task, unknownName, whole } from '../internal.js';
import { type Buffer, type Loader, Screen, type System } from '../index.js';
import { chooseFile, type Clip, loadClip, type Sprites } from './clip.js';
import { mixerOf } from './mixer.js';
import { PlayingVoice, type Voice, type VoiceOptions } from './voice.js';

export interface SoundPlayOptions extends VoiceOptions {
  /** The name of a part of the file. */
  sprite?: string;
  /** Each voice's rate differs at random by up to this fraction, such as 0.1. */
  pitchVariation?: number;
}

/** Also the defaults of `play`. */
export interface SoundOptions extends Omit<SoundPlayOptions, 'sprite' | 'at'> {
  /** Named parts of the file, each a start and a duration in seconds. */
  sprites?: Sprites;
  /** The most that play at once. Past it, the oldest makes way. Default 8. */
  maxVoices?: number;
}

/** An effect, as one buffer has it. */
export interface Sound {
  /** In seconds. */
  readonly duration: number;
  play(options?: SoundPlayOptions): Voice;
}

export interface MusicOptions extends Pick<VoiceOptions, 'volume' | 'rate' | 'loop'> {
  /** Seconds over which it takes the place of the music that is playing. Default 0. */
  fade?: number;
}

/** Music plays on from screen to screen until other music takes its place, or `stopMusic`. It loops by default. */
export interface Music {
  readonly duration: number;
  /** Asking for the music that is playing changes nothing. */
  play(options?: MusicOptions): Voice;
}

/** Ties effects to the life of the buffer that played them. */
class Effects implements System {
  /** @internal */
  static readonly [machinery] = true;
  readonly voices = new Set<PlayingVoice>();
  covered = false;

  pause(): void {
    this.#hold(true);
  }

  resume(): void {
    this.#hold(false);
  }

  stop(): void {
    this.covered = false;
    for (const voice of this.voices) voice.cancel();
  }

  #hold(held: boolean): void {
    this.covered = held;
    for (const voice of this.voices) voice.held = held;
  }
}

const effectsOf = new WeakMap<Buffer, Effects>();

/** Stands for a voice among the tasks of its owner. A loop pauses and ends with that owner, and any other voice plays out. */
class LoopControl extends Task {
  readonly #voice: PlayingVoice;

  constructor(voice: PlayingVoice) {
    super();
    this.#voice = voice;
    voice.watch(() => this.finish(undefined));
  }

  cancel(): void {
    if (this.#voice.loop) this.#voice.cancel();
    super.cancel();
  }

  pause(): void {
    if (!this.#voice.loop) return;
    this.#voice.pause();
    super.pause();
  }

  resume(): void {
    if (this.paused) this.#voice.resume();
    super.resume();
  }
}

function playEffect(clip: Clip, buffer: Buffer, options: SoundOptions & SoundPlayOptions): Voice {
  const { sprite, sprites = {}, maxVoices = 8, pitchVariation = 0 } = options;
  const mixer = mixerOf(buffer.game);
  if (sprite !== undefined && !Object.hasOwn(sprites, sprite))
    throw unknownName('audio sprite', sprite, Object.keys(sprites));
  if (nonNegative('pitchVariation', pitchVariation) >= 1) refuse('pitchVariation', 'below 1', pitchVariation);
  const duration = sprite === undefined ? clip.duration : sprites[sprite][1];
  const detune = 1 + mixer.random.range(-pitchVariation, pitchVariation);
  const voice = new PlayingVoice(
    clip,
    { sprite, duration, detune, camera: buffer instanceof Screen ? buffer.camera : undefined },
    options,
  );
  if (voice.bus === 'effects') {
    if (!buffer.started) {
      voice.cancel();
      return voice;
    }
    const effects = buffer.use(effectsOf.get(buffer) ?? new Effects());
    effectsOf.set(buffer, effects);
    effects.voices.add(voice);
    voice.held = effects.covered;
    voice.watch(() => effects.voices.delete(voice));
  }
  const alike = [...mixer.active].filter((other) => other.clip === clip);
  if (alike.length >= maxVoices) alike[0].cancel();
  mixer.start(voice);
  if (voice.bus !== 'music' && !voice.done) subscribed(new LoopControl(voice));
  return voice;
}

function refresh(old: Clip, { track, duration }: Clip): void {
  Object.assign(old, { track, duration });
}

/** A loader of a clip, which each buffer plays through a view of its own. */
function clipLoader<Options>(
  parts: Pick<Loader<Clip>, 'kind' | 'url' | 'load'>,
  play: (clip: Clip, buffer: Buffer, options?: Options) => Voice,
): Loader<unknown, { readonly duration: number; play(options?: Options): Voice }> {
  const bind = (clip: Clip, buffer: Buffer): { duration: number; play(options?: Options): Voice } => ({
    get duration() {
      return clip.duration;
    },
    play: (options) => play(clip, buffer, options),
  });
  return { ...parts, bind, refresh };
}

/** A sound effect, decoded in full. Of several URLs, the first that the browser can play is used. */
export function sound(url: string | readonly string[], options: SoundOptions = {}): Loader<unknown, Sound> {
  const { sprites = {} } = options;
  whole('maxVoices', options.maxVoices ?? 8, 1);
  return clipLoader<SoundPlayOptions>(
    {
      kind: `sound ${JSON.stringify(sprites)}`,
      url: chooseFile('sound', url, sprites),
      load: (context) => loadClip(context, false, sprites),
    },
    (clip, buffer, more) => playEffect(clip, buffer, { ...options, ...more }),
  );
}

function playMusic(clip: Clip, buffer: Buffer, { fade = 0, loop = true, volume = 1, rate }: MusicOptions): Voice {
  const mixer = mixerOf(buffer.game);
  if (mixer.song?.clip.url === clip.url && !mixer.song.done) return mixer.song;
  const voice = new PlayingVoice(
    clip,
    { duration: clip.duration, detune: 1 },
    { bus: 'music', loop, rate, volume: 0 },
  ).fade(nonNegative('volume', volume), fade);
  mixer.stopMusic(fade);
  mixer.song = voice;
  mixer.start(voice);
  return voice;
}

/** Music, streamed as it plays. Of several URLs, the first that the browser can play is used. */
export function music(url: string | readonly string[], options: MusicOptions = {}): Loader<unknown, Music> {
  return clipLoader<MusicOptions>(
    { kind: 'music', url: chooseFile('music', url, {}), load: (context) => loadClip(context, true, {}) },
    (clip, buffer, more) => playMusic(clip, buffer, { ...options, ...more }),
  );
}
