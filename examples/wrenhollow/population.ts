import { Prefabs } from 'tanager';
import { Bat, Boar, Slime } from './beasts.js';
import type { Spawn } from './figure.js';
import { Foe } from './foe.js';
import { Mole } from './mole.js';
import type { Place } from './place.js';
import { sceneryOf } from './scenery.js';
import type { Who } from './speech.js';
import { Bush, Chest, type ChestOptions, Door, Gate, Person, Sign, type SignOptions } from './things.js';

/** Makes the entities of a level, but for the foes that stay beaten. */
export function populate(place: Place): void {
  const { art, journey, cast, map } = place;
  cast.sort = 'y';
  map.spawn(
    new Prefabs({
      ...sceneryOf(art),
      Door,
      Person: (options: Spawn & { who: Who }) => new Person(art, options.who, options),
      Sign: (options: SignOptions) => new Sign(art, options),
      Chest: (options: ChestOptions) => new Chest(art, options),
      Gate: (options: Spawn) => new Gate(art, options),
      Bush: (options: Spawn) => new Bush(art, options),
      Slime: (options: Spawn) => new Slime(art, options),
      Boar: (options: Spawn) => new Boar(art, options),
      Bat: (options: Spawn) => new Bat(art, options),
      Mole: (options: Spawn) => new Mole(art, options),
    }),
  );
  for (const foe of place.findAll(Foe).filter(({ iid }) => journey.done.includes(iid))) {
    if (foe instanceof Mole && !journey.verdict) cast.add(new Person(art, 'mole', foe));
    foe.remove();
  }
}
