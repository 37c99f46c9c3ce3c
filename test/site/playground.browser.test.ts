import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { unzipSync } from 'fflate';
import { expect, test } from 'vitest';
import { toLink } from '../../examples/site/page/link.js';
import { screenshot, useBrowser } from '../support/browser.js';
import { folderOf } from '../support/runs.js';

const open = useBrowser();
const eventually = (read) => expect.poll(read, { timeout: 20_000 });
const button = (page, name) => page.getByRole('button', { name, exact: true }).first();
const output = (page) => page.locator('.output p').allTextContents();

/** With less motion asked for, nothing runs by itself. */
function openStill(path) {
  return open({ path, viewport: { width: 1300, height: 800 }, reducedMotion: 'reduce' });
}

async function type(page, code) {
  await page.locator('.cm-content:visible').first().click();
  await page.keyboard.press('Control+a');
  await page.keyboard.insertText(code);
  await page.keyboard.press('Control+Enter');
}

function screenWith(body) {
  return `import { Screen, texture } from 'tanager';
interface Gone {
  soon: number;
}
export default class Mine extends Screen {
  ${body}
}`;
}

test("a page's program can be edited and run, keeps the edit over a reload, and can be reset", async () => {
  const page = await openStill('manual/maths.html');
  await button(page, 'Edit').click();
  await type(page, screenWith("draw(g) { g.fill('#00ff00'); }\nkeyPress(e) { console.log('<b>', e.code); }"));
  const stage = page.locator('.stage');
  await eventually(async () => (await screenshot(stage)).count((r, g, b) => r + b === 0 && g === 255)).toBeGreaterThan(
    1e5,
  );
  expect(await page.evaluate(() => document.activeElement.className)).toContain('cm-content');
  await button(page, 'Press to play').click();
  await eventually(async () => {
    await page.keyboard.press('k');
    return output(page);
  }).toContain('<b> KeyK');

  await page.reload();
  await button(page, 'Run your edit').waitFor();
  await eventually(() => page.textContent('.cm-content')).toContain('class Mine');
  page.once('dialog', (dialog) => dialog.accept());
  await button(page, 'Reset').click();
  await eventually(() => page.textContent('.cm-content')).toContain('class Aim');
});

test('each kind of error shows at its line', async () => {
  const page = await openStill('playground.html');
  for (const [code, line, message] of [
    [screenWith('start() { const = 1; }'), 6, 'Unexpected token'],
    [screenWith('\nupdate() { this.nothing(); }'), 7, 'Mine.update: this.nothing is not a function'],
    [screenWith('start() {\n\nthis.after(NaN, () => {}); }'), 8, 'NaN'],
    [screenWith("art = this.preload({ a: texture('gone.png') });"), 6, 'gone.png'],
    [screenWith('start() { setTimeout(() => {\nthrow new Error("late"); }); }'), 7, 'late'],
    ["\nimport { Sprit } from 'tanager';\nnew Sprit();", 2, "export named 'Sprit'"],
    ["\n\nimport 'left-pad';", 3, 'There is no module "left-pad"'],
    ['await 1;\n\n\nnull.x;', 4, 'null'],
  ]) {
    await type(page, code);
    await eventually(() => output(page)).toEqual([expect.stringMatching(new RegExp(`^main.ts:${line}\\D`))]);
    await eventually(async () => (await output(page))[0]).toContain(message);
    expect(
      await page
        .locator('.cm-lintRange-error')
        .allTextContents()
        .then((parts) => parts.join('')),
    ).toBe(code.split('\n')[line - 1].trim());
  }
  page.errors.length = 0;
});

test('code from a link waits to be asked, and cannot reach the page, its storage or the network', async () => {
  const probe = `import { name } from './other.js';
const tries = {
  page: () => parent.document.title,
  storage: () => localStorage.length,
  cookie: () => document.cookie,
  network: () => fetch('../index.html'),
  unlisted: async () => (await fetch('run.html')).ok || Promise.reject(),
  asset: async () => (await fetch('hero.png')).ok || Promise.reject(),
};
const allowed = [];
for (const [what, attempt] of Object.entries(tries)) await Promise.resolve().then(attempt).then(() => allowed.push(what), () => {});
console.log(name, allowed);`;
  const page = await openStill('playground.html');
  await page.emulateMedia({ reducedMotion: 'no-preference' });
  await page.goto(`${page.url()}${await toLink({ 'main.ts': probe, 'other.ts': "export const name = 'Zoë 🐦';" })}`);
  await eventually(() => page.textContent('.cm-content')).toContain('const tries');
  await page.waitForTimeout(500);
  expect(await page.locator('iframe').count()).toBe(0);
  await page.getByRole('button', { name: /came in a link/ }).click();
  await eventually(() => output(page)).toContain('Zoë 🐦 ["asset"]');
  page.errors.length = 0;
});

test('an edit of a game of several files is shared as a link, and downloads as a project that works', async () => {
  const page = await openStill('examples/languages.html');
  await button(page, 'en.json').click();
  const messages = readFileSync('examples/languages/en.json', 'utf8').replace('{', '{ "mine": "Moths",');
  await type(page, messages);
  await eventually(() => page.getAttribute('.stage', 'data-state')).toBe('running');
  await button(page, 'Share').click();
  await page.goto(await page.getByLabel('A link to this program').inputValue());

  const downloading = page.waitForEvent('download');
  await button(page, 'Download').click();
  const files = unzipSync(readFileSync(await (await downloading).path()));
  const game = join(
    folderOf(Object.fromEntries(Object.entries(files).filter(([name]) => !name.endsWith('/')))),
    'game',
  );
  expect(readFileSync(join(game, 'src/en.json'), 'utf8')).toBe(messages);

  // The journey test installs such a project. Here its own tarball is unpacked, beside our dependencies.
  const { dependencies } = JSON.parse(readFileSync(join(game, 'package.json'), 'utf8'));
  const installed = join(game, 'node_modules/tanager');
  mkdirSync(installed, { recursive: true });
  execFileSync('tar', ['xzf', join(game, dependencies.tanager.replace('file:', '')), '-C', installed, '--strip=1']);
  symlinkSync(resolve('node_modules'), join(game, '../node_modules'));
  const explore = [join(installed, 'dist/cli/main.js'), 'explore', '--runs', '1', '--jobs', '1'];
  expect(execFileSync('node', explore, { cwd: game, encoding: 'utf8' })).toContain('nothing wrong');
});
