// The built site as a reader meets it, on a host that serves it under some path.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { useBrowser } from '../support/browser.js';

const open = useBrowser();
const DESKTOP = { viewport: { width: 1300, height: 800 } };
const PHONE = { viewport: { width: 360, height: 740 }, isMobile: true, hasTouch: true };

test('every address in every page is relative, and leads to a file and an anchor', () => {
  const paths = readdirSync('build/site', { recursive: true }).filter((path) => path.endsWith('.html'));
  const html = new Map(paths.map((path) => [path, readFileSync(join('build/site', path), 'utf8')]));
  const broken = [];
  for (const [path, text] of html) {
    const addresses = new Set(
      Array.from(text.matchAll(/<(?:a|img|link|script)\b[^>]*? (?:href|src)="([^"]*)"/g), ([, url]) => url),
    );
    for (const address of addresses) {
      if (/^(https:|data:)/.test(address)) continue;
      const [, file, anchor] = /^([^#?]*)[^#]*#?(.*)/.exec(address);
      const target = file ? join(dirname(path), decodeURI(file)) : path;
      const isThere = !address.startsWith('/') && existsSync(join('build/site', target));
      if (!isThere || (anchor && !html.get(target).includes(`id="${anchor}"`))) broken.push(`${path}: ${address}`);
    }
  }
  expect(paths.length).toBeGreaterThan(500);
  expect(broken).toEqual([]);
});

test('the search finds the manual and the API, the gallery leads to the manual, and no other host is asked', async () => {
  const page = await open({ path: 'gallery.html', ...DESKTOP, reducedMotion: 'reduce' });
  const requests = [];
  page.on('request', (request) => requests.push(request.url()));
  await page.getByRole('link', { name: /^Duel Guards/ }).click();
  await page.locator('.col-content').getByRole('link', { name: 'Gameplay parts' }).click();
  await page.getByRole('heading', { name: 'State machines' }).waitFor();
  await page.waitForLoadState();
  await page.getByRole('button', { name: 'Search' }).click();
  await page.getByRole('combobox', { name: '' }).first().fill('coyote');
  const results = page.locator('#tsd-search-results a');
  await expect
    .poll(() => results.allInnerTexts())
    .toEqual(expect.arrayContaining(['Arcade physics.Controllers', 'tanager/arcade.Platformer.coyoteTime']));
  expect(await results.filter({ hasText: 'Controllers' }).getAttribute('href')).toMatch(/arcade.html#controllers$/);
  await results.filter({ hasText: 'coyoteTime' }).click();
  await page.getByRole('heading', { name: 'Class Platformer' }).waitFor();
  expect(requests.filter((url) => !url.startsWith(page.site) && !/^(blob|data):/.test(url))).toEqual([]);
});

test('on a phone a page fits, a program runs once it is in view, and the menu has the contents', async () => {
  const page = await open({ path: 'manual/screens.html', ...PHONE });
  const stages = page.locator('.stage');
  expect(await stages.last().locator('iframe').count()).toBe(0);
  await stages.last().scrollIntoViewIfNeeded();
  await expect.poll(() => stages.last().getAttribute('data-state'), { timeout: 20_000 }).toBe('running');
  expect(await stages.first().locator('iframe').count()).toBe(0);
  expect(await page.evaluate(() => [document.documentElement.scrollWidth, document.activeElement.tagName])).toEqual([
    360,
    'BODY',
  ]);
  await page.getByRole('link', { name: 'Menu' }).tap();
  await page.locator('.contents').getByRole('link', { name: 'Recipes' }).tap();
  await page.getByRole('heading', { name: 'A minimap' }).waitFor();
});
