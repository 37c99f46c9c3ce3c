// Rays and shape casts of both engines, against creeping along the way with the plain shape tests.
import { Entity, geometryOf, gridTerrain, overlaps, Random, separation } from 'tanager';
import { ArcadePhysics } from 'tanager/arcade';
import { MatterPhysics } from 'tanager/matter';
import { describe, expect, test } from 'vitest';
import { world } from '../support/physics.js';

const polygon = (...corners) => corners.map(([x, y]) => ({ x, y }));
const HOOK = polygon([0, 0], [30, 0], [30, 8], [8, 8], [8, 30], [0, 30]);
const SHAPES = [
  (at) => at,
  (at) => ({ ...at, radius: 6 }),
  (at) => ({ ...at, width: 9, height: 14 }),
  (at) => ({ ...at, width: 9, height: 14, rotation: 0.5 }),
  (at) => ({ points: HOOK.map(({ x, y }) => ({ x: at.x + x / 2, y: at.y + y / 2 })) }),
];

describe.each([ArcadePhysics, MatterPhysics])('%o', (Physics) => {
  test('a cast stops at the first touch, and nowhere else', async () => {
    const random = new Random(5);
    const between = (low, high) => low + random.next() * (high - low);
    const { physics, add } = await world(Physics, {});
    const terrain = gridTerrain(['#       \\', '', '', '    /#', '', '', '', '#  ##   /'], 16);
    physics.addTerrain(terrain);
    const solids = [
      ...terrain.solidsIn(terrain.bounds),
      ...[
        add({ x: 30, y: 50, width: 30, rotation: 1 }, { static: true }),
        add({ x: 120, y: 60, collider: { shape: 'circle', radius: 9 } }, { round: true }),
        add({ x: 90, y: 90, collider: { shape: 'polygon', points: HOOK } }, { static: true }),
      ].map(({ entity }) => geometryOf(entity)),
    ];
    let hits = 0;
    for (let i = 0; i < 150; i++) {
      const from = { x: between(-20, 160), y: between(-20, 140) };
      const by = { x: between(-90, 90), y: i % 7 ? between(-90, 90) : 0 };
      const length = Math.hypot(by.x, by.y);
      const at = (distance) =>
        SHAPES[i % 5]({ x: from.x + (by.x * distance) / length, y: from.y + (by.y * distance) / length });
      const isInside = (distance) => solids.some((solid) => overlaps(at(distance), solid));
      const hit = i % 5 ? physics.cast(at(0), by) : physics.raycast(from, at(length));
      const clear = hit?.distance ?? length;
      for (let distance = 0; distance < clear - 0.01; distance += 3)
        expect(isInside(distance), `cast ${i}`).toBe(false);
      if (!hit) continue;
      expect(isInside(hit.distance + (hit.distance > 0 ? 0.01 : 0)), `cast ${i}`).toBe(true);
      if (hit.distance === 0) continue;
      hits++;
      const speck = { x: hit.x, y: hit.y, radius: 0.01 };
      const touched = solids.find((solid) => overlaps(speck, solid));
      expect([isInside(clear - 0.01), overlaps(speck, at(clear))]).toEqual([false, true]);
      const { normal } = separation(touched, at(clear + 0.001));
      expect(normal.x * hit.normal.x + normal.y * hit.normal.y, `cast ${i}`).toBeGreaterThan(0.99);
    }
    expect(hits).toBeGreaterThan(30);
  });

  test('a hit names the body, or the terrain and its tile', async () => {
    const { physics, add } = await world(Physics, {});
    const terrain = gridTerrain([`${' '.repeat(300)}#`], 16);
    physics.addTerrain(terrain, { category: 4 });
    const shooter = add({ y: 8 }).entity;
    const [near, far] = [1, 2].map((category) => add({ x: 50 * category, y: 8 }, { category }).entity);
    const shoot = (options) => physics.raycast(shooter, { x: 1e7, y: 8 }, options);
    expect(shoot()).toEqual({
      x: expect.closeTo(45),
      y: 8,
      distance: expect.closeTo(45),
      normal: { x: -1, y: 0 },
      entity: near,
      terrain: null,
      cell: null,
    });
    expect([shoot({ mask: 6 }).entity, shoot({ where: (entity) => entity !== near }).entity]).toEqual([far, far]);
    expect(shoot({ mask: 4 })).toMatchObject({
      x: expect.closeTo(4800),
      entity: null,
      terrain,
      cell: { x: 300, y: 0 },
    });
    expect(shoot({ mask: 8 })).toBeNull();
  });

  test('it sees a body where its entity is now, under its parents', async () => {
    const { screen, physics } = await world(Physics, {});
    const parent = screen.add(new Entity());
    physics.add(parent.add(new Entity({ x: 50, width: 20, height: 10 })), { static: true });
    Object.assign(parent, { rotation: Math.PI / 2, y: 7 });
    expect(physics.raycast({ x: 0, y: 0 }, { x: 0, y: 200 }).y).toBeCloseTo(47);
  });

  test('a one-way platform is hit only from above', async () => {
    const { physics } = await world(Physics, {});
    physics.addTerrain(gridTerrain(['-'], 16));
    const box = { x: 4, y: -20, width: 4, height: 4 };
    expect(physics.cast(box, { x: 0, y: 50 }).distance).toBeCloseTo(16);
    expect(physics.cast({ ...box, y: 20 }, { x: 0, y: -50 })).toBeNull();
    expect(physics.raycast({ x: -9, y: 2 }, { x: 30, y: 2 })).toBeNull();
  });

  test('a body on the floor is cast along it or away freely, and into it not at all', async () => {
    const { physics, add } = await world(Physics, {});
    physics.addTerrain(gridTerrain(['######'], 16));
    const { entity } = add({ x: 8, y: -5 });
    const distances = [
      [60, 0],
      [9, -9],
      [0, 9],
    ].map(([x, y]) => physics.cast(entity, { x, y })?.distance);
    expect(distances).toEqual([undefined, undefined, 0]);
    expect(() => physics.cast(entity, { x: NaN, y: 0 })).toThrow('by.x must be a finite number');
  });
});
