import { Entity, Game, Screen, texture } from 'tanager';
import { expect, test } from 'vitest';
import { start, startScreen } from '../support/runs.js';

const boom = () => {
  throw new Error('boom');
};

test('an error stops the ticks, is reported once with its place, and the game can go on', async () => {
  class Play extends Screen {
    update = boom;
    draw = boom;
  }
  const play = new Play();
  const run = await start(play, { onError() {} });
  await run.step(5);
  await run.frame(0.1);
  expect(run.errors.map(({ message, buffer, hook }) => [message, buffer, hook])).toEqual([
    ['Play.update: boom', play, 'update'],
  ]);
  expect([run.game.ticks, run.game.paused]).toEqual([1, true]);
  play.update = undefined;
  play.draw = undefined;
  run.game.resume();
  await run.step(2);
  expect([run.game.ticks, run.game.error]).toEqual([3, null]);
});

test('without onError, the test kit throws the error', async () => {
  class Enemy extends Entity {
    update = boom;
  }
  const { screen, run } = await startScreen();
  screen.add(new Enemy());
  await expect(run.step()).rejects.toThrow('Enemy.update in Screen: boom');
});

test('a rejected async hook is reported, and a stop that throws still leaves the stack', async () => {
  const { screen, run } = await startScreen({ onError: (_, game) => game.resume() });
  screen.push(Object.assign(new Screen(), { start: async () => boom(), stop: boom }));
  await run.step();
  run.game.stack.pop();
  await run.step();
  expect(run.errors.map((error) => error.hook)).toEqual(['start', 'stop']);
  expect(run.game.stack.buffers).toEqual([screen]);
});

test('game hooks run around those of the buffers', async () => {
  const log = [];
  const note = (name) => () => void log.push(name);
  const screen = Object.assign(new Screen(), { start: note('start'), update: note('update'), draw: note('draw') });
  const run = await start(screen, {
    onLoad: async () => note('load')(),
    onUpdate: note('game update'),
    onBeforeDraw: note('before'),
  });
  const handle = run.game.use({ onAfterDraw: note('after') });
  await run.step();
  handle.cancel();
  await run.frame(0);
  expect(log).toEqual(['load', 'start', 'game update', 'update', 'before', 'draw', 'after', 'before', 'draw']);
});

test('pause holds the ticks and step runs one', async () => {
  const { run } = await startScreen();
  run.game.pause();
  await run.frame(0.2);
  run.game.step();
  expect([run.game.ticks, run.game.stats.frames]).toEqual([1, 1]);
});

test('a hook may destroy the game, and finishes its turn first', async () => {
  const log = [];
  const screen = Object.assign(new Screen(), {
    update: () => {
      screen.game.destroy();
      log.push('rest');
    },
    stop: () => log.push('stop'),
  });
  await (await start(screen)).step(3);
  expect(log).toEqual(['rest', 'stop']);
});

test('abort can object to quitting', async () => {
  const { screen, run } = await startScreen();
  screen.abort = (e) => e.cancel();
  expect([run.game.quit(), screen.started]).toEqual([false, true]);
  screen.abort = undefined;
  expect([run.game.quit(), screen.started]).toEqual([true, false]);
});

test('bad options are refused by name, and Node is pointed to the test kit', () => {
  expect(() => new Game({ width: -1 })).toThrow(/width must be/);
  expect(() => new Game({ scale: 'stretch' })).toThrow(/scale must be one of fit, fill/);
  expect(() => new Game({ actions: { jump: ['space'] } })).toThrow(/"space". Nearest: "Space"/);
  expect(() => new Game()).toThrow(/tanager\/testing/);
});

test('an error can be printed by a test runner after its screen has let go of its assets', async () => {
  class Level extends Screen {
    art = this.preload({ hero: texture('hero.png') });
    update() {
      throw new Error('the real fault');
    }
  }
  const run = await start(new Level(), { assets: 'examples/assets', onError() {} });
  await run.step();
  run.destroy();
  expect(() => expect(run.errors[0]).toBeUndefined()).toThrow(/the real fault/);
  expect(Object.keys(run.errors[0])).not.toContain('buffer');
  expect(run.errors[0].buffer).toBeInstanceOf(Level);
});
