import { simulationOf, stepGame } from '../internal.js';
import type { Game } from '../index.js';

/** Milliseconds of ticks between two turns of the page. */
const SLICE = 25;

/** One rewind: a run from tick 0 to a target, unseen and unheard, as fast as it can go while the page stays alive. */
export class Seek {
  readonly #game: Game;
  readonly #target: number;
  #hasRestarted = false;
  #isCancelled = false;

  constructor(game: Game, target: number) {
    this.#game = game;
    this.#target = target;
  }

  get progress(): number {
    return this.#hasRestarted && this.#target > 0 ? this.#game.ticks / this.#target : 0;
  }

  cancel(): void {
    this.#isCancelled = true;
  }

  /** An error ends it, unless the recording shows that the screen was restarted to get past that. */
  async run(restart: () => Promise<void>, isRestartDue: () => boolean): Promise<void> {
    if (this.#isCancelled) return;
    const game = this.#game;
    const simulation = simulationOf(game);
    const wasPaused = game.paused && !game.error;
    game.pause();
    simulation.silent = true;
    try {
      await restart();
      this.#hasRestarted = true;
      await this.#runTicks(isRestartDue);
    } finally {
      simulation.silent = false;
      if (!wasPaused && !game.error) game.resume();
    }
  }

  async #runTicks(isRestartDue: () => boolean): Promise<void> {
    const game = this.#game;
    const simulation = simulationOf(game);
    const wantsTicks = (): boolean => game.ticks < this.#target && !this.#isCancelled;
    let sliceEnd = performance.now() + SLICE;
    while ((wantsTicks() || game.stack.loading) && !game.ended) {
      if (game.error && !isRestartDue()) return;
      simulation.error = null;
      if (wantsTicks()) await stepGame(game);
      if (!game.stack.loading && !simulation.waiting && performance.now() < sliceEnd) continue;
      await new Promise((resolve) => setTimeout(resolve));
      sliceEnd = performance.now() + SLICE;
    }
  }
}
