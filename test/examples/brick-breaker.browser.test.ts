import { expect, test } from 'vitest';
import { screenshot, useBrowser } from '../support/browser.js';

const open = useBrowser();

test('the brick-breaker plays by mouse and keys, pauses, asks, and goes back to its title', async () => {
  const init = () => {
    globalThis[Symbol.for('tanager.watcher')] = (game) => {
      window.game = game;
    };
  };
  const page = await open({ path: 'run.html?brick-breaker', viewport: { width: 800, height: 500 }, init });
  const depth = () => page.evaluate(() => window.game?.stack.buffers.length);
  const eventually = (read) => expect.poll(read, { timeout: 20_000 });
  const pressUntil = async (key, wanted) => {
    const ticks = await page.evaluate(() => game.ticks);
    await page.waitForFunction((ticks) => game.ticks > ticks + 30, ticks);
    await page.keyboard.press(key);
    await eventually(depth).toBe(wanted);
  };
  const isPaddle = async (x) => {
    const [r, g, b] = (await screenshot(page)).rgb(x, 462);
    return r < 70 && g > 140 && b > 120;
  };

  await eventually(depth).toBe(1);
  await pressUntil('Enter', 3);
  await eventually(() => isPaddle(400)).toBe(true);
  await page.mouse.move(200, 400);
  await eventually(() => isPaddle(200)).toBe(true);
  await page.keyboard.down('ArrowRight');
  await eventually(() => isPaddle(780)).toBe(true);
  await page.keyboard.up('ArrowRight');
  await page.mouse.click(400, 400);
  await eventually(() => page.evaluate(() => game.stack.buffers[1].tally.score)).toBeGreaterThan(0);

  await pressUntil('KeyP', 4);
  await eventually(async () => (await screenshot(page)).rgb(70, 100)[0]).toBeLessThan(120);
  await pressUntil('ArrowUp', 4);
  await pressUntil('Enter', 5);
  await pressUntil('Escape', 4);
  await pressUntil('Enter', 5);
  await pressUntil('ArrowRight', 5);
  await pressUntil('Enter', 1);
});
