// Compiled with the manual's code. It is what must and must not type-check.
import { animate, Screen, type Script, Sprite } from 'tanager';

export class Coin extends Sprite {
  worth = 1;

  start(): void {
    this.screen.tween(this, { scale: 1.4, worth: 5, tint: 'red' });
    this.screen.script(this.rise());
    // @ts-expect-error There is no such property.
    this.screen.tween(this, { scael: 1.4 });
    // @ts-expect-error A position is no colour.
    this.screen.tween(this, { x: 'red' });
    // @ts-expect-error It is not a number.
    this.screen.tween(this, { visible: 1 });
  }

  *rise(): Script {
    yield* animate(this, { y: 0 });
  }
}

export class Shop extends Screen {
  gold = 0;
  spot = { at: { x: 0, y: 0 } };

  start(): void {
    this.tween(this, { gold: 5 });
    this.agenda.tween(this, { gold: 5 });
    this.tween(this.spot, { at: { x: 1 } });
  }
}
