import { curve, Emitter, Entity, Rect } from 'tanager';
import { expect, test } from 'vitest';
import { startScreen } from '../support/runs.js';

test('a curve of no duration jumps at time 0', () => {
  expect([-1, 0, 1].map(curve({ from: 3, to: 8, duration: 0 }))).toEqual([3, 8, 8]);
});

test('an entity tweens to where another is seen, under the same parent or another', async () => {
  const { screen, run } = await startScreen();
  const [near, far] = [100, 300].map((x) => screen.add(new Entity({ x, scale: 2 })));
  const goal = far.add(new Entity({ x: 10, y: 5 }));
  const movers = [screen, near, far].map((parent) => parent.add(new Entity()));
  for (const mover of movers) screen.tween(mover, goal, { duration: 0.1 });
  await run.step(7);
  expect(movers.map((mover) => mover.toWorld().toArray())).toEqual(movers.map(() => [320, 10]));
});

test('an entity that tweens to a rectangle ends with those bounds, whatever its anchor and scale', async () => {
  const { screen, run } = await startScreen();
  const entity = screen.add(new Entity({ width: 5, height: 5, anchorX: 0.25, anchorY: 0.75, scaleX: 2, scaleY: 4 }));
  screen.tween(entity, new Rect(10, 20, 40, 80), { duration: 0.1 });
  await run.step(7);
  expect(entity.bounds).toEqual(new Rect(10, 20, 40, 80));
});

test('a paused listener hears nothing, nor does one that an earlier listener has just cancelled', () => {
  const events = new Emitter();
  const log = [];
  events.on('go', () => log.push('paused')).pause();
  events.on('go', () => last.cancel());
  const last = events.on('go', () => log.push('cancelled'));
  events.emit('go');
  expect(log).toEqual([]);
});

test('a tween refuses a flag among its values', async () => {
  const { screen } = await startScreen();
  expect(() => screen.tween(new Entity(), { visible: false }, { duration: 1 })).toThrow(/visible/);
});

test('a name that has passed to a new task still ends that task when it passes on again', async () => {
  const { screen, run } = await startScreen();
  const log = [];
  for (const which of ['first', 'second', 'third']) screen.after(0.1, () => log.push(which), { name: 'fuse' });
  await run.step(10);
  expect(log).toEqual(['third']);
});
