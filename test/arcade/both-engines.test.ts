import { gridTerrain } from 'tanager';
import { ArcadePhysics } from 'tanager/arcade';
import { MatterPhysics } from 'tanager/matter';
import { describe, expect, test } from 'vitest';
import { world } from '../support/physics.js';

describe.each([
  ['arcade', ArcadePhysics],
  ['matter', MatterPhysics],
])('%s', (_, Physics) => {
  test('a body falls in pixels and seconds, lands, and stays put through a gap of a minute', async () => {
    const { run, add, floor } = await world(Physics);
    floor(400);
    const body = add({ vx: 60 }, { friction: 0 });
    await run.step(30);
    expect([Math.round(body.entity.x), Math.round(body.entity.vy), body.onGround]).toEqual([30, 500, false]);
    for (let i = 0; i < 8; i++) await run.frame(60);
    expect([Math.round(body.entity.y), body.onGround]).toEqual([395, true]);
  });

  test.each([0, 1])('a ball of radius 4 at 3,000 px/s does not cross an 8 px wall (bounce %i)', async (bounce) => {
    const { run, add } = await world(Physics, {});
    add({ x: 400, y: 500, width: 8, height: 5000 }, { static: true });
    const balls = Array.from(
      { length: 10 },
      (_, i) =>
        add(
          { x: i * 5, y: i * 100, vx: 3000, vy: i * 20, width: 8, height: 8, collider: { shape: 'circle' } },
          { bounce },
        ).entity,
    );
    await run.step(20);
    expect(Math.max(...balls.map(({ x }) => x))).toBeLessThan(393);
    if (bounce) for (const { vx } of balls) expect(vx).toBeLessThan(-2000);
  });

  test.each(['terrain', 'entities'])(
    'a frictionless box slides over 60 tiles and down a wall of %s at an even speed',
    async (kind) => {
      for (const [along, across] of ['xy', 'yx']) {
        for (let i = 0; i < 10; i++) {
          const { run, physics, add } = await world(Physics, { gravity: { [along]: 0, [across]: 1000 } });
          if (kind === 'terrain')
            physics.addTerrain(gridTerrain(along === 'x' ? ['#'.repeat(60)] : Array(60).fill('#'), 16));
          else
            for (let tile = 0; tile < 60; tile++)
              add({ [along]: tile * 16 + 8, [across]: 8, width: 16, height: 16 }, { static: true });
          const speed = 100 + i * 37;
          const { entity } = add({ [along]: 8 + i, [across]: -5, [`v${along}`]: speed }, { friction: 0 });
          await run.step(Math.floor((900 / speed) * 60));
          expect(Math.abs(entity[`v${along}`] / speed - 1)).toBeLessThan(0.01);
        }
      }
    },
  );

  test('a one-way platform lets a body up through it and holds it', async () => {
    const { run, physics, add } = await world(Physics);
    physics.addTerrain(gridTerrain(['---'], 16));
    const body = add({ x: 24, y: 40, vy: -400 });
    await run.step(90);
    expect([Math.round(body.entity.y), body.onGround]).toEqual([-5, true]);
  });

  test('a platform carries its rider', async () => {
    const { run, add } = await world(Physics);
    const platform = add({ y: 10, width: 100 }, { static: true, friction: 1 }).entity;
    const { entity } = add({}, { friction: 1 });
    await run.step(10);
    Object.assign(platform, { vx: 40, vy: -20 });
    await run.step(120);
    expect(Math.abs(entity.x - 80) + Math.abs(entity.y + 40)).toBeLessThan(4);
  });

  test('an impulse, a teleport and removal reach the body', async () => {
    const { run, physics, add } = await world(Physics, {});
    const body = add({}, { mass: 2 });
    body.impulse(120, 0);
    body.entity.teleport(500, 0);
    await run.step(60);
    expect(body.entity.x).toBeCloseTo(560, 3);
    body.entity.remove();
    expect(physics.bodies).toEqual([]);
  });

  test('a NaN is reported with the entity named, and the rest goes on', async () => {
    const { run, add, floor } = await world(Physics, undefined, { onError() {} });
    floor();
    const [good, bad] = [add({}), add({ x: 3, tags: ['lost'] })];
    bad.entity.vx = NaN;
    await run.step(60);
    expect([good.onGround, ...run.errors.map(({ message }) => message)]).toEqual([
      true,
      expect.stringMatching(/Entity \[lost\].*not a finite number/),
    ]);
  });

  test('its shapes can be drawn', async () => {
    const { run, add } = await world(Physics, { debug: true });
    add({ x: 50, y: 50 });
    await run.step();
    expect(
      run.drawn.map(({ x, y }) => [Math.round(x), Math.round(y)]).sort(([a, b], [c, d]) => a - c || b - d),
    ).toEqual([
      [45, 50],
      [50, 45],
      [50, 55],
      [55, 50],
    ]);
  });
});
