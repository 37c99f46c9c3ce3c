// What we add to Matter, against school mechanics.
import { Vector2 } from 'tanager';
import { MatterPhysics } from 'tanager/matter';
import { expect, test } from 'vitest';
import { world } from '../support/physics.js';

const weightless = () => world(MatterPhysics, { gravity: { x: 0, y: 0 } });
const near = (value) => expect.closeTo(value, 4);

test('an impulse off centre spins a body by its torque over its inertia', async () => {
  const { run, add } = await weightless();
  const body = add({ x: 100, y: 40, width: 30 }, { mass: 2 });
  body.spin = 0.25;
  body.impulse(6, 20, { x: 110, y: 43 });
  const spin = 0.25 + (10 * 20 - 3 * 6) / body.raw.inertia;
  await run.step(60);
  expect(body.spin).toEqual(near(spin));
  expect(body.entity).toMatchObject({ x: near(103), y: near(50), vx: near(3), vy: near(10), rotation: near(spin) });
});

test('damping takes a factor of e from the speed in 1 / damping seconds', async () => {
  const { run, add } = await weightless();
  const { entity } = add({ vy: 100 }, { damping: 2 });
  await run.step(30);
  expect(entity.vy / (100 / Math.E)).toBeCloseTo(1, 1);
});

test('a body turns about its centre of mass, wherever its entity is anchored', async () => {
  const { run, add } = await weightless();
  const body = add({ x: 50, y: 70, width: 40, height: 20, anchorX: 0, anchorY: 0 });
  body.spin = Math.PI;
  await run.step(60);
  expect(body.entity).toMatchObject({ x: near(90), y: near(90) });
});

test('a paused joint lets go, and holds again when it is resumed', async () => {
  const { run, physics, add } = await world(MatterPhysics);
  const { entity } = add({ x: 30, y: 70 });
  const joint = physics.join(entity, { x: 30, y: 20 }, { anchorA: { x: 0, y: -5 } });
  expect(joint.ends).toMatchObject([
    { x: 30, y: 65 },
    { x: 30, y: 20 },
  ]);
  joint.pause();
  joint.pause();
  await run.step(10);
  expect(entity.y).toBeGreaterThan(80);
  joint.resume();
  joint.resume();
  expect(physics.engine.world.constraints).toHaveLength(1);
  await run.step(120);
  expect(entity.y).toBeCloseTo(70, 0);
});

test.each([0, 0.7, 1.9, 3.3, 4.4, 5.6])(
  'a bullet aimed at angle %d flies freely, and stops at a thin wall',
  async (angle) => {
    const { run, add } = await weightless();
    const start = new Vector2(700, -300);
    const way = new Vector2(Math.cos(angle), Math.sin(angle));
    const place = (distance) => start.clone().addScaledVector(way, distance);
    const reached = ({ entity }) => new Vector2(entity.x, entity.y).sub(start).dot(way);
    for (const distance of [233, 260])
      add({ ...place(distance), rotation: angle, width: 4, height: 300 }, { static: true });
    add({ ...place(90), rotation: angle, width: 4, height: 300 }, { static: true, sensor: true });
    const bullet = add({
      ...start,
      vx: way.x * 6000,
      vy: way.y * 6000,
      width: 8,
      height: 8,
      collider: { shape: 'circle' },
    });
    await run.step(2);
    expect(reached(bullet)).toBeCloseTo(200, 1);
    await run.step(5);
    expect(Math.abs(reached(bullet) - 227)).toBeLessThan(2);
  },
);

test.each([-1, 1])('a box slides over separate tiles as over one floor (way %i)', async (way) => {
  const slide = async (tileWidth) => {
    const { run, add } = await world(MatterPhysics);
    for (let x = 680; x < 1320; x += tileWidth)
      add({ x: x + tileWidth / 2, y: 516, width: tileWidth, height: 32 }, { static: true, friction: 0 });
    const { entity } = add({ x: 1000, y: 490, width: 20, height: 20, vx: 200 * way }, { friction: 0 });
    await run.step(80);
    return [entity.x, entity.y, entity.rotation];
  };
  const smooth = await slide(640);
  expect(await slide(16)).toEqual(smooth.map((value) => expect.closeTo(value, 0)));
});

test.each([
  ['a floor', 0],
  ['a left wall', 1],
  ['a ceiling', 2],
  ['a right wall', 3],
])('a tilted box that lands on %s of tiles ends where it does on one slab', async (_, quarters) => {
  const turned = (x, y) => {
    const point = new Vector2(x, y).rotateAround(new Vector2(), (quarters * Math.PI) / 2);
    return { x: Math.round(point.x), y: Math.round(point.y) };
  };
  const land = async (tileWidth) => {
    const { run, add } = await world(MatterPhysics, { gravity: turned(0, 1000) });
    const size = turned(tileWidth, 32);
    const tile = { width: Math.abs(size.x), height: Math.abs(size.y) };
    for (let x = -64; x < 576; x += tileWidth)
      add({ ...turned(x + tileWidth / 2, 28), ...tile }, { static: true, friction: 0 });
    const { x: vx, y: vy } = turned(200, 0);
    const { entity } = add({ width: 20, height: 20, vx, vy, rotation: 0.03 }, { friction: 0 });
    await run.step(80);
    return [entity.x, entity.y];
  };
  const onSlab = await land(640);
  expect(await land(16)).toEqual(onSlab.map((value) => expect.closeTo(value, 0)));
});

test.each([0.5, 2.2, 4])('a long dart at angle %d is stopped by its tip', async (angle) => {
  const { run, add } = await weightless();
  const way = new Vector2(Math.cos(angle), Math.sin(angle));
  add({ x: way.x * 233, y: way.y * 233, rotation: angle, width: 4, height: 300 }, { static: true });
  const { entity } = add(
    { vx: way.x * 9000, vy: way.y * 9000, rotation: angle, width: 60, height: 6 },
    { fixedRotation: true },
  );
  await run.step(3);
  expect(Math.abs(way.dot(entity) - 201)).toBeLessThan(2);
});

test.each([{ shape: 'point' }, { shape: 'circle', radius: 0 }])('a %j cannot have a body', async (collider) => {
  const { add } = await weightless();
  expect(() => add({ collider })).toThrow('no area');
});

test('a box slides down a slope if it has no friction, and stays if it has', async () => {
  const slid = async (friction) => {
    const { run, add } = await world(MatterPhysics);
    add({ y: 15, width: 900, height: 20, rotation: 0.2 }, { static: true, friction: 1 });
    const body = add({ rotation: 0.2 }, { friction });
    await run.step(60);
    return [body.entity.x, body.raw.frictionStatic > 0];
  };
  const freely = (1000 * Math.sin(0.2) * Math.cos(0.2)) / 2;
  expect([await slid(0), await slid(1)]).toEqual([
    [expect.closeTo(freely, -1), false],
    [expect.closeTo(0, -1), true],
  ]);
});
