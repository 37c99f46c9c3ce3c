import { Entity, gridTerrain } from 'tanager';
import { MatterPhysics } from 'tanager/matter';
import { expect, test } from 'vitest';
import { world } from '../support/physics.js';

const matter = (options) => world(MatterPhysics, { gravity: { x: 0, y: 1000 }, ...options });
const rounded = ({ entity }) => [Math.round(entity.x) + 0, Math.round(entity.y) + 0];

test('a concave body holds a ball in its hollow, and keeps its entity where it was put', async () => {
  const { run, add } = await matter();
  const points = [
    [0, 0],
    [10, 0],
    [10, 30],
    [40, 30],
    [40, 0],
    [50, 0],
    [50, 40],
    [0, 40],
  ].map(([x, y]) => ({ x, y }));
  const cup = add({ collider: { shape: 'polygon', points } }, { static: true });
  const ball = add({ x: 25, y: -30, collider: { shape: 'circle' } });
  await run.step(60);
  expect([rounded(cup), rounded(ball)]).toEqual([
    [0, 0],
    [25, 25],
  ]);
  expect(() => add({ width: 0 })).toThrow(/Entity at \(0, 0\) cannot have a body: its shape has no area/);
});

test('contacts name whole entities, once, after the step, and a handler may remove them', async () => {
  const { run, physics, add, floor } = await matter();
  floor().entity.tags = ['floor'];
  add({ y: 40, width: 99, tags: ['gate'] }, { static: true, sensor: true });
  const { entity } = add({ tags: ['bell'] }, { parts: [-10, 10].map((x) => ({ shape: 'box', offset: { x, y: 0 } })) });
  const log = [];
  physics.collide('gate', 'bell', { enter: () => log.push('in'), exit: () => log.push('out') });
  physics.collide('bell', 'floor', {
    enter: (bell, _, { normal, speed }) => {
      log.push([bell === entity, Math.round(normal.y), speed > 400]);
      bell.remove();
    },
    exit: () => log.push('gone'),
  });
  await run.step(60);
  expect([log, physics.engine.world.bodies.length]).toEqual([['in', 'out', [true, 1, true], 'gone'], 2]);
});

test('filters choose what meets', async () => {
  const { run, add, floor } = await matter();
  floor();
  const bodies = [add({}, { mask: 2 }), add({ x: 50 }, { category: 2 })];
  await run.step(60);
  expect(bodies.map(({ onGround }) => onGround)).toEqual([false, true]);
});

test('a joint holds its length, and goes with either entity', async () => {
  const { run, physics, add } = await matter();
  const [a, b] = [add({ x: 50 }), add({ x: 100 })];
  const joints = [physics.join(a.entity, { x: 0, y: 0 }), physics.join(a.entity, b.entity)];
  await run.step(25);
  expect([Math.round(Math.hypot(a.entity.x, a.entity.y)), a.entity.y > 20]).toEqual([50, true]);
  b.entity.remove();
  expect([joints.map(({ done }) => done), physics.engine.world.constraints.length]).toEqual([[false, true], 1]);
  expect(() => physics.join(new Entity(), a.entity)).toThrow(/no body/);
});

test('a sleeper stays on the ground, and wakes when it is pushed or loses its floor', async () => {
  const { run, add, floor } = await matter({ sleeping: true });
  const ground = floor();
  const bodies = [add({ y: 95 }), add({ y: 85 }), add({ x: 100, y: 95 })];
  await run.step(200);
  expect(bodies.map(({ sleeping, onGround }) => sleeping && onGround)).toEqual([true, true, true]);
  bodies[2].entity.vy = -300;
  await run.step(5);
  expect(bodies[2].entity.y).toBeLessThan(80);
  ground.entity.remove();
  await run.step(30);
  expect(bodies[1].entity.y).toBeGreaterThan(150);
});

test('a pointer drags a body and lets go', async () => {
  const { run, physics, add } = await matter({ gravity: { x: 0, y: 0 }, draggable: true });
  const body = add({ x: 20, y: 20 });
  run.pointerPress(20, 20);
  run.pointerMove(200, 100);
  await run.step(90);
  expect([rounded(body), physics.dragged]).toEqual([[200, 100], [body.entity]]);
  run.pointerRelease(200, 100);
  await run.step();
  expect(physics.engine.world.constraints).toEqual([]);
});

test('a grid becomes a few merged bodies', async () => {
  const { physics } = await matter();
  const handle = physics.addTerrain(gridTerrain(['#     ', '#   /#', '######', '######'], 16));
  expect(physics.engine.world.bodies).toHaveLength(4);
  handle.cancel();
  expect(physics.engine.world.bodies).toEqual([]);
});

test('an impulse at a point is measured from where the entity has just been put', async () => {
  const { run, add } = await matter({ gravity: { x: 0, y: 0 } });
  const [moved, still] = [0, 300].map((x) => add({ x, y: 0, width: 20, height: 20 }));
  await run.step();
  moved.entity.teleport(600, 200);
  moved.impulse(10, 0, { x: 600, y: 205 });
  still.impulse(10, 0, { x: 300, y: 5 });
  expect(still.spin).toBeLessThan(0);
  expect(moved.spin).toBeCloseTo(still.spin);
});
