import type { Buffer } from '../screens/buffer.js';
import { engineOf, type Game } from './game.js';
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
export function restartGame(
  game: Game,
  seed: number | string,
  between: () => void,
  first: () => Buffer,
): Promise<void> {
  const engine = game[engineOf];
  game.stack.clear(false);
  between();
  engine.simulation.reset(seed);
  return engine.begin(first());
}

/** Runs one tick, and returns a promise if code that awaits a result must run before the next. */
export function stepGame(game: Game): void | Promise<void> {
  return game[engineOf].loop.step();
}
