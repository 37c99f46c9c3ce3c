import { distance, Entity, gridTerrain, moveAlong, moveTo, progressOf, Random, setSpeed } from 'tanager';
import { ArcadePhysics } from 'tanager/arcade';
import { MatterPhysics } from 'tanager/matter';
import { expect, test } from 'vitest';
import { startScreen } from '../support/runs.js';

/** The point at a distance along some points. */
function along(points, length) {
  const [from, to] = points;
  if (!to) return from;
  const share = length / distance(from, to);
  if (!(share < 1)) return along(points.slice(1), length - distance(from, to));
  return { x: from.x + (to.x - from.x) * share, y: from.y + (to.y - from.y) * share };
}

test.each([1, 2, 3, 4])('a move keeps an even speed round corners, and ends on its point (seed %i)', async (seed) => {
  const { screen, run } = await startScreen();
  const random = new Random(seed);
  const points = Array.from({ length: 12 }, () => ({ x: random.range(0, 20), y: random.range(0, 20) }));
  const total = points.slice(1).reduce((sum, point, i) => sum + distance(point, points[i]), 0);
  const speed = random.range(100, 900);
  const walker = screen.add(new Entity(points[0]));
  const move = moveAlong(walker, points, { speed });
  for (let tick = 1; (tick - 1) * speed < total * 60; tick++) {
    await run.step();
    const wanted = along(points, (tick * speed) / 60);
    expect([walker.x, walker.y, move.done]).toEqual([expect.closeTo(wanted.x, 6), expect.closeTo(wanted.y, 6), false]);
  }
  await run.step();
  expect([walker.x, walker.y, walker.vx, walker.vy, move.done]).toEqual([points[11].x, points[11].y, 0, 0, true]);
});

test('it tells its progress, takes a speed, stands still when paused, and gives way to the next', async () => {
  const { screen, run } = await startScreen();
  const walker = screen.add(new Entity());
  const move = moveTo(walker, { x: 120, y: 0 }, { speed: 60, onComplete: () => expect.unreachable() });
  await run.step(30);
  setSpeed(move, 2);
  await run.step(15);
  move.pause();
  await run.step(9);
  expect([walker.x, progressOf(move)]).toEqual([expect.closeTo(60), expect.closeTo(0.5)]);
  move.resume();
  moveTo(walker, { x: 60, y: 30 }, { speed: 60, turn: true });
  await run.step(99);
  expect([move.done, walker.x, walker.y, walker.rotation]).toEqual([true, 60, 30, expect.closeTo(Math.PI / 2)]);
});

test('under a turned parent it follows a moving entity, and stops short of it', async () => {
  const { screen, run } = await startScreen();
  const hunter = screen.add(new Entity({ x: 50, rotation: 1 })).add(new Entity());
  const prey = screen.add(new Entity({ x: 200, vy: 30 }));
  let gap;
  moveTo(hunter, prey, {
    speed: 200,
    within: 20,
    onComplete: () => {
      gap = distance(hunter, prey);
    },
  });
  await run.step(99);
  expect(gap).toBeCloseTo(20, -0.5);
});

test('a wall stops a body on a move, and a body with drag arrives', async () => {
  const { screen, run } = await startScreen();
  const physics = screen.use(new ArcadePhysics());
  physics.addTerrain(gridTerrain(['...#.', '.....'], 20));
  const [blocked, dragged] = [10, 30].map(
    (y) => physics.add(new Entity({ x: 10, y, width: 8, height: 8 }), { drag: 300 }).entity,
  );
  const moves = [blocked, dragged].map((each) => moveTo(each, { x: 90, y: each.y }, { speed: 100 }));
  await run.step(99);
  expect([blocked.x, dragged.x, ...moves.map(({ done }) => done)]).toEqual([expect.closeTo(56, 1), 90, false, true]);
});

test('a loop goes round, a removal ends it, and bad arguments are named', async () => {
  const { screen, run } = await startScreen();
  const walker = screen.add(new Entity());
  const move = moveAlong(
    walker,
    [
      { x: 0, y: 0 },
      { x: 10, y: 0 },
    ],
    { speed: 60, loop: true },
  );
  await run.step(53);
  expect(walker.x).toBeCloseTo(7);
  expect(() => moveAlong(walker, null, { speed: 1 })).toThrow(/finds no way/);
  expect(() => moveTo(walker, walker)).toThrow(/speed of moveTo/);
  expect(move.done).toBe(false);
  walker.remove();
  expect(move.done).toBe(true);
});

test.each([null, ArcadePhysics, MatterPhysics])(
  'under a mirrored, turned and scaled parent it keeps its speed in the world (%o)',
  async (Physics) => {
    const { screen, run } = await startScreen();
    const child = screen
      .add(new Entity({ x: 100, y: 100, scaleX: -2, scaleY: 2, rotation: 1 }))
      .add(new Entity({ width: 4, height: 4 }));
    if (Physics) screen.use(new Physics()).add(child);
    const move = moveTo(child, { x: 200, y: 100 }, { speed: 100 });
    await run.step(30);
    expect([...child.toWorld()]).toEqual([expect.closeTo(150, 0), expect.closeTo(100, 0)]);
    await run.step(32);
    expect([move.done, ...child.toWorld()]).toEqual([true, expect.closeTo(200), expect.closeTo(100)]);
  },
);

test('it goes to where a removed goal last was, and `within` counts along a path', async () => {
  const { screen, run } = await startScreen();
  const [chaser, walker] = [screen.add(new Entity()), screen.add(new Entity())];
  const goal = screen.add(new Entity({ x: 50 })).add(new Entity({ x: 10 }));
  moveTo(chaser, goal, { speed: 60 });
  moveAlong(
    walker,
    Array.from({ length: 7 }, (_, i) => ({ x: i * 16, y: 0 })),
    { speed: 70, within: 60 },
  );
  await run.step(5);
  goal.remove();
  await run.step(99);
  expect([chaser.x, walker.x]).toEqual([60, expect.closeTo(36)]);
});
