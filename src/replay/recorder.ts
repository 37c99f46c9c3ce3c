/**
 * Records a run, and plays one again. It is in one of three states:
 *
 * - Recording (`#playing` is null). Events come from the inbox and are noted with their ticks, as are hashes of the state.
 * - Playing a loaded recording (`verifies`). Events come from the list, the player is ignored, and hashes are compared.
 * - Playing after a rewind. The same, but the code may have changed, so the hashes are made anew, and a press takes over.
 *
 * `takeOver` ends playing, at the end of the list or at that press, and cuts the list there. Both kinds of playing start
 * the game again from tick 0: there are no snapshots. From then on saves go to `#sandbox` and never to the real store.
 *
 * A run that began as a recording of format 1 stays in that format, with its maths and its hash, however it goes on.
 */
import {
  machinery,
  perGame,
  type RawInput,
  restartGame,
  type SimulationAccess,
  simulationOf,
  whole,
} from '../internal.js';
import type { Buffer, Game } from '../index.js';
import { holdPortableMath } from '../portable-math/functions.js';
import { isMathNative } from '../portable-math/install.js';
import { holdFormat1Math } from './format-1/maths.js';
import { HashLog } from './hash-log.js';
import { HookHistory } from './hook-history.js';
import { FORMAT, packEvents, readRecording, type Recording, type Timed, unpackEvents } from './recording.js';
import { isRestart, restartScreen } from './screen-restart.js';
import { Seek } from './seek.js';

type Start = Pick<Recording, 'seed' | 'view' | 'bindings' | 'format' | 'math'>;

const NATIVE_ADVICE =
  " The recording was made with the page's own Math, which differs between browsers: import 'tanager/portable-math'.";

function isPress(raw: RawInput): boolean {
  return (
    !raw.stale &&
    (raw.type === 'pointerPress' || (raw.type === 'key' && raw.down) || (raw.type === 'padButton' && raw.value > 0.5))
  );
}

/** Keeps a game's run from its first tick, and can play it or another again. */
export class Recorder {
  /** @internal */
  static readonly [machinery] = true;
  /** Ticks from one state hash to the next. 1 names the very tick of a divergence. */
  hashEvery = 30;
  /** Makes the first buffer again, for `rewind`. Under the Vite plugin this is set for you. */
  first: (() => Buffer) | null = null;
  /** The first hashed tick at which a loaded recording and this run differ. */
  divergedAt: number | null = null;
  /** @internal Makes a buffer again as it was first made. Only the Vite plugin knows how. */
  remake: ((buffer: Buffer) => Buffer) | null = null;
  readonly #game: Game;
  readonly #simulation: SimulationAccess;
  #start: Start;
  #events: Timed[] = [];
  #loads: number[] = [];
  readonly #hashes: HashLog;
  readonly #hooks: HookHistory;
  #storage = new Map<string, string | null>();
  /** Takes the writes once anything has been replayed. */
  #sandbox: Map<string, string | null> | null = null;
  /** While playing: the next event, the last tick, and whether the hashes are to be believed. */
  #playing: { cursor: number; end: number; verifies: boolean } | null = null;
  /** Real events that came during playback and still hold afterwards. */
  #lasting: RawInput[] = [];
  /** The newest rewind, until it has ended, and the promise of that end. */
  #seek: Seek | null = null;
  #seeking = Promise.resolve();
  #releaseOldMath: (() => void) | null = null;

  /** @internal */
  constructor(game: Game) {
    if (game.stack.current)
      throw new Error('Ask for the recorder before game.start: a recording begins at the first tick.');
    const simulation = simulationOf(game);
    this.#simulation = simulation;
    this.#game = game;
    this.#start = this.#present();
    this.#hashes = new HashLog(game);
    this.#hooks = new HookHistory(game);
    const firstChange = simulation.events.on('changing', () => {
      const { view, math } = this.#present();
      if (!this.#playing) Object.assign(this.#start, { view, math });
      firstChange.cancel();
    });
    simulation.events.on('destroyed', () => this.releaseOldMath());
    simulation.events.on('input', (raw) => {
      if (!this.#playing) this.#events.push([game.ticks, raw]);
      if (isRestart(raw)) simulation.guard('restart', () => restartScreen(game, raw, this.remake));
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

  /** How far a rewind has come, from 0 to 1, or null while there is none. */
  get rewindProgress(): number | null {
    return this.#seek?.progress ?? null;
  }

  /** The run so far. */
  get recording(): Recording {
    const parts = {
      storage: Object.fromEntries(this.#storage),
      events: packEvents(this.#events),
      loads: this.#loads,
      hashes: this.#hashes.entries,
    };
    return structuredClone({ ...this.#start, ticks: this.ticks, ...parts });
  }

  /** Plays a recording: from `game.start` on if that is still to come, or else from the beginning now. */
  async load(given: Recording | string): Promise<void> {
    const { format, math, seed, view, bindings, storage, events, loads, hashes, ticks } = readRecording(given);
    const started = this.#game.stack.current !== undefined || this.#game.ended;
    if (started) this.#firstBuffer();
    if (this.#seek) await this.#endRewind();
    this.#game.bindings.set(bindings);
    this.#start = { format, ...(math && { math }), seed, view, bindings };
    this.#storage = new Map(Object.entries(storage));
    this.#events = unpackEvents(events);
    this.#loads = [...loads];
    this.#hashes.load(hashes, format);
    if (started) return this.#restart(ticks, true);
    this.#beginPlaying(ticks, true);
    this.#simulation.reset(seed);
  }

  /**
   * Goes to a tick by running the recorded input again, unseen and unheard, with the code as it is now. The rest of the
   * recording then plays on, until it ends or the player presses something. It lets the page run meanwhile, and cancels
   * any rewind that is still under way.
   */
  rewind(tick: number): Promise<void> {
    whole('tick', tick, 0, this.ticks);
    this.#firstBuffer();
    const seek = new Seek(this.#game, tick);
    const run = async (): Promise<void> => {
      try {
        await seek.run(
          () => this.#restart(this.ticks, false),
          () => this.#isRestartDue(),
        );
      } finally {
        this.#hooks.catchUpWithPage();
        if (this.#seek === seek) this.#seek = null;
      }
    };
    this.cancelRewind();
    this.#seek = seek;
    this.#seeking = this.#seeking.then(run, run);
    return this.#seeking;
  }

  /** Ends a rewind at the tick that it has reached. Nothing of the recording is lost. */
  cancelRewind(): void {
    this.#seek?.cancel();
  }

  /** Ends playback here. What was recorded after this tick is dropped. */
  takeOver(): void {
    const { inbox } = this.#simulation;
    const { ticks } = this.#game;
    if (!this.#playing) return;
    this.#events.length = this.#playing.cursor;
    this.#loads = this.#loads.filter((tick) => tick <= ticks);
    this.#hashes.dropAfter(ticks);
    this.#hooks.forgetFuture();
    this.#playing = null;
    this.#simulation.source = inbox;
    for (const raw of [{ type: 'letGo' } as const, ...this.#lasting.splice(0)]) inbox.add(raw);
  }

  /** @internal Takes the functions of format 1 off `Math` until the game next plays a tick of its recording. */
  releaseOldMath(): void {
    this.#releaseOldMath?.();
    this.#releaseOldMath = null;
  }

  #holdOwnMath(): void {
    if (this.#start.format === 1) this.#releaseOldMath ??= holdFormat1Math();
    else this.releaseOldMath();
  }

  async #endRewind(): Promise<void> {
    this.cancelRewind();
    // Whoever asked for it hears if it failed.
    await this.#seeking.catch(() => {});
  }

  #present(): Start {
    const { seed, width, height, safeArea, bindings } = this.#game;
    const view = { width, height, safeArea: { ...safeArea } };
    return { format: FORMAT, math: isMathNative() ? 'native' : 'portable', seed, view, bindings: bindings.toJSON() };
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
    this.#simulation.source = { next: (tick) => this.#next(tick), mustWait: (tick) => this.#mustWait(tick) };
    this.#holdOwnMath();
    this.#simulation.resize({ type: 'resize', ...this.#start.view });
    this.#game.bindings.set(this.#start.bindings);
  }

  #restart(end: number, verifies: boolean): Promise<void> {
    // The buffers that are about to stop must not write saves either.
    this.#sandbox = new Map();
    return restartGame(this.#game, this.#start.seed, () => this.#beginPlaying(end, verifies), this.#firstBuffer());
  }

  #isRestartDue(): boolean {
    const coming = this.#events.slice(this.#playing?.cursor ?? Infinity);
    return coming.some(([due, raw]) => due === this.#game.ticks && isRestart(raw));
  }

  /** A promise that arrived in this tick had settled before it began. Only a load or a hidden tab divides a tick's events. */
  #mustWait(tick: number): boolean {
    const { arrivals } = this.#simulation;
    if (arrivals.size === 0) return false;
    for (let i = this.#playing!.cursor; this.#events[i]?.[0] === tick; i++) {
      const [, raw] = this.#events[i];
      if (raw.type === 'windowHide') break;
      if (raw.type === 'arrival' && arrivals.get(raw.id)?.settled === false) return !this.#loads.includes(tick);
    }
    return false;
  }

  #next(tick: number): RawInput | 'wait' | undefined {
    const playing = this.#playing!;
    const { inbox, arrivals, silent } = this.#simulation;
    let interrupted = false;
    this.#holdOwnMath();
    for (let raw = inbox.next(); raw; raw = inbox.next()) {
      const press = isPress(raw) && !silent && !playing.verifies;
      interrupted ||= press;
      if (press || /^(resize|controller|arrival)/.test(raw.type)) this.#lasting.push(raw);
    }
    const [due, raw] = this.#events[playing.cursor] ?? [Infinity];
    if (due > tick) this.#hooks.catchUp(tick);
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
    if (!this.#playing?.verifies) return this.#hashes.record(this.hashEvery);
    const divergence = this.divergedAt === null ? this.#hashes.verify() : null;
    if (!divergence) return;
    const { tick, agreedAt } = divergence;
    const advice = this.#start.math === 'native' ? NATIVE_ADVICE : '';
    this.divergedAt = tick;
    this.#simulation.warn(
      'replay',
      new Error(
        `The run has diverged from the recording at tick ${tick}. They last agreed at tick ${agreedAt}.${advice}`,
      ),
    );
  }
}

/** @internal A game's recorder, for the tools: asking for it leaves `Math` as it is. */
export const quietRecorderOf: (game: Game) => Recorder = /* @__PURE__ */ perGame((game) => new Recorder(game));

const holdMathFor = /* @__PURE__ */ perGame((game) => simulationOf(game).events.on('destroyed', holdPortableMath()));

/**
 * A game's recorder. Ask for it before `game.start`, and it records from then on. So that its recordings replay anywhere,
 * that puts the portable functions on `Math` until the game is destroyed.
 */
export function recorderOf(game: Game): Recorder {
  const recorder = quietRecorderOf(game);
  const isBeforeStart = !game.stack.current && !game.ended && !game.stack.loading && !recorder.playing;
  if (isBeforeStart) holdMathFor(game);
  return recorder;
}
