// SpatialIndex and screen.query, against testing every entity's shape.
import { Buffer, Entity, geometryOf, overlaps, Random, raycast, SpatialIndex } from 'tanager';
import { expect, test } from 'vitest';
import { startScreen } from '../support/runs.js';

const TRIANGLE = [
  { x: 0, y: 0 },
  { x: 30, y: 5 },
  { x: 9, y: 25 },
];

function crowd(screen, random, count, spread) {
  const between = (low, high) => low + random.next() * (high - low);
  const parent = screen.add(new Entity({ x: 7, rotation: 0.3, scale: 1.5 }));
  return Array.from({ length: count }, (_, i) => {
    const entity = new Entity({
      x: between(-spread, spread) + (i % 97 ? 0 : 1e12),
      y: between(-spread, spread),
      vx: between(-300, 300),
      width: i % 40 ? between(1, 20) : between(100, 900),
      height: between(1, 20),
      anchorX: random.pick([0.5, 0.5, 0, 3]),
      scaleY: random.pick([1, 1, -2]),
      rotation: random.pick([0, 0, between(0, 6)]),
      tags: ['foe'],
      collider: random.pick([
        null,
        null,
        { shape: 'circle' },
        { shape: 'circle', radius: 25 },
        { shape: 'circle', offset: { x: 60, y: 0 } },
        { shape: 'point' },
        { shape: 'polygon', points: TRIANGLE },
      ]),
    });
    return i % 9 ? screen.add(entity) : parent.add(entity);
  });
}

test.each([
  [3, 50],
  [300, 200],
  [300, 3000],
])('among %i entities within %i px, every answer is that of brute force', async (count, spread) => {
  const { screen, run } = await startScreen();
  const random = new Random(count + spread);
  const index = screen.use(new SpatialIndex('foe'));
  const foes = crowd(screen, random, count, spread);
  const ids = (entities) => entities.map((entity) => foes.indexOf(entity));
  const somewhere = () => ({ x: (random.next() * 2 - 1) * spread, y: (random.next() * 2 - 1) * spread });
  const ask = (source, before, group) => {
    for (let i = 0; i < 16; i++) {
      const [at, to] = [somewhere(), somewhere()];
      const size = random.pick([10, 80, spread * 3]);
      const shape = [
        at,
        { ...at, radius: size },
        { ...at, width: size, height: 40 },
        { ...at, width: size, height: 9, rotation: 1 },
      ][i % 4];
      const found = i % 4 ? source.area(shape, group) : source.point(at, group);
      expect(ids(found)).toEqual(ids(foes.filter((_, k) => overlaps(shape, before[k].shape))));
      const hits = before
        .map(({ shape: other }, k) => [k, raycast(at, to, other)?.distance])
        .filter(([, far]) => far !== undefined);
      expect(source.ray(at, to, group).map(({ entity, distance }) => [foes.indexOf(entity), distance])).toEqual(
        hits.sort((a, b) => a[1] - b[1]).map(([k, far]) => [k, expect.closeTo(far, 6)]),
      );
      if (source !== index) continue;
      const distances = before.map(({ place }) => place.distanceTo(at));
      const least = Math.min(...distances);
      expect(index.nearest(at)).toBe(foes[distances.indexOf(least)]);
      expect(index.nearest(at, { within: size })).toBe(least <= size ? foes[distances.indexOf(least)] : undefined);
    }
  };
  const now = () => foes.map((foe) => ({ shape: geometryOf(foe), place: foe.toWorld() }));
  for (let tick = 0; tick < 3; tick++) {
    const before = now();
    await run.step();
    ask(index, before);
    ask(screen.query, now(), 'foe');
  }
});

test('the index answers for the start of the tick, and leaves out what has left the group', async () => {
  const { screen, run } = await startScreen();
  const index = screen.use(new SpatialIndex('foe'));
  const add = () => screen.add(new Entity({ width: 10, height: 10, tags: ['foe'] }));
  const [moved, removed, untagged] = [add(), add(), add()];
  const answers = [];
  let late;
  screen.update = () => {
    moved.x = 500;
    removed.remove();
    untagged.tags.clear();
    late ??= add();
    answers.push([index.point({ x: 0, y: 0 }), index.nearest({ x: 0, y: 0 })]);
  };
  await run.step(2);
  expect(
    answers.map(([found, nearest]) => [found.length, found[0] === nearest, nearest === moved, nearest === late]),
  ).toEqual([
    [1, true, true, false],
    [1, true, false, true],
  ]);
});

test('a pointer hook gets the places that the player sees', async () => {
  const { screen, run } = await startScreen();
  const index = screen.use(new SpatialIndex(Entity));
  screen.add(new Entity({ y: 50, width: 10, height: 10, vx: 3000 }));
  const counts = [];
  screen.pointerPress = (e) => counts.push(index.point(e.world).length);
  await run.step(2);
  run.pointerPress(100, 50);
  await run.step();
  expect(counts).toEqual([1]);
});

test('nearest takes the oldest of equals, one with no size, one that passes, and never the asker', async () => {
  const { screen } = await startScreen();
  const index = screen.use(new SpatialIndex(Entity));
  expect(screen.use(new SpatialIndex('none')).nearest({ x: 0, y: 0 })).toBeUndefined();
  const all = [0, 30, -30, 4000].map((x) => screen.add(new Entity({ x })));
  const answers = [{}, { within: 30 }, { within: 29 }, { where: ({ x }) => x > 99 }, { where: () => false }].map(
    (options) => all.indexOf(index.nearest(all[0], options)),
  );
  expect(answers).toEqual([1, 1, -1, 3, -1]);
});

test('an entity with a NaN position is found nowhere, and hides no other', async () => {
  const { screen, run } = await startScreen();
  const index = screen.use(new SpatialIndex(Entity));
  const [lost, kept] = [0, 0].map(() => screen.add(new Entity({ width: 4, height: 4 })));
  lost.x = NaN;
  await run.step();
  expect([index.area({ x: 0, y: 0, radius: 1e9 }).length, index.nearest({ x: 900, y: 0 }) === kept]).toEqual([1, true]);
});

test('screen.query follows a change of parent, tag or place at once', async () => {
  const { screen } = await startScreen();
  const entity = screen.add(new Entity({ width: 4, height: 4, tags: ['a'] }));
  const parent = screen.add(new Entity({ x: 100 }));
  const countAt = (x) => screen.query.point({ x, y: 0 }, 'a').length;
  expect(countAt(0)).toBe(1);
  parent.add(entity);
  expect([countAt(0), countAt(100)]).toEqual([0, 1]);
  entity.tags.clear();
  expect(countAt(100)).toBe(0);
});

test('misuse is refused with advice', async () => {
  const { screen } = await startScreen();
  expect(() => new SpatialIndex('a').point({ x: 0, y: 0 })).toThrow('Attach the SpatialIndex');
  expect(() => new Buffer().use(new SpatialIndex('a'))).toThrow('a Screen, not a bare Buffer');
  expect(() => screen.use(new SpatialIndex([]))).toThrow('a tag or an Entity class');
  expect(() => screen.use(new SpatialIndex('a')).nearest({ x: 0, y: 0 }, { within: -1 })).toThrow('within');
});
