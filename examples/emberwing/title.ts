import { fade, markup, Text } from 'tanager';
import { sound } from 'tanager/audio';
import { Button, Column, Confirm, RichLabel, themeOf, Ui } from 'tanager/ui';
import { Level } from './level.js';
import { settings } from './menus.js';
import { journeyOf, LANDS } from './rules.js';
import { Vista } from './vista.js';

export class Title extends Vista {
  sounds = this.preload({ tick: sound('emberwing/tick.wav', { bus: 'interface' }) });
  ui = this.use(new Ui());
  logo = this.layers.hud.add(
    new Text([{ text: 'Ember', color: '#ffd152' }, 'wing'], {
      size: 36,
      outline: { color: '#3a1c2c', width: 2 },
      shadow: { color: '#3a1c2c', x: 0, y: 4 },
    }),
  );
  goOn = new Button('Continue', { primary: true, onPress: () => this.play() });
  help = new RichLabel(markup`[action=left] and [action=right] run. [action=jump] jumps.`, { color: '#ffe2c0' });
  menu = new Column([
    this.goOn,
    new Button('New game', { onPress: () => this.begin() }),
    new Button('Settings', { onPress: () => this.push(settings(this.game)) }),
  ]);

  constructor() {
    super(0);
  }

  start(): void {
    themeOf(this.game).onFeedback = (kind) => this.sounds.tick.play({ rate: kind === 'focus' ? 1 : 1.5 });
    this.logo.restyle({ font: themeOf(this.game).font });
    this.ui.add(this.help, { anchor: 'bottom' });
    this.setScene();
    this.resume();
  }

  resume(): void {
    const { data, exists } = journeyOf(this.game);
    const wasOffered = this.goOn.visible;
    this.goOn.visible = exists && data.land < LANDS.length;
    if (this.goOn.visible && !wasOffered) this.ui.focused = this.goOn;
    this.art.tune.play({ fade: 1 });
  }

  update(): void {
    this.help.visible = this.input.device !== 'touch';
  }

  resize(): void {
    super.resize();
    const { width, height } = this.game;
    const tall = height > width;
    this.ui.add(this.menu, {
      anchor: tall ? 'bottom' : 'left',
      margin: tall ? { x: 8, y: height * 0.1 } : { x: width * 0.14, y: 8 },
    });
    this.logo.teleport(Math.round(tall ? width / 2 : this.menu.x), Math.round(height * 0.17));
  }

  async begin(): Promise<void> {
    if (this.goOn.visible && !(await this.push(new Confirm('Start over? Your journey so far will be lost.')))) return;
    journeyOf(this.game).erase();
    this.play();
  }

  play(): void {
    this.push(new Level(journeyOf(this.game).data.land), { transition: fade({ duration: 0.8 }) });
  }
}
