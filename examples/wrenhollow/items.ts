// The rules of the shop and the bag, apart from their screens.
import { heal, heartsOf, type Journey } from './journey.js';

export const ITEMS = ['apple', 'tonic', 'lamp', 'sword', 'charm', 'key', 'wool', 'bell'] as const;
export type Item = (typeof ITEMS)[number];

export interface Ware {
  item: Item;
  price: number;
}

export const WARES: Ware[] = [
  { item: 'apple', price: 4 },
  { item: 'tonic', price: 12 },
  { item: 'lamp', price: 20 },
  { item: 'sword', price: 40 },
];

export const MOST_OF_A_KIND = 9;
/** The hearts that food gives back. Of anything else the bag holds only one. */
const FOOD: Partial<Record<Item, number>> = { apple: 2, tonic: Infinity };

export function hasRoomFor({ bag }: Journey, item: Item): boolean {
  return bag[item] < (FOOD[item] ? MOST_OF_A_KIND : 1);
}

export function buy(journey: Journey, { item, price }: Ware): 'sold' | 'full' | 'poor' {
  if (!hasRoomFor(journey, item)) return 'full';
  if (journey.coins < price) return 'poor';
  journey.coins -= price;
  journey.bag[item]++;
  return 'sold';
}

export function eat(journey: Journey, item: Item): 'eaten' | 'sated' | 'inedible' {
  const hearts = FOOD[item];
  if (!hearts || journey.bag[item] === 0) return 'inedible';
  if (journey.health === heartsOf(journey)) return 'sated';
  journey.bag[item]--;
  heal(journey, hearts);
  return 'eaten';
}
