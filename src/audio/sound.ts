import { machinery, nonNegative, positive, refuse, subscribed, Task, unknownName, whole } from '../internal.js';
import { type Buffer, type Loader, Screen, type System } from '../index.js';
import type { Clip } from './clip.js';
import { clipLoader, type Performer } from './clip-loader.js';
import { mixerOf } from './mixer.js';
import { PlayingVoice, type Voice, type VoiceOptions } from './voice.js';

export type Sprites = Readonly<Record<string, readonly [start: number, duration: number]>>;

/** The options of `Sound.play`. */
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
  /** The most that play at once. One more stops the oldest. Default 8. */
  maxVoices?: number;
}

/** An effect, as one buffer has it. */
export interface Sound {
  /** In seconds. */
  readonly duration: number;
  /** Starts a new voice. */
  play(options?: SoundPlayOptions): Voice;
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

function playEffect(clip: Clip, { game, buffer }: Performer, options: SoundOptions & SoundPlayOptions): Voice {
  const { sprite, sprites = {}, maxVoices = 8, pitchVariation = 0 } = options;
  const mixer = mixerOf(game);
  if (sprite !== undefined && !Object.hasOwn(sprites, sprite))
    throw unknownName('audio sprite', sprite, Object.keys(sprites));
  if (nonNegative('pitchVariation', pitchVariation) >= 1) refuse('pitchVariation', 'below 1', pitchVariation);
  const [start, duration] = sprite === undefined ? [] : sprites[sprite];
  const detune = 1 + mixer.random.range(-pitchVariation, pitchVariation);
  const voice = new PlayingVoice(
    clip,
    { sprite, start, duration, detune, camera: buffer instanceof Screen ? buffer.camera : undefined },
    options,
  );
  if (voice.bus === 'effects') {
    if (!buffer?.started) {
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

/** A sound effect, decoded in full. Of several URLs, the first that the browser can play is used. */
export function sound(url: string | readonly string[], options: SoundOptions = {}): Loader<unknown, Sound> {
  whole('maxVoices', options.maxVoices ?? 8, 1);
  for (const [name, [start, duration]] of Object.entries(options.sprites ?? {})) {
    nonNegative(`The start of "${name}"`, start);
    positive(`The duration of "${name}"`, duration);
  }
  const loader = clipLoader<SoundPlayOptions>(url, 'effect', (clip, performer, more) =>
    playEffect(clip, performer, { ...options, ...more }),
  );
  // `maxVoices` counts the voices of one clip, and a file that is cut another way is another sound.
  return { ...loader, kind: `sound ${JSON.stringify(options.sprites ?? {})}` };
}
