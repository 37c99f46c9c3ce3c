// Bodies that collide as circles, against geometry.
import { gridTerrain, Vector2 } from 'tanager';
import { ArcadePhysics } from 'tanager/arcade';
import { expect, test } from 'vitest';
import { world } from '../support/physics.js';

const near = (value) => expect.closeTo(value, 5);
const ball = { round: true, bounce: 1 };

test.each([
  ['the corner of a box', { x: 55, y: 8 }, false, 5, 3],
  ['a round post', { x: 50, y: 6 }, true, 10, 6],
])('a ball is mirrored in the normal of %s', async (_, place, round, reach, aside) => {
  const { run, add } = await world(ArcadePhysics, {});
  add(place, { static: true, round });
  const { entity } = add({ vx: 3000 }, ball);
  await run.step();
  const normal = new Vector2(-Math.sqrt(reach * reach - aside * aside), -aside).normalize();
  const after = new Vector2(3000, 0).addScaledVector(normal, -2 * 3000 * normal.x);
  const before = 50 + normal.x * reach;
  const rest = (50 - before) / 3000;
  expect(entity).toMatchObject({
    vx: near(after.x),
    vy: near(after.y),
    x: near(before + after.x * rest),
    y: near(after.y * rest),
  });
});

test('a ball passes a corner that its box would meet, and a box passes a round post likewise', async () => {
  for (const [round, postIsRound, passes] of [
    [true, false, true],
    [false, true, true],
    [false, false, false],
  ]) {
    const { run, add } = await world(ArcadePhysics, {});
    add({ x: 9, y: 9 }, { static: true, round: postIsRound });
    const { entity } = add({}, { round });
    await run.step();
    expect(entity.x === 0 && entity.y === 0).toBe(passes);
  }
});

test('equal balls part at a right angle, and keep their momentum and energy', async () => {
  const { run, add } = await world(ArcadePhysics, {});
  const [a, b] = [{ vx: 100 }, { x: 30, y: 6 }].map((place) => add(place, { ...ball, solid: true }).entity);
  await run.step(30);
  expect([a.vx, a.vy, b.vx, b.vy]).toEqual([36, -48, 64, 48].map(near));
});

test('a ball rolls over the joints of a floor, and off its end', async () => {
  const { run, physics, add } = await world(ArcadePhysics);
  physics.addTerrain(gridTerrain(['#'.repeat(30)], 16));
  const body = add({ x: 8, y: -5, vx: 137 }, { round: true });
  while (body.entity.x < 476) {
    await run.step();
    expect([body.entity.vx, body.entity.y, body.onGround, body.onWall]).toEqual([near(137), near(-5), true, false]);
  }
  await run.step(20);
  expect(body.entity.y).toBeGreaterThan(20);
});

test('a ball slides down a slope as a frictionless one does, and rests in a groove', async () => {
  const { run, physics, add } = await world(ArcadePhysics);
  physics.addTerrain(gridTerrain(['\\    /', '#\\  /#', '##\\/##'], 32));
  const { entity } = add({ x: 10 + 5 * Math.SQRT1_2, y: 10 - 5 * Math.SQRT1_2 }, { round: true });
  await run.step(24);
  expect([entity.vx, entity.vy]).toEqual([near(200), near(200)]);
  await run.step(120);
  expect(entity).toMatchObject({ x: near(96), y: near(96 - 5 * Math.SQRT2), vx: near(0), vy: near(0) });
});

test('a ball with a bounce of 1 comes back to its height for a minute, and one with less comes to rest', async () => {
  const { run, add, floor } = await world(ArcadePhysics);
  floor();
  const [lively, dull] = [1, 0.8].map((bounce) => add({}, { round: true, bounce }));
  await run.step(3600);
  let top = Infinity;
  for (let i = 0; i < 60; i++) {
    await run.step();
    top = Math.min(top, lively.entity.y);
  }
  expect([top, dull.entity.y, dull.entity.vy]).toEqual([expect.closeTo(0, 0), near(95), near(0)]);
});

test('a ball goes up through a one-way platform, lands on it, rides it and drops through', async () => {
  const { run, add } = await world(ArcadePhysics);
  const platform = add({ y: -20, width: 90 }, { static: true, oneWay: true }).entity;
  const body = add({ vy: -350 }, { round: true });
  await run.step(60);
  platform.vx = 60;
  await run.step(10);
  expect([body.entity.x, body.entity.y]).toEqual([near(10), near(-30)]);
  body.dropThrough();
  await run.step(20);
  expect(body.entity.y).toBeGreaterThan(0);
});

test('balls that begin inside each other part along the line between them', async () => {
  const { run, add } = await world(ArcadePhysics, {});
  const [a, b] = [{}, { x: 3, y: 4 }].map((place) => add(place, { round: true, solid: true }).entity);
  await run.step(20);
  expect([b.x - a.x, b.y - a.y]).toEqual([near(6), near(8)]);
});
