import { gridTerrain } from 'tanager';
import { ArcadePhysics, Platformer, TopDown } from 'tanager/arcade';
import { expect, test } from 'vitest';
import { world } from '../support/physics.js';

const arcade = (options) => world(ArcadePhysics, options);

test('acceleration, drag, top speed and bounce', async () => {
  const { run, add } = await arcade({ bounds: { x: -500, y: -500, width: 1000, height: 1000 } });
  const bodies = [
    add({}, { acceleration: { x: 100, y: 0 } }),
    add({ vx: 100 }, { drag: 30 }),
    add({ vx: 300, vy: 400 }, { maxSpeed: 50 }),
    add({ vx: 600 }, { bounce: 0.5 }),
  ];
  await run.step(60);
  expect(bodies.map(({ entity }) => Math.round(entity.vx))).toEqual([100, 70, 30, -300]);
});

test('walls and ceilings are flagged', async () => {
  const { run, physics, add } = await arcade();
  physics.addTerrain(gridTerrain(['###', '# #', '###'], 16));
  const body = add({ x: 24, y: 24, vx: 900, vy: -900 });
  await run.step();
  expect([body.onRightWall, body.onLeftWall, body.onCeiling, body.onGround, body.entity.x, body.entity.y]).toEqual([
    true,
    false,
    true,
    false,
    27,
    21,
  ]);
  expect(body.onWall).toBe(true);
});

test.each([60, 200, -200, 700])(
  'at %i px/s a body crosses a hill without leaving the ground or slowing',
  async (speed) => {
    const { run, physics, add } = await arcade();
    physics.addTerrain(gridTerrain(['    /##\\    ', '   /####\\   ', '############'], 16));
    const body = add({ x: speed > 0 ? 8 : 184, y: 27 });
    await run.step(2);
    body.entity.vx = speed;
    let highest = 27;
    for (let i = 0; i < Math.floor((170 / Math.abs(speed)) * 60); i++) {
      await run.step();
      highest = Math.min(highest, body.entity.y);
      expect([body.onGround, body.entity.vx], `at ${body.entity.x}`).toEqual([true, speed]);
    }
    expect([highest, body.entity.y].map(Math.round)).toEqual([-5, 27]);
  },
);

test('a slope that is too steep is a wall, and a step is too', async () => {
  const { run, add, floor } = await arcade();
  floor();
  add(
    {
      x: 100,
      y: 100,
      collider: {
        shape: 'polygon',
        points: [
          { x: 0, y: 0 },
          { x: 20, y: -60 },
          { x: 20, y: 0 },
        ],
      },
    },
    { static: true },
  );
  add({ x: -105, y: 98, height: 4 }, { static: true });
  const bodies = [3000, -3000].map((x) => add({ y: 95 }, { acceleration: { x, y: 0 } }));
  await run.step(120);
  expect(bodies.map(({ entity }) => [Math.round(entity.x), Math.round(entity.y)])).toEqual([
    [95, 95],
    [-95, 95],
  ]);
});

test('a platform that falls, rises or swings keeps its rider on the ground, and a wall that closes in crushes', async () => {
  const { screen, run, add } = await arcade();
  const platform = add({ y: 10, width: 60 }, { static: true, oneWay: true });
  const rider = add({});
  await run.step(2);
  screen.tween(platform.entity, { x: 300, y: 400 }, { duration: 0.5, ease: 'sineInOut', yoyo: true });
  for (let i = 0; i < 60; i++) {
    await run.step();
    expect([
      rider.ground === platform,
      Math.round(platform.entity.y - rider.entity.y),
      Math.round(rider.entity.x - platform.entity.x) + 0,
    ]).toEqual([true, 10, 0]);
  }
  add({ x: 20, height: 40 }, { static: true });
  add({ x: -20, vx: 60, height: 40 }, { static: true });
  await run.step(20);
  expect([Math.round(rider.entity.x), rider.crushed]).toEqual([10, false]);
  await run.step(2);
  expect(rider.crushed).toBe(true);
});

test('solid bodies part, stack, and push each other but not through a wall', async () => {
  const { run, add, floor } = await arcade();
  floor();
  add({ x: 105, y: 50, height: 100 }, { static: true });
  const solid = (x, y, more) => add({ x, y }, { solid: true, ...more });
  const bodies = [
    solid(0, 95, { acceleration: { x: 600, y: 0 } }),
    solid(30, 95),
    solid(-100, 95),
    solid(-100, 50),
    solid(-200, 95),
    solid(-198, 95),
  ];
  await run.step(120);
  const at = bodies.map(({ entity }) => [Math.round(entity.x), Math.round(entity.y)]);
  expect(at.slice(0, 4)).toEqual([
    [85, 95],
    [95, 95],
    [-100, 95],
    [-100, 85],
  ]);
  expect([bodies[3].onGround, Math.round(bodies[5].entity.x - bodies[4].entity.x)]).toEqual([true, 10]);
});

async function platformer(options) {
  const made = await arcade();
  made.physics.addTerrain(gridTerrain(['--'], 50, { x: -50, y: 5 }));
  const body = made.add({}, { controller: new Platformer({ jumpHeight: 80, ...options }) });
  await made.run.step(2);
  const apex = async () => {
    const heights = [];
    for (let i = 0; i < 40; i++) {
      await made.run.step();
      heights.push(-body.entity.y);
    }
    return Math.max(...heights);
  };
  return { ...made, body, apex };
}

test('a held jump is as high as asked, a tapped one is lower, and down drops through', async () => {
  const { run, body, apex } = await platformer();
  run.press('Space');
  expect(await apex()).toBeCloseTo(80, 0);
  run.release('Space');
  await run.step(30);
  run.tap('Space');
  expect(await apex()).toBeLessThan(30);
  run.press('ArrowDown');
  run.tap('Space');
  await run.step(20);
  expect(body.entity.y).toBeGreaterThan(30);
});

test.each([
  [5, true],
  [8, false],
])('a press %i ticks after leaving a ledge jumps: %s', async (ticks, jumps) => {
  const { run, body } = await platformer();
  run.press('ArrowRight');
  while (body.onGround) await run.step();
  await run.step(ticks);
  run.press('Space');
  await run.step();
  expect(body.entity.vy < 0).toBe(jumps);
});

test.each([
  [3, true],
  [30, false],
])('a press %i px above the ground jumps on landing: %s', async (height, jumps) => {
  const { run, body, apex } = await platformer({ coyoteTime: 0 });
  body.entity.y = -height;
  await run.step();
  run.press('Space');
  expect((await apex()) > 70).toBe(jumps);
});

test('a top-down body is no faster on a diagonal, and slides along a slanted wall', async () => {
  const { run, physics, add } = await arcade({});
  const { entity } = add({ x: -200, y: -200 }, { controller: new TopDown({ speed: 100 }) });
  physics.addTerrain(gridTerrain([' /', '/#'], 32));
  const slider = add({ x: -20, y: 50, vx: 100 }).entity;
  run.press('KeyD');
  run.press('KeyS');
  await run.step(70);
  expect([Math.round(Math.hypot(entity.vx, entity.vy)), slider.x > 64, Math.round(slider.y)]).toEqual([100, true, -5]);
});

test('a body can skip a step, and a game can add one', async () => {
  const { run, physics, add } = await arcade();
  physics.addStep(
    'wind',
    ({ entity }) => {
      entity.vx = 60;
    },
    { before: 'limit' },
  );
  const [floating, sheltered] = [add({}, { skip: ['gravity'] }), add({}, { skip: ['wind'] })];
  await run.step(60);
  expect(physics.steps).toEqual([
    'control',
    'gravity',
    'acceleration',
    'drag',
    'wind',
    'limit',
    'carry',
    'separate',
    'move',
  ]);
  expect([Math.round(floating.entity.x), floating.entity.y, sheltered.entity.x]).toEqual([60, 0, 0]);
  expect(() => add({}, { skip: ['gravty'] })).toThrow(/Nearest: "gravity"/);
});
