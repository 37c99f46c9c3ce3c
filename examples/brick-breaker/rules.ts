import { Emitter, type GameOptions, palette } from 'tanager';

export const WIDTH = 800;
export const HEIGHT = 500;
export const CEILING = 48;

export const options: GameOptions = {
  title: 'Brick breaker',
  width: WIDTH,
  height: HEIGHT,
  background: palette.night,
  actions: { launch: ['Space', 'Enter', 'MouseLeft', 'PadA'] },
};

export const COLORS = [palette.scarlet, palette.orange, palette.gold, palette.lime, palette.sky, palette.violet];

/** A digit is a brick of that colour, and `#` one that takes two hits. */
export const LEVELS = [
  ['000000000000', '111111111111', '222222222222', '333333333333', '444444444444'],
  ['     55     ', '   444444   ', ' 333####333 ', '222222222222', ' 1111111111 ', '   000000   '],
  ['#5#5#55#5#5#', '4 4 4  4 4 4', '333333333333', '2 2 2  2 2 2', '#1#1#11#1#1#', '000000000000'],
];

/** One attempt at the game, which the play screen changes and the HUD shows. */
export class Tally {
  readonly events = new Emitter<{ scored: number }>();
  score = 0;
  lives = 3;
  level = 0;

  add(points: number): void {
    this.score += points;
    this.events.emit('scored', points);
  }
}
