// All that is saved. A level is built afresh at each visit, from the LDtk file and from this.
import type { Game } from 'tanager';
import { savesOf, type Slot } from 'tanager/save';
import type { Item } from './items.js';

const HEARTS = 4;

export interface Journey {
  /** The iid of the place where the hero came into the present level, or null for home. */
  arrival: string | null;
  /** The iids of opened chests and gates, and of foes that stay beaten. */
  done: string[];
  health: number;
  coins: number;
  bag: Record<Item, number>;
  /** On what terms the hero took the quest. */
  promise: 'love' | 'pay' | null;
  /** What became of the mole. */
  verdict: 'friend' | 'exile' | null;
  fedShepherd: boolean;
  isOver: boolean;
  seconds: number;
}

export function journeyOf(game: Game): Slot<Journey> {
  const defaults: Journey = {
    arrival: null,
    done: [],
    health: HEARTS,
    coins: 0,
    bag: { apple: 0, tonic: 0, lamp: 0, sword: 0, charm: 0, key: 0, wool: 0, bell: 0 },
    promise: null,
    verdict: null,
    fedShepherd: false,
    isOver: false,
    seconds: 0,
  };
  return savesOf(game).slot({ name: 'wrenhollow/journey', defaults });
}

export function heartsOf({ bag }: Journey): number {
  return HEARTS + bag.charm;
}

export function heal(journey: Journey, hearts: number): void {
  journey.health = Math.min(journey.health + hearts, heartsOf(journey));
}
