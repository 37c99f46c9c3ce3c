// Wrenhollow: a top-down adventure in an LDtk world, with a shop, a bag, dialogue in two languages, a dark cave and saves.
import { Game } from 'tanager';
import { MOST_OF_A_KIND } from './items.js';
import { heartsOf, journeyOf } from './journey.js';
import { Land } from './land.js';
import { options } from './rules.js';
import { Title } from './title.js';

/** For `tanager explore`, which calls it after every tick. */
export function check(game: Game): void {
  const land = game.stack.find(Land);
  if (!land) return;
  const { journey, hero, solids } = land;
  const counts = Object.values(journey.bag);
  if (journey.coins < 0) throw new Error(`The purse holds ${journey.coins} coins.`);
  if (journey.health < 0 || journey.health > heartsOf(journey)) throw new Error(`Health is ${journey.health}.`);
  if (counts.some((count) => count < 0 || count > MOST_OF_A_KIND)) throw new Error(`The bag holds ${counts.join()}.`);
  if (solids.cellAt(hero).value !== 0) throw new Error('The hero is inside something solid.');
  if (!land.map.bounds.contains(hero)) throw new Error('The hero has left the map.');
  if (land.isUnderground && journey.bag.lamp === 0) throw new Error('The hero is underground with no lamp.');
}

/** For `tanager explore`, which goes on from each new value. */
export function progress(game: Game): number {
  const { done, bag, promise, verdict } = journeyOf(game).data;
  return done.length + bag.lamp * 5 + Number(promise !== null) + Number(verdict !== null);
}

await new Game(options).start(new Title());
