import { fade, lighting, type Script, Sprite, wait } from 'tanager';
import { Button, Dialogue, Label, Panel, tweenIn } from 'tanager/ui';
import { Figure } from './figure.js';
import { journeyOf } from './journey.js';
import { Vista } from './vista.js';
import { localeOf } from './words.js';

/** The bell rings at dawn, and the wrens come back. */
export class Ending extends Vista {
  start(): void {
    const { art } = this;
    this.setScene();
    const { x, y } = this.belfry;
    const cast = this.map.objectLayer('Cast');
    const dawn = lighting('#5858a0');
    cast.add(new Figure(art.hero, 'stand up', { x: x - 4, y: y + 36 }));
    if (journeyOf(this.game).data.verdict === 'friend') cast.add(new Figure(art.mole, 'snug', { x: x - 38, y: y + 8 }));
    this.camera.effects.push(dawn);
    this.camera.teleport(x, y);
    this.tween(dawn, { ambient: '#fff0e0' }, { delay: 1, duration: 4 });
    this.tunes.village.play({ fade: 1 });
    this.script(this.farewell());
  }

  addWren(): void {
    const { random } = this.game;
    const { left, right, top, bottom } = this.camera.visibleArea;
    const y = random.range(top, bottom);
    const wren = this.add(new Sprite(this.art.folk.animation('wren'), { x: left - 12, y }));
    this.tween(wren, { x: right + 12, y: y - 30 }, { duration: random.range(3, 5), onComplete: () => wren.remove() });
  }

  *farewell(): Script {
    const locale = localeOf(this.game);
    const { verdict, promise, seconds } = journeyOf(this.game).data;
    this.belfry.sprite.play('ringing');
    this.every(1.28, () => this.sounds.bell.play(), { delay: 0.3, repeat: 3 });
    yield* wait(1.5);
    this.every(0.25, () => this.addWren());
    yield* wait(3.5);
    yield* this.push(new Dialogue(locale.markup(`ending.${verdict ?? 'exile'}`)));
    yield* this.push(new Dialogue(locale.markup(`ending.${promise ?? 'love'}`)));

    const panel = new Panel([
      new Label(locale.text('ending.time', { minutes: Math.ceil(seconds / 60) })),
      new Button(locale.text('ending.end'), {
        primary: true,
        onPress: () => this.pop(undefined, { transition: fade() }),
      }),
    ]);
    tweenIn(this.ui.add(panel, { anchor: 'bottom' }), { offset: 'bottom' });
  }
}
