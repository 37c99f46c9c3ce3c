import { type Graphics, Screen, Sprite, Text, texture } from 'tanager';
import { drawSky, driftingDust } from './backdrop.js';
import { Play } from './play.js';
import { COLORS, WIDTH } from './rules.js';

export class Title extends Screen {
  art = this.preload({ brick: texture('brick.png'), spark: texture('spark.png') });

  start(): void {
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
    this.add(new Text('Press Enter', { x: WIDTH / 2, y: 320, size: 24 }));
  }

  update(): void {
    if (this.input.pressed('launch')) this.push(new Play());
  }

  beforeDraw(g: Graphics): void {
    drawSky(g);
  }
}
