// What a page under development does when a file cannot be loaded, or cannot be patched.
import { spawn } from 'node:child_process';
import { join, resolve } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { useBrowser } from '../support/browser.js';
import { eventually, playing } from '../support/playing.js';

const open = useBrowser();
const overlayOf = (page) => () =>
  page.evaluate(() => document.querySelector('pre[role=alert]')?.textContent ?? null).catch(() => '');

const GAME = {
  'rules.ts': `import { LIMIT } from './main.js';\nexport const STEP = 1;\nexport const limit = () => LIMIT;`,
  'main.ts': `import { Screen } from 'tanager';
import { STEP } from './rules.js';
export const LIMIT = 9;
const DOUBLE = STEP * 2;
let lives = 1;
export default class Play extends Screen { read() { return [DOUBLE, lives]; } keyPress() { lives--; } }`,
};

test('a mistake in a running game shows, and its fix goes on from the same state, whichever file that is in', async () => {
  const { page, ask, edit } = await playing(open, GAME);
  const overlay = overlayOf(page);
  expect(await ask('lives = 5')).toBe('5');
  await edit('main.ts', 'STEP * 2', 'typo * 2');
  await eventually(overlay).toMatch(/typo is not defined[^]*main\.ts:4:/);
  await edit('main.ts', 'typo * 2', 'STEP * 3');
  await eventually(overlay).toBeNull();
  // The two files import each other.
  await edit('rules.ts', '= 1', '= = 1');
  await eventually(overlay).toMatch(/rules\.ts/);
  await edit('rules.ts', '= = 1', '= 2');
  await eventually(overlay).toBeNull();
  await edit('main.ts', './rules.js', './rule.js');
  await eventually(overlay).toMatch(/rule\.js/);
  await edit('main.ts', './rule.js', './rules.js');
  await eventually(overlay).toBeNull();
  await edit('main.ts', /{ STEP }([^]*)STEP \* 3/, '{ BONUS, STEP }$1STEP * 3 + BONUS');
  await eventually(overlay).toMatch(/main\.ts could not be loaded.*BONUS/);
  await edit('rules.ts', /$/, '\nexport const BONUS = 10;');
  await eventually(() => ask('[screen.read(), screen === marker]')).toBe('[ [ 16, 5 ], true ]');
  await eventually(overlay).toBeNull();
  await page.keyboard.press('F2');
  await eventually(() => ask('[screen === marker, lives]')).toBe('[ false, 5 ]');
  page.errors.length = 0;
});

test('a game that cannot load says why, and starts after the fix', async () => {
  const broken = { ...GAME, 'rules.ts': 'export const STEP = = typo;' };
  const { page, ask, edit } = await playing(open, broken, { isBroken: true });
  await eventually(overlayOf(page)).toMatch(/rules\.ts/);
  await edit('rules.ts', '= = typo', '= typo');
  await eventually(overlayOf(page)).toMatch(/typo is not defined[^]*rules\.ts:1:/);
  await edit('rules.ts', 'export const STEP = 1; class A { @bound f() {} }');
  await eventually(overlayOf(page)).toMatch(/rules\.ts:1 has a standard decorator/);
  await edit('rules.ts', 'export const STEP = 4;');
  await eventually(() => ask('screen.read()')).toBe('[ 8, 1 ]');
  expect(await overlayOf(page)()).toMatch(/^Restarted, because the game had not loaded/);
  page.errors.length = 0;
});

test('an edit of data, or of what runs elsewhere, is never silent', async () => {
  const { page, ask, edit } = await playing(open, {
    'tsconfig.json': { compilerOptions: { experimentalDecorators: true } },
    'level.txt': 'a',
    'own.dat': 'a',
    'speed.json': { n: 1 },
    'foes/bat.ts': 'export const hp = 1;',
    'sum.ts': 'export const sum = (a: number, b: number) => a + b;',
    'worker.ts': `import { sum } from './sum.js'; postMessage(sum(1, 2));`,
    'main.ts': `import { Screen, textFile } from 'tanager';
import speed from './speed.json';
const foes = import.meta.glob('./foes/*.ts', { eager: true });
const twice = (_: object, _key: string, d: any) => { const { value } = d; d.value = () => 2 * value(); };
export default class Play extends Screen {
  art = this.preload({ level: textFile('level.txt') });
  start() {
    this.level = this.art.level;
    void fetch('own.dat').then((response) => response.text());
    new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' }).onmessage = (e) => { this.sum = e.data; };
  }
  @twice power() { return 5; }
  read() { return [speed.n, foes['./foes/bat.ts'].hp, this.power(), this.level, this.sum].join(); }
}`,
  });
  const overlay = overlayOf(page);
  await edit('speed.json', '1', '2');
  await edit('foes/bat.ts', '1', '2');
  await edit('main.ts', 'return 5', 'return 6');
  await eventually(() => ask('[screen.read(), screen === marker]')).toBe('[ "2,2,12,a,3", true ]');
  expect(await overlay()).toBeNull();
  await edit('level.txt', 'b');
  await eventually(overlay).toMatch(/^level\.txt changed.*F2 restarts the screen/);
  await edit('own.dat', 'b');
  await eventually(overlay).toMatch(/^own\.dat and level\.txt changed.*F2 restarts the page/);
  await edit('sum.ts', 'a + b', 'a * b');
  await eventually(overlay).toMatch(/^Restarted, because sum\.ts .* runs in a worker/);
  await eventually(() => ask('screen.read()')).toBe('"2,2,12,b,2"');
});

test('in a narrow window the debug panel is a tab, which opens it', async () => {
  const { page } = await playing(open, GAME);
  const share = async () => {
    const [{ width, height }, view] = [await page.locator('.lil-root').boundingBox(), page.viewportSize()];
    return (width * height) / (view.width * view.height);
  };
  await page.setViewportSize({ width: 360, height: 640 });
  await eventually(share).toBeLessThan(0.01);
  await page.screenshot({ path: '.cache/debug-tab.png' });
  await page.getByRole('button', { name: 'Debug' }).click();
  await page.getByText('Collision shapes').click();
  expect(await share()).toBeGreaterThan(0.1);
  await page.setViewportSize({ width: 900, height: 600 });
  await eventually(share).toBeGreaterThan(0.1);
});

test('the terminal prompt takes several lines, completes names, survives an error and keeps its history', async () => {
  const { folder, home } = await playing(open, GAME);
  const prompt = () => {
    // A pipe that says it is a terminal gets the same line editor as one.
    const script = `process.stdin.isTTY = process.stdout.isTTY = true;
      const { runnerImport } = await import('vite');
      const { module } = await runnerImport(${JSON.stringify(resolve('src/cli/repl.ts'))});
      await module.attach(${JSON.stringify(folder)});`;
    const env = { ...process.env, TANAGER_HOME: home, TERM: 'xterm', NODE_REPL_HISTORY: join(home, 'unused') };
    const child = spawn(process.execPath, ['--input-type=module', '-e', script], { env });
    onTestFinished(() => child.kill());
    let output = '';
    child.stdout.on('data', (chunk) => {
      output += String(chunk).replace(/\p{Cc}\[[\d;]*[A-Za-z]|\r/gu, '');
    });
    const type = async (keys, answer) => {
      output = keys ? '' : output;
      child.stdin.write(keys);
      await eventually(() => output).toMatch(answer);
    };
    return { type, ended: new Promise((done) => child.on('exit', done)) };
  };
  const first = prompt();
  await first.type('', /tanager> $/);
  await first.type('function add(n: number) {\r', /(\.\.\.|\|) $/);
  await first.type('lives += n; }\r', /undefined\ntanager> $/);
  await first.type('nope\r', /ReferenceError: nope is not defined\ntanager> $/);
  await first.type('add(2), screen.rea\t', /screen\.read$/);
  await first.type('()\r', /\[ 2, 3 \]\ntanager> $/);
  await first.type('\x04', /^/);
  expect(await first.ended).toBe(0);
  const second = prompt();
  await second.type('', /tanager> $/);
  await second.type('\x1b[A', /add\(2\), screen\.read\(\)/);
  await second.type('\r', /\[ 2, 5 \]/);
});
