import { Tween } from '@tweenjs/tween.js';
import {
  all,
  animate,
  curve,
  easings,
  Entity,
  mixColors,
  playTween,
  progress,
  Screen,
  sequence,
  Vector2,
} from 'tanager';
import { expect, test } from 'vitest';
import { startScreen } from '../support/runs.js';
import { ticker } from '../support/ticker.js';

test('numbers, nested values, vectors and colours move together and end exactly', () => {
  const { agenda, tick } = ticker();
  const target = { x: 0.1, deep: { list: [0, 10] }, at: new Vector2(), tint: 0xff0000, css: 'black' };
  agenda.tween(target, { x: 0.7, deep: { list: [4, 20] }, at: new Vector2(8, 2), tint: 0x0000ff, css: '#fff0' });
  tick(30);
  expect(target).toMatchObject({ deep: { list: [2, 15] }, at: { x: 4, y: 1 }, tint: 0x800080, css: '#80808080' });
  tick(30);
  expect(target).toMatchObject({ x: 0.7, tint: 0x0000ff, css: '#fff0' });
});

test('from shows its start at once, by adds, and a delay reads the start value late', () => {
  const { agenda, tick } = ticker();
  const target = { a: 10, b: 10, c: 10 };
  agenda.tween(target, { a: 0 }, { mode: 'from', delay: 0.5 });
  agenda.tween(target, { b: -4 }, { mode: 'by' });
  agenda.tween(target, { c: 0 }, { delay: 0.5 });
  target.c = 100;
  expect(target.a).toBe(0);
  tick(60);
  expect(Object.values(target).map((value) => Number(value.toFixed(6)))).toEqual([5, 6, 50]);
});

test('a tween covered halfway for ten seconds resumes at half', async () => {
  const { screen, run } = await startScreen();
  const target = { x: 0 };
  screen.tween(target, { x: 120 });
  await run.step(30);
  screen.push(new Screen());
  await run.step(600);
  run.game.stack.pop();
  await run.step();
  expect(target.x).toBeCloseTo(62);
});

test('a tween of no time sets its value exactly and completes once', () => {
  const { agenda, tick } = ticker();
  const target = { x: 1 };
  let completions = 0;
  agenda.tween(
    target,
    { x: 0.3 },
    {
      duration: 0,
      ease: 'elasticOut',
      onComplete: () => {
        completions++;
      },
    },
  );
  tick(5);
  expect([target.x, completions]).toEqual([0.3, 1]);
});

test.each([0.5, 0.505])('a repeated yoyo of %f s each way never jumps, and ends where it began', (duration) => {
  const { agenda, tick } = ticker();
  const target = { x: 0 };
  const log = [];
  const note = (name) => () => log.push(`${name} ${target.x}`);
  const tween = agenda.tween(
    target,
    { x: 100 },
    { duration, yoyo: true, repeat: 2, onYoyo: note('yoyo'), onRepeat: note('repeat'), onComplete: note('end') },
  );
  for (let last = 0; !tween.done; last = target.x) {
    tick();
    expect(Math.abs(target.x - last)).toBeLessThan(3.4);
  }
  expect(log).toEqual(['yoyo 100', 'repeat 0', 'yoyo 100', 'repeat 0', 'yoyo 100', 'end 0']);
  expect(agenda.ticks).toBe(Math.ceil(duration * 360));
});

test('a step that spans several rounds counts them all', () => {
  const { agenda, tick } = ticker(0.35);
  const target = { x: 0 };
  let repeats = 0;
  agenda.tween(
    target,
    { x: 10 },
    {
      duration: 0.1,
      repeat: Infinity,
      onRepeat: () => {
        repeats++;
      },
    },
  );
  tick();
  expect([repeats, Math.round(target.x)]).toEqual([3, 5]);
});

test('a tween ends with its entity', async () => {
  const { screen, run } = await startScreen();
  const child = screen.add(new Entity()).add(new Entity());
  const tween = screen.tween(child, { x: 60 }, { onComplete: () => expect.unreachable() });
  await run.step(10);
  child.parent.remove();
  await run.step(60);
  expect([tween.done, Math.round(child.x)]).toEqual([true, 10]);
});

test('actions compose in sequence and in parallel, and can be used again', () => {
  const { agenda, tick } = ticker(0.25);
  const target = { x: 0, y: 0 };
  const seen = [];
  const hop = sequence(
    all(animate(target, { x: 10 }, { mode: 'by' }), animate(target, { y: 1 }, { mode: 'by', duration: 0.5 })),
    progress(0.5, (t) => seen.push(t)),
  );
  agenda.script(sequence(hop, hop));
  tick(12);
  expect([target, seen]).toEqual([{ x: 20, y: 2 }, [0.5, 1, 0.5, 1]]);
});

test("a tween.js Tween of the user's own runs on the agenda's clock, with its chain", () => {
  const { agenda, tick } = ticker();
  const target = { x: 0 };
  const back = new Tween(target).to({ x: 5 }, 500);
  const script = agenda.script(playTween(new Tween(target).to({ x: 60 }, 1000).chain(back), back));
  tick(60);
  expect(target.x).toBe(60);
  tick(30);
  expect([target.x, script.done]).toEqual([5, true]);
});

test('a curve holds, loops or reflects, with any interpolator', () => {
  const at = (after) => [-1, 1, 2.5, 5].map(curve({ from: 0, to: 8, duration: 2, after }));
  expect([at('hold'), at('loop'), at('reflect')]).toEqual([
    [0, 4, 8, 8],
    [4, 4, 2, 4],
    [4, 4, 6, 4],
  ]);
  expect(curve({ from: 'black', to: 'red', ease: 'quadIn', interpolate: mixColors })(0.5)).toBe('#400000');
});

test('every named easing runs from 0 to 1', () => {
  expect(Object.keys(easings)).toHaveLength(32);
  for (const ease of Object.values(easings)) expect(Math.abs(ease(0)) + Math.abs(ease(1) - 1)).toBeLessThan(1e-9);
});

test.each([
  [{ x: NaN }, {}, /property x must be a finite number/],
  [{ z: 1 }, {}, /property z of the target/],
  [{ x: 1 }, { duration: -1 }, /duration must be/],
  [{ x: 1 }, { duration: 0, repeat: Infinity }, /duration must be above 0/],
  [{ x: 1 }, { ease: 'bouncOut' }, /Nearest: "bounceOut"/],
])('a tween to %j with %j is refused', (values, options, message) => {
  expect(() => ticker().agenda.tween({ x: 0 }, values, options)).toThrow(message);
});
