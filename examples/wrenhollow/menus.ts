import type { Game } from 'tanager';
import { mixerOf } from 'tanager/audio';
import { Button, Label, Panel, Popup, Settings } from 'tanager/ui';
import { localeOf } from './words.js';

/** It shows the name of the other language, in that language. */
export function languageButton(game: Game): Button {
  const locale = localeOf(game);
  const other = (): 'en' | 'fr' => (locale.language === 'en' ? 'fr' : 'en');
  return new Button(() => locale.nameOf(other()), {
    onPress: () => {
      locale.language = other();
    },
  });
}

export function settings(game: Game): Settings {
  const { music, effects } = mixerOf(game).buses;
  return new Settings({ volumes: { music, effects }, actions: ['act', 'bag'] });
}

export class Pause extends Popup<'quit'> {
  start(): void {
    const locale = localeOf(this.game);
    this.ui.add(
      new Panel([
        new Label(locale.live('menu.paused'), { heading: true }),
        new Button(locale.live('menu.resume'), { primary: true, onPress: () => this.pop() }),
        languageButton(this.game),
        new Button(locale.live('ui.settings'), { onPress: () => this.push(settings(this.game)) }),
        new Button(locale.live('menu.quit'), { onPress: () => this.pop('quit') }),
      ]),
    );
  }
}
