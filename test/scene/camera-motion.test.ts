import { Shape } from 'tanager';
import { expect, test } from 'vitest';
import { startScreen } from '../support/runs.js';

/** A screen of 200×100 with a mark at (130, 50), which is 30 pixels right of where the camera looks. */
async function marked() {
  const { screen, run } = await startScreen({ width: 200, height: 100 });
  screen.add(new Shape({ shape: 'box', x: 130, y: 50, width: 4, height: 4 }));
  await run.step();
  const mark = () => ({ x: run.drawn[0].x - 100, y: run.drawn[0].y - 50 });
  return { screen, run, camera: screen.camera, mark };
}

test('between two ticks a camera has turned and zoomed half way', async () => {
  const { screen, run, camera, mark } = await marked();
  screen.update = () => Object.assign(camera, { rotation: 1, zoom: 1.4 });
  await run.game.frame(1.5 / 60);
  expect(mark()).toEqual({ x: expect.closeTo(36 * Math.cos(0.5)), y: expect.closeTo(-36 * Math.sin(0.5)) });
});

test('a shake stays within a strength that dies away, at any zoom, and a weaker one does not cut it short', async () => {
  const { run, camera, mark } = await marked();
  camera.zoom = 2;
  await run.step();
  camera.shake(10, 2);
  const shares = [];
  for (let tick = 1; tick < 110; tick++) {
    if (tick === 60) camera.shake(4.5, 0.01);
    await run.step();
    const strength = 10 * (1 - (tick - 1) / 120);
    shares.push([Math.abs(mark().x - 60) / strength, Math.abs(mark().y) / strength]);
  }
  for (const part of [shares.slice(0, 55), shares.slice(65)]) {
    for (const axis of [0, 1]) {
      const most = Math.max(...part.map((share) => share[axis]));
      expect(most).toBeGreaterThan(0.7);
      expect(most).toBeLessThan(1.01);
    }
  }
});

test('a flash fades evenly', async () => {
  const { run, camera } = await marked();
  camera.flash('#ff000080', 1);
  await run.step(45);
  expect(run.drawn.at(-1).color).toMatch(/^#ff0000(1f|20)$/);
});

test('a camera looks at its offset from the target, and stays put within its dead zone', async () => {
  const { run, camera } = await marked();
  const target = { x: 300, y: 400 };
  camera.follow(target, { offset: { x: 7, y: -9 }, deadZone: { width: 20, height: 40 } });
  const places = [];
  for (const by of [0, 8, 30, -30]) {
    Object.assign(target, { x: 300 + by, y: 400 + by });
    await run.step();
    places.push([camera.x - 307, camera.y - 391]);
  }
  expect(places).toEqual([
    [0, 0],
    [0, 0],
    [20, 10],
    [-20, -10],
  ]);
});
