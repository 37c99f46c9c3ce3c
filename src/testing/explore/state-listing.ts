import type { Game } from '../../game/game.js';
import { type Key, StateWalk } from '../../replay/state-walk.js';
import { Entity } from '../../scene/entity.js';
import { kindOf } from './targets.js';

/** All that the state hash sees, by names such as `Level.hero.bag[2]`. A typed array is there as one copy. */
export type Listing = Map<string, unknown>;

const RANDOM = 'game.random';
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
    numbers: (list) => listing.set(path, (list as Float64Array).slice()),
    meet: (key, thing) => paths.set(thing, pathOf(key)),
    value(key, value) {
      const isKeyName = key === 'keys';
      if (!isKeyName && listing.size < MOST_VALUES) listing.set(pathOf(key), value);
    },
  });
  while (!walk.advance());
  return listing;
}

/** How much a listing takes to make and to keep, in plain values. */
export function weightOf(listing: Listing): number {
  let weight = 0;
  for (const value of listing.values()) weight += ArrayBuffer.isView(value) ? value.byteLength / 50 : 1;
  return weight;
}

function describeDifference(path: string, played: unknown, replayed: unknown): string | null {
  if (ArrayBuffer.isView(played) && ArrayBuffer.isView(replayed)) {
    const [ours, theirs] = [played, replayed] as Float64Array[];
    if (ours.length !== theirs.length) return describeDifference(`${path}.length`, ours.length, theirs.length);
    const index = ours.findIndex((value, i) => !Object.is(value, theirs[i]));
    return index < 0 ? null : describeDifference(`${path}[${index}]`, ours[index], theirs[index]);
  }
  if (Object.is(played, replayed)) return null;
  const show = (value: unknown): string => {
    if (ArrayBuffer.isView(value)) return 'a typed array';
    return typeof value === 'string' ? JSON.stringify(value) : String((value as number | undefined) ?? 'missing');
  };
  return `${path} was ${show(played)} in play and ${show(replayed)} in the replay`;
}

/** Names the first field that differs. The random sequence is named only if nothing else does. */
export function differenceBetween(played: Listing, replayed: Listing): string | null {
  for (const path of [...played.keys(), ...replayed.keys()]) {
    const difference = path !== RANDOM && describeDifference(path, played.get(path), replayed.get(path));
    if (difference) return difference;
  }
  return played.get(RANDOM) === replayed.get(RANDOM) ? null : `${RANDOM} had been used a different number of times`;
}
