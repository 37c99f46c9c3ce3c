import { type ActionMap, Bindings, type Game, type GameOptions, Rect } from 'tanager';
import { mixerOf } from 'tanager/audio';
import { savesOf, type Slot } from 'tanager/save';
import { themeOf } from 'tanager/ui';

export const ARENA = new Rect(0, 0, 960, 540);
export const COLORS = ['#4fe0ff', '#a8f04b'];

const PAD = { bomb: 'PadA', focus: 'PadRightBumper' } as const;

const PAIR: ActionMap[] = [
  {
    left: ['KeyA', 'PadLeft', 'LeftStickLeft'],
    right: ['KeyD', 'PadRight', 'LeftStickRight'],
    up: ['KeyW', 'PadUp', 'LeftStickUp'],
    down: ['KeyS', 'PadDown', 'LeftStickDown'],
    bomb: ['Space', PAD.bomb],
    focus: ['ShiftLeft', PAD.focus],
  },
  {
    left: ['ArrowLeft', 'PadLeft', 'LeftStickLeft'],
    right: ['ArrowRight', 'PadRight', 'LeftStickRight'],
    up: ['ArrowUp', 'PadUp', 'LeftStickUp'],
    down: ['ArrowDown', 'PadDown', 'LeftStickDown'],
    bomb: ['Enter', PAD.bomb],
    focus: ['ShiftRight', PAD.focus],
  },
];
const pairs = new WeakMap<Game, Bindings[]>();

/** The controls of two players, as this game's settings have them. One player alone has the game's. */
export function pairOf(game: Game): Bindings[] {
  return pairs.get(game)!;
}

export const options: GameOptions = {
  title: 'Nightjar',
  width: ARENA.width,
  height: ARENA.height,
  scale: 'expand',
  background: '#04040c',
  actions: { bomb: ['Space', 'KeyX', PAD.bomb], focus: ['ShiftLeft', 'KeyZ', PAD.focus] },
  onLoad(game) {
    const saves = savesOf(game);
    saves.keep('nightjar/keys', game.bindings);
    pairs.set(
      game,
      PAIR.map((actions) => new Bindings(actions)),
    );
    pairOf(game).forEach((bindings, i) => saves.keep(`nightjar/keys ${i + 1}`, bindings));
    saves.keep('nightjar/volumes', mixerOf(game));
    Object.assign(themeOf(game), {
      panel: '#0c0e24',
      control: '#232856',
      accent: '#d83484',
      focus: COLORS[0],
      radius: 4,
    });
  },
};

export function recordOf(game: Game): Slot<{ best: number; bloom: boolean }> {
  return savesOf(game).slot({ name: 'nightjar/record', defaults: { best: 0, bloom: true } });
}
