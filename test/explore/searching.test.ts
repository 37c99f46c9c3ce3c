import { Emitter, Screen, texture, waitFor } from 'tanager';
import { explore, replay } from 'tanager/testing';
import { expect, test } from 'vitest';
import { Title } from '../../examples/brick-breaker/title.js';
import { options } from '../../examples/brick-breaker/rules.js';

test('a seed decides the whole search, and another seed gives another', async () => {
  const search = async (seed) => {
    let trail = 0;
    const check = (game) => {
      trail = (trail * 31 + game.random.state[0] + game.stack.buffers.length) % 1e9;
    };
    const result = await explore(() => new Title(), {
      ...options,
      assets: 'examples/assets',
      runs: 2,
      ticks: 200,
      seed,
      check,
    });
    return { ...result, trail };
  };
  const [first, again, other] = await Promise.all([search(1), search(1), search(2)]);
  expect([again, first.failure, first.runs]).toEqual([first, null, 2]);
  expect(other.trail).not.toBe(first.trail);
  expect(first.screens).toContain('Play › Hud');
});

test('a broken check leaves a replay at the tick that breaks it', async () => {
  const check = (game) => expect(game.stack.current.input.held('right')).toBe(false);
  const { failure } = await explore(() => new Screen(), { check });
  const run = await replay(new Screen(), failure.recording);
  expect(() => check(run.game)).toThrow(failure.error.message);
  run.destroy();
});

test.each([
  ['a constructor that throws', () => JSON.parse('{'), /JSON/],
  [
    'a missing file',
    () =>
      Object.assign(new Screen(), {
        start() {
          this.push(new Broken());
        },
      }),
    /gone\.png/,
  ],
  [
    'a load that never ends',
    () =>
      Object.assign(new Screen(), {
        start() {
          this.push(new Endless());
        },
      }),
    /not ended in time/,
  ],
])('%s is a failure', async (_, first, message) => {
  const { failure } = await explore(first, { loadTimeout: 0.05, onError() {} });
  expect(failure.error.message).toMatch(message);
});

class Broken extends Screen {
  art = this.preload({ hero: texture('gone.png') });
}

class Endless extends Screen {
  load = () => new Promise(() => {});
}

test('a game that ends, or whose promises arrive when they please, is no failure', async () => {
  class Brief extends Screen {
    start() {
      this.script(function* () {
        yield* waitFor(new Promise((resolve) => setTimeout(resolve, 2)));
        this.arrivedAt = this.game.ticks;
      });
    }
    update() {
      if (this.input.pressed('confirm') && this.game.ticks > 200) this.pop();
    }
  }
  expect(await explore(() => new Brief(), { runs: 15 })).toMatchObject({ failure: null, runs: 15 });
});

test('it leaves the process as it found it', async () => {
  const watched = () => [
    setTimeout,
    clearInterval,
    Emitter.prototype.on,
    Math.sin,
    ...process.listeners('unhandledRejection'),
  ];
  const before = watched();
  await explore(() => new Screen(), { runs: 2, check: () => JSON.parse('{') });
  expect(watched()).toEqual(before);
});

test.each([
  [new Screen(), {}, /a function that makes the first screen/],
  [Screen, {}, /a function that makes the first screen/],
  [() => new Screen(), { runs: 0 }, /runs must be/],
  [() => new Screen(), { ticks: 0.5 }, /ticks must be/],
  [() => new Screen(), { check: true }, /check must be a function/],
  [() => new Screen(), { width: -1 }, /width must be/],
])('bad arguments are refused: %#', async (first, given, message) => {
  await expect(explore(first, given)).rejects.toThrow(message);
});
