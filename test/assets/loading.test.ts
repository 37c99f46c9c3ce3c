import { json, Screen, textFile, texture } from 'tanager';
import { expect, test } from 'vitest';
import { folderOf, load, png, savedAs, start, startScreen } from '../support/runs.js';

function using(loaders) {
  const screen = new Screen();
  return Object.assign(screen, { art: screen.preload(loaders) });
}

test('headless runs read files from disk, image sizes included', async () => {
  const screen = using({
    hero: texture('art\\my héro.png'),
    rooted: texture('/art/my héro.png'),
    data: json('data.json'),
  });
  expect(() => screen.art.hero).toThrow(/used "hero" before it was loaded/);
  await start(screen, { assets: folderOf({ 'art/my héro.png': png(7, 3), 'data.json': { a: 1 } }) });
  expect([screen.art.hero.width, screen.art.hero.height, screen.art.data]).toEqual([7, 3, { a: 1 }]);
  expect(screen.art.rooted).toBe(screen.art.hero);
});

test('assets load in parallel, are shared between screens, and are freed with their last user', async () => {
  const log = [];
  const counted = (url) => ({
    kind: 'counted',
    url,
    async load({ onFree }) {
      log.push(`begin ${url}`);
      await Promise.resolve();
      log.push(`end ${url}`);
      onFree(() => log.push(`free ${url}`));
      return url;
    },
  });
  const run = await start(using({ a: counted('a'), b: counted('b') }));
  expect(log.splice(0)).toEqual(['begin a', 'begin b', 'end a', 'end b']);
  run.game.stack.replace(using({ b: counted('b') }));
  run.game.frame(0);
  expect(log.splice(0)).toEqual(['free a']);
  run.destroy();
  expect(log).toEqual(['free b']);
});

test('progress counts the assets that have arrived', async () => {
  const { screen, run } = await startScreen({ loadTimeout: 0 });
  const loader = (url, load) => ({ kind: 'test', url, load });
  screen.push(using({ quick: loader('a', async () => 1), slow: loader('b', () => new Promise(() => {})) }));
  await run.step();
  expect([run.game.stack.loading, run.game.stack.progress]).toEqual([true, 0.5]);
});

test.each([
  [texture('a.png'), {}, /a\.png: there is no such file/],
  [texture('a.png'), { 'a.png': '<!DOCTYPE html><html>' }, /a\.png: the server sent an HTML page/],
  [texture('a.png'), { 'a.png': 'words' }, /a\.png: it is not an image/],
  [json('a.json'), { 'a.json': '{"a": ' }, /a\.json: it is not valid JSON/],
  [textFile('a.txt'), { 'a.txt': Uint8Array.of(99, 97, 102, 0xe9) }, /a\.txt: it is not valid UTF-8/],
])('a bad file is named with its cause (%#)', async (loader, files, message) => {
  await expect(load(loader, files)).rejects.toThrow(message);
});

test.each(Object.entries(savedAs('{\n"名": "é"\n}')))(
  'JSON saved as %s reads like a clean file',
  async (_, content) => {
    expect(await load(json('a.json'), { 'a.json': content })).toEqual({ 名: 'é' });
  },
);

test('a screen whose load failed can be pushed again once the file is there', async () => {
  let fails = true;
  const flaky = using({
    a: { kind: 'flaky', url: 'a', load: async () => (fails ? Promise.reject(new Error('offline')) : 'here') },
  });
  const { screen, run } = await startScreen({ onError() {} });
  screen.push(flaky);
  await run.step();
  fails = false;
  screen.push(flaky);
  await run.step();
  expect([run.errors.length, flaky.art.a]).toEqual([1, 'here']);
});
