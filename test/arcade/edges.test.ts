// Arcade bodies at the edges of their rules: resting, leaving ledges, one-way slopes, and what has no shape.
import { Shape } from 'tanager';
import { ArcadePhysics, Platformer, TopDown } from 'tanager/arcade';
import { expect, test } from 'vitest';
import { world } from '../support/physics.js';

const DT = 1 / 60;
const near = (value) => expect.closeTo(value, 3);
const polygon = (...corners) => ({ shape: 'polygon', points: corners.map(([x, y]) => ({ x, y })) });

test.each([0.25, 1, 4])('with a gravity scale of %d, a bouncy body rebounds and then comes to rest', async (scale) => {
  const { run, add, floor } = await world(ArcadePhysics);
  floor(5);
  const gained = 1000 * scale * DT;
  const fast = add({ vy: 3 * gained }, { bounce: 0.5, gravityScale: scale });
  const slow = add({ x: 50, vy: gained }, { bounce: 0.5, gravityScale: scale });
  await run.step();
  expect([fast.entity.vy, slow.entity.vy]).toEqual([near(-2 * gained), near(0)]);
  await run.step(60);
  expect([fast.entity.vy, fast.onGround]).toEqual([near(0), true]);
});

test.each([0.5, 3])('a jump is as high as asked with a gravity scale of %d', async (gravityScale) => {
  const { run, add, floor } = await world(ArcadePhysics);
  floor(5);
  const { entity } = add({}, { gravityScale, controller: new Platformer({ jumpHeight: 50 }) });
  await run.step(2);
  run.press('Space');
  let top = 0;
  for (let i = 0; i < 40; i++) {
    await run.step();
    top = Math.min(top, entity.y);
  }
  expect(top).toBeCloseTo(-50, 0);
});

test('a controller refuses a negative number, and takes Infinity and names', () => {
  expect(() => new Platformer({ speed: -1 })).toThrow(/speed/);
  expect(() => new TopDown({ acceleration: NaN })).toThrow(/acceleration/);
  expect(new Platformer({ acceleration: Infinity, jump: 'KeyZ' })).toMatchObject({
    acceleration: Infinity,
    jump: 'KeyZ',
  });
});

test('a body at rest tells what it touches, and nothing that is a pixel away', async () => {
  const { run, add } = await world(ArcadePhysics, {});
  const flagsBeside = async (x, y, wallX, wallY) => {
    add({ x: x + wallX, y: y + wallY }, { static: true });
    const body = add({ x, y });
    await run.step();
    return ['onLeftWall', 'onRightWall', 'onGround'].filter((flag) => body[flag]);
  };
  expect(await flagsBeside(0, 0, -10, 0)).toEqual(['onLeftWall']);
  expect(await flagsBeside(100, 0, 10, 0)).toEqual(['onRightWall']);
  expect(await flagsBeside(200, 0, 0, 10)).toEqual(['onGround']);
  expect(await flagsBeside(300, 0, 11, 0)).toEqual([]);
  expect(await flagsBeside(400, 0, 0, 11)).toEqual([]);
});

test.each([0, 5000])('a body that flies low over a slope at x = %i is not pulled onto it', async (x) => {
  const { run, add } = await world(ArcadePhysics);
  add({ x, collider: polygon([-50, 0], [50, 50], [-50, 50]) }, { static: true });
  const flier = add({ x, y: 15, vx: 300 });
  await run.step();
  expect([flier.entity.y, flier.onGround]).toEqual([near(15 + 1000 * DT * DT), false]);
});

test.each([0, 5000])('a slow walker falls from a ledge at x = %i, although a slope is near', async (x) => {
  const { run, add } = await world(ArcadePhysics);
  add({ x: x - 20, y: 10, width: 40 }, { static: true });
  add({ x, y: 9, collider: polygon([0, 0], [60, 6], [0, 6]) }, { static: true });
  const walker = add({ x, vx: 30 });
  let longestDrop = 0;
  for (let i = 0; i < 12; i++) {
    const { y } = walker.entity;
    await run.step();
    longestDrop = Math.max(longestDrop, walker.entity.y - y);
  }
  expect(walker.onGround).toBe(false);
  expect(longestDrop).toBeLessThan(1);
});

test('a one-way slope is walked up from the ground, and flown through from the side', async () => {
  const { run, add, floor } = await world(ArcadePhysics);
  floor(5);
  for (const x of [40, 1040])
    add({ x, y: 5, collider: polygon([0, 0], [100, -50], [100, 0]) }, { static: true, oneWay: true });
  add({ x: 2040, height: 40 }, { static: true, oneWay: true });
  const walker = add({ vx: 120 }).entity;
  const flier = add({ x: 1000, y: -15, vx: 120 }, { gravityScale: 0 }).entity;
  const passer = add({ x: 2000, vx: 120 }).entity;
  await run.step(60);
  expect([walker.x, walker.y]).toEqual([near(120), near(-85 / 2)]);
  expect([flier.x, flier.y, passer.x]).toEqual([near(1120), near(-15), near(2120)]);
});

test('a body that lands on a standing one does not press it down, but with no gravity it hands on its speed', async () => {
  const speedsAfter = async (gravity) => {
    const { run, add, floor } = await world(ArcadePhysics, { gravity: { x: 0, y: gravity } });
    floor(5);
    const lower = add({}, { solid: true });
    const upper = add({ y: -22, vy: 300 }, { solid: true });
    await run.step(3);
    return [upper.entity.vy, lower.entity.vy];
  };
  expect(await speedsAfter(1000)).toEqual([near(0), near(0)]);
  expect(await speedsAfter(0)).toEqual([near(150), near(150)]);
});

test('a heavy body shoves a light one by its share of their mass', async () => {
  const { run, add } = await world(ArcadePhysics, {});
  const light = add({ x: 10 }, { solid: true, mass: 1, skip: ['move'] });
  const heavy = add({ vx: 240 }, { solid: true, mass: 3 });
  await run.step();
  expect([heavy.entity.x, light.entity.x]).toEqual([near(3), near(13)]);
});

test('a platform that jumps across the level leaves its rider behind', async () => {
  const { run, add } = await world(ArcadePhysics);
  const platform = add({ y: 10, width: 60 }, { static: true });
  const rider = add({});
  await run.step(2);
  Object.assign(platform.entity, { x: 300, y: 310 });
  await run.step();
  expect([rider.entity.x, rider.onGround]).toEqual([0, false]);
});

test.each([
  ['x', { x: 40, y: 0 }, { x: 30, y: -4, width: 4, height: 6 }, 23],
  ['y', { x: 0, y: -40 }, { x: 0, y: -32, width: 40, height: 4 }, -25],
])('a rider that is carried fast along %s is stopped by what is in the way', async (axis, move, wall, stop) => {
  const { run, add } = await world(ArcadePhysics);
  const platform = add({ y: 10, width: 200 }, { static: true, oneWay: true });
  add(wall, { static: true });
  const rider = add({}, { skip: ['separate'] });
  await run.step(2);
  platform.entity.x += move.x;
  platform.entity.y += move.y;
  await run.step();
  expect(rider.entity[axis]).toBeCloseTo(stop, 0);
});

test.each([{ width: 0 }, { height: 0 }])('a body with %j is left out, and reported once', async (size) => {
  const { run, add } = await world(ArcadePhysics, undefined, { onError() {} });
  const { entity } = add({});
  Object.assign(entity, size);
  await run.step(3);
  expect([entity.y, run.errors.map(({ message }) => message)]).toEqual([0, [expect.stringContaining('no area')]]);
});

test('cancelling an added step leaves the others', async () => {
  const { physics } = await world(ArcadePhysics);
  const before = physics.steps;
  physics.addStep('wind', () => {}).cancel();
  expect(physics.steps).toEqual(before);
});

test('giving an entity a body leaves it in its layer', async () => {
  const { screen, run, physics } = await world(ArcadePhysics);
  const hidden = screen.layers.create();
  hidden.visible = false;
  physics.add(hidden.add(new Shape({ shape: 'box', x: 50, y: 50, width: 4, height: 4 })));
  await run.step();
  expect(run.drawn).toEqual([]);
});

test('a slanted side of a four-cornered block is a slope, not the side of its box', async () => {
  const { run, add } = await world(ArcadePhysics);
  add({ y: 40, collider: polygon([0, 0], [40, 0], [80, 20], [0, 20]) }, { static: true });
  const { entity } = add({ x: 65 });
  await run.step(40);
  expect(entity.y).toBeCloseTo(45, 2);
});

test('a body that slides along the floor is on the ground, and one that is leaving it is not', async () => {
  const { run, add, floor } = await world(ArcadePhysics, {});
  floor(5);
  const [walker, hoverer] = [add({ vx: 30 }), add({ x: 50, vy: -0.0001 })];
  await run.step();
  expect([walker.onGround, hoverer.onGround]).toEqual([true, false]);
});

test('a polygon that can move is a box to other bodies', async () => {
  const { run, add } = await world(ArcadePhysics, {});
  add({ x: 40, collider: polygon([-20, 20], [20, -20], [20, 20]) }, { solid: true, mass: 1e9 });
  const { entity } = add({ y: -10, vx: 60 }, { solid: true });
  await run.step(40);
  expect([entity.x, entity.y]).toEqual([expect.closeTo(15, 2), -10]);
});
