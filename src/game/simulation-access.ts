import type { Buffer } from '../screens/buffer.js';
import { engineOf, type Game } from './game.js';
import { HookHandle } from './hook-handle.js';
import type { GameHooks } from './options.js';
import type { Simulation } from './simulation.js';

/** A game's simulation, as a system that works below the hooks sees it: its events, and where its input comes from. */
export type SimulationAccess = Pick<
  Simulation,
  | 'events'
  | 'inbox'
  | 'source'
  | 'arrivals'
  | 'storage'
  | 'silent'
  | 'waiting'
  | 'busy'
  | 'yielding'
  | 'error'
  | 'guard'
  | 'transitionLeft'
  | 'feed'
  | 'resize'
  | 'warn'
  | 'reset'
>;

function checkGame(game: Game): void {
  if (!game?.[engineOf]) throw new TypeError('The first argument must be a game, such as this.game.');
}

export function simulationOf(game: Game): SimulationAccess {
  checkGame(game);
  return game[engineOf].simulation;
}

export function isPixelArt(game: Game): boolean {
  return game[engineOf].options.pixelArt ?? false;
}

/** In seconds. */
export function tickLengthOf(game: Game): number {
  return game[engineOf].loop.dt;
}

/** Makes a function that gives each game one value of its own. */
export function perGame<T>(make: (game: Game) => T): (game: Game) => T {
  const values = new WeakMap<Game, T>();
  return (game) => {
    checkGame(game);
    if (!values.has(game)) values.set(game, make(game));
    return values.get(game)!;
  };
}

/** Stops every buffer, calls `between`, and starts a first buffer at tick 0 with a seed, as `game.start` would. */
export async function restartGame(
  game: Game,
  seed: number | string,
  between: () => void,
  first: () => Buffer,
): Promise<void> {
  const engine = game[engineOf];
  game.stack.clear(false);
  between();
  engine.loop.timeScale = engine.pageTimeScale;
  engine.simulation.reset(seed);
  await engine.begin(first());
  await engine.letAwaitersRun();
}

/** Runs one tick, and then the code that awaits. */
export function stepGame(game: Game): Promise<void> {
  return game[engineOf].step();
}

/** Like `game.use`, for a system that lasts as long as the game does: a rewind leaves these hooks alone. */
export function useAcrossRewinds(game: Game, hooks: GameHooks): HookHandle {
  return new HookHandle(game[engineOf].simulation, hooks, false);
}
