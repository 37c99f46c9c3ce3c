import { displayUrl, machinery, nonNegative, perGame, simulationOf, useAcrossRewinds } from '../internal.js';
import { type Game, Random } from '../index.js';
import { type Bus, BUSES, type BusName } from './bus.js';
import type { Ducking } from './ducking.js';
import type { LowPass } from './low-pass.js';
import { isUnlocked } from './output/device.js';
import { Speakers } from './output/speakers.js';
import type { PlayingVoice, Voice } from './voice.js';

/** A voice that was started. */
export interface Played {
  /** The game's tick in which it began. */
  tick: number;
  /** Its file. */
  url: string;
  /** The named part of the file, if it is one. */
  sprite: string | undefined;
  /** The bus that it plays on. */
  bus: BusName;
  /** As it would have been heard, with buses, ducking and distance. */
  volume: number;
  /** Its speed and pitch. 1 is normal. */
  rate: number;
  /** From -1 (left) to 1 (right). */
  pan: number;
  /** Whether it repeats. */
  loop: boolean;
}

/** Past this many voices in one game, the oldest effect makes way. */
const MOST_VOICES = 64;
const LOWEST_CUTOFF = 10;

/** One game's sound. */
export class Mixer {
  /** @internal */
  static readonly [machinery] = true;
  /** The buses, by name. */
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
  /** @internal */
  readonly duckings = new Set<Ducking>();
  /** @internal */
  readonly lowPasses = new Set<LowPass>();
  readonly #game: Game;
  readonly #speakers: Speakers;
  /** Music that has been stopped or replaced, and is still fading out. */
  readonly #leaving = new Set<PlayingVoice>();

  /** @internal */
  constructor(game: Game) {
    const simulation = simulationOf(game);
    this.#game = game;
    this.#speakers = new Speakers({
      voices: this.active,
      isSkipping: () => simulation.silent,
      isGamePaused: () => game.paused,
      sounding: (voice) => voice.sounding(this.#gain(voice.bus)),
      cutoffOf: (bus) => this.#cutoff(bus),
      warn: (error) => simulation.warn('sound', error),
    });
    useAcrossRewinds(game, {
      onUpdate: (dt) => this.#advance(dt),
      onAfterDraw: () => this.#speakers.sync(),
      onEnd: () => this.#silence(),
    });
    simulation.events.on('reset', () => this.#silence());
    simulation.events.on('destroyed', () => this.#speakers.destroy());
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

  /** Fades the music out over some seconds. By then, earlier music that was still fading has ended too. */
  stopMusic(seconds = 0): void {
    for (const voice of this.#leaving) if (voice.secondsToStop > seconds || voice.paused) fadeOut(voice, seconds);
    this.#dismissSong(seconds);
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
  startSong(voice: PlayingVoice, fadeSeconds: number): void {
    this.#dismissSong(fadeSeconds);
    this.song = voice;
    this.start(voice);
  }

  /** @internal */
  start(voice: PlayingVoice): void {
    const { clip, sprite, bus } = voice;
    const game = this.#game;
    if (game.ended) return voice.cancel();
    if (this.active.size >= MOST_VOICES) [...this.active].find((other) => other.bus !== 'music')?.cancel();
    if (!game.window.element)
      this.played.push({
        tick: game.ticks,
        url: displayUrl(clip.url),
        sprite,
        bus,
        ...voice.sounding(this.#gain(bus)),
      });
    clip.hold();
    this.active.add(voice);
    voice.askSpeakers = () => this.#speakers.positionOf(voice);
    voice.watch(() => {
      this.active.delete(voice);
      this.#leaving.delete(voice);
      clip.release();
    });
    this.#speakers.add(voice);
  }

  #dismissSong(seconds: number): void {
    const { song } = this;
    if (song) fadeOut(song, seconds);
    if (song && !song.done) this.#leaving.add(song);
    this.song = null;
  }

  #gain(name: BusName): number {
    const { master, [name]: bus } = this.buses;
    let ducked = 1;
    for (const ducking of this.duckings) if (ducking.bus === name) ducked = Math.min(ducked, ducking.level);
    return master.muted || bus.muted ? 0 : master.volume * bus.volume * ducked;
  }

  #cutoff(name: BusName): number {
    let lowest = Infinity;
    for (const { bus, enabled, frequency } of this.lowPasses)
      if (bus === name && enabled && frequency < lowest) lowest = frequency;
    return Math.max(lowest, LOWEST_CUTOFF);
  }

  /** A bus that the player has turned off, or a voice that is too far away to hear, ducks nothing. */
  #isSounding(name: BusName): boolean {
    const { muted, volume } = this.buses[name];
    const isHeard = (voice: PlayingVoice): boolean => voice.playing && voice.sounding(volume).volume > 0;
    return !muted && [...this.active].some((voice) => voice.bus === name && isHeard(voice));
  }

  #advance(dt: number): void {
    if (this.active.size > 0) for (const voice of Array.from(this.active)) if (voice.playing) voice.advance(dt);
    for (const ducking of this.duckings) {
      ducking.follow(dt, (bus) => this.#isSounding(bus));
      if (ducking.isOver) this.duckings.delete(ducking);
    }
  }

  #silence(): void {
    for (const voice of this.active) voice.cancel();
    this.#speakers.silence();
    this.duckings.clear();
    this.random.reseed(0);
  }
}

/** Music that is paused has nothing to fade. */
function fadeOut(voice: PlayingVoice, seconds: number): void {
  voice.fade(0, seconds, { stop: true });
  if (voice.paused) voice.cancel();
}

/** A game's mixer. */
export const mixerOf: (game: Game) => Mixer = /* @__PURE__ */ perGame((game) => new Mixer(game));
