import { atlas, type Loaded } from 'tanager';
import { music, sound } from 'tanager/audio';
import { ldtkProject } from 'tanager/tilemap';

export const ART = {
  world: ldtkProject('wrenhollow/world.ldtk'),
  hero: atlas('wrenhollow/hero.aseprite'),
  slash: atlas('wrenhollow/slash.aseprite'),
  folk: atlas('wrenhollow/folk.aseprite'),
  foes: atlas('wrenhollow/foes.aseprite'),
  mole: atlas('wrenhollow/mole.aseprite'),
  trees: atlas('wrenhollow/trees.aseprite'),
  buildings: atlas('wrenhollow/buildings.aseprite'),
  things: atlas('wrenhollow/things.aseprite'),
  icons: atlas('wrenhollow/icons.aseprite'),
};
export type Art = Loaded<typeof ART>;

/** Those on the interface bus are heard under a dialogue or a menu. */
export const SOUNDS = {
  swing: sound('wrenhollow/swing.wav', { pitchVariation: 0.15 }),
  hit: sound('wrenhollow/hit.wav', { pitchVariation: 0.1 }),
  hurt: sound('wrenhollow/hurt.wav'),
  rumble: sound('wrenhollow/rumble.wav'),
  coin: sound('wrenhollow/coin.wav', { bus: 'interface' }),
  heal: sound('wrenhollow/heal.wav', { bus: 'interface' }),
  treasure: sound('wrenhollow/treasure.wav', { bus: 'interface' }),
  refuse: sound('wrenhollow/refuse.wav', { bus: 'interface' }),
  bell: sound('wrenhollow/bell.wav', { bus: 'interface' }),
};

export const TUNES = {
  village: music('wrenhollow/village.wav'),
  wilds: music('wrenhollow/wilds.wav'),
  cave: music('wrenhollow/cave.wav'),
};
