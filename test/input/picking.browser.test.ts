import { expect, test } from 'vitest';
import { screenshot, useBrowser } from '../support/browser.js';

const open = useBrowser();

test('in random scenes, the entity that hears a click is the one whose colour is under it', async () => {
  const page = await open();
  const { wrong, onEntities, onNothing } = await page.evaluate(async () => {
    const { buildScene, SIZE } = await randomScenes();
    const tally = { wrong: [], onEntities: 0, onNothing: 0 };
    const white = pixels(['w']);
    await show(() => {}, { width: SIZE, height: SIZE });
    const { left, top } = game.canvas.getBoundingClientRect();
    for (let seed = 1; seed <= 110; seed++) {
      let heard;
      const screen = Object.assign(new T.Screen(), {
        start: () =>
          buildScene(screen, seed, white, (color) => {
            heard = color;
          }),
      });
      game.stack.replace(screen);
      grab(1 / 60);
      const picture = grab(1 / 60);
      for (let y = 2 + (seed % 9); y < SIZE - 2; y += 13) {
        for (let x = 2 + (seed % 7); x < SIZE - 2; x += 13) {
          // Edges are smoothed, so only the middle of a patch of one colour has a right answer.
          const patch = new Set([-1, 0, 1].flatMap((dx) => [-1, 0, 1].map((dy) => picture.at(x + dx, y + dy))));
          if (patch.size > 1) continue;
          heard = '#000000';
          for (const type of ['pointerdown', 'pointerup'])
            game.canvas.dispatchEvent(new PointerEvent(type, { clientX: left + x + 0.5, clientY: top + y + 0.5 }));
          game.step();
          tally[heard === '#000000' ? 'onNothing' : 'onEntities']++;
          if (!patch.has(heard)) tally.wrong.push({ seed, x, y, heard, seen: picture.at(x, y) });
        }
      }
    }
    return tally;
  });
  expect(wrong.slice(0, 12)).toEqual([]);
  expect(Math.min(onEntities, onNothing)).toBeGreaterThan(1000);
});

test.each([
  'transform: scale(0.6, 1.3)',
  'transform: rotate(90deg)',
  'transform: rotate(200deg) scaleX(-1.2) skewY(10deg)',
  'transform: perspective(400px) rotateY(35deg)',
  'zoom: 1.5',
])('under the CSS "%s", a real click and a real drag land on what is seen', async (style) => {
  const page = await open();
  await page.evaluate(async (style) => {
    document.body.innerHTML = `<div id="box" style="margin:60px 120px;width:240px;height:160px;${style}"></div>`;
    const build = (screen) => {
      const card = screen.add(new T.Shape({ shape: 'circle', radius: 3, x: 20, y: 15, fill: '#f00' }));
      screen.add(new T.Shape({ shape: 'circle', radius: 3, x: 90, y: 60, fill: '#0f0' }));
      card.pointerRelease = (e) => {
        window.dropped = e.world;
      };
    };
    await show(build, { parent: '#box', scale: 'fit', width: 120, height: 80 });
    game.frame(0);
  }, style);
  const { data, width } = await screenshot(page);
  const middleOf = (channel) => {
    const isInk = (i) => data[i * 4 + channel] > 200 && data[i * 4 + 1 - channel] < 50;
    const found = [...Array(data.length / 4).keys()].filter(isInk);
    const mean = (of) => found.reduce((sum, i) => sum + of(i), 0) / found.length + 0.5;
    return [mean((i) => i % width), mean((i) => Math.floor(i / width))];
  };
  await page.mouse.move(...middleOf(0));
  await page.mouse.down();
  await page.mouse.move(...middleOf(1));
  await page.mouse.up();
  const dropped = await page.evaluate(() => {
    game.frame(1 / 60);
    return window.dropped;
  });
  expect(Math.hypot(dropped.x - 90, dropped.y - 60)).toBeLessThan(1);
});
