import type { Game } from '../../game/game.js';
import { type Key, StateWalk } from '../../replay/state-walk.js';
import { Entity } from '../../scene/entity.js';
import { kindOf } from './targets.js';

/** All that the state hash sees, by names such as `Level.hero.bag[2]`. */
export type Listing = Map<string, unknown>;

const MOST_VALUES = 400_000;

export function listState(game: Game): Listing {
  const listing: Listing = new Map();
  const paths = new Map<unknown, string>();
  const counts = new Map<string, number>();
  let path = '';
  const pathOf = (key: Key): string => (typeof key === 'number' ? `${path}[${key}]` : `${path}.${key}`);
  const numbered = (name: string): string => {
    const count = (counts.get(name) ?? 0) + 1;
    counts.set(name, count);
    return count === 1 ? name : `${name} no. ${count}`;
  };
  const walk = new StateWalk(game, {
    enter(owner, name) {
      if (name === undefined) path = paths.get(owner)!;
      else path = numbered(owner instanceof Entity ? `${name}'s ${kindOf(owner)}` : name);
    },
    meet: (key, thing) => paths.set(thing, pathOf(key)),
    value(key, value) {
      const isKeyName = key === 'keys';
      if (!isKeyName && listing.size < MOST_VALUES) listing.set(pathOf(key), value);
    },
  });
  while (!walk.advance());
  return listing;
}

/** Names the first field that differs. The random sequence is named only if nothing else does. */
export function differenceBetween(played: Listing, replayed: Listing): string | null {
  const differing = [...new Set([...played.keys(), ...replayed.keys()])].filter(
    (path) => !Object.is(played.get(path), replayed.get(path)),
  );
  const path = differing.find((each) => each !== 'game.random');
  if (!path) return differing.length > 0 ? 'game.random had been used a different number of times' : null;
  const show = (value: unknown): string =>
    typeof value === 'string' ? JSON.stringify(value) : String((value as number | undefined) ?? 'missing');
  return `${path} was ${show(played.get(path))} in play and ${show(replayed.get(path))} in the replay`;
}
