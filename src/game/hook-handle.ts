import { Task } from '../time/task.js';
import type { GameHooks } from './options.js';

/** Keeps some hooks on a game's list for as long as it is neither paused nor done. */
export class HookHandle extends Task {
  readonly #owner: { hooks: GameHooks[] };
  readonly #hooks: GameHooks;

  constructor(owner: { hooks: GameHooks[] }, hooks: GameHooks) {
    super();
    this.#owner = owner;
    this.#hooks = hooks;
    this.watch(() => this.#update());
    this.#update();
  }

  pause(): void {
    super.pause();
    this.#update();
  }

  resume(): void {
    super.resume();
    this.#update();
  }

  #update(): void {
    const others = this.#owner.hooks.filter((hooks) => hooks !== this.#hooks);
    this.#owner.hooks = this.paused || this.done ? others : [...others, this.#hooks];
  }
}
