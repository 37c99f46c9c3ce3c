import { Loop } from 'tanager';
import { expect, test } from 'vitest';

function counted(options = {}) {
  const seen = { ticks: 0, alphas: [] };
  return {
    seen,
    loop: new Loop({
      update: () => {
        seen.ticks++;
      },
      draw: (alpha) => seen.alphas.push(alpha),
      ...options,
    }),
  };
}

function clocked(options) {
  const made = counted(options);
  const clock = { tell: null };
  made.loop.start((frame) => {
    clock.tell = frame;
    return () => {
      clock.tell = null;
    };
  });
  return { ...made, clock };
}

test.each([30, 60, 144, 240])('ten seconds at %i frames a second are 600 ticks', (fps) => {
  const { loop, seen } = counted();
  for (let i = 0; i < fps * 10; i++) loop.frame(1 / fps);
  expect(seen.ticks).toBe(600);
  expect(seen.alphas.every((alpha) => alpha >= 0 && alpha < 1)).toBe(true);
});

test('a long gap is caught up only as far as the cap', () => {
  const { loop, seen } = counted();
  loop.frame(60);
  loop.frame(0);
  expect(seen.ticks).toBe(15);
});

test('time scale, pause and single step change only how many ticks run', () => {
  const { loop, seen } = counted({ updateHz: 10 });
  loop.timeScale = 0.5;
  loop.frame(0.2);
  expect(seen.ticks).toBe(1);
  loop.paused = true;
  loop.frame(0.2);
  loop.step();
  expect(seen).toEqual({ ticks: 2, alphas: [0, 1] });
});

test('a frame cap skips draws and no ticks', () => {
  const { clock, seen } = clocked({ maxFps: 30 });
  for (let i = 0; i <= 144 * 2; i++) clock.tell(i / 144);
  expect(seen.alphas.length).toBe(61);
  expect(seen.ticks).toBe(120);
});

test('skipGap forgets the time away, and stop lets go of the clock', () => {
  const { loop, clock, seen } = clocked({});
  clock.tell(1);
  loop.skipGap();
  clock.tell(100);
  loop.stop();
  expect([seen.ticks, clock.tell]).toEqual([0, null]);
});

test('rates that make no sense are refused by name', () => {
  expect(() => counted({ updateHz: 0 })).toThrow(/updateHz must be a finite number above 0/);
  expect(() => counted().loop.frame(NaN)).toThrow(/seconds of a frame/);
});
