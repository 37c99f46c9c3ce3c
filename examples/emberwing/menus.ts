import type { Game } from 'tanager';
import { mixerOf } from 'tanager/audio';
import { Menu, Settings, Toggle } from 'tanager/ui';

export function settings(game: Game): Settings {
  const { music, effects } = mixerOf(game).buses;
  const { window } = game;
  return new Settings({
    volumes: { music, effects },
    actions: ['left', 'right', 'down', 'jump', 'pause'],
    extra: [
      new Toggle('Fullscreen', {
        width: 420,
        value: window.fullscreen,
        onChange: (on) => {
          window.fullscreen = on;
        },
      }),
    ],
  });
}

export class Pause extends Menu<'quit'> {
  constructor() {
    super({
      title: 'Paused',
      items: [
        { label: 'Go on' },
        { label: 'Settings', onPress: (menu) => menu.push(settings(menu.game)) },
        { label: 'Save and quit', value: 'quit' },
      ],
    });
  }
}
