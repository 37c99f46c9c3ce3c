/**
 * Joins a program to the games that it runs: says what waits for the restart key, and does what that key does.
 *
 * The notice names the changes that the objects of the top screen are behind on, as the `Backlog` has them. When the key has
 * made that screen anew, nothing that it can reach may be behind any more. If something is, as an argument or a top-level
 * pool can be, the page restarts after all.
 */
import { engineOf } from '../../../game/game.js';
import { simulationOf } from '../../../game/simulation-access.js';
import { Buffer, Entity, type Game } from '../../../index.js';
import { quietRecorderOf } from '../../../replay/recorder.js';
import { restartEvent, screenToRestart } from '../../../replay/screen-restart.js';
import { nodeOf } from '../../../scene/entity-node.js';
import { stateOf } from '../../../screens/buffer-state.js';
import { Emitter } from '../../../time/emitter.js';
import { Backlog } from './backlog.js';
import { argumentsOf, restoreArguments } from './given-arguments.js';
import { isObject } from './made.js';
import { type Notice, noticeOf } from './notice.js';
import type { Program } from './program.js';
import { reachableFrom } from './reachable.js';
import { type AnyClass, currentTrace, type Piece } from './tracing.js';
import type { Update } from './update.js';

export interface LiveEvents {
  /** What waits for the restart key has changed. Null if nothing does. */
  notice: Notice | null;
  /** What top-level code threw in the last update. */
  errors: unknown[];
  /** The page must restart, for this reason. */
  restart: string;
}

export class LiveGames {
  readonly events = new Emitter<LiveEvents>();
  readonly games = new Set<Game>();
  readonly #program: Program;
  readonly #backlog: Backlog;
  /** The outdated pieces that have been seen to run, since the last edit or restart. */
  readonly #seenRunning = new Set<Piece>();
  /** The screens that the restart key has been pressed on, until their successors have started. */
  readonly #restarting = new Map<Game, Buffer>();
  /** The screens that it has made since the last edit. */
  readonly #renewed = new Set<Buffer>();
  #hasBeenEdited = false;

  constructor(program: Program) {
    this.#program = program;
    this.#backlog = new Backlog(program);
    program.findLiveObjects = () => this.#objectsOf(this.#buffers);
    program.events.on('updated', (update) => this.#follow(update));
    program.events.on('restart', (reason) => this.events.emit('restart', reason));
    program.events.on('outdatedRan', (piece) => this.#noteRunning(piece));
  }

  /** Comes before the game starts. */
  adopt(game: Game): void {
    const { events } = simulationOf(game);
    const recorder = quietRecorderOf(game);
    this.games.add(game);
    recorder.first = () => this.#remake(game[engineOf].first!);
    recorder.remake = (buffer) => this.#remake(buffer);
    events.on('destroyed', () => this.games.delete(game));
    events.on('error', () => this.#restarting.delete(game));
    events.on('ticked', () => this.#checkRestart(game));
    events.on('changing', () => queueMicrotask(() => this.#announce(false)));
  }

  /** For a change outside the code. With `needsPage`, restarting the screen would not bring it in. */
  noteMissed(cause: string, needsPage: boolean): void {
    this.#hasBeenEdited = true;
    if (needsPage) this.#backlog.addForPage([cause]);
    this.#backlog.add(this.#screens, [cause]);
    this.#announce(false);
  }

  /** What the restart key does. It goes by way of an event, so that it is in the recording. */
  restartScreens(): void {
    if (this.#program.waiting.length > 0) this.#program.applyWaiting();
    const [cause] = this.#backlog.forPage(this.#screens);
    if (cause) return this.#restartPage(cause);
    this.#seenRunning.clear();
    for (const game of this.games) {
      const recorder = quietRecorderOf(game);
      const screen = screenToRestart(game);
      if (!screen || recorder.rewindProgress !== null) continue;
      recorder.takeOver();
      game.resume();
      simulationOf(game).inbox.add(restartEvent(this.#freshArguments(screen)));
      this.#restarting.set(game, screen);
    }
    this.events.emit('notice', null);
  }

  #freshArguments(buffer: Buffer): unknown[] {
    const others = this.#buffers.filter((each) => each !== buffer);
    restoreArguments(buffer, () => new Set(this.#objectsOf(others)));
    return argumentsOf(buffer);
  }

  /** A new buffer like this one was when it was made. */
  #remake(buffer: Buffer): Buffer {
    return new (buffer.constructor as AnyClass)(...this.#freshArguments(buffer)) as Buffer;
  }

  get #buffers(): Buffer[] {
    return [...this.games].flatMap(({ stack }) => stack.buffers);
  }

  get #screens(): Buffer[] {
    return [...this.games].flatMap((game) => screenToRestart(game) ?? []);
  }

  /** What these buffers and the top-level names lead to, without what belongs to any other buffer that has run. */
  #objectsOf(buffers: readonly Buffer[]): object[] {
    const topLevel = this.#program.namesOf(isObject).map((name) => this.#program.valueAt(name));
    const given = buffers.flatMap((buffer) => argumentsOf(buffer));
    return reachableFrom([...buffers, ...given, ...topLevel], (object) => {
      if (object instanceof Buffer) return buffers.includes(object) || !object[stateOf].isPlaced;
      const screen = object instanceof Entity && object[nodeOf]?.world ? object.screen : null;
      return !screen?.started || buffers.includes(screen);
    });
  }

  #causesOf(buffers: readonly Buffer[]): string[] {
    return this.#backlog.of(this.#objectsOf(buffers));
  }

  #restartPage(cause: string): void {
    this.events.emit('restart', `${cause} changed, and restarting the screen alone would not show it.`);
  }

  #follow(update: Update): void {
    if (update.isEmpty) return;
    const { changes } = update;
    this.#hasBeenEdited = true;
    this.#renewed.clear();
    this.#seenRunning.clear();
    for (const game of this.games) {
      if (game.error) game.resume();
      if (!changes.isEmpty) simulationOf(game).events.emit('edited');
    }
    this.#backlog.follow(update, this.#buffers, this.#screens);
    this.events.emit('errors', update.errors);
    this.#announce(true);
  }

  /** A callback that was made before an edit has run. */
  #noteRunning(piece: Piece): void {
    if (this.#seenRunning.has(piece)) return;
    this.#seenRunning.add(piece);
    const isRestarting = this.#restarting.size > 0;
    // While the old screen is on its way out, only what sets the new one up counts.
    const survivedRestart = isRestarting
      ? currentTrace() !== null
      : this.#screens.some((screen) => this.#renewed.has(screen));
    if (survivedRestart) return this.#restartPage(piece.label);
    if (isRestarting) return;
    this.#backlog.add(this.#screens, [piece.label]);
    queueMicrotask(() => this.#announce(false));
  }

  #checkRestart(game: Game): void {
    const old = this.#restarting.get(game);
    const screen = old && screenToRestart(game);
    if (!screen?.started || old!.started) return;
    this.#restarting.delete(game);
    this.#renewed.add(screen);
    this.#seenRunning.clear();
    const [cause] = this.#hasBeenEdited ? this.#causesOf([screen]) : [];
    if (cause) this.#restartPage(cause);
  }

  /** Covered screens are spoken of when they are edited, and again when they come to the top. */
  #announce(withCovered: boolean): void {
    if (!this.#hasBeenEdited || this.#restarting.size > 0) return;
    const stacks = [...this.games].map((game) => ({ buffers: game.stack.buffers, screen: screenToRestart(game)! }));
    const shown = stacks.flatMap(({ buffers, screen }) => buffers.slice(buffers.indexOf(screen)));
    const forScreen = [...this.#causesOf(shown), ...this.#program.waiting];
    const needsCovered = withCovered && stacks.some(({ buffers }) => buffers.length > shown.length);
    const forCovered = needsCovered ? this.#causesOf(this.#buffers) : [];
    this.events.emit('notice', noticeOf(this.#backlog.forPage(this.#screens), forScreen, forCovered));
  }
}
