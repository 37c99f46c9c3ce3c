// Matter bodies on one-way and moving platforms, under the pointer, and in rules that are paused or ended.
import { blocksPointer, Entity, gridTerrain } from 'tanager';
import { MatterPhysics } from 'tanager/matter';
import { expect, test } from 'vitest';
import { world } from '../support/physics.js';

const weightless = (options = {}) => world(MatterPhysics, { gravity: { x: 0, y: 0 }, ...options });

test.each([
  ['from above', 6000, 93],
  ['from below', -6000, -200],
])('a bullet meets a one-way platform only on its top (%s)', async (_, vy, endY) => {
  const { run, add } = await weightless();
  add({ y: 100, width: 300, height: 4 }, { static: true, oneWay: true });
  const { entity } = add({ y: vy > 0 ? -50 : 300, vy }, { fixedRotation: true });
  await run.step(5);
  expect(Math.abs(entity.y - endY)).toBeLessThan(2);
});

test('a body that starts half way into a one-way platform falls through, and one above lands', async () => {
  const { run, add } = await world(MatterPhysics);
  add({ y: 10, width: 300 }, { static: true, oneWay: true });
  const [inside, above] = [add({ y: 4 }), add({ x: 50, y: -3 })];
  await run.step(30);
  expect([inside.entity.y > 50, Math.round(above.entity.y) + 0]).toEqual([true, 0]);
});

test('a bullet is stopped by the nearer wall, whichever was added first', async () => {
  const { run, add } = await weightless();
  for (const x of [40, 70]) add({ x, width: 4, height: 300 }, { static: true });
  const { entity } = add({ vx: 6000 }, { fixedRotation: true });
  await run.step(3);
  expect(Math.abs(entity.x - 33)).toBeLessThan(2);
});

test('a bullet flies through the gap between the parts of one body', async () => {
  const { run, add } = await weightless();
  const parts = [-40, 40].map((y) => ({ shape: 'box', offset: { x: 0, y } }));
  add({ x: 50 }, { static: true, parts });
  const { entity } = add({ vx: 6000 });
  await run.step(2);
  expect(entity.x).toBeCloseTo(200, 1);
});

test('a one-way platform that lies against a wall does not open the wall', async () => {
  const { run, add } = await weightless();
  add({ x: 50, width: 20, height: 100 }, { static: true });
  add({ x: 20, width: 40, height: 30 }, { static: true, oneWay: true });
  const { entity } = add({ x: 20, vx: 30 }, { fixedRotation: true });
  await run.step(60);
  expect(entity.x).toBeCloseTo(35, 0);
});

test('a turning platform drags what lies on it the way that it turns', async () => {
  const drift = async (spin) => {
    const { screen, run, add } = await world(MatterPhysics);
    const wheel = add({ x: 900, y: 905, collider: { shape: 'circle', radius: 200 } }, { static: true, friction: 1 });
    const { entity } = add({ x: 900, y: 700, width: 60 }, { friction: 1 });
    await run.step(20);
    const { x } = entity;
    screen.update = (dt) => {
      wheel.entity.rotation += spin * dt;
    };
    await run.step(30);
    return entity.x - x;
  };
  const [clockwise, counter] = [await drift(0.2), await drift(-0.2)];
  expect([clockwise, counter]).toEqual([expect.closeTo(20, -1), expect.closeTo(-20, -1)]);
});

test.each([
  [{ x: 2, y: 0 }, true],
  [{ x: 150, y: 0 }, false],
])('far down the level, a floor that moves by %j in a tick drags its rider: %s', async (move, drags) => {
  const { run, add } = await world(MatterPhysics);
  const floor = add({ y: 910, width: 2000 }, { static: true, friction: 1 });
  const { entity } = add({ y: 900 }, { friction: 1, fixedRotation: true });
  await run.step(20);
  for (let i = 0; i < 4; i++) {
    floor.entity.x += move.x;
    await run.step();
  }
  expect(entity.x > 0.5).toBe(drags);
});

test('only a moving body of the draggable group is dragged, and only from inside it', async () => {
  const { run, physics, add } = await weightless({ draggable: 'loose' });
  add({ x: 20, y: 20, tags: ['loose'] }, { static: true });
  add({ x: 60, y: 20 });
  const { entity } = add({ x: 100, y: 20, tags: ['loose'] });
  const draggedFrom = async (x) => {
    run.pointerPress(x, 20);
    await run.step();
    const { dragged } = physics;
    run.pointerRelease(x, 20);
    await run.step();
    return dragged;
  };
  const dragged = [await draggedFrom(20), await draggedFrom(60), await draggedFrom(140), await draggedFrom(100)];
  expect(dragged).toEqual([[], [], [], [entity]]);
});

test('a paused rule hears nothing, and no rule hears of an entity that another has just removed', async () => {
  const { run, physics, add } = await weightless();
  add({ tags: ['gate'] }, { static: true, sensor: true });
  add({ tags: ['coin'] });
  const log = [];
  const noting = (name) => ({ enter: () => log.push(`${name} enter`), stay: () => log.push(`${name} stay`) });
  physics.collide('gate', 'coin', noting('paused')).pause();
  physics.collide('gate', 'coin', noting('first'));
  physics.collide('gate', 'coin', { enter: (_, coin) => coin.remove() });
  physics.collide('gate', 'coin', noting('last'));
  await run.step(2);
  expect(log).toEqual(['first enter', 'first stay']);
});

test('one-way tiles merge side by side, and stay apart one above the other', async () => {
  const { physics } = await weightless();
  const cell = (x, y) => ({
    points: [
      [0, 0],
      [8, 0],
      [8, 8],
      [0, 8],
    ].map(([u, v]) => ({ x: x + u, y: y + v })),
    oneWay: true,
  });
  const solids = [cell(0, 0), cell(8, 0), cell(16, 0), cell(0, 8), cell(8, 8), cell(16, 8)];
  physics.addTerrain({ ...gridTerrain(['---', '---'], 8), solidsIn: () => solids });
  const widths = physics.engine.world.bodies
    .map(({ vertices }) => vertices.map(({ x }) => x))
    .map((xs) => Math.max(...xs) - Math.min(...xs));
  expect(widths).toEqual([24, 24]);
});

test.each([0, 1])('whichever of a stack was added first (%i), all of it falls when its floor goes', async (first) => {
  const { run, add, floor } = await world(MatterPhysics, { gravity: { x: 0, y: 1000 }, sleeping: true });
  const early = first === 0 ? floor() : null;
  const stack = [75, 85, 95].map((y) => add({ y }));
  const ground = early ?? floor();
  const far = add({ x: 9000 }, { static: true });
  const bystander = add({ x: 9000, y: -10 });
  await run.step(200);
  ground.entity.remove();
  await run.step();
  expect([...stack, bystander].map(({ sleeping }) => sleeping)).toEqual([false, false, false, true]);
  expect(far.entity.y).toBe(0);
});

test("a tick is as many of Matter's steps as asked", async () => {
  const { run, physics } = await weightless({ substeps: 3 });
  await run.step();
  expect(physics.engine.timing.lastDelta).toBeCloseTo(1000 / 180);
});

test.each([0.8, -0.8])('a plank that is turned by %d and flies broadside is stopped by its face', async (angle) => {
  const { run, add } = await weightless();
  const way = { x: Math.cos(angle), y: Math.sin(angle) };
  add({ x: way.x * 133, y: way.y * 133, rotation: angle, width: 4, height: 400 }, { static: true });
  const plank = { vx: way.x * 9000, vy: way.y * 9000, rotation: angle, width: 6, height: 120 };
  const { entity } = add(plank, { fixedRotation: true });
  await run.step();
  expect(Math.abs(way.x * entity.x + way.y * entity.y - 128)).toBeLessThan(2);
});

test('a ball rolls from a floor up a ramp that is sunk into it', async () => {
  const { run, add } = await world(MatterPhysics);
  add({ y: 60, width: 600, height: 20 }, { static: true, friction: 0 });
  add({ x: 60, y: 40, width: 120, height: 10, rotation: -0.5 }, { static: true, friction: 0 });
  const { entity } = add({ x: -40, y: 44, vx: 200, collider: { shape: 'circle' } }, { friction: 0 });
  let top = entity.y;
  for (let i = 0; i < 40; i++) {
    await run.step();
    top = Math.min(top, entity.y);
  }
  expect(top).toBeLessThan(38);
});

test('what blocks the pointer over a draggable body takes the press', async () => {
  const { screen, run, physics, add } = await weightless({ draggable: true });
  add({ x: 400, y: 300 });
  screen.layers.hud.add(
    Object.assign(new Entity({ x: 400, y: 300, width: 50, height: 50 }), { [blocksPointer]: () => true }),
  );
  run.pointerPress(400, 300);
  await run.step();
  expect(physics.dragged).toEqual([]);
});
