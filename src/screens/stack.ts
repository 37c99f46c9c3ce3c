/**
 * The stack of buffers.
 *
 * Nothing changes it directly. Push, pop, replace, reset and raise each queue a `StackChange`, which says what to remove and what
 * to start. The simulation calls `apply` between events and after each tick, so no hook ever sees the stack change under it.
 *
 * `apply` works through the queue in order. A change whose buffer must load holds up the queue, and the ticks with it.
 * Meanwhile the change behind it may make it pointless, and the two are then merged. To perform a change is to stop what
 * it removes from the top down, pause or resume what is left, start the new buffer, and last hand over the results.
 *
 * Invariants: each buffer that starts is stopped exactly once, and one that fails to load leaves the stack as it was.
 */
import { machinery } from '../base/machinery.js';
import { nonNegative, refuse } from '../base/checks.js';
import type { Buffer } from './buffer.js';
import { runAs } from '../time/ownership.js';
import { type BufferState, stateOf, type GameServices } from './buffer-state.js';
import { GameError } from './game-error.js';
import { Outcome, type Pushed } from './outcome.js';
import type { ChangeOptions, Transition } from './transition.js';

export const resultType = Symbol('result');

/** The type that a buffer pops with. */
export type ResultOf<B> = B extends { readonly [resultType]?: infer Result } ? Result : unknown;

interface StackChange {
  /** What it removes, along with all above: the top buffer, every buffer, a given one, or none. */
  from: 'top' | 'all' | BufferState | null;
  next: BufferState | null;
  /** In place of those two: a buffer that moves to the top. */
  raised?: BufferState;
  result?: unknown;
  outcome?: Outcome<unknown>;
  transition?: Transition;
  /** Unset until its turn has come. */
  load?: 'under way' | 'done';
  failure?: { error: unknown };
}

const MOST_CHANGES_IN_A_ROW = 10_000;

/** The buffers of a game. A change takes effect once the hook that asked for it has returned. */
export class Stack {
  /** @internal */
  static readonly [machinery] = true;
  /** @internal Bottom first. It is replaced, never changed, so that it is safe to loop over. */
  states: readonly BufferState[] = [];
  readonly #services: GameServices;
  readonly #queue: StackChange[] = [];
  /** Who waits for the result at each place in the stack. A replacement takes over the place. */
  readonly #outcomes: (Outcome<unknown> | undefined)[] = [];
  #applying = false;
  #closed = false;

  /** @internal */
  constructor(services: GameServices) {
    this.#services = services;
  }

  /** The top buffer. */
  get current(): Buffer | undefined {
    return this.states.at(-1)?.buffer;
  }

  /** A copy of the list of buffers, bottom first. */
  get buffers(): Buffer[] {
    return this.states.map((state) => state.buffer);
  }

  /** True while a change waits for files or for `load`. No ticks run meanwhile. */
  get loading(): boolean {
    return this.#queue[0]?.load === 'under way';
  }

  /** How much of that is done, from 0 to 1. */
  get progress(): number {
    return this.loading ? this.#queue[0].next!.assets.progress : 1;
  }

  /** @internal Whether a change waits for `apply`. */
  get hasChanges(): boolean {
    return this.#queue.length > 0;
  }

  /** The topmost buffer of a class. */
  find<B extends Buffer>(kind: abstract new (...args: never[]) => B): B | undefined {
    return this.buffers.findLast((buffer): buffer is B => buffer instanceof kind);
  }

  /** Pauses the top buffer and starts `next` over it. */
  push<B extends Buffer>(next: B, options?: ChangeOptions): Pushed<ResultOf<B>> {
    return this.pushFor(null, next, options);
  }

  /** Stops the top buffer and resumes the one below with `result`. Popping the last one ends the game. */
  pop(result?: unknown, options?: ChangeOptions): void {
    this.request('top', null, options, result);
  }

  /** Stops the top buffer and starts `next` in its place. */
  replace(next: Buffer, options?: ChangeOptions): void {
    this.request('top', check(next), options);
  }

  /** Stops every buffer and starts `next`. */
  reset(next: Buffer, options?: ChangeOptions): void {
    this.request('all', check(next), options);
  }

  /** @internal */
  pushFor<B extends Buffer>(asker: BufferState | null, next: B, options?: ChangeOptions): Pushed<ResultOf<B>> {
    const outcome = new Outcome<ResultOf<B>>(
      () => asker?.phase !== 'stopped',
      () => {
        // Between ticks, the code that awaits gets its turn without help.
        if (this.#services.busy) this.#services.yieldToAwaiters();
      },
    );
    if (asker?.phase !== 'stopped') this.request(null, check(next), options, undefined, outcome);
    return outcome;
  }

  /** @internal */
  request(
    from: StackChange['from'],
    next: Buffer | null,
    options: ChangeOptions = {},
    result?: unknown,
    outcome?: Outcome<unknown>,
  ): void {
    const { transition } = options;
    const asker = typeof from === 'string' ? null : from;
    const isOnItsWayOut = asker?.leaving || asker?.phase === 'stopping' || asker?.phase === 'stopped';
    if (this.#closed || isOnItsWayOut) return;
    if (transition) nonNegative('The duration of a transition', transition.duration);
    const state = next && check(next)[stateOf];
    state?.claim(this.#services);
    asker?.setLeaving(true);
    this.#queue.push({ from, next: state, result, outcome, transition });
  }

  /** @internal */
  raise(raised: BufferState, transition: Transition | undefined): void {
    this.#queue.push({ from: null, next: null, raised, transition });
  }

  /** @internal Carries out the queued changes, up to one that must wait for a load. */
  apply(): void {
    if (this.#applying || this.#queue.length === 0) return;
    this.#applying = true;
    const queue = this.#queue;
    let performed = 0;
    while (queue.length) {
      const [change] = queue;
      if (change.next && !change.load && !this.#isStale(change)) this.#load(change, change.next);
      if (change.load === 'under way') {
        const queueHasChanged = this.#mergeWithFollowing();
        if (queueHasChanged) continue;
        break;
      }
      queue.shift();
      if (performed > MOST_CHANGES_IN_A_ROW)
        change.failure = { error: new Error('The stack keeps changing from start, stop or resume.') };
      if (change.failure || this.#isStale(change)) {
        this.#drop(change);
      } else {
        performed++;
        this.#perform(change);
      }
    }
    this.#applying = false;
    if (performed > 0 && this.states.length === 0 && queue.length === 0) this.#services.emptied();
  }

  /** @internal Stops every buffer. With `forGood`, nothing can be started afterwards. */
  clear(forGood: boolean): void {
    this.#closed = true;
    for (const change of this.#queue.splice(0)) change.next?.abandon();
    this.#outcomes.length = 0;
    this.#stopDownTo(0);
    this.#closed = forGood;
  }

  /** How many buffers a change leaves in place, or -1 if what it removes is gone already. */
  #depth({ from, next }: StackChange): number {
    const { length } = this.states;
    if (from === 'top') return next ? Math.max(length - 1, 0) : length - 1;
    if (from === 'all') return 0;
    return from ? this.states.indexOf(from) : length;
  }

  #isStale(change: StackChange): boolean {
    return this.#depth(change) < 0;
  }

  #load(change: StackChange, state: BufferState): void {
    const { store } = this.#services;
    const current = (): boolean => this.#queue[0] === change && change.next === state;
    const work = async (files: Promise<unknown> | undefined): Promise<void> => {
      await files;
      if (current()) await runAs(state.agenda, null, () => state.buffer.load?.());
      if (current()) await state.assets.acquire(store);
    };
    const end = (failure?: StackChange['failure']): void => {
      if (!current()) return;
      change.load = 'done';
      change.failure = failure;
      this.#services.loaded();
    };
    change.load = 'under way';
    try {
      const files = state.assets.acquire(store);
      if (files || state.buffer.load)
        work(files).then(
          () => end(),
          (error: unknown) => end({ error }),
        );
      else change.load = 'done';
    } catch (error) {
      change.load = 'done';
      change.failure = { error };
    }
  }

  /** Looks at the change behind the one that is loading. Returns whether either has left the queue. */
  #mergeWithFollowing(): boolean {
    const [loading, following] = this.#queue;
    // A push simply waits its turn.
    if (!following?.from) return false;
    const removesTheNewcomer = following.from === 'top' || following.from === loading.next;
    if (removesTheNewcomer) this.#takeOver(loading, following);
    else if (this.#cutsBelow(following, loading)) this.#overtake(loading);
    else {
      // Such as b.pop() while b is being replaced: what it would remove is going anyway.
      this.#queue.splice(1, 1);
      this.#drop(following);
    }
    return true;
  }

  /** Whether one change removes more than another. A reset counts even where it removes only as much. */
  #cutsBelow(change: StackChange, other: StackChange): boolean {
    if (this.#isStale(change)) return false;
    const depth = this.#depth(change);
    return change.from === 'all' ? depth <= this.#depth(other) : depth < this.#depth(other);
  }

  /** Such as push(a) and then reset(b): a never starts, and whoever awaits it gets no result. */
  #overtake(loading: StackChange): void {
    loading.next!.abandon();
    this.#queue.shift();
    this.#deliverResult(loading.outcome, undefined);
  }

  /** Such as push(a) and then replace(b), which comes to push(b). With pop() in place of replace(b), it comes to nothing. */
  #takeOver(loading: StackChange, following: StackChange): void {
    loading.next!.abandon();
    this.#queue.shift();
    following.from = loading.from;
    following.outcome = loading.outcome;
    if (following.next) return;
    this.#deliverResult(loading.outcome, following.result);
    // On an empty stack the pop stays, since it is what ends the game.
    const changesNothing = !following.from && this.states.length > 0;
    if (changesNothing) this.#queue.shift();
  }

  #drop({ from, next, failure, outcome }: StackChange): void {
    next?.abandon();
    if (from && typeof from !== 'string') from.setLeaving(false);
    if (!failure) return;
    if (!outcome?.watched) this.#services.report(new GameError(next?.buffer ?? null, 'load', failure.error, false));
    this.#deliverResult(outcome, undefined, failure);
  }

  #perform(change: StackChange): void {
    const { next, result } = change;
    const depth = this.#depth(change);
    this.#services.changing(change.transition);
    if (change.raised) return this.#moveToTop(change.raised);
    this.#stopDownTo(depth);
    if (this.#closed) return next?.abandon();
    const outcomes = this.#outcomes.splice(depth);
    const isReplacement = next && change.from !== 'all';
    const inherited = isReplacement ? outcomes.shift() : undefined;
    const stack = next ? [...this.states, next] : this.states;
    this.#pauseOrResumeFor(stack, result);
    if (this.#closed) return next?.abandon();
    this.states = stack;
    if (next) this.#outcomes[depth] = change.outcome ?? inherited;
    next?.start();
    for (const [i, outcome] of outcomes.entries()) this.#deliverResult(outcome, i === 0 ? result : undefined);
  }

  #moveToTop(state: BufferState): void {
    const place = this.states.indexOf(state);
    if (place < 0) return;
    this.#outcomes.push(...this.#outcomes.splice(place, 1));
    this.states = [...this.states.toSpliced(place, 1), state];
    this.#pauseOrResumeFor(this.states, undefined);
  }

  /** The topmost modal buffer and all above it run. `stack` is the stack as it is about to be. */
  #pauseOrResumeFor(stack: readonly BufferState[], result: unknown): void {
    const topmostModal = stack.findLastIndex(({ buffer }) => !buffer.overlay || buffer.modal);
    const lowestRunning = Math.max(topmostModal, 0);
    const covered = this.states.slice(0, lowestRunning);
    const uncovered = this.states.slice(lowestRunning);
    for (const state of covered.toReversed()) if (state.running) state.pause();
    for (const state of uncovered) if (!state.running && !this.#closed) state.resume(result);
  }

  #stopDownTo(depth: number): void {
    while (this.states.length > depth) {
      const top = this.states.at(-1)!;
      // Its `stop` may destroy the game, which clears the stack from in here.
      if (top.phase === 'started') top.stop();
      this.states = this.states.filter((state) => state !== top);
    }
  }

  #deliverResult(outcome: Outcome<unknown> | undefined, result: unknown, failure?: StackChange['failure']): void {
    if (outcome?.awaited) this.#services.yieldToAwaiters();
    try {
      if (failure) outcome?.reject(failure.error);
      else outcome?.resolve(result);
    } catch (error) {
      this.#services.report(new GameError(this.current ?? null, 'script', error, true));
    }
  }
}

function check<B extends Buffer>(buffer: B): B {
  return buffer?.[stateOf] ? buffer : refuse('What goes on the stack', 'a Buffer or Screen, made with new', buffer);
}
