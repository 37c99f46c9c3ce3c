import { Entity, moveAlong, Random, RichText, Screen, StateMachine, Text, Timeline, Vector2, wait } from 'tanager';
import { ArcadePhysics, Platformer } from 'tanager/arcade';
import { defineLocale } from 'tanager/locale';
import { MatterPhysics } from 'tanager/matter';
import { expect, test } from 'vitest';
import { startScreen } from '../support/runs.js';

class Thing extends Entity {
  health = 3;
  bag = { items: [], seen: new Set(), at: new Vector2() };
}

/** All that a rewind should bring back, as text. */
function pictureOf(screen) {
  const describe = (each) => [
    each.id,
    each.x,
    each.vx,
    each.health,
    each.extra,
    each.friend?.id,
    [...each.tags],
    each.bag.items,
    [...each.bag.seen],
    each.bag.at.x,
    each.children.map(describe),
  ];
  return JSON.stringify([screen.score, screen.layers.sprites.entities.map(describe)]);
}

test.each([1, 2, 3, 4, 5, 6])(
  'after any changes, a rewind gives what a list of copies holds (seed %i)',
  async (seed) => {
    const { screen, run } = await startScreen();
    const random = new Random(seed);
    const past = screen.use(new Timeline({ seconds: 0.5, also: [screen] }));
    let made = 0;
    const make = () => {
      made++;
      return Object.assign(new Thing({ vx: random.int(0, 2) * 60 }), { id: made });
    };
    const changes = [
      () => screen.add(make()),
      (thing) => thing.add(make()),
      (thing) => Object.assign(thing, { health: 0 }).remove(),
      (thing) => screen.add(thing),
      (thing) => thing.tags.add(`t${made}`),
      (thing) => thing.bag.items.push({ made }),
      (thing) => thing.bag.items.shift(),
      (thing) => thing.bag.seen.add(made),
      (thing) => thing.bag.at.setX(made),
      (thing) => Object.assign(thing, { extra: made, friend: random.pick(screen.entities) }),
      (thing) => Reflect.deleteProperty(thing, 'extra'),
      () => Object.assign(screen, { score: made }),
    ];
    screen.update = () => {
      for (let i = 0; i < 3; i++) random.pick(changes)(random.pick([...screen.entities, screen.add(make())]));
    };
    let copies = [pictureOf(screen)];
    for (let round = 0; round < 12; round++) {
      for (let i = random.int(1, 45); i > 0; i--) {
        await run.step();
        copies = [...copies, pictureOf(screen)].slice(-31);
      }
      const asked = random.int(1, 35);
      const possible = Math.min(asked, copies.length - 1);
      expect([past.ticks, past.rewind(asked)]).toEqual([copies.length - 1, possible]);
      copies.length -= possible;
      expect(pictureOf(screen)).toBe(copies.at(-1));
    }
  },
);

test('rewinding in each update plays the past backward, sets nothing off, and rests at the oldest', async () => {
  const { screen, run } = await startScreen();
  const past = screen.use(new Timeline({ seconds: 1, skip: ['clock'] }));
  const hero = screen.add(new Entity({ vx: 60, width: 2, height: 2, tags: ['hero'] }));
  const coin = screen.add(new Entity({ x: 50, width: 2, height: 2, tags: ['coin'] }));
  const clock = screen.add(new Entity({ vx: 60, tags: ['clock'] }));
  const label = screen.add(new Text('none'));
  let taken = 0;
  screen.collide('hero', 'coin', () => {
    coin.remove();
    label.text = 'one';
    taken++;
  });
  screen.update = () => screen.input.held('left') && past.rewind(1);
  await run.step(80);
  run.press('left');
  await run.step(10);
  expect([hero.x, coin.removed]).toEqual([70, true]);
  await run.step(100);
  expect([hero.x, coin.removed, label.text, taken, past.ticks, clock.x]).toEqual([20, false, 'none', 1, 0, 80]);
  run.release('left');
  await run.step(5);
  expect([hero.x, past.ticks]).toEqual([25, 5]);
});

test.each([ArcadePhysics, MatterPhysics])('a removed body of %o comes back, and falls as it did', async (Physics) => {
  const { screen, run } = await startScreen();
  const physics = screen.use(new Physics({ gravity: { x: 0, y: 500 } }));
  const past = screen.use(new Timeline({ seconds: 2 }));
  const crate = new Entity({ width: 10, height: 10, vx: 30 });
  const body = physics.add(crate);
  if (Physics === MatterPhysics) body.spin = 2;
  await run.step(30);
  const then = [crate.x, crate.y, crate.rotation];
  crate.remove();
  await run.step(10);
  past.rewind(30);
  await run.step(20);
  expect([crate.x, crate.y, crate.rotation]).toEqual(then.map((value) => expect.closeTo(value, 6)));
});

test('an entity that comes back starts again with no second set of children, and in the state that it had', async () => {
  class Foe extends Entity {
    health = 0;
    mind = new StateMachine(this, {
      *sleep() {
        yield* wait(0.25);
        return 'hunt';
      },
      hunt: {
        update() {
          this.x++;
        },
      },
    });
    start() {
      this.health = 5;
      this.gun = this.add(new Entity());
      this.mind.go('sleep');
    }
  }
  const { screen, run } = await startScreen();
  const past = screen.use(new Timeline({ seconds: 2 }));
  const foe = screen.add(new Foe());
  const { gun } = foe;
  foe.health = 2;
  await run.step(30);
  foe.remove();
  await run.step(5);
  past.rewind(10);
  expect([foe.health, foe.children.length, foe.gun === gun, gun.removed, foe.mind.state]).toEqual([
    2,
    1,
    true,
    false,
    'hunt',
  ]);
  const { x } = foe;
  await run.step(4);
  expect(foe.x).toBe(x + 4);
});

test('bad arguments are named', () => {
  expect(() => new Timeline({ seconds: 1, skip: 'ghost' })).toThrow(/skip must be a list/);
  expect(() => new Timeline({ seconds: 1, also: [undefined] })).toThrow(/also must be/);
  expect(() => new Timeline({})).toThrow(/seconds of a Timeline/);
  expect(() => new Screen().use(new Timeline({ seconds: 1 })).rewind(0.5)).toThrow(/ticks to rewind/);
});

test.each([null, ArcadePhysics, MatterPhysics])(
  'a touch that was wound back is entered again, and one that goes on is not (%o)',
  async (Physics) => {
    const { screen, run } = await startScreen();
    const physics = Physics && screen.use(new Physics());
    const past = screen.use(new Timeline({ seconds: 2 }));
    const hero = screen.add(new Entity({ vx: 60, width: 10, height: 10, tags: ['hero'] }));
    const wall = screen.add(new Entity({ x: 30, width: 20, height: 20, tags: ['wall'] }));
    const entered = [];
    physics?.add(hero);
    physics?.add(wall, { static: true });
    hero.update = () => Object.assign(hero, { vx: 60 });
    (physics ?? screen).collide('hero', 'wall', { enter: () => entered.push(past.ticks) });
    await run.step(25);
    past.rewind(25 - entered[0]);
    await run.step(9);
    wall.remove();
    await run.step(3);
    past.rewind(5);
    await run.step(3);
    expect(entered).toEqual([entered[0], entered[0]]);
  },
);

test('while a rewind is held no state runs forward, and each that it passes is entered once', async () => {
  const { screen, run } = await startScreen();
  const past = screen.use(new Timeline({ seconds: 9 }));
  const bomb = screen.add(new Entity({ vx: 60 }));
  const log = [];
  const state = (name, more) => ({ enter: () => log.push(name), ...more });
  bomb.mind = new StateMachine(bomb, {
    a: state('a', { update: () => (bomb.x > 30 ? 'b' : undefined) }),
    b: state('b', {
      *script() {
        yield* wait(2);
        return 'boom';
      },
    }),
    boom: state('boom'),
  });
  screen.update = () => screen.input.held('left') && past.rewind(1);
  await run.step(5);
  bomb.mind.go('a');
  await run.step(125);
  run.press('left');
  await run.step(200);
  run.release('left');
  await run.step(99);
  expect([log, bomb.mind.state]).toEqual([['a', 'b', 'a'], null]);
});

test.each([35, 70])('a move that is wound back from tick %i takes the same way again, and stops', async (ticks) => {
  const { screen, run } = await startScreen();
  const past = screen.use(new Timeline({ seconds: 9 }));
  const walker = screen.add(new Entity());
  moveAlong(
    walker,
    [
      { x: 30, y: 0 },
      { x: 30, y: 30 },
    ],
    { speed: 60 },
  );
  await run.step(ticks);
  past.rewind(ticks - 10);
  await run.step(25);
  expect([walker.x, walker.y]).toEqual([expect.closeTo(30), expect.closeTo(5)]);
  await run.step(99);
  expect([walker.x, walker.y, walker.vy]).toEqual([30, 30, 0]);
});

test('rich text goes back, and translated text goes back in the present language', async () => {
  const { screen, run } = await startScreen();
  const past = screen.use(new Timeline({ seconds: 9 }));
  const messages = { en: { a: 'one', b: 'two' }, fr: { a: 'un', b: 'deux' } };
  const locale = defineLocale({ name: 'a', messages, fallback: 'en' })(run.game);
  const [rich, sign] = [screen.add(new RichText('ab')), screen.add(new Text(''))];
  locale.show(sign, 'a');
  await run.step(5);
  rich.text = 'abcdefgh';
  locale.show(sign, 'b');
  sign.remove();
  locale.language = 'fr';
  await run.step(5);
  past.rewind(8);
  expect([rich.text, sign.text]).toEqual(['ab', 'un']);
  locale.language = 'en';
  expect(sign.text).toBe('one');
});

test('a state that is entered again goes on along its path from where it was', async () => {
  const { screen, run } = await startScreen();
  const past = screen.use(new Timeline({ seconds: 9 }));
  const guard = screen.add(new Entity());
  const path = () => [
    { x: 0, y: 0 },
    { x: 30, y: 0 },
    { x: 30, y: 30 },
  ];
  guard.mind = new StateMachine(guard, {
    *walk() {
      yield* moveAlong(this, path(), { speed: 60 });
      return 'rest';
    },
    rest: {},
  });
  guard.mind.go('walk');
  await run.step(70);
  past.rewind(30);
  await run.step(10);
  expect([guard.x, guard.y, guard.mind.state]).toEqual([expect.closeTo(30), expect.closeTo(20), 'walk']);
});

test('a platformer that is wound back has the jumps that it had, and no more', async () => {
  const { screen, run } = await startScreen();
  const physics = screen.use(
    new ArcadePhysics({ gravity: { x: 0, y: 900 }, bounds: { x: 0, y: 0, width: 800, height: 600 } }),
  );
  const past = screen.use(new Timeline({ seconds: 9 }));
  const jumps = [];
  physics.add(new Entity({ x: 99, y: 595, width: 10, height: 10 }), {
    controller: new Platformer({ airJumps: 1, onJump: () => jumps.push(past.ticks) }),
  });
  const jumpAfter = async (ticks) => {
    await run.step(ticks);
    run.tap('confirm');
    await run.step();
  };
  await jumpAfter(5);
  await jumpAfter(9);
  past.rewind(1);
  await jumpAfter(0);
  await run.step(200);
  past.rewind(199);
  await jumpAfter(0);
  expect(jumps).toEqual([5, 15, 15]);
});

test('what a skipped entity has left is not left again', async () => {
  const { screen, run } = await startScreen();
  const past = screen.use(new Timeline({ seconds: 9, skip: ['ghost'] }));
  const log = [];
  screen.add(new Entity({ vx: 60, width: 2, height: 2, tags: ['ghost'] }));
  screen.add(new Entity({ x: 20, width: 10, height: 2, tags: ['box'] }));
  screen.collide('ghost', 'box', { enter: () => log.push('enter'), exit: () => log.push('exit') });
  await run.step(40);
  past.rewind(20);
  await run.step(2);
  expect(log).toEqual(['enter', 'exit']);
});
