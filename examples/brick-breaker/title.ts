import { fade, type Graphics, palette, Screen, Sprite, Text, texture } from 'tanager';
import { mixerOf, music } from 'tanager/audio';
import { savesOf } from 'tanager/save';
import { Button, Column, Ui } from 'tanager/ui';
import { drawSky, driftingDust } from './backdrop.js';
import { record, settings } from './menus.js';
import { Play } from './play.js';
import { COLORS, WIDTH } from './rules.js';

export class Title extends Screen {
  art = this.preload({ brick: texture('brick.png'), spark: texture('spark.png'), tune: music('sounds/night.wav') });
  ui = this.use(new Ui());
  best!: Text;

  start(): void {
    const { game } = this;
    savesOf(game).keep('brick-breaker/keys', game.bindings);
    savesOf(game).keep('brick-breaker/volumes', mixerOf(game));
    this.add(driftingDust(this.art.spark));
    this.add(
      new Text('BRICK BREAKER', {
        x: WIDTH / 2,
        y: 130,
        size: 60,
        weight: 'bold',
        letterSpacing: 3,
        shadow: { color: '#f0443a', x: 0, y: 4 },
      }),
    );
    COLORS.forEach((tint, i) => {
      const brick = this.add(new Sprite(this.art.brick, { x: 190 + i * 84, y: 200, scale: 0.7, tint }));
      this.tween(
        brick,
        { y: 212 },
        { duration: 0.8, delay: i * 0.15, ease: 'sineInOut', yoyo: true, repeat: Infinity },
      );
    });
    this.best = this.add(new Text('', { x: WIDTH / 2, y: 272, size: 20, color: palette.gold }));
    const play = new Button('Play', { primary: true, onPress: () => this.push(new Play(), { transition: fade() }) });
    this.ui.add(new Column([play, new Button('Settings', { onPress: () => this.push(settings(game)) })]), {
      anchor: 'bottom',
      margin: 80,
    });
    this.resume();
  }

  resume(): void {
    const { best } = record(this.game).data;
    this.best.text = best ? `Best: ${best.toLocaleString('en')}` : '';
    this.art.tune.play({ fade: 1 });
  }

  beforeDraw(g: Graphics): void {
    drawSky(g);
  }
}
