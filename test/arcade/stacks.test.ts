// Stacks and rows of solid bodies on moving platforms and before moving walls, in every order of creation.
import { Entity, gridTerrain, RenderTexture } from 'tanager';
import { ArcadePhysics } from 'tanager/arcade';
import { MatterPhysics } from 'tanager/matter';
import { mapFromRows, TileMap } from 'tanager/tilemap';
import { describe, expect, test } from 'vitest';
import { world } from '../support/physics.js';

const near = (value) => expect.closeTo(value, 3);
const ORDERS = ['012', '021', '102', '120', '201', '210'];
const WAYS = [
  [1, 0],
  [-1, 0],
  [0, 1],
  [0, -1],
];

/** Solid bodies at these places, created in an order, and returned in the order of the places. */
function inOrder(add, places, order, options = {}) {
  const bodies = [];
  for (const i of order) bodies[i] = add(places[i], { solid: true, ...options });
  return bodies;
}

describe.each(ORDERS)('made in the order %s', (order) => {
  const shapes = {
    stack: [0, 1, 2].map((i) => ({ x: 0, y: -10 * i })),
    row: [0, 1, 2].map((i) => ({ x: 10 * i, y: 0 })),
    step: [
      { x: 0, y: 0 },
      { x: 0, y: -10 },
      { x: 10, y: -5, height: 20 },
    ],
  };

  test.each(Object.keys(shapes))('a %s rides a platform every way, slow or fast', async (name) => {
    const { run, add } = await world(ArcadePhysics);
    const lift = add({ y: 10, width: 200 }, { static: true }).entity;
    const bodies = inOrder(add, shapes[name], order);
    await run.step(3);
    for (const speed of [60, 1500]) {
      for (const [x, y] of [...WAYS, [1, -1], [-1, 1]]) {
        Object.assign(lift, { vx: x * speed, vy: y * speed });
        for (let i = 0; i < 5; i++) {
          await run.step();
          const seen = bodies.map(({ entity, onGround, crushed }) => [
            entity.x - lift.x,
            entity.y - lift.y + 10,
            onGround,
            crushed,
          ]);
          expect(seen).toEqual(shapes[name].map((place) => [near(place.x), near(place.y), true, false]));
        }
      }
    }
  });

  test.each(WAYS)('a wall that goes (%i, %i) pushes a row, and crushes it only against another', async (x, y) => {
    for (const [speed, round] of [
      [60, false],
      [1800, false],
      [60, true],
    ]) {
      const { run, add } = await world(ArcadePhysics, {});
      const at = (distance) => ({ x: x * distance, y: y * distance });
      const size = x ? { width: 4, height: 90 } : { width: 90, height: 4 };
      const wall = add({ ...at(-10), ...size }, { static: true }).entity;
      add({ ...at(144.5), ...size }, { static: true });
      const row = inOrder(add, [0, 12, 25].map(at), order, { round });
      await run.step();
      Object.assign(wall, { vx: x * speed, vy: y * speed });
      for (let face = -8 + speed / 60; face < 112.5; face += speed / 60) {
        await run.step();
        const expected = [0, 12, 25].map((start, i) => [near(Math.max(start, face + 5 + 10 * i)), false]);
        expect(row.map(({ entity, crushed }) => [entity.x * x + entity.y * y, crushed])).toEqual(expected);
      }
      await run.step();
      expect(row.map(({ entity, crushed }) => [entity.x * x + entity.y * y, crushed])).toEqual(
        [117.5, 127.5, 137.5].map((place) => [near(place), true]),
      );
    }
  });

  test('a low wall pushes a whole stack, up a hill and over it', async () => {
    const { run, physics, add } = await world(ArcadePhysics);
    physics.addTerrain(gridTerrain(['    /######', '###########'], 16));
    const stack = inOrder(
      add,
      [11, 1, -9].map((y) => ({ x: 20, y })),
      order,
    );
    const low = add({ x: 5, y: 13, height: 6 }, { static: true }).entity;
    await run.step(3);
    low.vx = 60;
    await run.step(30);
    expect(stack.map(({ entity }) => entity.x)).toEqual([45, 45, 45].map(near));
    Object.assign(low, { y: -20, height: 100 });
    for (let i = 0; i < 60; i++) {
      await run.step();
      expect(stack.map(({ crushed }) => crushed)).toEqual([false, false, false]);
    }
    expect(stack.map(({ entity }) => [entity.x, entity.y])).toEqual([-5, -15, -25].map((y) => [near(105), near(y)]));
  });

  test('a wall that stops the foot of a riding stack stops all of it', async () => {
    const { run, add } = await world(ArcadePhysics);
    add({ y: 10, width: 400, vx: 60 }, { static: true });
    add({ x: 30, y: 2, height: 4 }, { static: true });
    const stack = inOrder(add, shapes.stack, order);
    await run.step(60);
    expect(stack.map(({ entity, crushed }) => [entity.x, crushed])).toEqual(Array(3).fill([near(20), false]));
  });

  test('a lift crushes a stack against the ceiling, and a one-way lift leaves it below', async () => {
    for (const oneWay of [false, true]) {
      const { run, add } = await world(ArcadePhysics);
      add({ y: 10, width: 60, vy: -60 }, { static: true, oneWay });
      add({ y: -50.5, width: 60 }, { static: true });
      const stack = inOrder(
        add,
        shapes.stack.map(({ y }) => ({ y: y - 1 })),
        order,
      );
      await run.step(20);
      expect(stack.some(({ crushed }) => crushed)).toBe(false);
      await run.step();
      expect(stack.map(({ crushed }) => crushed)).toEqual(Array(3).fill(!oneWay));
    }
  });
});

test('two walls that close on a body crush it where it is', async () => {
  const { run, add } = await world(ArcadePhysics, {});
  for (const side of [-1, 1]) add({ x: 20.5 * side, height: 30, vx: -60 * side }, { static: true });
  const body = add({ y: 3 });
  await run.step(10);
  expect(body.crushed).toBe(false);
  await run.step(3);
  expect([body.crushed, Math.abs(body.entity.x) < 1, body.entity.y]).toEqual([true, true, 3]);
});

test('a wedge that meets a body at a wall lifts it', async () => {
  const { run, add, floor } = await world(ArcadePhysics);
  floor(5);
  add({ x: 10, y: -50, height: 110 }, { static: true });
  const points = [
    { x: -30, y: -15 },
    { x: 0, y: 0 },
    { x: -30, y: 0 },
  ];
  add({ x: -10, y: 5, vx: 30, collider: { shape: 'polygon', points } }, { static: true });
  const body = add({});
  for (let i = 0; i < 30; i++) {
    await run.step();
    expect(body.crushed).toBe(false);
  }
  expect(body.entity.y).toBeCloseTo(-5, 1);
});

test('with no gravity, a wall that draws back leaves what it pushed', async () => {
  for (const [x, y] of WAYS) {
    const { run, add } = await world(ArcadePhysics, {});
    const wall = add({ x: -10 * x, y: -10 * y }, { static: true }).entity;
    const { entity } = add({});
    await run.step();
    for (const speed of [60, -60]) {
      Object.assign(wall, { vx: speed * x, vy: speed * y });
      await run.step(10);
    }
    expect([entity.x, entity.y]).toEqual([near(10 * x), near(10 * y)]);
  }
});

test.each(['its platform', "its platform's parent"])(
  'a child of %s is carried once, and not through a wall',
  async (parent) => {
    const { screen, run, physics, add } = await world(ArcadePhysics);
    const ship = screen.add(new Entity());
    const deck = physics.add(ship.add(new Entity({ y: 10, width: 900, height: 10 })), { static: true }).entity;
    const mover = parent === 'its platform' ? deck : ship;
    const rider = mover.add(new Entity({ y: -mover.y, width: 10, height: 10 }));
    physics.add(rider);
    add({ x: 107, y: -5, width: 2 }, { static: true });
    await run.step(3);
    mover.vx = 1200;
    await run.step(3);
    expect(rider.x).toEqual(near(0));
    await run.step(9);
    expect(rider.toWorld().x).toEqual(near(101));
  },
);

describe.each([ArcadePhysics, MatterPhysics])('%o', (Physics) => {
  test.each(['between ticks', 'in a tick'])('a platform that is teleported %s leaves its rider', async (when) => {
    const { screen, run, add } = await world(Physics);
    const platform = add({ y: 10, width: 200 }, { static: true, friction: 1 }).entity;
    const { entity } = add({}, { friction: 1 });
    await run.step(20);
    if (when === 'in a tick') screen.agenda.after(0.01, () => platform.teleport(30, 10));
    else platform.teleport(30, 10);
    await run.step(10);
    expect(entity.x).toBeCloseTo(0, 1);
  });

  test('a map is solid only while it is in the screen', async () => {
    const { screen, run, physics, add } = await world(Physics);
    const map = screen.add(new TileMap(mapFromRows(['..', '##'], { tiles: { '#': new RenderTexture(16, 16) } })));
    physics.addTerrain(map.tileLayer().terrain());
    const body = add({ x: 16, y: 11 });
    const standsAfter = async () => {
      Object.assign(body.entity, { y: 11, vy: 0 });
      await run.step(20);
      return [body.onGround, physics.raycast({ x: 3, y: 0 }, { x: 3, y: 30 }) !== null];
    };
    expect(await standsAfter()).toEqual([true, true]);
    map.remove();
    expect(await standsAfter()).toEqual([false, false]);
    screen.add(map);
    expect(await standsAfter()).toEqual([true, true]);
  });
});

describe.each([
  ['tilts', (floor) => Object.assign(floor, { rotation: floor.rotation - 0.005 })],
  ['grows', (floor) => Object.assign(floor, { height: floor.height + 1 })],
])('a floor that %s', (_, change) => {
  async function stackOnFloor() {
    const made = await world(ArcadePhysics);
    const floor = made.add({ y: 21, width: 300, height: 32 }, { static: true }).entity;
    const stack = [0, -10].map((y) => made.add({ x: 100, y }, { solid: true }));
    await made.run.step(3);
    made.screen.update = () => change(floor);
    return { ...made, stack };
  }

  test('lifts a stack', async () => {
    const { run, stack } = await stackOnFloor();
    await run.step(20);
    expect(stack.map(({ entity, crushed }) => [entity.y, crushed])).toEqual(
      [-10, -20].map((y) => [expect.closeTo(y, -0.4), false]),
    );
  });

  test('crushes it against a ceiling, and does not throw it out below', async () => {
    const { run, add, stack } = await stackOnFloor();
    add({ y: -25, width: 300 }, { static: true });
    await run.step(14);
    expect(stack.map(({ entity, crushed }) => [entity.y, crushed])).toEqual(
      [-5, -15].map((y) => [expect.closeTo(y, -0.6), true]),
    );
  });
});

test('a map that rises lifts a stack', async () => {
  const { screen, run, physics, add } = await world(ArcadePhysics);
  const map = screen.add(new TileMap(mapFromRows(['###'], { tiles: { '#': new RenderTexture(16, 16) } })));
  physics.addTerrain(map.tileLayer().terrain());
  const stack = [-5, -15].map((y) => add({ x: 24, y }, { solid: true }).entity);
  map.vy = -30;
  await run.step(60);
  expect(stack.map(({ y }) => y)).toEqual([near(-35), near(-45)]);
});

test.each([60, 1800])('a wall that moves at %i px/s from its first tick pushes a row', async (vx) => {
  const { run, add } = await world(ArcadePhysics, {});
  const row = [10, 20].map((x) => add({ x }, { solid: true }).entity);
  add({ height: 90, vx }, { static: true });
  await run.step(6);
  expect(row.map(({ x }) => x)).toEqual([near(vx / 10 + 10), near(vx / 10 + 20)]);
});

test('a row of circles is pushed up a slope, and never crushed', async () => {
  const { run, physics, add } = await world(ArcadePhysics);
  physics.addTerrain(gridTerrain(['     /#########', '###############'], 32));
  add({ x: 10, y: -20, height: 104, vx: 60 }, { static: true });
  const row = [30, 50, 70].map((x) => add({ x, y: 24, width: 16, height: 16 }, { solid: true, round: true }));
  for (let i = 0; i < 240; i++) {
    await run.step();
    expect(row.map(({ crushed }) => crushed)).toEqual([false, false, false]);
  }
  expect(Math.min(...row.map(({ entity }) => entity.x))).toBeCloseTo(263);
});
