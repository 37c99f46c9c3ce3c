// Where things are drawn after their texture, layer, camera or neighbours have changed.
import { Camera, Entity, Rect, setDriven, Shape, Sprite, Texture } from 'tanager';
import { expect, test } from 'vitest';
import { startScreen } from '../support/runs.js';

const picture = (width, height) => Texture.from({ width, height });
const dot = (options) => new Shape({ shape: 'box', width: 2, height: 2, ...options });

test("a sprite's size follows a new texture, except along a side that the game has set", () => {
  const [free, wide, tall] = [{}, { width: 50 }, { height: 50 }].map((size) => new Sprite(picture(4, 6), size));
  for (const sprite of [free, wide, tall]) sprite.texture = picture(8, 9);
  expect([free, wide, tall]).toMatchObject([
    { width: 8, height: 9 },
    { width: 50, height: 9 },
    { width: 8, height: 50 },
  ]);
});

test('layers are drawn by z whenever they were made, and fixed ones over all others', async () => {
  const { screen, run } = await startScreen();
  const made = [{ z: 5, fixed: true }, { z: 30 }, { z: -7, fixed: true }, { z: -20 }, { z: 9 }];
  for (const [i, options] of made.entries()) screen.layers.create(options).add(dot({ x: 10 + i, y: 10 }));
  await run.step();
  expect(run.drawn.map(({ x }) => x - 10)).toEqual([3, 4, 1, 2, 0]);
});

test('a camera in the lower right quarter draws its centre there', async () => {
  const { screen, run } = await startScreen();
  screen.cameras.splice(0, 1, new Camera({ x: 0, y: 0, viewport: { x: 0.5, y: 0.5, width: 0.5, height: 0.5 } }));
  screen.add(dot());
  await run.step();
  expect(run.drawn).toMatchObject([{ x: 600, y: 450 }]);
});

test('a camera far from the origin is still drawn between its last two places', async () => {
  const { screen, run } = await startScreen();
  screen.camera.teleport(5000, 5000);
  screen.add(dot({ x: 5000, y: 5000 }));
  await run.step();
  screen.update = () => Object.assign(screen.camera, { x: 5020, y: 5040 });
  await run.frame(1.5 / 60);
  expect(run.drawn).toMatchObject([{ x: expect.closeTo(390), y: expect.closeTo(280) }]);
});

test('a weak shake does not cut a strong one short, but takes over from one that has died down', async () => {
  const shaking = async (wait) => {
    const { screen, run } = await startScreen();
    screen.add(dot({ x: 400, y: 300 }));
    screen.camera.shake(20, 0.5);
    await run.step(wait);
    screen.camera.shake(5, 9);
    await run.step(60);
    return run.drawn[0].x !== 400;
  };
  expect([await shaking(15), await shaking(27)]).toEqual([false, true]);
});

test('a shake goes to and fro along both axes, and runs on smoothly between ticks', async () => {
  const { screen, run } = await startScreen();
  screen.add(dot({ x: 400, y: 300 }));
  screen.camera.shake(10, 100);
  await run.step();
  const path = [];
  for (let i = 0; i < 300; i++) {
    await run.frame(1 / 600);
    path.push({ x: run.drawn[0].x - 400, y: run.drawn[0].y - 300 });
  }
  const { x, y, right, bottom } = Rect.around(path);
  for (const reach of [-x, -y, right, bottom]) expect(reach).toSatisfy((value) => value > 7 && value <= 10);
  const strides = path.slice(1).map((point, i) => Math.hypot(point.x - path[i].x, point.y - path[i].y));
  expect(Math.max(...strides)).toBeLessThan(3);
});

test('when most entities go, those left are still drawn between their own last two places', async () => {
  const { screen, run } = await startScreen();
  const all = Array.from({ length: 12 }, (_, i) => screen.add(dot({ x: 20 * i, y: 30 * i, vx: 120, vy: 240 })));
  await run.step();
  screen.update = () => all.slice(0, 9).forEach((entity) => entity.remove());
  await run.frame(1.5 / 60);
  const halfWay = (i) => ({ x: expect.closeTo(20 * i + 3), y: expect.closeTo(30 * i + 6), width: expect.closeTo(2) });
  expect(run.drawn).toMatchObject([9, 10, 11].map(halfWay));
});

test('an entity that turns is drawn half turned between two ticks', async () => {
  const { screen, run } = await startScreen();
  screen.add(new Entity());
  const bar = screen.add(new Sprite(picture(40, 2), { x: 50, y: 50, rotation: 0.4 }));
  await run.step();
  screen.update = () => Object.assign(bar, { rotation: 1 });
  await run.frame(1.5 / 60);
  expect(run.drawn[0].width).toBeCloseTo(40 * Math.cos(0.7) + 2 * Math.sin(0.7));
});

test('only the system that drives an entity can take it again or give it back', async () => {
  const { screen, run } = await startScreen();
  const entity = screen.add(new Entity({ vx: 60 }));
  const [ours, theirs] = [{}, {}];
  setDriven(entity, ours, true);
  setDriven(entity, ours, true);
  expect(() => setDriven(entity, theirs, true)).toThrow(/already/);
  setDriven(entity, theirs, false);
  await run.step();
  expect(entity.x).toBe(0);
  setDriven(entity, ours, false);
  await run.step();
  expect(entity.x).toBe(1);
});

test('an entity that is moved to another screen leaves the first, and one that changes layer does not stop', async () => {
  const [first, second] = [await startScreen(), await startScreen()];
  const log = [];
  const entity = first.screen.add(Object.assign(new Entity({ tags: ['x'] }), { stop: () => log.push('stop') }));
  first.screen.layers.create().add(entity);
  expect(log).toEqual([]);
  second.screen.add(entity);
  expect([log, first.screen.findAll('x'), second.screen.findAll('x')]).toEqual([['stop'], [], [entity]]);
});

test('an entity that its parent removes as it starts is not stopped without a start', async () => {
  const { screen } = await startScreen();
  const log = [];
  const parent = new Entity();
  const child = parent.add(
    Object.assign(new Entity(), { start: () => log.push('start'), stop: () => log.push('stop') }),
  );
  parent.start = () => child.remove();
  screen.add(parent);
  expect([[], ['start', 'stop']]).toContainEqual(log);
});

test('entities that are tagged late are still found oldest first', async () => {
  const { screen } = await startScreen();
  const [old, young] = [screen.add(new Entity()), screen.add(new Entity({ tags: ['foe'] }))];
  old.tags = ['foe'];
  expect(screen.findAll('foe')).toEqual([old, young]);
});
