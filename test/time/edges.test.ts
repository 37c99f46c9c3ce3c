import { curve, Entity } from 'tanager';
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
