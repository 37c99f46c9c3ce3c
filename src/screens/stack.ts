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
  result?: unknown;
  outcome?: Outcome<unknown>;
  transition?: Transition;
  state?: 'loading' | 'loaded';
  failure?: { error: unknown };
}

const MOST_CHANGES_IN_A_ROW = 10_000;

/** The buffers of a game. Changes are queued, and applied between the turns of handlers. */
export class Stack {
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
    return this.#queue[0]?.state === 'loading';
  }

  /** How much of that is done, from 0 to 1. */
  get progress(): number {
    return this.loading ? this.#queue[0].next!.assets.progress : 1;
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
    const outcome = new Outcome<ResultOf<B>>(() => asker?.phase !== 'stopped');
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
    if (this.#closed || asker?.leaving || asker?.phase === 'stopping' || asker?.phase === 'stopped') return;
    if (transition) nonNegative('The duration of a transition', transition.duration);
    const state = next && check(next)[stateOf];
    state?.claim(this.#services);
    asker?.setLeaving(true);
    this.#queue.push({ from, next: state, result, outcome, transition });
  }

  /** @internal Carries out the queued changes, up to one that must wait for a load. */
  apply(): void {
    if (this.#applying || this.#queue.length === 0) return;
    this.#applying = true;
    const queue = this.#queue;
    let performed = 0;
    while (queue.length) {
      const [change] = queue;
      if (change.next && !change.state && this.#depth(change) >= 0) this.#load(change, change.next);
      if (change.state === 'loading') {
        if (this.#mergeWithFollowing()) continue;
        break;
      }
      queue.shift();
      if (performed > MOST_CHANGES_IN_A_ROW)
        change.failure = { error: new Error('The stack keeps changing from start, stop or resume.') };
      if (change.failure || this.#depth(change) < 0) this.#drop(change);
      else if (++performed) this.#perform(change);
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
    return from === 'all' ? 0 : from ? this.states.indexOf(from) : length;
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
      Object.assign(change, { state: 'loaded', failure });
      this.#services.loaded();
    };
    change.state = 'loading';
    try {
      const files = state.assets.acquire(store);
      if (files || state.buffer.load)
        work(files).then(
          () => end(),
          (error: unknown) => end({ error }),
        );
      else change.state = 'loaded';
    } catch (error) {
      Object.assign(change, { state: 'loaded', failure: { error } });
    }
  }

  /** If the next change would remove the buffer that is loading, that buffer is skipped and never starts. */
  #mergeWithFollowing(): boolean {
    const queue = this.#queue;
    const [change, following] = queue;
    if (!following?.from) return false;
    const exact = following.from === 'top' || following.from === change.next;
    const depth = this.#depth(following);
    if (
      !exact &&
      (depth < 0 || depth > this.#depth(change) || (depth === this.#depth(change) && following.from !== 'all'))
    ) {
      this.#drop(queue.splice(1, 1)[0]);
      return true;
    }
    change.next!.abandon();
    queue.shift();
    if (exact) Object.assign(following, { from: change.from, outcome: change.outcome });
    if (!exact || !following.next) this.#deliverResult(change.outcome, exact ? following.result : undefined);
    if (!following.from && !following.next && this.states.length > 0) queue.shift();
    return true;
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
    this.#stopDownTo(depth);
    if (this.#closed) return next?.abandon();
    const outcomes = this.#outcomes.splice(depth);
    const inherited = next && change.from !== 'all' ? outcomes.shift() : undefined;
    const below = this.states;
    const stack = next ? [...below, next] : below;
    const lowestRunning = stack.findLastIndex(({ buffer }) => !buffer.overlay || buffer.modal);
    for (let i = lowestRunning - 1; i >= 0; i--) if (below[i].running) below[i].pause();
    for (const state of below.slice(Math.max(lowestRunning, 0)))
      if (!state.running && !this.#closed) state.resume(result);
    if (this.#closed) return next?.abandon();
    this.states = stack;
    if (next) this.#outcomes[depth] = change.outcome ?? inherited;
    next?.start();
    for (const [i, outcome] of outcomes.entries()) this.#deliverResult(outcome, i === 0 ? result : undefined);
  }

  #stopDownTo(depth: number): void {
    for (let top; this.states.length > depth; this.states = this.states.filter((state) => state !== top!)) {
      top = this.states.at(-1)!;
      if (top.phase === 'started') top.stop();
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
