import { Screen, Sprite, texture } from 'tanager';
import { expect, test } from 'vitest';
import { start } from '../support/runs.js';

class Walk extends Screen {
  art = this.preload({ hero: texture('hero.png') });
  start() {
    this.hero = this.add(new Sprite(this.art.hero, { x: 100, y: 100 }));
  }
}

const options = { assets: 'examples/assets', seed: 5 };

test('the same input gives the same state at tick 600 at any frame rate', async () => {
  const states = [];
  for (const fps of [30, 60, 144, 240]) {
    const walk = new Walk();
    const run = await start(walk, options);
    walk.every(0.13, () => {
      walk.hero.vy = run.game.random.range(-50, 50);
    });
    walk.update = (dt) => {
      walk.hero.x += walk.input.axis('left', 'right') * 200 * dt;
      if (run.game.ticks % 47 === 0) run[run.game.ticks % 2 ? 'press' : 'release']('ArrowRight');
      if (run.game.ticks === 600) states.push([walk.hero.x, walk.hero.y]);
    };
    while (run.game.ticks < 600) await run.frame(1 / fps);
  }
  expect(states[0][0]).toBeGreaterThan(500);
  expect(states).toEqual([states[0], states[0], states[0], states[0]]);
});

test.each([false, true])(
  'at 144 frames a second the drawn position advances evenly (with a child: %s)',
  async (nested) => {
    const walk = new Walk();
    const run = await start(walk, options);
    if (nested) walk.hero.add(new Sprite(walk.art.hero));
    walk.hero.vx = 120;
    await run.frame(1 / 30);
    for (let i = 0, last = run.drawn[0].x; i < 50; i++, last = run.drawn[0].x) {
      await run.frame(1 / 144);
      expect(run.drawn[0].x - last).toBeCloseTo(120 / 144, 3);
    }
  },
);

test('a spawn, a teleport and a long jump draw no streak', async () => {
  const walk = new Walk();
  const run = await start(walk, options);
  const drawnAfter = async (update) => {
    walk.update = update;
    await run.frame(1 / 60);
    return run.drawn.at(-1).x;
  };
  await run.frame(1.5 / 60);
  expect(
    await drawnAfter(() => {
      walk.hero.x = 120;
    }),
  ).toBe(110);
  expect(await drawnAfter(() => walk.hero.teleport(140, 100))).toBe(140);
  expect(
    await drawnAfter(() => {
      walk.hero.x = 700;
    }),
  ).toBe(700);
  expect(
    await drawnAfter(() => {
      walk.add(new Sprite(walk.art.hero)).x = 50;
    }),
  ).toBe(50);
});

test('a covered screen is drawn still', async () => {
  const walk = new Walk();
  const run = await start(walk, options);
  walk.hero.vx = 600;
  await run.step();
  walk.push(Object.assign(new Screen(), { overlay: true }));
  for (let i = 0; i < 4; i++) {
    await run.frame(1 / 144);
    expect(run.drawn[0].x).toBe(110);
  }
});
