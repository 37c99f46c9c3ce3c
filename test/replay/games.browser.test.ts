import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { useBrowser } from '../support/browser.js';

const open = useBrowser();

test.each(['emberwing', 'nightjar', 'wrenhollow'])(
  'the whole recording of %s, made in Node, plays to the same hashes',
  async (name) => {
    const text = readFileSync(`test/fixtures/${name}.json`, 'utf8');
    const page = await open();
    await page.route('**/recording.json', (route) => route.fulfill({ body: text }));
    const played = await page.evaluate(async (name) => {
      const { recorderOf } = await entry('replay');
      const recording = await (await fetch('recording.json')).json();
      // Frames would only take time.
      window.requestAnimationFrame = () => 0;
      globalThis[Symbol.for('tanager.watcher')] = (game) => {
        Object.assign(window, { game, recorder: recorderOf(game) });
        void recorder.load(recording);
      };
      await example(name);
      while (game.ticks < recording.ticks && recorder.divergedAt === null && !game.error) {
        const { ticks } = game;
        game.step();
        for (let i = 0; i < 20; i++) await Promise.resolve();
        if (game.ticks === ticks || game.stack.loading) await sleep(1);
      }
      return [game.ticks, recorder.divergedAt];
    }, name);
    expect(played).toEqual([JSON.parse(text).ticks, null]);
  },
);
