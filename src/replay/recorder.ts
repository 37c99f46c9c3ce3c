/**
 * Records a run, and plays one again. It is in one of three states:
 *
 * - Recording (`#playing` is null). Events come from the inbox and are noted with their ticks, as are hashes of the state.
 * - Playing a loaded recording (`verifies`). Events come from the list, the player is ignored, and hashes are compared.
 * - Playing after a rewind. The same, but the code may have changed, so the hashes are made anew, and a press takes over.
 *
 * `takeOver` ends playing, at the end of the list or at that press, and cuts the list there. Both kinds of playing start
 * the game again from tick 0: there are no snapshots. From then on saves go to `#sandbox` and never to the real store.
 */
import {
  perGame,
  type RawInput,
  restartGame,
  type SimulationAccess,
  simulationOf,
  stepGame,
  whole,
} from '../internal.js';
import type { Buffer, Game } from '../index.js';
import { stateHash } from './hash.js';
import { usePortableMath } from './portable-math.js';
import { FORMAT, packEvents, readRecording, type Recording, type Timed, unpackEvents } from './recording.js';

type Start = Pick<Recording, 'seed' | 'view' | 'bindings'>;

function isPress(raw: RawInput): boolean {
  return (
    !raw.stale &&
    (raw.type === 'pointerPress' || (raw.type === 'key' && raw.down) || (raw.type === 'padButton' && raw.value > 0.5))
  );
}

/** Keeps a game's run from its first tick, and can play it or another again. */
export class Recorder {
  /** Ticks from one state hash to the next. 1 names the very tick of a divergence. */
  hashEvery = 30;
  /** Makes the first buffer again, for `rewind`. Under the Vite plugin this is set for you. */
  first: (() => Buffer) | null = null;
  /** The first hashed tick at which a loaded recording and this run differ. */
  divergedAt: number | null = null;
  readonly #game: Game;
  readonly #simulation: SimulationAccess;
  #start: Start;
  #events: Timed[] = [];
  #loads: number[] = [];
  #hashes = new Map<number, number>();
  #storage = new Map<string, string | null>();
  /** Takes the writes once anything has been replayed. */
  #sandbox: Map<string, string | null> | null = null;
  /** While playing: the next event, the last tick, and whether the hashes are to be believed. */
  #playing: { cursor: number; end: number; verifies: boolean } | null = null;
  /** Real events that came during playback and still hold afterwards. */
  #lasting: RawInput[] = [];
  #seeking = Promise.resolve();

  /** @internal */
  constructor(game: Game) {
    if (game.stack.current)
      throw new Error('Ask for the recorder before game.start: a recording begins at the first tick.');
    const simulation = simulationOf(game);
    this.#simulation = simulation;
    this.#game = game;
    this.#start = this.#present();
    const stopMath = usePortableMath();
    const firstChange = simulation.events.on('changing', () => {
      if (!this.#playing) this.#start.view = this.#present().view;
      firstChange.cancel();
    });
    simulation.events.on('destroyed', stopMath);
    simulation.events.on('input', (raw) => {
      if (!this.#playing) this.#events.push([game.ticks, raw]);
    });
    simulation.events.on('loaded', () => {
      if (!this.#playing) this.#loads.push(game.ticks);
    });
    simulation.events.on('ticked', () => this.#hash());
    simulation.storage = {
      read: (key, real) => {
        if (!this.#storage.has(key)) this.#storage.set(key, this.#playing?.verifies ? null : real());
        return this.#sandbox ? (this.#sandbox.has(key) ? this.#sandbox : this.#storage).get(key)! : real();
      },
      write: (key, value, real) => {
        if (this.#sandbox) this.#sandbox.set(key, value);
        else real();
      },
    };
  }

  /** Whether input comes from the recording. */
  get playing(): boolean {
    return this.#playing !== null;
  }

  /** How many ticks are recorded. */
  get ticks(): number {
    return this.#playing?.end ?? this.#game.ticks;
  }

  /** The run so far. */
  get recording(): Recording {
    const parts = {
      storage: Object.fromEntries(this.#storage),
      events: packEvents(this.#events),
      loads: this.#loads,
      hashes: [...this.#hashes],
    };
    return structuredClone({ format: FORMAT, ...this.#start, ticks: this.ticks, ...parts });
  }

  /** Plays a recording: from `game.start` on if that is still to come, or else from the beginning now. */
  async load(given: Recording | string): Promise<void> {
    const { seed, view, bindings, storage, events, loads, hashes, ticks } = readRecording(given);
    const started = this.#game.stack.current !== undefined || this.#game.ended;
    if (started) this.#firstBuffer();
    this.#game.bindings.set(bindings);
    this.#start = { seed, view, bindings };
    this.#storage = new Map(Object.entries(storage));
    this.#events = unpackEvents(events);
    this.#loads = [...loads];
    this.#hashes = new Map(hashes);
    if (started) return this.#restart(ticks, true);
    this.#beginPlaying(ticks, true);
    this.#simulation.reset(seed);
  }

  /**
   * Goes to a tick by running the recorded input again, unseen and unheard, with the code as it is now. The rest of the
   * recording then plays on, until it ends or the player presses something.
   */
  rewind(tick: number): Promise<void> {
    whole('tick', tick, 0, this.ticks);
    this.#firstBuffer();
    const seek = (): Promise<void> => this.#seek(tick);
    this.#seeking = this.#seeking.then(seek, seek);
    return this.#seeking;
  }

  /** Ends playback here. What was recorded after this tick is dropped. */
  takeOver(): void {
    const { inbox } = this.#simulation;
    const { ticks } = this.#game;
    if (!this.#playing) return;
    this.#events.length = this.#playing.cursor;
    this.#loads = this.#loads.filter((tick) => tick <= ticks);
    this.#hashes = new Map([...this.#hashes].filter(([tick]) => tick <= ticks));
    this.#playing = null;
    this.#simulation.source = inbox;
    for (const raw of [{ type: 'letGo' } as const, ...this.#lasting.splice(0)]) inbox.add(raw);
  }

  #present(): Start {
    const { seed, width, height, safeArea, bindings } = this.#game;
    return { seed, view: { width, height, safeArea: { ...safeArea } }, bindings: bindings.toJSON() };
  }

  #firstBuffer(): () => Buffer {
    if (!this.first)
      throw new Error('Set recorder.first to a function that makes the first buffer, such as () => new Title().');
    return this.first;
  }

  #beginPlaying(end: number, verifies: boolean): void {
    if (!this.#playing) this.#lasting = [{ type: 'resize', ...this.#present().view }];
    this.#playing = { cursor: 0, end, verifies };
    this.#sandbox = new Map();
    this.divergedAt = null;
    this.#simulation.source = { next: (tick) => this.#next(tick) };
    this.#simulation.resize({ type: 'resize', ...this.#start.view });
    this.#game.bindings.set(this.#start.bindings);
  }

  #restart(end: number, verifies: boolean): Promise<void> {
    // The buffers that are about to stop must not write saves either.
    this.#sandbox = new Map();
    return restartGame(this.#game, this.#start.seed, () => this.#beginPlaying(end, verifies), this.#firstBuffer());
  }

  async #seek(tick: number): Promise<void> {
    const game = this.#game;
    const wasPaused = game.paused && !game.error;
    game.pause();
    this.#simulation.silent = true;
    try {
      await this.#restart(this.ticks, false);
      const isOnTheWay = (): boolean => game.ticks < tick || game.stack.loading;
      while (isOnTheWay() && !game.ended && !game.error) {
        const hold = game.ticks < tick ? stepGame(game) : undefined;
        if (hold) await hold;
        if (game.stack.loading || this.#simulation.waiting) await new Promise((resolve) => setTimeout(resolve));
      }
    } finally {
      this.#simulation.silent = false;
      if (!wasPaused && !game.error) game.resume();
    }
  }

  #next(tick: number): RawInput | 'wait' | undefined {
    const playing = this.#playing!;
    const { inbox, arrivals, silent } = this.#simulation;
    let interrupted = false;
    for (let raw = inbox.next(); raw; raw = inbox.next()) {
      const press = isPress(raw) && !silent && !playing.verifies;
      interrupted ||= press;
      if (press || /^(resize|controller|arrival)/.test(raw.type)) this.#lasting.push(raw);
    }
    const [due, raw] = this.#events[playing.cursor] ?? [Infinity];
    const hasRunOut = due > tick && tick >= playing.end;
    if (interrupted || hasRunOut) {
      this.takeOver();
      return inbox.next();
    }
    if (due > tick) return undefined;
    if (raw.type === 'arrival' && arrivals.get(raw.id)?.settled === false) return 'wait';
    playing.cursor++;
    return raw;
  }

  #hash(): void {
    const { ticks } = this.#game;
    const expected = this.#playing?.verifies ? this.#hashes.get(ticks) : undefined;
    if (expected === undefined) {
      if (!this.#playing?.verifies && ticks % this.hashEvery === 0) this.#hashes.set(ticks, stateHash(this.#game));
    } else if (this.divergedAt === null && expected !== stateHash(this.#game)) {
      this.divergedAt = ticks;
      const agreed = [...this.#hashes.keys()].findLast((tick) => tick < ticks) ?? 0;
      this.#simulation.warn(
        'replay',
        new Error(`The run has diverged from the recording at tick ${ticks}. They last agreed at tick ${agreed}.`),
      );
    }
  }
}

/** A game's recorder. Ask for it before `game.start`, and it records from then on. */
export const recorderOf: (game: Game) => Recorder = /* @__PURE__ */ perGame((game) => new Recorder(game));
