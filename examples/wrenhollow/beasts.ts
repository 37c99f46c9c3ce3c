// The three common foes.
import { race, StateMachine, until, wait } from 'tanager';
import type { Art } from './assets.js';
import type { Spawn } from './figure.js';
import { Foe } from './foe.js';
import { HIGH } from './rules.js';

/** Hops after the hero along a path, with a rest between hops. */
export class Slime extends Foe {
  health = 2;
  coins = 2;
  mind = new StateMachine(this, {
    *rest() {
      this.sprite.play('slime rest');
      yield* wait(this.place.game.random.range(0.3, 0.7));
      yield* until(() => this.sees(85));
      return 'hop';
    },
    *hop() {
      this.sprite.play('slime move');
      yield* this.walk(this.place.hero, 46, 0.8);
      return 'rest';
    },
    *reel() {
      yield* this.reel();
      return 'rest';
    },
  });

  constructor(art: Art, options: Spawn) {
    super(art.foes, 'slime rest', options);
  }

  start(): void {
    this.place.physics.add(this);
    this.mind.go('rest');
  }

  flinch(): void {
    this.mind.go('reel', { restart: true });
  }
}

/** Paws the ground, charges in a straight line, and trots home when it loses the hero. */
export class Boar extends Foe {
  health = 5;
  coins = 6;
  staysBeaten = true;
  mind = new StateMachine(this, {
    guard: {
      *script() {
        this.sprite.play('boar move');
        yield* this.walk(this.home, 36, 12);
        this.sprite.play('boar rest');
      },
      update() {
        if (this.sees(80)) return 'charge';
      },
    },
    *charge() {
      const { hero, physics, sounds } = this.place;
      this.sprite.flipX = hero.x < this.x;
      this.sprite.play('boar rage');
      sounds.rumble.play({ rate: 1.6, volume: 0.6 });
      yield* wait(0.6);
      this.rush(160);
      const body = physics.bodyOf(this)!;
      yield* wait(0.1);
      yield* race(
        wait(0.6),
        until(() => body.onWall || body.onGround || body.onCeiling),
      );
      this.halt();
      this.sprite.play('boar rest');
      yield* wait(0.9);
      return 'guard';
    },
    *reel() {
      this.sprite.play('boar rest');
      yield* this.reel();
      return 'guard';
    },
  });

  constructor(art: Art, options: Spawn) {
    super(art.foes, 'boar rest', options);
    this.width = 14;
  }

  start(): void {
    this.place.physics.add(this);
    this.mind.go('guard');
  }

  /** Once it has its head down, only the last wound stops it. */
  flinch(): void {
    const isEnraged = this.mind.is('charge') && this.mind.time < 1;
    if (!isEnraged || this.health <= 0) this.mind.go('reel', { restart: true });
  }
}

/** Sleeps until the hero is near, and then swoops and backs away by turns. It flies over all but walls. */
export class Bat extends Foe {
  health = 1;
  mind = new StateMachine(this, {
    *roost() {
      this.sprite.play('bat rest');
      yield* until(() => this.sees(70));
      return 'swoop';
    },
    *swoop() {
      this.sprite.play('bat move');
      this.rush(-25);
      yield* wait(0.5);
      this.rush(95);
      yield* wait(0.7);
      this.halt();
      return this.sees(120) ? 'swoop' : 'roost';
    },
    *reel() {
      yield* this.reel();
    },
  });

  constructor(art: Art, options: Spawn) {
    super(art.foes, 'bat rest', options);
  }

  start(): void {
    this.place.physics.add(this, { mask: HIGH });
    this.mind.go('roost');
  }

  flinch(): void {
    this.mind.go('reel');
  }
}
