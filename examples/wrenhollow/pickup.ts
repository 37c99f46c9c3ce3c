import { distance, moveTo, type Point, screenOf, type Script, until } from 'tanager';
import type { Art } from './assets.js';
import { Figure } from './figure.js';
import { heal } from './journey.js';
import { Place } from './place.js';

/** A coin or a heart, which leaps out of something and flies to a hero who comes near. */
export class Pickup extends Figure {
  readonly kind: 'coin' | 'heart';

  constructor(art: Art, kind: 'coin' | 'heart', at: Point) {
    super(art.things, kind, at);
    this.kind = kind;
  }

  start(): void {
    this.screen.script(this.live());
  }

  *live(): Script {
    const place = screenOf(this, Place);
    const { random } = place.game;
    const scatter = { x: random.range(-9, 9), y: random.range(-7, 7) };
    place.tween(this.sprite, { y: -10 }, { mode: 'by', duration: 0.17, ease: 'quadOut', yoyo: true });
    yield* place.tween(this, scatter, { mode: 'by', duration: 0.35 });
    yield* until(() => distance(this, place.hero) < 46);
    yield* moveTo(this, place.hero, { speed: 150, within: 4 });
    if (this.kind === 'coin') place.journey.coins++;
    else heal(place.journey, 1);
    place.sounds[this.kind === 'coin' ? 'coin' : 'heal'].play();
    this.remove();
  }
}
