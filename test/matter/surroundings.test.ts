// Matter bodies under parents, on maps that change, among sleepers, and under vetoes.
import { Entity, geometryOf, Random, RenderTexture } from 'tanager';
import { MatterPhysics } from 'tanager/matter';
import { mapFromRows, TileMap } from 'tanager/tilemap';
import { describe, expect, test } from 'vitest';
import { world } from '../support/physics.js';

const gravity = { x: 0, y: 1000 };
const circle = { collider: { shape: 'circle' } };
const corners = (points) => points.map(({ x, y }) => `${Math.round(x * 100) + 0} ${Math.round(y * 100) + 0}`).sort();

async function onMap(rows, options) {
  const made = await world(MatterPhysics, { gravity, ...options });
  const map = made.screen.add(new TileMap(mapFromRows(rows, { tiles: { '#': new RenderTexture(16, 16) } })));
  const layer = Object.assign(map.tileLayer(), { tags: ['ground'] });
  made.physics.addTerrain(layer.terrain());
  return { ...made, map, layer };
}

test('a static child has the shape of its collider however its parents turn, stretch and mirror', async () => {
  const { screen, run, physics } = await world(MatterPhysics);
  const random = new Random(1);
  const outer = screen.add(new Entity({ rotation: 0.4 }));
  const inner = outer.add(new Entity({ x: 20 }));
  const child = inner.add(new Entity({ x: 50, width: 40, height: 10, anchorX: 0, rotation: 0.3 }));
  const { raw } = physics.add(child, { static: true });
  for (let i = 0; i < 200; i++) {
    const entity = random.pick([outer, inner, child]);
    const key = random.pick(entity === child ? ['rotation', 'x'] : ['rotation', 'x', 'scale', 'scaleX', 'scaleY']);
    entity[key] = random.pick([-1.5, -1, 0.5, 1, 1, 2]) * (key === 'rotation' ? 0.7 : 1);
    await run.step();
    const { points } = geometryOf(child);
    expect(corners(raw.vertices), `change ${i}`).toEqual(corners(points ?? child.bounds.corners));
  }
});

test('a ball lands on a floor whose parent grew from nothing and was mirrored', async () => {
  const { screen, run, physics, add } = await world(MatterPhysics);
  const parent = screen.add(new Entity());
  physics.add(parent.add(new Entity({ x: 30, y: 50, width: 40, height: 10 })), { static: true });
  parent.scale = 0;
  await run.step();
  Object.assign(parent, { scaleX: -2, scaleY: 2 });
  const { entity } = add({ x: -90, ...circle });
  await run.step(60);
  expect(entity.y).toBeCloseTo(85, 0);
});

test('a moving child of a turning parent is drawn at the angle of its body', async () => {
  const { screen, run, physics } = await world(MatterPhysics, {});
  const parent = screen.add(new Entity());
  const body = physics.add(parent.add(new Entity({ x: 50, width: 30, height: 10 })));
  body.spin = 1;
  screen.tween(parent, { rotation: 2, scale: 2 });
  await run.step(70);
  expect(corners(body.raw.vertices)).toEqual(corners(geometryOf(body.entity).points));
});

describe('a map', () => {
  test('that turns tips a ball along, on the same few bodies', async () => {
    const { screen, run, physics, add, map } = await onMap(['#......#', '########']);
    const { entity } = add({ x: 30, y: 11, ...circle });
    screen.tween(map, { rotation: 0.5 });
    await run.step(5);
    const bodies = [...physics.engine.world.bodies];
    await run.step(175);
    expect(map.toLocal(entity)).toMatchObject({ x: expect.closeTo(107, 0), y: expect.closeTo(11, 0) });
    expect(physics.engine.world.bodies.map((body) => bodies.includes(body))).toEqual([true, true, true, true]);
  });

  test('that is scaled is solid where it is drawn', async () => {
    const { run, add, map } = await onMap(['..', '##']);
    map.scale = 3;
    const { entity } = add({ x: 80 });
    await run.step(60);
    expect(entity.y).toBeCloseTo(43, 0);
  });

  test.each([
    ['another piece', 0, true],
    ['the same floor', 2, false],
  ])('keeps a contact when a far tile of %s changes', async (_, row, sleepsOn) => {
    const { run, physics, add, layer } = await onMap(['.......#', '........', '########'], { sleeping: true });
    const crate = add({ x: 24, y: 27, tags: ['crate'] });
    await run.step(150);
    const heard = [];
    physics.collide('crate', 'ground', { enter: () => heard.push('enter'), exit: () => heard.push('exit') });
    layer.set(7, row, null);
    await run.step(10);
    expect([heard, crate.sleeping]).toEqual([[], sleepsOn]);
    layer.set(1, 2, null);
    await run.step(60);
    expect([heard.at(-1), crate.entity.y > 60]).toEqual(['exit', true]);
  });
});

describe('a sleeper wakes for', () => {
  async function asleep(options = { gravity }) {
    const made = await world(MatterPhysics, { ...options, sleeping: true });
    made.add({ y: 15, width: 900, height: 20 }, { static: true, friction: 0 });
    const crate = made.add({ x: 30, tags: ['crate'] }, { friction: 0 });
    await made.run.step(150);
    expect(crate.sleeping).toBe(true);
    return { ...made, crate };
  }

  test('a static body that moves into it, and not for one that passes by', async () => {
    const { run, add, crate } = await asleep();
    add({ y: -11, vx: 60 }, { static: true });
    await run.step(60);
    expect(crate.sleeping).toBe(true);
    const pusher = add({ y: -1, vx: 60 }, { static: true }).entity;
    await run.step(60);
    expect(crate.entity.x - pusher.x).toBeGreaterThan(9);
  });

  test('a slow body', async () => {
    const { run, add, crate } = await asleep({});
    add({ x: 19, y: -1, vx: 10 });
    await run.step(40);
    expect(crate.entity.x).toBeGreaterThan(32);
  });

  test('a sensor that is moved over it, and a body that is made inside it', async () => {
    const { run, physics, add, crate } = await asleep();
    const heard = [];
    physics.collide('gate', 'crate', { enter: () => heard.push('enter') });
    add({ vx: 60, tags: ['gate'] }, { static: true, sensor: true });
    await run.step(200);
    add({ x: 24 }, { static: true });
    await run.step(30);
    expect([heard, crate.entity.x > 33]).toEqual([['enter'], true]);
  });
});

describe('a slow ball', () => {
  test.each(
    [5, 50, 119, 121, 300].flatMap((speed) => [
      [speed, 1],
      [speed, 0.5],
    ]),
  )('at %i px/s with a bounce of %d comes back at that part of it', async (vx, bounce) => {
    const { run, add } = await world(MatterPhysics, {});
    add({ x: 31, width: 50, height: 400 }, { static: true, friction: 0 });
    const { entity } = add({ vx, ...circle }, { bounce, friction: 0 });
    await run.step(30);
    expect(-entity.vx / vx).toBeCloseTo(bounce, 1);
  });

  test('hands its speed to an equal one', async () => {
    const { run, add } = await world(MatterPhysics, {});
    const balls = [add({ vx: 40, ...circle }, { bounce: 1 }), add({ x: 15, ...circle }, { bounce: 1 })];
    await run.step(30);
    expect(balls.map(({ entity }) => Math.round(entity.vx / 10) + 0)).toEqual([0, 4]);
  });

  test('still comes to rest under gravity', async () => {
    const { run, add, floor } = await world(MatterPhysics, { gravity, sleeping: true });
    floor();
    const ball = add(circle, { bounce: 0.7 });
    await run.step(400);
    expect([ball.sleeping, ball.entity.y]).toEqual([true, expect.closeTo(95, 0)]);
  });
});

describe('a veto', () => {
  test.each([100, 6000])('lets a body at %i px/s through a wall one way, and not back', async (speed) => {
    const { run, physics, add } = await world(MatterPhysics, {});
    add({ x: 30, height: 300, tags: ['valve'] }, { static: true });
    const { entity } = add({ vx: speed, tags: ['ball'] }, { fixedRotation: true });
    const hits = [];
    physics.veto('ball', 'valve', (_ball, _valve, { normal }) => normal.x > 0);
    physics.collide('ball', 'valve', { enter: () => hits.push('hit') });
    await run.step(60);
    expect([entity.x, hits.length]).toEqual([expect.closeTo(speed, 3), 0]);
    entity.vx = -speed;
    await run.step(70);
    expect([Math.abs(entity.x - 40) < 2, hits.length]).toEqual([true, 1]);
  });

  test('drops a sleeper through a map when it turns true, unless it is paused', async () => {
    const { run, physics, add } = await onMap(['..', '##'], { sleeping: true });
    const { entity } = add({ x: 16, y: 11, tags: ['ghost'] });
    let isGhost = false;
    const veto = physics.veto('ghost', 'ground', () => isGhost);
    await run.step(150);
    veto.pause();
    isGhost = true;
    await run.step(30);
    expect(entity.y).toBeCloseTo(11, 0);
    veto.resume();
    await run.step(30);
    expect(entity.y).toBeGreaterThan(100);
  });
});

test.each([30, 60, 120])('at %i ticks a second, a body that falls asleep stays in contact', async (updateHz) => {
  const { run, physics, add, floor } = await world(MatterPhysics, { gravity, sleeping: true }, { updateHz });
  floor();
  const crates = Array.from({ length: 12 }, (_, i) => add({ x: i * 30, y: 90 - i * 3 }));
  let touching = 0;
  const counting = (change) => () => {
    touching += change;
  };
  physics.collide(Entity, Entity, { enter: counting(1), exit: counting(-1) });
  await run.step(updateHz * 3);
  expect([touching, crates.every(({ sleeping, onGround }) => sleeping && onGround)]).toEqual([12, true]);
});

test('a sleeper falls with a shelf whose weld is cut', async () => {
  const { run, physics, add } = await world(MatterPhysics, { gravity, sleeping: true });
  const weld = physics.weld(add({ y: 10, width: 80 }).entity, { x: 0, y: 10 });
  const crate = add({});
  await run.step(200);
  expect(crate.sleeping).toBe(true);
  weld.cancel();
  await run.step(30);
  expect(crate.entity.y).toBeGreaterThan(80);
});

test('a moving child outlasts a flip of its parent through a scale of 0', async () => {
  const { screen, run, physics } = await world(MatterPhysics, {});
  const parent = screen.add(new Entity());
  const { entity, raw } = physics.add(parent.add(new Entity({ x: 50, width: 10, height: 10 })));
  screen.tween(parent, { scaleX: -1 }, { duration: 0.5 });
  await run.step(40);
  expect([entity.x, raw.position.x, raw.area]).toEqual([expect.closeTo(50), expect.closeTo(-50), expect.closeTo(100)]);
});

test.each([300, 1200, 4000])(
  'a thin paddle at %i px/s drives a ball ahead of it, and leaves what it passes by',
  async (vx) => {
    const { run, add } = await world(MatterPhysics, {});
    const paddle = add({ width: 4, height: 60, vx }, { static: true }).entity;
    const others = [add({ x: 73, y: 40 }), add({ x: 73, y: 15 }, { mask: 2 }), add({ x: -8 })];
    const ball = add({ x: 73, ...circle }).entity;
    for (let i = 0; i < 30; i++) {
      await run.step();
      expect(ball.x).toBeGreaterThan(paddle.x);
    }
    expect(others.map(({ entity }) => entity.x)).toEqual([73, 73, -8].map((x) => expect.closeTo(x)));
  },
);
