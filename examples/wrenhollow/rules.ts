import { atlas, font, type GameOptions, loadForGame } from 'tanager';
import { mixerOf, sound } from 'tanager/audio';
import { savesOf } from 'tanager/save';
import { Skin, themeOf } from 'tanager/ui';
import { localeOf } from './words.js';

export const INK = '#2a1d33';
export const GOLD = '#ffd152';

/** The values of the world's IntGrid layer. Only a wall stops light and wings. */
export const SOLID = { none: 0, wall: 1, water: 2, furniture: 3 };
/** The categories of terrain. */
export const [HIGH, LOW] = [1, 2];

export const options: GameOptions = {
  title: 'Wrenhollow',
  width: 320,
  height: 180,
  scale: 'expand',
  pixelArt: true,
  actions: {
    act: ['Space', 'Enter', 'KeyX', 'PadA', 'PadX'],
    bag: ['KeyI', 'KeyC', 'PadY'],
  },
  async onLoad(game) {
    savesOf(game).keep('wrenhollow/keys', game.bindings);
    savesOf(game).keep('wrenhollow/volumes', mixerOf(game));
    await localeOf(game).load();
    const assets = await loadForGame(game, {
      skin: atlas('skin.aseprite'),
      font: font('pixel.fnt'),
      tick: sound('wrenhollow/tick.wav', { bus: 'interface' }),
    });
    const theme = themeOf(game);
    theme.skin = Skin.from(assets.skin, { tile: ['panel'] });
    theme.font = assets.font;
    theme.faintText = '#c9b8e0';
    theme.onFeedback = (kind) => assets.tick.play({ rate: kind === 'focus' ? 1 : 1.5 });
  },
};
