// Signals: a position that is the fold of the arrow keys, and ghosts that are the same signal, delayed.
import { Game, palette, Screen, Sprite, Text, texture, Vector2 } from 'tanager';
import { combine, Signals } from 'tanager/signals';

class Walk extends Screen {
  art = this.preload({ hero: texture('hero.png') });
  signals = this.use(new Signals());

  start(): void {
    const steps = this.signals
      .arrows()
      .sampleEvery()
      .map((arrows) => arrows.clone().multiplyScalar(5));
    const position = steps.fold((at, step) => at.clone().add(step), new Vector2(400, 280));
    position.bind(this.add(new Sprite(this.art.hero)));

    for (let i = 1; i <= 4; i++)
      position.delay(i / 12).bind(this.add(new Sprite(this.art.hero, { z: -i, alpha: 0.4 / i })));
    const presses = this.signals.keys().count();
    const caption = combine(
      [position, presses],
      ({ x, y }, count) => `Use the arrows. At ${x.toFixed()}, ${y.toFixed()}. Presses: ${count}.`,
    );
    caption.bind(this.add(new Text('', { x: 400, y: 60, size: 22 })));
  }
}

await new Game({ width: 800, height: 500, pixelArt: true, background: palette.slate }).start(new Walk());
