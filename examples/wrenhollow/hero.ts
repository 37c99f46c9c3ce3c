import { type Circle, type Handle, hitStop, type Point, screenOf, Sprite, Vector2 } from 'tanager';
import { TopDown } from 'tanager/arcade';
import type { Art } from './assets.js';
import { Figure } from './figure.js';
import { Place } from './place.js';

/** In pixels a second. */
const [WALK, SHUFFLE, RECOIL] = [82, 25, 190];

export class Hero extends Figure {
  controller = new TopDown({ speed: WALK, acceleration: 900, cornerSlip: 6 });
  facing = new Vector2(0, 1);
  #swing: Handle | null = null;
  #blink: Handle | null = null;

  constructor(art: Art, at: Point) {
    super(art.hero, 'stand down', at);
  }

  get isSwinging(): boolean {
    return this.#swing?.done === false;
  }

  /** It cannot be hurt again while it blinks. */
  get isBlinking(): boolean {
    return this.#blink?.done === false;
  }

  get way(): 'up' | 'down' | 'side' {
    if (Math.abs(this.facing.x) > 0.6) return 'side';
    return this.facing.y < 0 ? 'up' : 'down';
  }

  start(): void {
    screenOf(this, Place).physics.add(this, { controller: this.controller });
  }

  update(): void {
    const { direction } = this.screen.input;
    const isWalking = this.controller.enabled && direction.length() > 0;
    this.controller.speed = this.isSwinging ? SHUFFLE : WALK;
    if (this.isSwinging) return;
    if (isWalking) this.facing.copy(direction).normalize();
    this.sprite.flipX = this.way === 'side' && this.facing.x < 0;
    this.sprite.play(`${isWalking ? 'walk' : 'stand'} ${this.way}`);
  }

  /** Swings the blade, and gives the area that it covers. */
  swing(): Circle {
    const { art, sounds } = screenOf(this, Place);
    const slash = this.add(new Sprite(art.slash.frame('0'), { y: -2, rotation: this.facing.angle() }));
    slash.play(art.slash.animation('slash'), { onComplete: () => slash.remove() });
    sounds.swing.play();
    this.sprite.play(`strike ${this.way}`);
    this.#swing = this.screen.after(0.24, () => {});
    return { x: this.x + this.facing.x * 11, y: this.y + this.facing.y * 11, radius: 14 };
  }

  hurt(by: Point): void {
    const place = screenOf(this, Place);
    if (this.isBlinking || place.journey.health === 0) return;
    const recoil = new Vector2(this.x - by.x, this.y - by.y).setLength(RECOIL);
    this.vx = recoil.x;
    this.vy = recoil.y;
    this.#blink = place.tween(this.sprite, { alpha: 0.25 }, { duration: 0.07, yoyo: true, repeat: 7 });
    place.journey.health--;
    place.sounds.hurt.play();
    place.sparks.burst(12, { x: this.x, y: this.y, color: '#f0443a' });
    place.camera.shake(3, 0.25);
    place.game.window.rumble(place.input.device, 0.6);
    hitStop(place, 0.1);
  }
}
