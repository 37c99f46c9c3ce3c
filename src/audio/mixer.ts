import { displayUrl, machinery, nonNegative, perGame, simulationOf, useAcrossRewinds } from '../internal.js';
import { type Game, Random } from '../index.js';
import { hasAudio, isUnlocked, watchUnlocking } from './speaker.js';
import { BUSES, type BusName, type PlayingVoice, type Voice } from './voice.js';

export interface Bus {
  /** From 0 to 1. */
  volume: number;
  muted: boolean;
}

/** A voice that was started. */
export interface Played {
  tick: number;
  url: string;
  sprite: string | undefined;
  bus: BusName;
  /** As it would have been heard, with buses and distance. */
  volume: number;
  rate: number;
  pan: number;
  loop: boolean;
}

/** Past this many voices in one game, the oldest effect makes way. */
const MOST_VOICES = 64;

/** One game's sound. */
export class Mixer {
  /** @internal */
  static readonly [machinery] = true;
  readonly buses: Readonly<Record<BusName, Bus>> = {
    master: { volume: 1, muted: false },
    music: { volume: 1, muted: false },
    effects: { volume: 1, muted: false },
    interface: { volume: 1, muted: false },
  };
  /** What would have been heard, for tests. It is kept only in headless runs. */
  readonly played: Played[] = [];
  /** @internal Pitch variation has its own sequence, and leaves the game's alone. */
  readonly random = new Random();
  /** @internal */
  readonly active = new Set<PlayingVoice>();
  /** @internal */
  song: PlayingVoice | null = null;
  readonly #game: Game;
  /** Voices that have ended on game time, and the real time at which their sound surely has too. */
  readonly #ringing = new Map<PlayingVoice, number>();
  readonly #listeners = new AbortController();
  #watching = false;

  /** @internal */
  constructor(game: Game) {
    const { events } = simulationOf(game);
    this.#game = game;
    useAcrossRewinds(game, {
      onUpdate: (dt) => this.#advance(dt),
      onAfterDraw: () => this.#sync(),
      onEnd: () => this.#silence(),
    });
    events.on('reset', () => this.#silence());
    events.on('destroyed', () => this.#listeners.abort());
  }

  /** False until the player's first click or key, in a hidden tab, and on a device with no audio. */
  get unlocked(): boolean {
    return isUnlocked();
  }

  /** The voices that are not done, oldest first. */
  get voices(): Voice[] {
    return [...this.active];
  }

  /** The music that is playing. */
  get music(): Voice | null {
    return this.song?.done ? null : this.song;
  }

  /** Fades the music out over some seconds. */
  stopMusic(seconds = 0): void {
    this.song?.fade(0, seconds, { stop: true }).resume();
    this.song = null;
  }

  /** The buses, for storing. */
  toJSON(): Record<BusName, Bus> {
    return structuredClone(this.buses);
  }

  /** Sets the buses from what `toJSON` gave. */
  set(buses: Partial<Record<BusName, Bus>>): void {
    for (const name of BUSES) nonNegative(`The volume of ${name}`, buses[name]?.volume ?? 1);
    for (const name of BUSES) Object.assign(this.buses[name], buses[name]);
  }

  /** @internal */
  start(voice: PlayingVoice): void {
    const { clip, sprite, bus } = voice;
    const game = this.#game;
    if (game.ended) return voice.cancel();
    if (this.active.size >= MOST_VOICES) [...this.active].find((other) => other.bus !== 'music')?.cancel();
    if (!this.#watching && hasAudio()) {
      this.#watching = true;
      watchUnlocking(() => this.#sync(), this.#listeners.signal);
    }
    if (!game.window.element)
      this.played.push({
        tick: game.ticks,
        url: displayUrl(clip.url),
        sprite,
        bus,
        ...voice.sounding(this.#gain(bus)),
      });
    // An effect that cannot be heard now is never heard. Music and loops begin when they can.
    if (this.#audible() || voice.loop || bus === 'music') voice.output = clip.track?.open(sprite) ?? null;
    clip.hold();
    this.active.add(voice);
    voice.watch(() => {
      this.active.delete(voice);
      if (voice.ranOut && voice.output) this.#ringing.set(voice, performance.now() + 250);
      else end(voice);
    });
    this.#sound(voice, this.#audible());
  }

  #gain(name: BusName): number {
    const { master, [name]: bus } = this.buses;
    return master.muted || bus.muted ? 0 : master.volume * bus.volume;
  }

  #audible(): boolean {
    return isUnlocked() && !simulationOf(this.#game).silent;
  }

  #sound(voice: PlayingVoice, audible: boolean): void {
    voice.output?.update(voice.sounding(this.#gain(voice.bus)), audible && voice.playing);
  }

  #advance(dt: number): void {
    if (this.active.size > 0) for (const voice of Array.from(this.active)) if (voice.playing) voice.advance(dt);
  }

  #sync(): void {
    const audible = this.#audible();
    for (const voice of this.active) this.#sound(voice, audible && (voice.bus === 'music' || !this.#game.paused));
    for (const [voice, until] of this.#ringing) {
      if (performance.now() <= until) continue;
      this.#ringing.delete(voice);
      end(voice);
    }
  }

  #silence(): void {
    for (const voice of this.active) voice.cancel();
    for (const voice of this.#ringing.keys()) end(voice);
    this.#ringing.clear();
    this.random.reseed(0);
  }
}

function end(voice: PlayingVoice): void {
  voice.output?.stop();
  voice.clip.release();
}

/** A game's mixer. */
export const mixerOf: (game: Game) => Mixer = /* @__PURE__ */ perGame((game) => new Mixer(game));
