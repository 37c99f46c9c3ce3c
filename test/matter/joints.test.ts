// Pins, welds, motors and springs against school mechanics.
import { distance, Entity } from 'tanager';
import { MatterPhysics } from 'tanager/matter';
import { expect, test } from 'vitest';
import { world } from '../support/physics.js';

const weightless = (options = {}) => world(MatterPhysics, options);
const gapOf = ({ ends }) => distance(...ends);
const wheel = { width: 20, height: 20, collider: { shape: 'circle' } };

/** The seconds between the times that a value goes up through 0, and its highest in the last two seconds. */
async function swing(run, value, seconds) {
  const crossings = [];
  let highest = 0;
  for (let tick = 0; tick < seconds * 60; tick++) {
    const before = value();
    await run.step();
    if (before < 0 && value() >= 0) crossings.push((tick + before / (before - value())) / 60);
    if (tick > (seconds - 2) * 60) highest = Math.max(highest, value());
  }
  return { period: (crossings.at(-1) - crossings[0]) / (crossings.length - 1), highest };
}

test('a pinned bob swings with the period of a pendulum, and keeps its length and its swing', async () => {
  const { run, physics, add } = await world(MatterPhysics);
  const { entity } = add({ x: 10, y: Math.sqrt(100 * 100 - 100), width: 2, height: 2 });
  physics.pin(entity, { x: 0, y: 0 });
  const { period, highest } = await swing(run, () => entity.x, 8);
  expect(period).toBeCloseTo(2 * Math.PI * Math.sqrt(100 / 1000), 1);
  expect([Math.hypot(entity.x, entity.y), highest]).toEqual([expect.closeTo(100, 2), expect.closeTo(10, 0)]);
});

test('a chain of pins holds a weight of thirty links', async () => {
  const { run, physics, add } = await world(MatterPhysics);
  const links = Array.from(
    { length: 10 },
    (_, i) => add({ x: 10 + i * 20, width: 24, height: 4 }, { mass: i === 9 ? 30 : 1 }).entity,
  );
  const pins = links.map((link, i) => physics.pin(link, links[i - 1] ?? { x: 0, y: 0 }, { at: { x: i * 20, y: 0 } }));
  let widest = 0;
  for (let i = 0; i < 240; i++) {
    await run.step();
    widest = Math.max(widest, ...pins.map(gapOf));
  }
  expect(widest).toBeLessThan(2);
});

test('welded bodies fly as one, and keep their momentum', async () => {
  const { run, physics, add } = await weightless();
  const [a, b] = [add({}, { mass: 1 }), add({ x: 8, rotation: 0.5 }, { mass: 3 })];
  physics.weld(a.entity, b.entity);
  a.impulse(0, 80);
  await run.step(120);
  expect(a.entity.toLocal(b.entity)).toMatchObject({ x: expect.closeTo(8, 2), y: expect.closeTo(0, 2) });
  expect([b.entity.rotation - a.entity.rotation, a.entity.vy + 3 * b.entity.vy]).toEqual([
    expect.closeTo(0.5, 3),
    expect.closeTo(80, 3),
  ]);
  expect(Math.abs(a.entity.rotation)).toBeGreaterThan(1);
});

test('a beam that is welded to a wall does not sag, and falls when the weld is cut', async () => {
  const { run, physics, add } = await world(MatterPhysics);
  const { entity } = add({ x: 50, width: 100 });
  const weld = physics.weld(entity, { x: 0, y: 0 });
  await run.step(60);
  expect([entity.y, entity.rotation]).toEqual([expect.closeTo(0, 1), expect.closeTo(0, 3)]);
  weld.cancel();
  await run.step(30);
  expect(entity.y).toBeGreaterThan(100);
});

test('a motor turns at its speed, and a weak one gains speed by its torque over the inertia', async () => {
  const { run, physics, add } = await weightless();
  const [strong, weak] = [add(wheel), add({ ...wheel, x: 99 })];
  const motor = physics.motor(strong.entity, { x: 0, y: 0 }, { speed: 2 });
  physics.motor(weak.entity, { x: 99, y: 0 }, { speed: 50, torque: 3 * weak.raw.inertia });
  await run.step(60);
  expect([strong.entity.rotation, weak.spin]).toEqual([expect.closeTo(2, 1), expect.closeTo(3, 1)]);
  motor.speed = 0;
  await run.step(2);
  expect(strong.spin).toBeCloseTo(0, 3);
});

test.each([1, -1])('a heavy cart drives on its wheels without sinking (way %i)', async (way) => {
  const { run, physics, add, floor } = await world(MatterPhysics, { gravity: { x: 0, y: 1000 }, sleeping: true });
  floor(10).raw.friction = 1;
  const cart = add({ y: -6, width: 70 }, { mass: 10 }).entity;
  const motors = [-25, 25].map((x) =>
    physics.motor(add({ ...wheel, x }, { mass: 1, friction: 1 }).entity, cart, { speed: 0 }),
  );
  await run.step(200);
  expect([cart.x, Math.abs(cart.y + 6) < 1, physics.bodyOf(cart).sleeping]).toEqual([expect.closeTo(0, 0), true, true]);
  for (const motor of motors) motor.speed = 8 * way;
  await run.step(60);
  const { x } = cart;
  await run.step(60);
  expect([(cart.x - x) * way, Math.abs(cart.y + 6) < 1.5]).toEqual([expect.closeTo(80, -1), true]);
});

test('a motor that is blocked stalls, and does not go through the block', async () => {
  const { run, physics, add } = await weightless();
  const { entity } = add({ x: 30, width: 60 });
  add({ x: 50, y: 40, width: 30, height: 30 }, { static: true });
  const motor = physics.motor(entity, { x: 0, y: 0 }, { speed: 6 });
  await run.step(180);
  expect([entity.rotation > 0.2 && entity.rotation < 0.4, gapOf(motor) < 0.5]).toEqual([true, true]);
});

test.each([1, 50])(
  'a spring swings at its frequency with a mass of %i, and a damped one comes to rest',
  async (mass) => {
    const { run, physics, add } = await weightless();
    const [free, damped] = [0, 50].map((y) => add({ x: 120, y }, { mass }).entity);
    physics.spring(free, { x: 0, y: 0 }, { length: 100, frequency: 1.5, damping: 0 });
    physics.spring(damped, { x: 0, y: 50 }, { length: 100, frequency: 1.5, damping: 1 });
    const { period, highest } = await swing(run, () => free.x - 100, 5);
    expect([period, highest, damped.x]).toEqual([
      expect.closeTo(1 / 1.5, 2),
      expect.closeTo(20, 0),
      expect.closeTo(100, 2),
    ]);
  },
);

test('the stiffest spring does not blow up', async () => {
  const { run, physics, add } = await weightless({ substeps: 1 });
  const { entity } = add({ x: 120 });
  physics.spring(entity, { x: 0, y: 0 }, { length: 100, frequency: 60, damping: 0 });
  await run.step(60);
  expect(entity.x).toBeCloseTo(100, 1);
});

test.each(['join', 'pin'])('a %s on a static wheel goes round with it, and wakes its seat', async (kind) => {
  const { screen, run, physics, add } = await weightless({ sleeping: true });
  const [seat, hub] = [add({ x: 100 }).entity, add({}, { static: true }).entity];
  physics[kind](seat, hub, { anchorB: { x: 100, y: 0 }, length: 0 });
  await run.step(150);
  screen.tween(hub, { rotation: Math.PI / 2 });
  await run.step(90);
  expect(distance(seat, { x: 0, y: 100 })).toBeLessThan(1);
});

test('joined bodies pass through each other unless asked, and a joint goes with either entity or its owner', async () => {
  const { screen, run, physics, add } = await weightless();
  const hits = [];
  physics.collide(Entity, Entity, { enter: (a) => hits.push(a.y) });
  const joints = [false, true].map((collide, i) =>
    physics.pin(add({ y: i * 100 }).entity, add({ x: 4, y: i * 100 }).entity, { collide }),
  );
  await run.step();
  expect(hits).toEqual([expect.closeTo(100, -1)]);
  physics.bodies[1].entity.remove();
  const owner = screen.add(
    Object.assign(new Entity(), { start: () => joints.push(physics.weld(physics.bodies[0].entity, { x: 0, y: 0 })) }),
  );
  owner.remove();
  expect(joints.map(({ done }) => done)).toEqual([true, false, true]);
});

test('a bad joint is refused by name, and leaves nothing behind', async () => {
  const { run, physics, add } = await world(MatterPhysics);
  const { entity } = add({});
  expect(() => physics.pin(entity, entity)).toThrow('cannot be joined to itself');
  expect(() => physics.weld(entity, new Entity())).toThrow('has no body');
  expect(() => physics.motor(entity, { x: 0, y: 0 })).toThrow('speed must be a finite number');
  expect(() => physics.spring(entity, { x: 0, y: 0 }, { frequency: 0 })).toThrow('frequency');
  expect(() => physics.pin(entity, { x: NaN, y: 0 })).toThrow("A joint's x");
  await run.step(30);
  expect(entity.y).toBeGreaterThan(100);
});
