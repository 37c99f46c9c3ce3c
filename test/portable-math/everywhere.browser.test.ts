import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { tanager } from 'tanager/vite';
import { build, createServer, preview } from 'vite';
import { expect, onTestFinished, test, vi } from 'vitest';
import { bundle } from '../../src/cli/bundle.js';
import { play } from '../../src/cli/play.js';
import { portable } from '../../src/portable-math/functions.js';
import { useBrowser } from '../support/browser.js';
import { folderOf, start } from '../support/runs.js';

const open = useBrowser();
const server = { port: 0, host: '127.0.0.1' };
const addressOf = ({ httpServer }) => `http://127.0.0.1:${httpServer.address().port}/`;

// `POWER` is an operator in a page. The headless copy is not rewritten, so it calls the function.
const GAME = `import { easings, Entity, Screen } from 'tanager';
import { MatterPhysics } from 'tanager/matter';
const sweep = (f) => Array.from({ length: 200 }, (_, i) => f(0.01 + i / 97, 1.3 + i / 71));
const CONSTANTS = [${Object.keys(portable).map((name) => `sweep((x, y) => Math.${name}(x, y))`)}];
export default class Pile extends Screen {
  fields = [sweep((x, y) => POWER), sweep((x) => easings.expoIn(x / 3)), Math.floor(Math.pow(9, 0.5))];
  physics = this.use(new MatterPhysics({ gravity: { x: 0, y: 900 } }));
  start() {
    this.physics.add(new Entity({ x: 400, y: 600, width: 2000, height: 40 }), { static: true });
    for (let i = 0; i < 8; i++)
      this.physics.add(new Entity({ x: 400 + i, y: 500 - i * 30, width: 30, height: 20, rotation: i }));
    this.game.timeScale = 8;
    this.after(2, () => {
      this.numbers = JSON.stringify([CONSTANTS, this.fields, this.entities.map(({ x }) => x)]);
      if (globalThis.document) globalThis.numbers = this.numbers;
    });
  }
}`;

async function numbersAt(path) {
  const page = await open({ path });
  return (await page.waitForFunction('globalThis.numbers')).jsonValue();
}

test('one game computes the same numbers under play, in its bundle and headless', async () => {
  const folder = folderOf({
    'main.js': GAME.replace('POWER', 'x ** y'),
    'headless.js': GAME.replace('POWER', 'Math.pow(x, y)'),
  });
  vi.stubEnv('TANAGER_HOME', folderOf({}));
  const settings = { folder, file: join(folder, 'main.js'), game: {}, out: join(folder, 'build'), ...server };
  const { default: Pile } = await import(join(folder, 'headless.js'));
  const pile = new Pile();
  await (await start(pile)).step(130);

  const playing = await play(settings);
  onTestFinished(() => playing.close());
  expect(await numbersAt(addressOf(playing))).toBe(pile.numbers);
  await bundle({ ...settings, singleFile: true });
  expect(await numbersAt(pathToFileURL(join(folder, 'build/web/index.html')).href)).toBe(pile.numbers);
});

test.each([
  ['keeps its own Math', '', true],
  ['gets the portable Math by asking', "import 'tanager/portable-math';", false],
])('a page that embeds a game %s, in development as in its build', async (_, request, isNative) => {
  const root = folderOf({
    'index.html': '<link rel="icon" href="data:,"><script type="module" src="main.js"></script>',
    'main.js': `${request} import { Game, Screen } from 'tanager';
      await new Game().start(new Screen());
      globalThis.numbers = [Math.sin, Math.pow].map((f) => String(f).includes('[native code]'));`,
  });
  const config = () => ({ root, configFile: false, logLevel: 'silent', plugins: [tanager({ repl: false })] });
  const development = await (await createServer({ ...config(), server })).listen();
  onTestFinished(() => development.close());
  await build({ ...config(), mode: 'production' });
  const built = await preview({ ...config(), preview: server });
  onTestFinished(() => built.close());
  for (const each of [development, built]) expect(await numbersAt(addressOf(each))).toEqual([isNative, isNative]);
});
