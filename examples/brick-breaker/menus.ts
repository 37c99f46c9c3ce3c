import type { Game } from 'tanager';
import { mixerOf } from 'tanager/audio';
import { savesOf, type Slot } from 'tanager/save';
import { Confirm, Menu, Settings } from 'tanager/ui';

export function record(game: Game): Slot<{ best: number }> {
  return savesOf(game).slot({ name: 'brick-breaker/record', defaults: { best: 0 } });
}

export function settings(game: Game): Settings {
  const { music, effects } = mixerOf(game).buses;
  return new Settings({ volumes: { music, effects }, actions: ['left', 'right', 'launch', 'pause'] });
}

export class Pause extends Menu<'quit'> {
  constructor() {
    const quit = async (menu: Menu<'quit'>): Promise<void> => {
      if (await menu.push(new Confirm('Give up this game?'))) menu.pop('quit');
    };
    super({
      title: 'Paused',
      items: [
        { label: 'Go on' },
        { label: 'Settings', onPress: (menu) => menu.push(settings(menu.game)) },
        { label: 'Quit', onPress: quit },
      ],
    });
  }

  update(): void {
    if (this.input.pressed('pause')) this.pop();
  }
}

export class GameOver extends Menu<boolean> {
  constructor(won: boolean, score: number, isRecord: boolean) {
    const text = `${score.toLocaleString('en')} points${isRecord ? ': a new record!' : ''}`;
    super({
      title: won ? 'You win!' : 'Game over',
      text,
      items: [
        { label: 'Play again', value: true },
        { label: 'Title', value: false },
      ],
    });
  }
}
