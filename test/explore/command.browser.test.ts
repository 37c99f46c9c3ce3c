import { execFile, execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, expect, onTestFinished, test, vi } from 'vitest';
import { play } from '../../src/cli/play.js';
import { screenshot, useBrowser } from '../support/browser.js';
import { folderOf } from '../support/runs.js';

const open = useBrowser();
let built;

// Threads need compiled code, and `dist` is rebuilt by another test meanwhile.
beforeAll(() => {
  mkdirSync('build', { recursive: true });
  built = resolve(mkdtempSync('build/command-'));
  cpSync('package.json', join(built, 'package.json'));
  const flags = [
    '-p',
    'src/tsconfig.build.json',
    '--noCheck',
    '--declaration',
    'false',
    '--outDir',
    join(built, 'dist'),
  ];
  execFileSync(process.execPath, ['node_modules/typescript/bin/tsc', ...flags]);
});
afterAll(() => rmSync(built, { recursive: true }));

function explore(source, ...flags) {
  const folder = folderOf({ 'my game.ts': source });
  const command = [join(built, 'dist/cli/main.js'), 'explore', 'my game.ts', '--seed', '1', ...flags];
  return new Promise((done) =>
    execFile(process.execPath, command, { cwd: folder }, (error, out, err) =>
      done({ code: error?.code ?? 0, out, err, folder }),
    ),
  );
}

const FAULTY = `import { Game, Screen, Shape } from 'tanager';
import { Button, Ui } from 'tanager/ui';
class Field extends Screen {
  hero = this.add(new Shape({ shape: 'circle', radius: 20, fill: '#00ff00' }));
  start() { this.camera.follow(this.hero); }
  update() {
    [this.hero.vx, this.hero.vy] = this.input.direction.multiplyScalar(300);
    if (this.hero.x > 1500) this.hero.y = NaN;
  }
}
class Title extends Screen {
  ui = this.use(new Ui({ focus: false }));
  start() { this.ui.add(new Button('<img src=x onerror=alert(1)></script>', { onPress: () => this.push(new Field()) })); }
}
await new Game({ width: 640, height: 480 }).start(new Title());`;

test('the command finds a fault, writes a report, and its recording shows the fault in a page', async () => {
  const { code, out, folder } = await explore(FAULTY);
  expect([code, out]).toEqual([1, expect.stringMatching(/Failure: The y of Shape in Field is NaN[^]*"<img src=x/)]);
  expect(out).toMatch(/tanager play 'my game.ts' --replay explored\/failure-\w+\.json/);

  const report = await open({ path: pathToFileURL(join(folder, 'explored/report.html')).href });
  await report.waitForSelector('body[data-painted]');
  expect(await report.locator('.screens h3').allTextContents()).toEqual(['Title', 'Field']);
  expect([await report.locator('img').count(), await report.textContent('ol')]).toEqual([
    0,
    expect.stringContaining('<img'),
  ]);
  const map = await screenshot(report.getByRole('img', { name: 'A map of Field' }));
  expect(map.count((red, _green, blue) => red > 100 && blue < 60)).toBeGreaterThan(500);

  vi.stubEnv('TANAGER_HOME', folderOf({}));
  const replay = join(folder, 'explored', readdirSync(join(folder, 'explored'))[0]);
  const server = await play({ folder, file: join(folder, 'my game.ts'), game: {}, port: 0, host: '127.0.0.1', replay });
  onTestFinished(() => server.close());
  const page = await open({ path: `http://127.0.0.1:${server.httpServer.address().port}/` });
  expect(await page.getByRole('alert').textContent()).toMatch(/is NaN[^]*The recording ends here/);
});

test('a file of hooks keeps its state in variables, may export a check, and gives one result for one seed', async () => {
  const source = `let presses = 0;
    export const options = { actions: { fire: ['KeyF'] } };
    export function update() { if (this.input.pressed('fire')) presses++; this.seen = presses ** 1.5; }
    export function check() { if (presses > 3) throw new Error('Too many.'); }`;
  const [first, second] = await Promise.all([explore(source, '--jobs', '1'), explore(source, '--jobs', '2')]);
  const failureIn = ({ out }) => out.slice(out.indexOf('It takes'));
  expect([first.out, failureIn(first)]).toEqual([
    expect.stringMatching(/Too many\.\n.*my game.ts:4/),
    failureIn(second),
  ]);
});

test('a loop that never ends is a failure with steps', async () => {
  const { code, out } = await explore("export function update() { while (this.input.held('KeyQ')); }", '--runs', '1');
  expect([code, out]).toEqual([1, expect.stringMatching(/never ends[^]*KeyQ/)]);
}, 90_000);

test('a sound game passes when its time is up, and a file that cannot be played is refused', async () => {
  const results = await Promise.all([
    explore("import { Screen } from 'tanager'; export default class extends Screen {}", '--seconds', '1'),
    explore('document.title = "Mine";'),
    explore('export const answer = 42;'),
  ]);
  expect(results).toMatchObject([
    { code: 0, out: expect.stringContaining('Found nothing wrong') },
    { code: 1, err: expect.stringMatching(/^tanager: document is not defined. There is no page/) },
    { code: 1, err: expect.stringContaining('starts no game') },
  ]);
});
