import { fade, lighting, Text } from 'tanager';
import { Button, Column, Confirm, RichLabel, themeOf } from 'tanager/ui';
import { journeyOf } from './journey.js';
import { Land } from './land.js';
import { languageButton, settings } from './menus.js';
import { GOLD, INK } from './rules.js';
import { Prop } from './scenery.js';
import { Vista } from './vista.js';
import { localeOf } from './words.js';

export class Title extends Vista {
  logo = this.layers.hud.add(
    new Text([{ text: 'Wren', color: GOLD }, 'hollow'], {
      size: 27,
      outline: { color: INK, width: 2 },
      shadow: { color: INK, x: 0, y: 3 },
    }),
  );
  goOn = new Button(() => localeOf(this.game).text('menu.continue'), { primary: true, onPress: () => this.play() });
  menu = new Column([this.goOn]);

  get canContinue(): boolean {
    const { exists, data } = journeyOf(this.game);
    return exists && !data.isOver;
  }

  start(): void {
    const locale = localeOf(this.game);
    this.menu.add(new Button(locale.live('menu.begin'), { onPress: () => this.begin() }));
    this.menu.add(languageButton(this.game));
    this.menu.add(new Button(locale.live('ui.settings'), { onPress: () => this.push(settings(this.game)) }));
    this.setScene();
    this.logo.restyle({ font: themeOf(this.game).font });
    this.camera.effects.push(lighting('#6868a8'));
    for (const prop of this.findAll(Prop)) prop.kindle();
    const help = new RichLabel(() => (this.input.device === 'touch' ? '' : locale.markup('menu.help')));
    this.ui.add(help, { anchor: 'bottom', margin: 3 });
    this.resume();
  }

  resume(): void {
    this.tunes.village.play({ fade: 1 });
    const wasOffered = this.goOn.visible;
    this.goOn.visible = this.canContinue;
    if (this.goOn.visible && !wasOffered) this.ui.focused = this.goOn;
  }

  resize(): void {
    super.resize();
    const { width, height } = this.game;
    const isTall = height > width;
    this.camera.teleport(this.belfry.x - (isTall ? 0 : 72), this.belfry.y + 10);
    this.logo.teleport(Math.round(isTall ? width / 2 : 88), Math.round(height * (isTall ? 0.5 : 0.17)));
    this.ui.add(this.menu, { anchor: isTall ? 'bottom' : 'bottomLeft', margin: { x: 28, y: height * 0.17 } });
  }

  async begin(): Promise<void> {
    const question = localeOf(this.game).text('menu.sure');
    if (this.canContinue && !(await this.push(new Confirm(question)))) return;
    journeyOf(this.game).erase();
    this.play();
  }

  play(): void {
    this.push(new Land(), { transition: fade({ duration: 0.6 }) });
  }
}
