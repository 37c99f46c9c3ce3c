import { existsSync, readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { sections } from '../../examples/gallery/sections.js';
import { engine, screenshot, useBrowser } from '../support/browser.js';

const open = useBrowser();
const names = Object.values(sections).flat();

test('the gallery lists every example, each with a picture', () => {
  expect(names.toSorted()).toEqual(
    readdirSync('examples')
      .filter((name) => existsSync(`examples/${name}/main.ts`))
      .sort(),
  );
  expect(names.filter((name) => !existsSync(`examples/gallery/pictures/${name}.jpg`))).toEqual([]);
});

const isHurried = engine !== 'chromium' && process.env.FEWER_ENGINE_TESTS;
const started = isHurried ? [...sections['Start here'], ...sections['Whole games']] : names;

test.each(started)('%s loads with no error and draws something', async (name) => {
  const page = await open({ path: `run.html?${name}` });
  await page.waitForSelector('body[data-ready] canvas');
  await expect.poll(async () => (await screenshot(page)).colors(), { timeout: 10_000 }).toBeGreaterThan(6);
});
