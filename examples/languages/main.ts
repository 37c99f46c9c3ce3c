// Languages: three, with their plurals. A switch shows at once, mirrors the layout for Hebrew, and is there after a reload.
import { Game, palette, Screen } from 'tanager';
import { defineLocale } from 'tanager/locale';
import { Button, Confirm, Dropdown, Label, Panel, RichLabel, Slider, Toggle, Ui } from 'tanager/ui';
import en from './en.json' with { type: 'json' };
import he from './he.json' with { type: 'json' };
import pl from './pl.json' with { type: 'json' };

const localeOf = defineLocale({ name: 'languages-example/language', messages: { en, pl, he }, fallback: 'en' });

class Nest extends Screen {
  ui = this.use(new Ui());

  start(): void {
    const locale = localeOf(this.game);
    const eggs = new Slider(locale.live('count'), { max: 12, step: 1, value: 3 });
    const empty = async (): Promise<void> => {
      if (await this.push(new Confirm(locale.live('sure')))) eggs.value = 0;
    };
    const languages = new Dropdown(locale.live('language'), locale.languages, {
      value: locale.language,
      labelOf: (language) => locale.nameOf(language),
      onChange: (language) => {
        locale.language = language;
      },
    });
    this.ui.add(
      new Panel([
        new Label(locale.live('title'), { heading: true }),
        new RichLabel(() => locale.markup('eggs', { count: eggs.value }), { width: 300, align: 'left' }),
        languages,
        eggs,
        new Toggle(locale.live('warm'), { value: true }),
        new Button(locale.live('empty'), { onPress: empty }),
      ]),
    );
  }
}

await new Game({ width: 800, height: 500, background: palette.slate }).start(new Nest());
