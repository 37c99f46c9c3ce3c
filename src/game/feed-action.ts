import { nonNegative } from '../base/checks.js';
import type { Action } from '../input/bindings.js';
import type { Game } from './game.js';
import { simulationOf } from './simulation-access.js';

/**
 * Pushes an action as an on-screen control does, as the device `'touch'`: from 0 to 1, until it is fed again. It is not
 * recorded, so call it only from the game's own hooks, which a replay runs again.
 */
export function feedAction(game: Game, action: Action, value: number): void {
  simulationOf(game).feed(action, Math.min(nonNegative('The value of an action', value), 1));
}
