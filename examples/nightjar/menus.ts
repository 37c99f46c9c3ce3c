import type { Screen } from 'tanager';
import { mixerOf } from 'tanager/audio';
import { Button, Menu, Settings, Toggle } from 'tanager/ui';
import { pairOf, recordOf } from './rules.js';

const ACTIONS = ['left', 'right', 'up', 'down', 'bomb', 'focus'];

export function openSettings(screen: Screen): void {
  const { game } = screen;
  const { music, effects } = mixerOf(game).buses;
  const record = recordOf(game);
  const setBloom = (on: boolean): void => {
    record.data.bloom = on;
    record.save();
  };
  const pair = pairOf(game).map((bindings, i) => {
    const title = `Player ${i + 1} of two`;
    const onPress = (): unknown => game.stack.push(new Settings({ bindings, actions: ACTIONS, labels: { title } }));
    return new Button(title, { width: 420, detail: 'Controls…', onPress });
  });
  const extra = [new Toggle('Bloom', { width: 420, value: record.data.bloom, onChange: setBloom }), ...pair];
  screen.push(new Settings({ volumes: { music, effects }, actions: [...ACTIONS, 'pause'], extra }));
}

export class Pause extends Menu<'quit'> {
  constructor() {
    super({
      title: 'Paused',
      items: [{ label: 'Go on' }, { label: 'Settings', onPress: openSettings }, { label: 'Quit', value: 'quit' }],
    });
  }
}

export class GameOver extends Menu<'again' | 'quit'> {
  constructor(score: number) {
    super({
      title: 'Shot down',
      text: `Score: ${score}`,
      items: [
        { label: 'Try this wave again', value: 'again' },
        { label: 'Quit', value: 'quit' },
      ],
      dismissible: false,
    });
  }
}
