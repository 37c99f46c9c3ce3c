import { Shape } from 'tanager';
import { MatterPhysics } from 'tanager/matter';
import { expect, test } from 'vitest';
import { startScreen } from '../support/runs.js';

const box = (y, width, options) => new Shape({ shape: 'box', y, width, height: 20, ...options });

async function world(substeps, gravity) {
  const { screen, run } = await startScreen();
  return { run, physics: screen.use(new MatterPhysics({ gravity: { x: 0, y: gravity }, substeps })) };
}

test.each([1, 2, 4].flatMap((substeps) => [45, 60, 100, 200].map((speed) => [substeps, speed])))(
  'with %i substeps, a one-way lift that rises at %i carries what rests or lands on it',
  async (substeps, speed) => {
    const { run, physics } = await world(substeps, 900);
    const lift = physics.add(box(0, 800, { vy: -speed }), { static: true, oneWay: true }).entity;
    const riders = Array.from({ length: 12 }, (_, i) => physics.add(box(-20 - i * 13, 20, { x: i * 50 - 300 })).entity);
    await run.step(150);
    for (const rider of riders) expect(Math.abs(lift.y - 20 - rider.y)).toBeLessThan(10);
  },
);

test('a body that is thrown up through a rising one-way lift passes it', async () => {
  const { run, physics } = await world(2, 0);
  const lift = physics.add(box(0, 800, { vy: -60 }), { static: true, oneWay: true }).entity;
  const thrown = physics.add(box(60, 20, { vy: -300 })).entity;
  await run.step(60);
  expect([Math.round(thrown.vy), thrown.y < lift.y - 100]).toEqual([-300, true]);
});

test.each([1, 2, 8])('with %i substeps, a moving wall meets a body at its true speed', async (substeps) => {
  const { run, physics } = await world(substeps, 0);
  const speeds = [];
  physics.add(box(0, 100, { vy: 300, tags: ['wall'] }), { static: true });
  physics.add(box(100, 20, { tags: ['box'] }));
  physics.collide('wall', 'box', { enter: (_wall, _box, { speed }) => speeds.push(speed) });
  await run.step(30);
  expect(speeds[0]).toBeCloseTo(300, 0);
});

test.each(['weld', 'pin'].flatMap((joint) => [2000, 3000, 5000].map((speed) => [joint, speed])))(
  'two bodies with a %s between them do not cross a thin wall at %i',
  async (joint, speed) => {
    const { run, physics } = await world(2, 0);
    physics.add(box(300, 6000, { height: 4 }), { static: true });
    const ball = (x, y) => physics.add(new Shape({ shape: 'circle', x, y, radius: 5, vy: speed })).entity;
    const pairs = [0, 3, 6, 9, 12].map((lead) => [ball(lead * 100, 100 + lead), ball(lead * 100, 80 + lead)]);
    for (const [front, back] of pairs) physics[joint](front, back);
    await run.step(60);
    expect(pairs.flat().filter(({ y }) => y > 300)).toHaveLength(0);
  },
);
