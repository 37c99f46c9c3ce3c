import { engineOf, type Game } from './game.js';
import type { Simulation } from './simulation.js';

/** A game's simulation, as a system that works below the hooks sees it: its events, and where its input comes from. */
export type Runtime = Pick<Simulation, 'events' | 'inbox' | 'source' | 'arrivals' | 'storage' | 'silent' | 'waiting' | 'busy' | 'transitionLeft' | 'feed' | 'resize' | 'warn'>;

export function runtimeOf(game: Game): Runtime {
  return game[engineOf].simulation;
}

/** Makes a function that gives each game one value of its own. */
export function perGame<T>(make: (game: Game) => T): (game: Game) => T {
  const values = new WeakMap<Game, T>();
  return (game) => {
    if (!game?.[engineOf]) throw new TypeError('The first argument must be a game, such as this.game.');
    if (!values.has(game)) values.set(game, make(game));
    return values.get(game)!;
  };
}
