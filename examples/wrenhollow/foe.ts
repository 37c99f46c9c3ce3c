import {
  type Atlas,
  distance,
  hitStop,
  moveAlong,
  type Point,
  race,
  screenOf,
  type Script,
  Shader,
  Vector2,
  wait,
} from 'tanager';
import { Figure, type Spawn } from './figure.js';
import { Pickup } from './pickup.js';
import { Place } from './place.js';
import { SOLID } from './rules.js';

const WHITE_OUT = new Shader('vec4 effect(vec4 color, vec2 uv) { return vec4(1.0, 1.0, 1.0, step(0.5, color.a)); }');

/** What all foes share: sight, paths, wounds and a fall. Each kind has a state machine of its own. */
export abstract class Foe extends Figure {
  abstract health: number;
  coins = 1;
  /** Whether the journey remembers its defeat. The others are back at the next visit. */
  staysBeaten = false;
  readonly iid: string;
  readonly home: Point;

  constructor(art: Atlas, tag: string, options: Spawn) {
    super(art, tag, options);
    this.iid = String(options.object.id);
    this.home = { x: options.x, y: options.y };
  }

  /** Called after each wound, the last one too. */
  abstract flinch(): void;

  /** Whether it can hurt and be hurt. */
  get isExposed(): boolean {
    return this.health > 0;
  }

  get place(): Place {
    return screenOf(this, Place);
  }

  update(): void {
    if (this.vx !== 0) this.sprite.flipX = this.vx < 0;
  }

  sees(range: number): boolean {
    const { hero, solids } = this.place;
    return distance(this, hero) < range && solids.lineOfSight(this, hero, ({ value }) => value === SOLID.wall);
  }

  /** Heads straight for the hero, or with a negative speed away. */
  rush(speed: number): void {
    const { hero } = this.place;
    const velocity = new Vector2(hero.x - this.x, hero.y - this.y).setLength(speed);
    this.vx = velocity.x;
    this.vy = velocity.y;
  }

  halt(): void {
    this.vx = 0;
    this.vy = 0;
  }

  /** Walks round whatever is in the way, for some seconds at most. */
  *walk(goal: Point, speed: number, seconds: number): Script {
    const route = [...this.place.route(this, goal).slice(0, -1), { x: goal.x, y: goal.y }];
    yield* race(moveAlong(this, route, { speed }), wait(seconds));
  }

  wound(damage: number): void {
    const { place, sprite } = this;
    this.health -= damage;
    sprite.shader = WHITE_OUT;
    place.after(0.08, () => {
      sprite.shader = null;
    });
    place.sounds.hit.play();
    place.sparks.burst(8, { x: this.x, y: this.y - 3, color: '#fff4c0' });
    place.camera.shake(1.5, 0.12);
    hitStop(place, this.health > 0 ? 0.05 : 0.1);
    this.flinch();
  }

  /** Is knocked back, and falls if that was its last wound. */
  *reel(): Script {
    this.rush(-150);
    yield* wait(0.14);
    this.halt();
    if (this.health <= 0) this.fall();
    yield* wait(0.25);
  }

  fall(): void {
    const { place } = this;
    if (this.staysBeaten) place.journey.done.push(this.iid);
    place.sparks.burst(24, { x: this.x, y: this.y - 3, radius: 4, color: '#d8b8ff' });
    for (let i = 0; i < this.coins; i++) place.cast.add(new Pickup(place.art, 'coin', this));
    this.remove();
  }
}
