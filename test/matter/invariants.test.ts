// What must hold at every tick of a random room, however its bodies are kicked.
import { geometryOf } from 'tanager';
import { MatterPhysics } from 'tanager/matter';
import { expect, test } from 'vitest';
import { around, depthIn, DIVIDER, randomRoom, ROOM } from '../support/levels.js';

const SEEDS = Array.from({ length: Number(process.env.SEEDS ?? 10) }, (_, i) => i + 1);
const anyShape = (random) => random.pick([null, { shape: 'circle' }]);

test.each([0, 900])('with a gravity of %i, no body crosses a wall or stays inside a solid', async (gravity) => {
  const faults = [];
  for (const seed of SEEDS) {
    const { run, add, random, between, starts, solids } = await randomRoom(MatterPhysics, seed, { gravity });
    const bodies = starts.map((start) =>
      add(
        { ...start, width: between(8, 14), height: between(8, 14), collider: anyShape(random) },
        { mass: between(1, 4), bounce: random.pick([0, 0.5]) },
      ),
    );
    const ticksInside = bodies.map(() => 0);
    for (let tick = 0; tick < 240 && faults.length < 3; tick++) {
      if (tick % 10 === 0)
        Object.assign(random.pick(bodies).entity, { vx: between(-2e3, 2e3), vy: between(-2e3, 2e3) });
      await run.step();
      for (const [i, { entity }] of bodies.entries()) {
        const { x, y } = entity;
        ticksInside[i] = depthIn(geometryOf(entity), around(entity, solids, 40)) > 1 ? ticksInside[i] + 1 : 0;
        const fault = {
          'stays in the ground': ticksInside[i] > 10,
          'has crossed the wall': x < DIVIDER !== starts[i].x < DIVIDER,
          'has left the room': !(x > 0 && x < ROOM.width && y > 0 && y < ROOM.height),
        };
        for (const [what, holds] of Object.entries(fault))
          if (holds) faults.push(`seed ${seed}, tick ${tick}: ${i} ${what}`);
      }
    }
  }
  expect(faults).toEqual([]);
});

test.each([
  [0, 80],
  [0, 400],
  [900, 200],
])('with a gravity of %i, bouncy bodies at up to %i px/s gain no energy', async (gravity, speed) => {
  const gains = [];
  for (const seed of SEEDS) {
    const { run, add, random, between, starts } = await randomRoom(MatterPhysics, seed, {
      gravity,
      surface: { friction: 0 },
    });
    const bodies = starts.map((start) =>
      add(
        { ...start, vx: between(-speed, speed), vy: between(-speed, speed), collider: anyShape(random) },
        { mass: between(1, 4), bounce: 1, friction: 0 },
      ),
    );
    const energyOf = ({ mass, spin, raw, entity: { vx, vy, y } }) =>
      mass * ((vx * vx + vy * vy) / 2 + gravity * (ROOM.height - y)) + (raw.inertia * spin * spin) / 2;
    const energy = () => bodies.reduce((sum, body) => sum + energyOf(body), 0);
    const start = energy();
    let most = 0;
    for (let tick = 0; tick < 300; tick++) {
      await run.step();
      most = Math.max(most, energy() / start);
    }
    if (most > 1.02) gains.push(`seed ${seed}: ${most}`);
  }
  expect(gains).toEqual([]);
});

test('no body of a pile leaves a platform that sways', async () => {
  for (const seed of SEEDS) {
    const { screen, run, add, between } = await randomRoom(MatterPhysics, seed, { gravity: 900, signs: ' ' });
    const platform = add({ x: 100, y: 90, width: 90 }, { static: true, friction: 1 }).entity;
    const pile = [0, 1, 2].map((i) => add({ x: between(96, 104), y: 79 - i * 11, width: 34 - i * 6 }, { friction: 1 }));
    await run.step(40);
    for (let leg = 0; leg < 4; leg++) {
      screen.tween(platform, { x: between(70, 130), y: between(70, 120) }, { duration: 1, ease: 'sineInOut' });
      await run.step(62);
      const seen = pile.map(({ entity }) => [
        Math.abs(entity.x - platform.x) < 15,
        Math.round((platform.y - entity.y) / 10),
      ]);
      expect(seen, `seed ${seed}`).toEqual([1, 2, 3].map((level) => [true, level]));
    }
  }
});
