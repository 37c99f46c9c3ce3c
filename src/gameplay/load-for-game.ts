import type { Loaded, Loader } from '../assets/loader.js';
import { engineOf, type Game } from '../game/game.js';
import { simulationOf } from '../game/simulation-access.js';
import { BufferAssets } from '../screens/buffer-assets.js';

/** Loads what outlasts every screen, such as a skin and its font, and keeps it until the game is destroyed. Await it in `onLoad`. */
export async function loadForGame<L extends Record<string, Loader<unknown>>>(
  game: Game,
  loaders: L,
): Promise<Loaded<L>> {
  const { events } = simulationOf(game);
  const held = new BufferAssets();
  const assets = held.add(loaders, game, 'loadForGame');
  events.on('destroyed', () => held.release());
  try {
    await held.acquire(game[engineOf].simulation.store);
  } catch (error) {
    held.release();
    throw error;
  }
  return assets;
}
