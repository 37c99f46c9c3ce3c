import { replay } from 'tanager/testing';
import { expect, onTestFinished, test } from 'vitest';
import { Flight } from '../../examples/nightjar/flight.js';
import { GameOver, Pause } from '../../examples/nightjar/menus.js';
import { Bullet } from '../../examples/nightjar/pieces.js';
import { options, recordOf } from '../../examples/nightjar/rules.js';
import { Title } from '../../examples/nightjar/title.js';
import { start } from '../support/runs.js';

const settings = { ...options, assets: 'examples/assets' };

test('the recording of two players replays past thousands of bullets to the ending', async () => {
  const seen = new Set();
  let bullets = 0;
  const onUpdate = (_, { ticks, stack: { current } }) => {
    seen.add(current.constructor.name);
    if (ticks % 30 === 0) bullets = Math.max(bullets, current.findAll(Bullet).length);
  };
  const run = await replay(new Title(), 'test/fixtures/nightjar.json', { ...settings, onUpdate });
  onTestFinished(() => run.destroy());
  expect([...seen]).toEqual(['Flight', 'Ending', 'Title']);
  expect(bullets).toBeGreaterThan(2000);
  expect(recordOf(run.game).data.best).toBeGreaterThan(50_000);
  expect(run.errors).toEqual([]);
});

test('two players share a keyboard, and the first gamepad is the second player', async () => {
  const flight = new Flight(2);
  const run = await start(flight, settings);
  const moved = async (...controls) => {
    const before = flight.ships.map(({ x }) => x);
    for (const [name, pad] of controls) run.press(name, pad);
    await run.step(5);
    for (const [name, pad] of controls) run.release(name, pad);
    return flight.ships.map(({ x }, i) => Math.sign(x - before[i]));
  };
  expect(await moved(['KeyD'], ['ArrowLeft'])).toEqual([1, -1]);
  expect(await moved(['PadRight', 0])).toEqual([0, 1]);
  expect(await moved(['PadLeft', 1])).toEqual([-1, 0]);
});

test('on an upright phone a thumb steers up the screen, bombs and pauses', async () => {
  const flight = new Flight(1);
  const run = await start(flight, settings);
  const finger = (id) => ({ kind: 'touch', id });
  run.resize(500, 1000);
  run.pointerPress(101, 830, finger(1));
  run.click(423, 888, finger(2));
  await run.step(30);
  const [ship] = flight.ships;
  expect([ship.x > 220, Math.round(ship.y), ship.bombs]).toEqual([true, 270, 2]);
  run.click(451, 49, finger(3));
  await run.step(2);
  expect(run.game.stack.current).toBeInstanceOf(Pause);
});

test('a player who sits still is shot down, and can try that wave again', async () => {
  const flight = new Flight(1, 2);
  const run = await start(flight, settings);
  while (!run.game.stack.find(GameOver) && run.game.ticks < 20_000) await run.step(60);
  expect(flight.ships[0].lives).toBe(0);
  run.tap('Enter');
  await run.step(2);
  expect(run.game.stack.current).toMatchObject({ wave: flight.wave, ships: [{ lives: 4 }] });
});
