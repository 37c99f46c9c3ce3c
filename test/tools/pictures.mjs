// Takes the gallery's picture of each example, or of those named.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { launchChrome } from './chrome.mjs';
import { root, serveGallery } from './serve.mjs';

// What to do before the picture: a key to tap, a place to click, or milliseconds to wait.
const STEPS = {
  'brick-breaker': ['Enter', 900, 'Space', 1150],
  settings: ['Enter', 300, 'ArrowLeft', 'ArrowDown', 'ArrowLeft', 'ArrowLeft', 300],
  horde: [11_500],
  billiards: [[560, 255], 500],
  aseprite: [1500],
  inventory: ['ArrowRight', 900],
  widgets: [400, 'ArrowDown', 'ArrowDown', 'Enter', 300],
  ink: ['Enter', 100, 'Enter', 200, 'Enter', 400],
  rewind: [4000],
  sparks: [4300],
  vectors: [2400],
  machines: [2500],
  cutscene: [4200],
  2048: Array.from({ length: 60 }, (_, i) => ['ArrowLeft', 'ArrowDown', 'ArrowRight', 'ArrowDown'][i % 4])
    .flatMap((key) => [key, 40])
    .concat(400),
  isometric: [[520, 300], 700],
  transitions: ['Digit4', 330],
};

// These are shown at a tick of their recordings.
const MOMENTS = { emberwing: 1290, nightjar: 10_900, wrenhollow: 235 };

async function replayTo(page, name, tick) {
  const recording = readFileSync(`${root}test/fixtures/${name}.json`, 'utf8');
  await page.setViewportSize({ width: 800, height: 450 });
  await page.goto(`${server.url}page.html`);
  const seek = async ([name, recording, tick]) => {
    const { recorderOf } = await entry('replay');
    globalThis[Symbol.for('tanager.watcher')] = (game) => {
      window.game = game;
      recorderOf(game).load(recording);
    };
    await example(name);
    game.pause();
    while (game.ticks < tick) await (game.stack.loading ? sleep(20) : game.step());
  };
  await page.evaluate(seek, [name, recording, tick]);
}

const all = readdirSync(`${root}examples`).filter((name) => existsSync(`${root}examples/${name}/main.ts`));
const server = await serveGallery('pictures');
const browser = await launchChrome();
for (const name of process.argv.length > 2 ? process.argv.slice(2) : all) {
  const page = await browser.newPage({ viewport: { width: 800, height: 500 }, hasTouch: name === 'touch' });
  page.on('pageerror', (error) => console.error(name, error));
  page.on('console', (message) => message.type() === 'error' && console.error(name, message.text()));
  if (name in MOMENTS) await replayTo(page, name, MOMENTS[name]);
  else {
    await page.goto(`${server.url}run.html?${name}`);
    await page.waitForSelector('body[data-ready]', { state: 'attached', timeout: 15_000 });
  }
  for (const step of [300, ...(STEPS[name] ?? [1200])]) {
    if (typeof step === 'number') await page.waitForTimeout(step);
    else if (typeof step === 'string') await page.keyboard.press(step);
    else await page.mouse.click(...step);
  }
  await page.screenshot({ path: `${root}examples/gallery/pictures/${name}.jpg`, quality: 80 });
  await page.close();
}
await browser.close();
await server.close();
