// What must hold at every tick of a random room, whatever is pressed.
import { ArcadePhysics, Platformer, TopDown } from 'tanager/arcade';
import { expect, test } from 'vitest';
import { around, depthIn, DIVIDER, randomRoom, ROOM } from '../support/levels.js';

const SEEDS = Array.from({ length: Number(process.env.SEEDS ?? 12) }, (_, i) => i + 1);
const KEYS = ['ArrowLeft', 'ArrowRight', 'ArrowUp', 'ArrowDown', 'Space'];
const DT = 1 / 60;

function shapeOf({ bounds, round }) {
  return round ? { ...bounds.center, radius: bounds.width / 2 } : bounds;
}

function controllerFor(gravity) {
  const options = { airJumps: 1, wallJumpSpeed: 200, wallSlideSpeed: 50, ceilingNudge: 4 };
  return gravity ? new Platformer(options) : new TopDown({ cornerSlip: 4, speed: 300 });
}

test.each([0, 900])('with a gravity of %i, no body ends inside a solid or crosses a wall', async (gravity) => {
  const faults = [];
  for (const seed of SEEDS) {
    const { screen, run, add, random, between, starts, solids } = await randomRoom(ArcadePhysics, seed, { gravity });
    const movers = [70, 260].map((x) => {
      const { entity } = add({ x, y: 90, width: between(6, 40), height: between(6, 30) }, { static: true });
      const to = { x: x + between(-35, 35), y: between(90, 230) };
      screen.tween(entity, to, { duration: between(0.3, 2), ease: 'sineInOut', yoyo: true, repeat: Infinity });
      return entity;
    });
    const bodies = starts.map((start, i) =>
      add(
        { ...start, width: between(7, 14), height: between(7, 14) },
        {
          solid: i % 6 > 0,
          round: random.next() < 0.3,
          mass: between(0.2, 20),
          bounce: random.pick([0, 0, 0.5]),
          controller: i % 4 ? null : controllerFor(gravity),
        },
      ),
    );
    for (let tick = 0; tick < 240 && faults.length < 3; tick++) {
      if (tick % 6 === 0) run[random.pick(['press', 'release'])](random.pick(KEYS));
      if (tick % 10 === 0)
        Object.assign(random.pick(bodies).entity, { vx: between(-3e3, 3e3), vy: between(-3e3, 3e3) });
      await run.step();
      for (const [i, body] of bodies.entries()) {
        const { x, y } = body.entity;
        const shape = shapeOf(body);
        const others = bodies.filter((other) => other !== body && other.solid && body.solid);
        const fault = {
          'is in the ground': depthIn(shape, around(body.entity, solids, 40)) > 0.01,
          'is in a moving wall, and not crushed': !body.crushed && depthIn(shape, movers) > 0.01,
          'is in another body':
            depthIn(shape, others.filter(({ bounds }) => bounds.intersects(body.bounds)).map(shapeOf)) > 0.02,
          'has crossed the wall': x < DIVIDER !== starts[i].x < DIVIDER,
          'has left the room': !(x > 0 && x < ROOM.width && y > 0 && y < ROOM.height),
        };
        for (const [what, holds] of Object.entries(fault))
          if (holds) faults.push(`seed ${seed}, tick ${tick}: ${body.round ? 'circle' : 'box'} ${i} ${what}`);
      }
    }
  }
  expect(faults).toEqual([]);
});

test.each([
  ['boxes and circles with no gravity', 0, 0.5, true],
  ['circles with gravity', 900, 1, false],
])('%s gain no energy', async (_, gravity, roundShare, solid) => {
  for (const seed of SEEDS) {
    const { run, add, random, between, starts } = await randomRoom(ArcadePhysics, seed, { gravity });
    const bodies = starts.map((start) =>
      add(
        { ...start, vx: between(-400, 400), vy: between(-400, 400) },
        { solid, round: random.next() < roundShare, mass: between(0.5, 5), bounce: random.pick([1, 1, 0.7]) },
      ),
    );
    // The last term makes it the energy that fixed steps keep exactly in free flight.
    const energyOf = ({ mass, entity: { vx, vy, y } }) =>
      mass * ((vx * vx + vy * vy) / 2 + gravity * (ROOM.height - y) + (gravity * vy * DT) / 2);
    const energy = () => bodies.reduce((sum, body) => sum + energyOf(body), 0);
    let least = energy();
    for (let tick = 0; tick < 300; tick++) {
      await run.step();
      expect(energy() / least, `seed ${seed}, tick ${tick}`).toBeLessThan(1.001);
      least = Math.min(least, energy());
    }
  }
});

test('no body of a random pile leaves a platform that swings about', async () => {
  for (const seed of SEEDS) {
    const { screen, run, add, random, between } = await randomRoom(ArcadePhysics, seed, { gravity: 900, signs: ' ' });
    const platform = add({ x: 100, y: 110, width: 90 }, { static: true, oneWay: seed % 2 === 0 }).entity;
    const pile = random
      .shuffle([0, 1, 2, 3, 4, 5, 6, 7])
      .map((i) => add({ x: between(85, 115), y: 95 - i * 11, width: between(6, 30), height: 7 }, { solid: true }));
    await run.step(60);
    const places = () => pile.map(({ entity, onGround }) => [entity.x - platform.x, entity.y - platform.y, onGround]);
    const settled = places().map(([x, y]) => [expect.closeTo(x, 3), expect.closeTo(y, 3), true]);
    for (let leg = 0; leg < 8; leg++) {
      screen.tween(platform, { x: between(50, 150), y: between(70, 120) }, { duration: between(0.05, 0.3) });
      await run.step(20);
      expect(places(), `seed ${seed}`).toEqual(settled);
    }
  }
});
