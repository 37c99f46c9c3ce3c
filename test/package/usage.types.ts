// Compiled with the manual's code. It is what must and must not type-check.
import { animate, Entity, Game, Screen, type Script, Sprite, StateMachine } from 'tanager';
import { defineLocale } from 'tanager/locale';
import { Dialogue } from 'tanager/ui';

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

// Dialogue, states and messages know their values.
{
  const words: Dialogue<'a' | 'b'> = new Dialogue('?', { choices: ['a', 'b'] });
  const numbers: Dialogue<1 | 2> = new Dialogue('?', {
    choices: [
      { label: 'a', value: 1 },
      { label: 'b', value: 2 },
    ],
  });
  const inferred = new Dialogue('?', { choices: [{ label: 'a', value: 1 }] });
  inferred.pop(1);
  // @ts-expect-error
  inferred.pop('a');
  const mind = new StateMachine(new Entity(), { idle: { update: () => 'walk' }, walk: {} });
  // @ts-expect-error
  mind.go('run');
  // @ts-expect-error
  new StateMachine(new Entity(), { idle: { update: () => 'run' } });
  const messages = { en: { menu: { start: 'Start' } }, fr: {} };
  const locale = defineLocale({ name: 'a', messages, fallback: 'en' })(new Game());
  locale.text('menu.start');
  // @ts-expect-error
  locale.text('menu.strat');
  // @ts-expect-error
  locale.language = 'de';
  words.push(numbers);
}

export class Sentry extends Entity {
  mind: StateMachine<'idle' | 'chase', Sentry> = new StateMachine(this, {
    idle: {
      update() {
        if (this.mind.time > 1) return 'chase';
      },
    },
    chase: {},
  });
}
