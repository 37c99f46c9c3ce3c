import { atlas, font, type Game, type GameOptions, loadForGame } from 'tanager';
import { mixerOf } from 'tanager/audio';
import { savesOf, type Slot } from 'tanager/save';
import { Skin, themeOf } from 'tanager/ui';

export const GRAVITY = 900;
export const RUN = { speed: 115, jumpHeight: 54 };
/** In pixels a second. */
export const GLIDE_FALL = 40;
export const SPRING = 470;

export const LANDS = [
  { name: 'The Meadow', map: 'meadow', tune: 'meadow', sky: [0x6aa8f0, 0xffe2c0], depths: 0x2a1c28 },
  { name: 'The Hollow', map: 'cavern', tune: 'cavern', sky: [0x141228, 0x242044], depths: 0x0e0c1c },
  { name: 'The Peak', map: 'peak', tune: 'peak', sky: [0x1c1a4a, 0xf09078], depths: 0x1a1830 },
] as const;

export const options: GameOptions = {
  title: 'Emberwing',
  width: 384,
  height: 216,
  scale: 'expand',
  pixelArt: true,
  actions: { jump: ['Space', 'KeyZ', 'PadA'] },
  async onLoad(game) {
    savesOf(game).keep('emberwing/keys', game.bindings);
    savesOf(game).keep('emberwing/volumes', mixerOf(game));
    const art = await loadForGame(game, { skin: atlas('skin.aseprite'), font: font('pixel.fnt') });
    Object.assign(themeOf(game), {
      skin: Skin.from(art.skin, { tile: ['panel'] }),
      font: art.font,
      faintText: '#c9b8e0',
    });
  },
};

export interface Journey {
  land: number;
  /** The map's id for the last lantern that was lit, or 0. */
  lantern: number;
  /** A land and an id for each ember that was taken. */
  embers: string[];
  falls: number;
  seconds: number;
}

export function journeyOf(game: Game): Slot<Journey> {
  const defaults: Journey = { land: 0, lantern: 0, embers: [], falls: 0, seconds: 0 };
  return savesOf(game).slot({ name: 'emberwing/journey', defaults });
}
