import { Animation, progressOf, setSpeed, speedOf, Sprite, texture, until, wait, animate } from 'tanager';
import { expect, test } from 'vitest';
import { load, png, startScreen } from '../support/runs.js';

/** A tween's value at a time, worked out from a list of its phases. */
function modelled({ duration, hold, repeatDelay, repeat, yoyo }, time) {
  const round = yoyo
    ? [
        [duration, 0, 1],
        [hold, 1, 1],
        [duration, 1, 0],
        [repeatDelay, 0, 0],
      ]
    : [
        [duration, 0, 1],
        [hold + repeatDelay, 1, 1],
      ];
  const phases = Array.from({ length: repeat + 1 }, () => round)
    .flat()
    .slice(0, -1);
  let left = time;
  for (const [length, from, to] of phases) {
    if (left < length - 1e-9) return { value: from + ((to - from) * left) / length, done: false };
    left -= length;
  }
  return { value: yoyo ? 0 : 1, done: true };
}

test.each([
  { duration: 0.1, hold: 0.2, repeatDelay: 0.05, repeat: 2, yoyo: true },
  { duration: 0.13, hold: 0, repeatDelay: 0.21, repeat: 3, yoyo: false },
  { duration: 0.007, hold: 0.004, repeatDelay: 0.003, repeat: 20, yoyo: true },
  { duration: 0, hold: 0.11, repeatDelay: 0.07, repeat: 3, yoyo: true },
])('a tween rests as a list of its phases says: %o', async (options) => {
  const { screen, run } = await startScreen();
  const target = { x: 0 };
  const tween = screen.tween(target, { x: 1 }, options);
  for (let tick = 1; tick < 100; tick++) {
    await run.step();
    const { value, done } = modelled(options, tick / 60);
    expect([tick, target.x, tween.done]).toEqual([tick, expect.closeTo(value, 6), done]);
  }
});

test('timers, tweens and animations tell their progress, through a pause and a change of speed', async () => {
  const { screen, run } = await startScreen();
  const frame = await load(texture('a.png'), { 'a.png': png(2, 2) });
  const handles = [
    screen.after(2, () => {}),
    screen.tween({ x: 0 }, { x: 1 }, { duration: 0.5, yoyo: true, repeat: 1, ease: 'quadIn' }),
    screen.add(new Sprite(frame)).play(new Animation([frame, frame], { durations: [0.5, 1.5], repeat: 0 })),
  ];
  const expectAll = (progress) =>
    expect(handles.map(progressOf)).toEqual(handles.map(() => expect.closeTo(progress, 6)));
  expectAll(0);
  await run.step(30);
  expectAll(0.25);
  for (const handle of handles) handle.pause();
  for (const handle of handles) setSpeed(handle, 2);
  await run.step(30);
  expectAll(0.25);
  for (const handle of handles) handle.resume();
  await run.step(15);
  expectAll(0.5);
  for (const handle of handles) setSpeed(handle, 0.5);
  await run.step(119);
  expect(handles.map((handle) => [handle.done, speedOf(handle)])).toEqual(handles.map(() => [false, 0.5]));
  await run.step();
  expect(handles.map(({ done }) => done)).toEqual([true, true, true]);
});

test('a script passes its speed to what it owns until it ends, and still looks once a tick', async () => {
  const { screen, run } = await startScreen();
  const log = [];
  const note = (name) => log.push([name, screen.agenda.ticks]);
  const script = screen.script(function* () {
    yield* wait(0.5);
    note('waited');
    yield* animate({ x: 0 }, { x: 1 }, { duration: 0.5 });
    note('tweened');
    yield* until(() => screen.agenda.ticks === 121);
    screen.after(1, () => note('left behind'));
  });
  setSpeed(script, 0.5);
  await run.step(300);
  expect(log).toEqual([
    ['waited', 60],
    ['tweened', 120],
    ['left behind', 181],
  ]);
});

test('what has no length or no speed is refused', async () => {
  const { screen } = await startScreen();
  expect(() => progressOf(screen.script(wait(1)))).toThrow(/no known length/);
  expect(() =>
    setSpeed(
      screen.agenda.hold(() => {}),
      2,
    ),
  ).toThrow(/setSpeed needs/);
  expect(() =>
    setSpeed(
      screen.after(1, () => {}),
      0,
    ),
  ).toThrow(/above 0/);
  expect(() => screen.tween({ x: 0 }, { x: 1 }, { hold: -1 })).toThrow(/hold/);
});
