import type { EventEmitter } from 'node:events';
import { clearTimeout, setTimeout } from 'node:timers';
import { setImmediate } from 'node:timers/promises';
import { inspect } from 'node:util';
import { messageOf } from '../../base/checks.js';
import { engineOf, type Game } from '../../game/game.js';
import { type Recorder, recorderOf } from '../../replay/recorder.js';
import type { Recording } from '../../replay/recording.js';
import type { HeadlessOptions, Run } from '../run.js';
import { Leftovers } from './leftovers.js';
import type { Move } from './moves.js';
import { kindOf } from './targets.js';

/** A game under test. */
export interface Subject {
  /** Starts it afresh. `prepare` is called as well as any of its own. */
  launch(options: Pick<HeadlessOptions, 'seed'> & Required<Pick<HeadlessOptions, 'prepare'>>): Promise<Run>;
  /** Has the next launch begin with module variables as a new page would have them, if that can be done. */
  renew?(): void;
  check?(game: Game): unknown;
  progress?(game: Game): unknown;
  /** For a watchdog, which needs to know what a run was doing when it stopped answering. */
  witness?: { begin(): void; move(move: Move): void; tick(tick: number): void };
}

export interface Fault {
  kind: 'error' | 'position' | 'check' | 'leftover' | 'replay' | 'hang';
  error: Error;
  /** How many ticks a recording needs to show it. */
  ticks: number;
}

const ENDLESS_LOAD = 'A load has not ended in time. If it needs longer, raise loadTimeout.';
/** Seconds, unless there is a `loadTimeout`. */
const LONGEST_START = 20;

/** A session watches functions of the whole process, so only one is open at a time. */
let lastSession: Promise<unknown> = Promise.resolve();

/** Names the first thing that has no place, if anything has none. */
function lostPosition({ stack }: Game): string | null {
  for (const { screenState, buffer, running } of stack.states) {
    if (!screenState || !running) continue;
    const { name } = buffer.constructor;
    for (const node of screenState.world.nodes) {
      if (!node || Number.isFinite(node.entity.x + node.entity.y + node.entity.rotation)) continue;
      const { entity } = node;
      const key = (['x', 'y', 'rotation'] as const).find((each) => !Number.isFinite(entity[each]));
      if (key) return `The ${key} of ${kindOf(entity)} in ${name} is ${entity[key]}.`;
    }
    const lost = screenState.cameras.find(({ x, y }) => !Number.isFinite(x + y));
    if (lost) return `The camera of ${name} is at (${lost.x}, ${lost.y}).`;
  }
  return null;
}

/** Hears of the errors that nothing else catches, in place of those who listened so far. Returns what gives them back. */
function catchStrayErrors(onError: (error: unknown) => void): () => void {
  const events: EventEmitter = process;
  const hear = (error: unknown): void =>
    onError(
      error instanceof Error ? error : `A promise was rejected, or something was thrown, with ${inspect(error)}.`,
    );
  const others = ['unhandledRejection', 'uncaughtException'].map((name) => ({
    name,
    listeners: events.listeners(name),
  }));
  for (const { name } of others) events.removeAllListeners(name).on(name, hear);
  return () => {
    for (const { name, listeners } of others) {
      events.off(name, hear);
      for (const listener of listeners) events.on(name, listener as () => void);
    }
  };
}

/** One recorded game, from its start to its destruction, under watch for faults. The first fault ends it. */
export class Session {
  run!: Run;
  game!: Game;
  recorder!: Recorder;
  fault: Fault | null = null;
  readonly #subject: Subject;
  #leftovers: Leftovers | undefined;
  /** The last tick that was begun, or that input was taken for. An error in an input hook comes before its tick is counted. */
  #lastTick = 0;

  private constructor(subject: Subject) {
    this.#subject = subject;
  }

  /** Starts a game with a seed or a recording, has `work` play it, and destroys it. `prepare` is called before the start. */
  static use<T>(
    subject: Subject,
    from: number | string | Recording,
    work: (session: Session) => Promise<T>,
    prepare?: (game: Game) => void,
  ): Promise<T> {
    const go = (): Promise<T> => new Session(subject).#live(from, work, prepare);
    const result = lastSession.then(go, go);
    lastSession = result;
    return result;
  }

  /** Whether there is any point in another tick. */
  get isOver(): boolean {
    return this.fault !== null || this.game.ended;
  }

  /** Runs a tick. Without `isChecked` it looks only for errors, as is enough where the same ticks have passed before. */
  async tick(isChecked: boolean): Promise<void> {
    const { game } = this;
    this.#lastTick = game.ticks + 1;
    this.#subject.witness?.tick(game.ticks + 1);
    await this.run.advance(1);
    if (game.stack.loading) this.#fail('hang', ENDLESS_LOAD);
    const leftover = this.#leftovers!.find();
    if (leftover) this.#fail('leftover', leftover);
    if (isChecked) await this.check();
  }

  async check(): Promise<void> {
    if (this.isOver) return;
    const lost = lostPosition(this.game);
    if (lost) return this.#fail('position', lost);
    try {
      await this.#subject.check?.(this.game);
    } catch (error) {
      this.#fail('check', error);
    }
  }

  /** Draws, and lets Node report any promise that was rejected with nobody waiting for it. */
  async show(draws = true): Promise<void> {
    if (draws && !this.isOver) this.game[engineOf].presenter.draw(1);
    await setImmediate();
  }

  #fail(kind: Fault['kind'], cause: unknown): void {
    const error = cause instanceof Error ? cause : new Error(messageOf(cause));
    this.fault ??= { kind, error, ticks: this.#lastTick };
  }

  async #live<T>(
    from: number | string | Recording,
    work: (session: Session) => Promise<T>,
    prepare?: (game: Game) => void,
  ): Promise<T> {
    const stopCatching = catchStrayErrors((error) => this.#fail('error', error));
    try {
      await this.#start(from, prepare);
      return await work(this);
    } finally {
      this.game?.destroy();
      this.#leftovers?.close();
      await setImmediate();
      stopCatching();
    }
  }

  #watch(game: Game): void {
    const { events } = game[engineOf].simulation;
    this.game = game;
    this.recorder = recorderOf(game);
    this.#leftovers = new Leftovers(game);
    events.on('error', (error) => {
      if (error.hook !== 'replay') this.#fail('error', error);
    });
    events.on('input', () => {
      this.#lastTick = game.ticks + 1;
    });
  }

  async #start(from: number | string | Recording, prepareMore?: (game: Game) => void): Promise<void> {
    let loading: Promise<void> | undefined;
    let timer: NodeJS.Timeout | undefined;
    const launch = (onLate: () => void): Promise<Run> => {
      const prepare = (game: Game): void => {
        const { loadTimeout = LONGEST_START } = game[engineOf].options as HeadlessOptions;
        timer = setTimeout(onLate, Math.max(loadTimeout, 1) * 1000);
        this.#watch(game);
        if (typeof from === 'object') loading = this.recorder.load(from);
        prepareMore?.(game);
      };
      return this.#subject.launch({ seed: typeof from === 'object' ? from.seed : from, prepare });
    };
    try {
      const run = await new Promise<Run | null>((resolve, reject) => launch(() => resolve(null)).then(resolve, reject));
      if (run) this.run = run;
      else this.#fail('hang', ENDLESS_LOAD);
    } catch (error) {
      // With no game there is nothing to record, and the mistake is in the options.
      if (!this.game) throw error;
      this.#fail('error', error);
    } finally {
      clearTimeout(timer);
    }
    await loading;
  }
}
