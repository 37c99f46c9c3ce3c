import { Entity, hitStop, progressOf, Screen, Shape, slowMotion, wait } from 'tanager';
import { ArcadePhysics } from 'tanager/arcade';
import { mixerOf, sound } from 'tanager/audio';
import { expect, test } from 'vitest';
import { start, startScreen } from '../support/runs.js';

test('a hit-stop holds a screen for its time, while a sound goes on, and keeps the presses', async () => {
  const screen = new Screen();
  const art = screen.preload({ tune: sound('emberwing/meadow.wav') });
  const run = await start(screen, { assets: 'examples/assets' });
  const mover = screen.add(new Entity({ vx: 60 }));
  const voice = art.tune.play();
  const seen = [];
  screen.update = () => seen.push([screen.input.pressed('confirm'), screen.input.released('confirm')]);
  const stop = hitStop(screen, 0.1);
  await run.step(2);
  run.tap('confirm');
  await run.step(1);
  expect(progressOf(stop)).toBeCloseTo(0.5);
  await run.step(3);
  expect([mover.x, screen.agenda.time, stop.done, seen]).toEqual([0, 0, true, []]);
  expect([voice.position, mixerOf(run.game).buses.master.volume]).toEqual([expect.closeTo(0.1), 1]);
  await run.step(2);
  expect([mover.x, seen]).toEqual([
    2,
    [
      [true, true],
      [false, false],
    ],
  ]);
});

test('a hit-stop waits under an overlay, which spends the presses that were kept, and a script can wait for it', async () => {
  const { screen, run } = await startScreen();
  const log = [];
  screen.update = () => screen.input.pressed('confirm') && log.push('press');
  screen.script(function* () {
    yield* hitStop(screen, 0.1);
    log.push(run.game.ticks);
    yield* wait(0);
  });
  run.tap('confirm');
  await run.step(2);
  const cover = new Screen();
  screen.push(cover);
  await run.step(20);
  cover.pop();
  await run.step(20);
  expect(log).toEqual([26]);
});

test.each([0.5, 0.3, 0.75])('at speed %f physics passes through the very same states', async (speed) => {
  const statesOf = async (slow) => {
    const { screen, run } = await startScreen();
    const physics = screen.use(
      new ArcadePhysics({ gravity: { x: 0, y: 900 }, bounds: { x: 0, y: 0, width: 99, height: 99 } }),
    );
    const ball = new Entity({ x: 20, y: 20, vx: 170, width: 8, height: 8 });
    const states = [];
    physics.add(ball, { bounce: 0.9 });
    screen.update = (dt) => states.push([dt, ball.x, ball.y]);
    if (slow) slowMotion(screen, speed);
    await run.step(200);
    return states;
  };
  const slow = await statesOf(true);
  expect(Math.abs(slow.length - 200 * speed)).toBeLessThanOrEqual(1);
  expect(slow).toEqual((await statesOf(false)).slice(0, slow.length));
});

test('in slow motion the picture moves evenly at any refresh rate, and never goes back', async () => {
  const { screen, run } = await startScreen();
  screen.add(new Shape({ shape: 'box', x: 100, y: 100, vx: 240, width: 10, height: 10 }));
  await run.step(2);
  slowMotion(screen, 0.25, { duration: 0.5 });
  const places = [];
  for (let frame = 0; frame < 120; frame++) {
    await run.frame(1 / 144);
    places.push(run.drawn[0].x);
  }
  const steps = places.slice(1).map((x, i) => (x - places[i]) * 144);
  expect(steps.slice(5, 65)).toEqual(Array(60).fill(expect.closeTo(60, 1)));
  expect(Math.min(...steps)).toBeGreaterThan(0);
  expect(steps.at(-1)).toBeCloseTo(240, 1);
});

test('the slowest counts, a name replaces, and it recovers by degrees', async () => {
  const { screen, run } = await startScreen();
  const ticksIn = async (count) => {
    const before = screen.agenda.ticks;
    await run.step(count);
    return screen.agenda.ticks - before;
  };
  slowMotion(screen, 0.5, { name: 'aim' });
  const slower = slowMotion(screen, 0.1);
  expect(await ticksIn(100)).toBe(10);
  slower.cancel();
  slowMotion(screen, 0.2, { name: 'aim', duration: 2, recover: 1 });
  expect([await ticksIn(60), await ticksIn(60), await ticksIn(60)]).toEqual([12, 35, 60]);
  expect(() => slowMotion(screen, 0)).toThrow(/use hitStop/);
  expect(() => hitStop(run.game, 1)).toThrow(/first argument of hitStop/);
});

test('a hit-stop plays out when the script that began it is cancelled, and slow motion does not', async () => {
  const { screen } = await startScreen();
  const handles = [];
  screen
    .script(function* () {
      handles.push(hitStop(this, 1), slowMotion(this, 0.5));
      yield* wait(1);
    })
    .cancel();
  expect(handles.map(({ done }) => done)).toEqual([false, true]);
});
