import { Button, Label, Panel, Picture, Popup, Row, Spacer, tweenIn } from 'tanager/ui';
import { ART, SOUNDS } from './assets.js';
import { buy, type Ware, WARES } from './items.js';
import { type Journey, journeyOf } from './journey.js';
import { GOLD } from './rules.js';
import { localeOf } from './words.js';

const [BUTTON_WIDTH, NOTE_WIDTH] = [250, 360];

export class Shop extends Popup<void> {
  art = this.preload({ icons: ART.icons });
  sounds = this.preload({ coin: SOUNDS.coin, refuse: SOUNDS.refuse });
  patter = new Label('', { color: GOLD });

  get journey(): Journey {
    return journeyOf(this.game).data;
  }

  start(): void {
    const locale = localeOf(this.game);
    const title = new Label(locale.text('shop.title'), { heading: true });
    const purse = new Label(() => String(this.journey.coins), { color: GOLD });
    const leave = new Button(locale.text('menu.close'), { width: 160, onPress: () => this.pop() });
    this.patter.text = locale.text('shop.welcome');
    const panel = new Panel([
      new Row([title, new Spacer(), new Picture(this.art.icons.animation('coins')), purse], { stretch: true }),
      ...WARES.map((ware) => this.makeRow(ware)),
      new Row([leave, new Spacer(), this.patter], { stretch: true }),
    ]);
    tweenIn(this.ui.add(panel), { offset: { x: 0, y: 12 }, duration: 0.15 });
  }

  makeRow(ware: Ware): Row {
    const locale = localeOf(this.game);
    const button = new Button(locale.text(`items.${ware.item}.name`), {
      width: BUTTON_WIDTH,
      detail: String(ware.price),
      onPress: () => this.sell(ware),
    });
    const icon = new Picture(this.art.icons.animation(ware.item), { width: 44, height: 44 });
    return new Row([
      icon,
      button,
      new Label(locale.text(`items.${ware.item}.note`), { width: NOTE_WIDTH, align: 'left' }),
    ]);
  }

  sell(ware: Ware): void {
    const outcome = buy(this.journey, ware);
    this.patter.text = localeOf(this.game).text(`shop.${outcome}`, { count: this.journey.bag[ware.item] });
    this.sounds[outcome === 'sold' ? 'coin' : 'refuse'].play();
  }
}
