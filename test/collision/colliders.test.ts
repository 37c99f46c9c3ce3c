import fc from 'fast-check';
import { contact, Entity, geometryOf, overlaps, raycast, Screen, separation } from 'tanager';
import { expect, test } from 'vitest';
import { start, startScreen } from '../support/runs.js';

const points = (...list) => list.map(([x, y]) => ({ x, y }));
const CUP = points([0, 0], [10, 0], [10, 20], [20, 20], [20, 0], [30, 0], [30, 30], [0, 30]);
const box = (x, tags, more) => new Entity({ x, width: 10, height: 10, tags, ...more });

test.each([
  [{ x: 0, y: 0, width: 5, height: 5 }, { x: 5, y: 0, width: 5, height: 5 }, false],
  [{ x: 0, y: 0, width: 5, height: 5, rotation: 0.7 }, { x: 5, y: 0, width: 5, height: 5 }, true],
  [{ x: 0, y: 0, width: 5, height: 5 }, { x: 8, y: 9, radius: 4.9 }, false],
  [{ x: 0, y: 0, width: 5, height: 5 }, { x: 8, y: 9, radius: 5.1 }, true],
  [{ x: 1, y: 1, radius: 2 }, { x: 1, y: 1, radius: 3 }, true],
  [{ points: CUP }, { x: 15, y: 10, radius: 4 }, false],
  [{ points: CUP }, { x: 15, y: 25 }, true],
  [{ x: 1, y: 1 }, { x: 1, y: 2 }, false],
])('%j and %j overlap: %s', (a, b, expected) => {
  expect([overlaps(a, b), overlaps(b, a)]).toEqual([expected, expected]);
});

test('moving by the normal and depth parts two shapes, and moving by less does not', () => {
  const at = fc.integer({ min: -20, max: 20 });
  const size = fc.integer({ min: 1, max: 30 });
  const shape = fc.oneof(
    fc.record({ x: at, y: at, radius: size }),
    fc.record({ x: at, y: at, width: size, height: size, rotation: at }),
  );
  fc.assert(
    fc.property(shape, shape, (a, b) => {
      const found = separation(a, b);
      const moved = (by) => overlaps(a, { ...b, x: b.x + found.normal.x * by, y: b.y + found.normal.y * by });
      expect(found ? [moved(found.depth + 1e-6), moved(found.depth * 0.99)] : [overlaps(a, b), true]).toEqual([
        false,
        true,
      ]);
    }),
    { seed: 4, numRuns: 500 },
  );
  expect(separation({ points: CUP }, { x: 15, y: 18, radius: 4 })).toEqual({ normal: { x: 0, y: -1 }, depth: 2 });
});

test('a ray finds the near side of a circle and the inside of a cup', () => {
  expect(raycast({ x: 0, y: 0 }, { x: 100, y: 0 }, { x: 50, y: 0, radius: 10 })).toMatchObject({
    x: 40,
    distance: 40,
    normal: { x: -1, y: 0 },
  });
  expect(raycast({ x: 15, y: -20 }, { x: 15, y: 60 }, { points: CUP })).toMatchObject({
    y: 20,
    normal: { x: 0, y: -1 },
  });
  expect(raycast({ x: 0, y: 0 }, { x: 30, y: 0 }, { x: 50, y: 0, radius: 10 })).toBeNull();
});

test('the broad phase equals brute force, with mixed sizes, shapes and far-apart worlds', () => {
  const place = fc
    .tuple(fc.constantFrom(0, 0, 0, -3e9, 1e12), fc.integer({ min: -90, max: 90 }))
    .map(([world, at]) => world + at);
  const size = fc.oneof({ weight: 6, arbitrary: fc.integer({ min: 1, max: 40 }) }, fc.constantFrom(0.25, 700, 1e10));
  const collider = fc.constantFrom(
    null,
    null,
    { shape: 'circle' },
    { shape: 'point' },
    { shape: 'polygon', points: CUP },
    { shape: 'box', upright: true },
  );
  const entity = fc.record({
    x: place,
    y: fc.integer({ min: -90, max: 90 }),
    width: size,
    height: size,
    collider,
    tags: fc.subarray(['a', 'b'], { minLength: 1 }),
  });
  return fc.assert(
    fc.asyncProperty(fc.array(entity, { maxLength: 60, size: 'max' }), async (specs) => {
      const screen = new Screen();
      const all = specs.map((spec, i) =>
        screen.add(new Entity({ ...spec, rotation: i % 3 || Math.abs(spec.x) > 999 ? 0 : i })),
      );
      const found = { aa: [], ab: [] };
      for (const key of ['aa', 'ab'])
        screen.collide(key[0], key[1], (a, b) => found[key].push([all.indexOf(a), all.indexOf(b)]));
      await (await start(screen, { onError() {} })).step();
      for (const [first, second] of ['aa', 'ab']) {
        const fits = (i, j) => all[i].tags.has(first) && all[j].tags.has(second);
        const pairs = all
          .flatMap((_, i) => all.map((_, j) => [i, j]))
          .filter(([i, j]) => i !== j && fits(i, j) && (i < j || !fits(j, i)));
        expect(found[first + second]).toEqual(
          pairs.filter(([i, j]) => overlaps(geometryOf(all[i]), geometryOf(all[j]))),
        );
      }
    }),
    { seed: 5, numRuns: 80 },
  );
});

test('enter, stay, exit and miss, between classes', async () => {
  class Ship extends Entity {}
  class Rock extends Entity {}
  const { screen, run } = await startScreen();
  screen.add(new Ship({ x: -21, vx: 480, width: 10, height: 10 }));
  screen.add(new Rock({ width: 10, height: 10 }));
  const log = [];
  screen.collide(Ship, Rock, {
    enter: (a, b) => log.push(contact(a, b)),
    stay: () => log.push('stay'),
    exit: () => log.push('exit'),
    miss: () => log.push('miss'),
  });
  await run.step(4);
  expect(log).toEqual(['miss', { normal: { x: 1, y: 0 }, depth: 5 }, 'stay', 'stay', 'exit', 'miss']);
});

test('an entity removed by a handler meets no more that tick', async () => {
  const { screen, run } = await startScreen();
  for (const tag of ['bullet', 'enemy', 'enemy', 'enemy']) screen.add(box(0, [tag]));
  screen.collide('bullet', 'enemy', (bullet, enemy) => {
    bullet.remove();
    enemy.remove();
  });
  screen.collide('bullet', 'enemy', () => expect.unreachable());
  await run.step();
  expect(screen.findAll('enemy')).toHaveLength(2);
});

test('shapes follow parents, scale, rotation and offset, and can be custom', async () => {
  const { screen, run } = await startScreen();
  const parent = screen.add(new Entity({ x: 100, y: 100, scale: 2, rotation: Math.PI / 2 }));
  const child = parent.add(new Entity({ x: 10, collider: { shape: 'circle', radius: 3, offset: { x: 5, y: 0 } } }));
  const custom = screen.add(
    new Entity({
      tags: ['a'],
      collider: {
        shape: 'custom',
        bounds: () => ({ x: 0, y: 0, width: 50, height: 5 }),
        test: (_, other) => other.x > 20,
      },
    }),
  );
  expect([135, 137].map((y) => screen.query.point({ x: 100, y }))).toEqual([[child], []]);
  const [near, far] = [10, 30].map((x) => screen.add(box(x, ['b'])));
  const hits = [];
  screen.collide('a', 'b', (_, b) => hits.push(b.x));
  await run.step();
  expect(hits).toEqual([30]);
  expect(screen.query.ray({ x: 99, y: 2 }, { x: 0, y: 2 }).map(({ entity }) => entity.x)).toEqual([
    custom.x,
    far.x,
    near.x,
  ]);
  expect(screen.query.area({ x: 18, y: 0, radius: 4 }, 'b')).toEqual([near]);
});

test('a NaN position or a shape with no area is reported once, by name, and spoils nothing else', async () => {
  class Ghost extends Entity {}
  const { screen, run } = await startScreen({ onError() {} });
  screen.add(box(0, ['a'])).x = NaN;
  screen.add(new Ghost({ tags: ['a'] }));
  for (let i = 0; i < 20; i++) screen.add(box(i * 9, ['a']));
  let pairs = 0;
  screen.collide('a', 'a', () => {
    pairs++;
  });
  await run.step(2);
  expect(pairs).toBe(38);
  expect(run.errors.map(({ message }) => message)).toEqual([
    expect.stringMatching(/Entity \[a\] at \(NaN, 0\).*not a finite number/),
    expect.stringMatching(/Ghost.*no area/),
  ]);
});

test('a paused rule tells nothing, and a contact that lasts does not enter again when another ends', async () => {
  const { screen, run } = await startScreen();
  const box = (tags, x = 0) => screen.add(new Entity({ x, width: 10, height: 10, tags }));
  const [, leaving] = [box(['hero']), box(['coin'], -4), box(['coin'], 4)];
  const log = [];
  screen.collide('hero', 'coin', { enter: () => log.push('paused') }).pause();
  screen.collide('hero', 'coin', { enter: (_, coin) => log.push(coin.x) });
  await run.step();
  leaving.x = -99;
  await run.step(3);
  expect(log).toEqual([-4, 4]);
});

test('a child collides where its parent has put it', async () => {
  const { screen, run } = await startScreen();
  const parent = screen.add(new Entity({ x: 500 }));
  parent.add(new Entity({ width: 10, height: 10, tags: ['child'] }));
  for (const x of [0, 500]) screen.add(new Entity({ x, width: 4, height: 4, tags: ['mark'] }));
  const met = [];
  screen.collide('child', 'mark', { enter: (_, mark) => met.push(mark.x) });
  await run.step();
  expect(met).toEqual([500]);
});
