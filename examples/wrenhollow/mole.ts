// The last foe. He digs after the hero, bursts out, throws a ring of stones, and is open to blows until he digs again.
import { angleTo, distance, Light, type Point, screenOf, slowMotion, StateMachine, until, wait } from 'tanager';
import type { Art } from './assets.js';
import { Figure, type Spawn } from './figure.js';
import { Foe } from './foe.js';
import { Place } from './place.js';
import { SOLID } from './rules.js';
import { say } from './speech.js';
import { Person } from './things.js';

export const MOLE_HEALTH = 20;
/** In pixels a second. */
const STONE_SPEED = 68;

export class Stone extends Figure {
  constructor(art: Art, from: Point, angle: number) {
    super(art.things, 'stone', from);
    this.vx = Math.cos(angle) * STONE_SPEED;
    this.vy = Math.sin(angle) * STONE_SPEED;
    this.collider = { shape: 'circle', radius: 3 };
    this.add(new Light({ radius: 20, color: '#ff6048' }));
  }

  update(): void {
    const { solids, sparks, map } = screenOf(this, Place);
    if (solids.cellAt(this).value === SOLID.none && map.bounds.contains(this)) return;
    sparks.burst(5, { x: this.x, y: this.y, color: '#e09a34' });
    this.remove();
  }
}

export class Mole extends Foe {
  health = MOLE_HEALTH;
  mind = new StateMachine(this, {
    *sleep() {
      const { place } = this;
      yield* until(() => distance(this, place.hero) < 64);
      this.sprite.play('glare');
      yield* say(place, 'mole', 'mole.woken');
      place.tunes.wilds.play({ rate: 1.2, fade: 0.3 });
      return 'dig';
    },
    *dig() {
      const { hero, sounds, camera, sparks } = this.place;
      yield* this.sprite.play('sink');
      this.sprite.play('dig');
      for (let i = 0; i < 4; i++) yield* this.walk(hero, this.isFurious ? 78 : 58, 0.45);
      sparks.burst(20, { x: this.x, y: this.y, radius: 10, color: '#8c6858' });
      sounds.rumble.play();
      camera.shake(2, 0.6);
      yield* wait(0.6);
      return 'hurl';
    },
    *hurl() {
      yield* this.sprite.play('rise');
      for (let volley = 0; volley < (this.isFurious ? 2 : 1); volley++) {
        this.sprite.play('hurl');
        yield* wait(0.65);
        this.throwStones(this.isFurious ? 8 : 6);
      }
      this.sprite.play('glare');
      yield* wait(1.8);
      return 'dig';
    },
    *beaten() {
      const { place } = this;
      for (const stone of place.findAll(Stone)) stone.remove();
      place.camera.flash('#ffffffa0', 0.5);
      place.tunes.cave.play({ fade: 2 });
      slowMotion(place, 0.25, { duration: 1, recover: 0.4 });
      yield* wait(0.4);
      place.journey.done.push(this.iid);
      place.save();
      place.cast.add(new Person(place.art, 'mole', this));
      this.remove();
    },
  });

  constructor(art: Art, options: Spawn) {
    super(art.mole, 'sulk', options);
    this.collider = { shape: 'circle', radius: 10 };
  }

  get isFurious(): boolean {
    return this.health <= MOLE_HEALTH / 2;
  }

  get isExposed(): boolean {
    return this.mind.is('hurl');
  }

  start(): void {
    this.add(new Light({ radius: 56, color: '#b098c0' }));
    this.mind.go('sleep');
  }

  flinch(): void {
    if (this.health <= 0) this.mind.go('beaten');
  }

  throwStones(count: number): void {
    const { art, cast, hero, sounds } = this.place;
    const aim = angleTo(this, hero);
    sounds.swing.play({ rate: 0.6 });
    for (let i = 0; i < count; i++) cast.add(new Stone(art, this, aim + (i * 2 * Math.PI) / count));
  }
}
