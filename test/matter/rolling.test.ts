import { gridTerrain, Shape } from 'tanager';
import { MatterPhysics } from 'tanager/matter';
import { Path, pathTerrain } from 'tanager/vector';
import { expect, test } from 'vitest';
import { startScreen } from '../support/runs.js';

async function rolling(radius, speed, floorWidth = 20_000) {
  const { screen, run } = await startScreen();
  const physics = screen.use(new MatterPhysics({ gravity: { x: 0, y: 900 } }));
  const floor = new Shape({ shape: 'box', y: 20, width: floorWidth, height: 40, tags: ['floor'] });
  const ball = new Shape({ shape: 'circle', y: -radius, radius, tags: ['ball'] });
  physics.add(floor, { static: true, friction: 1 });
  const body = physics.add(ball, { friction: 1 });
  const log = [];
  physics.collide('ball', 'floor', { enter: () => log.push('enter'), exit: () => log.push('exit') });
  await run.step(30);
  ball.vx = speed;
  body.spin = speed / radius;
  return { run, ball, body, floor, log };
}

test.each([8, 20, 50].flatMap((radius) => [100, 300, -500].map((speed) => [radius, speed])))(
  'a ball of radius %i that rolls at %i meets the floor once',
  async (radius, speed) => {
    const { run, body, log } = await rolling(radius, speed);
    for (let i = 0; i < 120; i++) {
      await run.step();
      expect(body.onGround).toBe(true);
    }
    expect(log).toEqual(['enter']);
  },
);

test.each([
  ['jumps', ({ ball }) => Object.assign(ball, { vy: -100 })],
  ['loses its floor', ({ floor }) => floor.remove()],
  ['is teleported', ({ ball }) => ball.teleport(ball.x, -30)],
])('a rolling ball that %s is off the ground at once', async (_, change) => {
  const tools = await rolling(20, 300);
  await tools.run.step(10);
  change(tools);
  await tools.run.step(2);
  expect([tools.body.onGround, tools.log]).toEqual([false, ['enter', 'exit']]);
});

test.each([50, 100, 125, 200, 250])(
  'a box at %i slides from one-way cells onto solid ones, up to a wall',
  async (speed) => {
    const { screen, run } = await startScreen();
    const physics = screen.use(new MatterPhysics({ gravity: { x: 0, y: 900 } }));
    physics.addTerrain(gridTerrain(['    #', '--###'], 40, { x: 0, y: 60 }));
    const { entity } = physics.add(new Shape({ shape: 'box', x: 20, y: 90, width: 20, height: 20 }), {
      friction: 0,
      fixedRotation: true,
    });
    await run.step(20);
    entity.vx = speed;
    await run.step(200);
    expect(entity.x).toBeCloseTo(150, 0);
  },
);

test('a ball that rolls off a ledge parts from it', async () => {
  const { run, body, log } = await rolling(20, 300, 200);
  await run.step(30);
  expect([body.onGround, log]).toEqual([false, ['enter', 'exit']]);
});

test.each([
  [1000, 11],
  [1000, 30],
])('in a bowl of radius %i, which is many pieces, a ball of radius %i stays on the ground', async (size, radius) => {
  const { screen, run } = await startScreen();
  const physics = screen.use(new MatterPhysics({ gravity: { x: 0, y: 900 } }));
  const bowl = pathTerrain(
    new Path()
      .arc(0, 0, size, Math.PI, 0, true)
      .lineTo(size, size + 99)
      .lineTo(-size, size + 99),
  );
  physics.addTerrain(bowl);
  const [x, y] = [-(size - radius) * Math.sin(0.8), (size - radius) * Math.cos(0.8)];
  const body = physics.add(new Shape({ shape: 'circle', x, y, radius }));
  await run.step(5);
  let ticksInAir = 0;
  for (let i = 0; i < 600; i++) {
    await run.step();
    ticksInAir += Number(!body.onGround);
  }
  expect(ticksInAir).toBe(0);
});

test.each([
  ['box', { shape: 'box', width: 20, height: 20 }],
  ['ball', { shape: 'circle', radius: 10 }],
])('a %s at rest is free to be cast up and along, but not down, and not from deep inside', async (_, shape) => {
  const { screen, run } = await startScreen();
  const physics = screen.use(new MatterPhysics({ gravity: { x: 0, y: 900 } }));
  physics.addTerrain(gridTerrain(['      #', '#######'], 32));
  const { entity } = physics.add(new Shape({ ...shape, x: 42, y: 10 }));
  await run.step(200);
  const distanceBy = (x, y) => physics.cast(entity, { x, y })?.distance ?? null;
  expect([distanceBy(0, -100), distanceBy(100, 0)]).toEqual([null, null]);
  expect(distanceBy(200, 0)).toBeCloseTo(182 - entity.x, 0);
  expect(distanceBy(0, 50)).toBeLessThan(0.2);
  entity.y += 5;
  expect(distanceBy(0, -100)).toBe(0);
});
