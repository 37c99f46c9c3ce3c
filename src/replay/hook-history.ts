/**
 * Takes the hooks of `game.use` through a rewind.
 *
 * A rewind runs the game's code again, but not the page's, and not code behind a flag that says "done already". So each
 * addition is noted with its tick, as is each pause and cancel from the page. A rewind takes all the hooks off, and makes
 * those changes again as their ticks come. Where the game's code does add its hooks again, the new take the place of the old.
 */
import { type HookHandle, type HookState, simulationOf } from '../internal.js';
import type { Game } from '../index.js';

interface Change {
  tick: number;
  handle: HookHandle;
  state: HookState;
  /** Made by the game's own code, and not by the page or a test. */
  byGame: boolean;
}

const namesOf = ({ hooks }: HookHandle): string => Object.keys(hooks).join();
const sourceOf = ({ hooks }: HookHandle): string => Object.values(hooks).join();

export class HookHistory {
  readonly #game: Game;
  readonly #known = new WeakSet<HookHandle>();
  /** The changes of this run so far, and after a rewind those that are still to come. */
  #past: Change[] = [];
  #coming: Change[] = [];
  /** Additions that were made again from the notes, and that the game's code may yet repeat. */
  #restored: Change[] = [];

  constructor(game: Game) {
    this.#game = game;
    const { events } = simulationOf(game);
    events.on('hooked', ({ handle, clock }) => this.#note(handle, clock !== null));
    events.on('reset', () => this.#rewind());
  }

  /** Makes the changes that were made by this tick. */
  catchUp(tick: number): void {
    if (this.#coming.length > 0) this.#redo((change) => change.tick <= tick);
  }

  /** Makes the page's changes, however late they came: the page does not know of the rewind. */
  catchUpWithPage(): void {
    this.#redo(({ byGame }) => !byGame);
  }

  /** The run goes its own way from here. */
  forgetFuture(): void {
    this.catchUpWithPage();
    this.#coming = [];
    this.#restored = [];
  }

  #note(handle: HookHandle, isByBuffer: boolean): void {
    const { ticks, stack } = this.#game;
    const { busy, yielding } = simulationOf(this.#game);
    const byGame = busy || yielding || isByBuffer || (ticks > 0 && stack.loading);
    const change = { tick: ticks, handle, state: handle.state, byGame };
    const isNew = !this.#known.has(handle);
    const isAddition = isNew && change.state === 'on';
    this.#known.add(handle);
    if (isAddition) this.#dropTwinOf(change);
    // It was added before there was a recorder.
    else if (isNew) this.#past.unshift({ tick: 0, handle, state: 'on', byGame: false });
    if (isAddition || !byGame) this.#past.push(change);
  }

  #dropTwinOf({ tick, handle, byGame }: Change): void {
    const isDueNow = (old: Change): boolean => old.tick === tick && namesOf(old.handle) === namesOf(handle);
    const twin =
      this.#coming.find((old) => old.byGame === byGame && isDueNow(old)) ??
      this.#restored.find((old) => (byGame ? old.byGame : isDueNow(old)) && sourceOf(old.handle) === sourceOf(handle));
    if (!twin) return;
    const isOther = (change: Change): boolean => change.handle !== twin.handle;
    twin.handle.restore('cancelled');
    this.#past = this.#past.filter(isOther);
    this.#coming = this.#coming.filter(isOther);
    this.#restored = this.#restored.filter(isOther);
  }

  #rewind(): void {
    this.#coming = [...this.#past, ...this.#coming];
    this.#past = [];
    this.#restored = [];
    for (const { handle } of this.#coming) handle.restore('paused');
    this.#redo(({ tick, byGame }) => tick === 0 && !byGame);
  }

  #redo(isDue: (change: Change) => boolean): void {
    const due = this.#coming.filter(isDue);
    this.#coming = this.#coming.filter((change) => !isDue(change));
    for (const { handle, state } of due) handle.restore(state);
    this.#past.push(...due);
    this.#restored.push(...due);
  }
}
