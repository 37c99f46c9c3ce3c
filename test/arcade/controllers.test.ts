// The options of Platformer and TopDown, each against the same run without it.
import { Entity, gridTerrain } from 'tanager';
import { ArcadePhysics, Platformer, TopDown } from 'tanager/arcade';
import { describe, expect, test } from 'vitest';
import { world } from '../support/physics.js';

async function level(rows, start, options, Controller = Platformer) {
  const made = await world(ArcadePhysics, Controller === TopDown ? {} : undefined);
  made.physics.addTerrain(gridTerrain(rows, 16));
  const controller = new Controller(options);
  const body = made.add(start, { controller });
  await made.run.step(2);
  const highest = async (ticks) => {
    let top = Infinity;
    for (let i = 0; i < ticks; i++) {
      await made.run.step();
      top = Math.min(top, body.entity.y);
    }
    return top;
  };
  return { ...made, body, hero: body.entity, controller, highest };
}

test.each([0, 1, 2])(
  'with %i air jumps, five presses at the top of each arc rise that many times more',
  async (airJumps) => {
    const { run, hero, body, highest } = await level(
      ['#'],
      { x: 8, y: -5 },
      { airJumps, jumpHeight: 45, jumpBuffer: 0 },
    );
    for (let round = 0; round < 2; round++) {
      let top = 0;
      for (let i = 0; i < 5 && (i === 0 || !body.onGround); i++) {
        run.release('Space');
        run.press('Space');
        top = Math.min(top, await highest(18));
      }
      expect(-5 - top).toBeCloseTo(45 * (airJumps + 1), 0);
      await run.step(90);
      expect(hero.y).toBeCloseTo(-5);
    }
  },
);

describe('at a wall', () => {
  const shaft = Array(40).fill('#  #');

  test('it slides only while it steers into the wall', async () => {
    const { run, hero, controller } = await level(shaft, { x: 43, y: 20 }, { wallSlideSpeed: 40 });
    run.press('ArrowRight');
    await run.step(30);
    const { y } = hero;
    await run.step(30);
    expect([hero.y - y, controller.wallSliding]).toEqual([expect.closeTo(20), true]);
    run.release('ArrowRight');
    await run.step(12);
    expect([hero.vy, controller.wallSliding]).toEqual([expect.closeTo(240), false]);
  });

  test.each([
    [0, false],
    [150, true],
  ])('with a wall jump of %i it climbs a shaft: %s', async (wallJumpSpeed, climbs) => {
    const { run, hero } = await level(shaft, { x: 43, y: 300 }, { wallJumpSpeed });
    for (let i = 0; i < 4; i++) {
      run.release('Space');
      run.press('Space');
      await run.step();
      expect(hero.vx).toBe(i % 2 ? wallJumpSpeed : 0 - wallJumpSpeed);
      await run.step(11);
    }
    expect(hero.y < 150).toBe(climbs);
  });

  test('steering back does not undo a wall jump at once', async () => {
    const { run, hero } = await level(shaft, { x: 43, y: 300 }, { wallJumpSpeed: 100 });
    run.press('ArrowRight');
    run.press('Space');
    await run.step(9);
    expect(hero.x).toBeCloseTo(43 - 15);
  });
});

describe.each(['terrain', 'entities'])('a ladder of %s', (kind) => {
  const rows = ['     ', '## ##', '     ', '     ', '     ', '#####'];
  async function atLadder(start) {
    const ladders = kind === 'terrain' ? gridTerrain(['', '  #', '  #', '  #', '  #'], 16) : 'ladder';
    const made = await level(rows, start, { ladders, climbSpeed: 60 });
    made.screen.add(new Entity({ x: 40, y: 48, width: 16, height: 64, tags: ['ladder'] }));
    return made;
  }

  test('is climbed through a hole, held on to, and stood on at the top', async () => {
    const { run, hero, body, controller, highest } = await atLadder({ x: 33, y: 75 });
    run.press('ArrowUp');
    await run.step(20);
    run.release('ArrowUp');
    await run.step(30);
    expect([hero.x, hero.y, controller.climbing]).toEqual([expect.closeTo(37), expect.closeTo(55), true]);
    run.press('ArrowUp');
    expect(await highest(90)).toBeCloseTo(11);
    expect([hero.y, body.onGround, controller.climbing]).toEqual([expect.closeTo(11), true, false]);
  });

  test('is walked over, and climbed down to the floor', async () => {
    const { run, hero, body, controller } = await atLadder({ x: 20, y: 11 });
    run.press('ArrowRight');
    while (hero.x < 58) await run.step();
    run.release('ArrowRight');
    expect(hero.y).toBeCloseTo(11);
    Object.assign(hero, { x: 46, vx: 0 });
    run.press('ArrowDown');
    await run.step(40);
    expect([hero.vy, controller.climbing]).toEqual([expect.closeTo(60), true]);
    await run.step(40);
    expect([hero.y, body.onGround, controller.climbing]).toEqual([expect.closeTo(75), true, false]);
  });

  test('is left by a jump or a step aside, and is not climbed from beside it', async () => {
    const { run, hero, controller } = await atLadder({ x: 20, y: 75 });
    run.press('ArrowUp');
    await run.step(10);
    expect(hero.y).toBeCloseTo(75);
    hero.x = 40;
    await run.step(10);
    run.press('Space');
    await run.step(2);
    expect([controller.climbing, hero.vy < -200]).toEqual([false, true]);
    run.release('ArrowUp');
    run.press('ArrowLeft');
    await run.step(15);
    expect(controller.climbing).toBe(false);
  });
});

test.each([
  [0, 2, false],
  [4, 2, true],
  [4, 4, true],
  [4, 5, false],
])('with a nudge of %i, a head that meets a corner by %i px gets past: %s', async (ceilingNudge, overlap, passes) => {
  const x = 21 - overlap;
  const { run, hero, highest } = await level(['#  ', '   ', '###'], { x, y: 27 }, { ceilingNudge });
  run.press('Space');
  expect([await highest(25), hero.x]).toEqual([expect.closeTo(passes ? 27 - 64 : 21, 0), passes ? 21 : x]);
});

test('a nudge does not take it into a gap that is too narrow, or along a flat ceiling', async () => {
  const { run, hero, add, highest } = await level(['##  ', '    ', '####'], { x: 19, y: 27 }, { ceilingNudge: 4 });
  add({ x: 45, y: 8, height: 16 }, { static: true });
  for (const x of [19, 35]) {
    hero.x = x;
    run.release('Space');
    run.press('Space');
    expect([await highest(40), hero.x]).toEqual([21, x]);
  }
});

describe.each([
  ['ArrowRight', 'x', 'y', 1],
  ['ArrowLeft', 'x', 'y', -1],
  ['ArrowDown', 'y', 'x', 1],
  ['ArrowUp', 'y', 'x', -1],
])('walking with %s', (key, along, across, way) => {
  test.each([
    [0, 3, false],
    [4, 3, true],
    [4, -3, true],
    [4, 6, false],
  ])('with a slip of %i, a walker that meets a corner by %i px goes round: %s', async (cornerSlip, overlap, passes) => {
    const side = Math.sign(overlap);
    const start = { [along]: 8 - 30 * way, [across]: 8 + side * 13 - overlap };
    const { run, hero } = await level(['#'], start, { cornerSlip, speed: 60 }, TopDown);
    run.press(key);
    let fastestAside = 0;
    for (let i = 0; i < 60; i++) {
      const before = hero[across];
      await run.step();
      fastestAside = Math.max(fastestAside, Math.abs(hero[across] - before));
    }
    expect([(hero[along] - 8) * way > 13, hero[across]]).toEqual([
      passes,
      expect.closeTo(passes ? 8 + side * 13 : start[across]),
    ]);
    expect(fastestAside).toBeLessThan(1.001);
  });
});

test.each(['body', 'terrain'])(
  'a belt that is a %s carries a walker, and a stack, and stops them at a wall',
  async (kind) => {
    const { run, physics, add, hero } = await level(['      #', '#######'], { x: 8, y: 11 }, {});
    if (kind === 'body') add({ x: 48, y: 24, width: 96, height: 16 }, { static: true, conveyor: 30 });
    else physics.addTerrain(gridTerrain(['', '######'], 16), { conveyor: 30 });
    const stack = [1, 11].map((y) => add({ x: 40, y }, { solid: true }).entity);
    await run.step(61);
    expect([hero, ...stack].map(({ x }) => x)).toEqual([38, 70, 70].map((x) => expect.closeTo(x, 0)));
    await run.step(200);
    expect([hero, ...stack].map(({ x }) => x)).toEqual([91, 91, 91].map((x) => expect.closeTo(x)));
  },
);

test.each([30, 120])('after %i ticks of climbing, a ladder that moves takes its climber along', async (ticks) => {
  const { screen, run, hero } = await level(['#'], { x: 8, y: -5 }, { ladders: 'ladder' });
  const ladder = screen.add(new Entity({ x: 8, y: -50, width: 16, height: 100, tags: ['ladder'] }));
  run.press('ArrowUp');
  await run.step(ticks);
  run.release('ArrowUp');
  await run.step(2);
  const { x, y } = hero;
  Object.assign(ladder, { vx: 40, vy: -30 });
  await run.step(60);
  expect([hero.x - x, hero.y - y]).toEqual([expect.closeTo(40), expect.closeTo(-30)]);
});
