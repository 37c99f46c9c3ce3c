import { Camera, Entity, Particles, Random, Rect, RenderTexture, Sprite } from 'tanager';
import { expect, test } from 'vitest';
import { startScreen } from '../support/runs.js';

test('a camera sees nothing beyond its bounds at any turn and zoom, and still reaches their corner', async () => {
  const { screen, run } = await startScreen({ width: 320, height: 180 });
  const random = new Random(1);
  screen.camera.bounds = new Rect(0, 0, 2000, 2000);
  screen.camera.follow({ x: 0, y: 0 });
  for (let i = 0; i < 20; i++) {
    Object.assign(screen.camera, { rotation: random.range(-7, 7), zoom: random.range(0.3, 3) });
    await run.step();
    expect(screen.camera.visibleArea).toMatchObject({ x: expect.closeTo(0), y: expect.closeTo(0) });
  }
});

test('a camera knows its size as soon as it is in the list, and a viewport in pixels is refused', async () => {
  const { screen } = await startScreen();
  const make = () => new Camera({ viewport: { x: 0, y: 0, width: 0.5, height: 1 } });
  screen.cameras.push(make());
  screen.cameras[0] = make();
  expect(screen.cameras.map(({ visibleArea }) => visibleArea.width)).toEqual([400, 400]);
  expect(() => new Camera({ viewport: { x: 0, y: 0, width: 400, height: 300 } })).toThrow(/not pixels/);
});

test("a smoothed camera cuts to a teleport of its target's parent, and glides after a move", async () => {
  const { screen, run } = await startScreen();
  const parent = screen.add(new Entity());
  screen.camera.follow(parent.add(new Sprite(new RenderTexture(8, 8))), { smoothing: 0.5 });
  await run.frame(2 / 60);
  screen.after(0, () => parent.teleport(90, 0));
  await run.frame(1.5 / 60);
  expect([screen.camera.x, run.drawn[0].x]).toEqual([90, 400]);
  parent.x = 180;
  await run.step();
  expect(screen.camera.x).toBeLessThan(99);
});

test('an emitter spreads its births along a move, and not along a teleport', async () => {
  const { screen, run } = await startScreen();
  const ship = screen.add(new Entity());
  const emitter = screen.add(new Particles(null)).addEmitter({ follow: ship });
  await run.step();
  ship.x = 50;
  await run.step();
  const afterMove = emitter.fromX;
  ship.teleport(100, 0);
  await run.step();
  expect([afterMove, emitter.fromX]).toEqual([0, 100]);
});

test('a size that was given stays through frames that have it by chance, until it is set back', () => {
  const [small, medium, large] = [16, 32, 48].map((side) => new RenderTexture(side, side));
  const sprite = new Sprite(small, { width: 16 });
  const after = (texture) => {
    sprite.texture = texture;
    return [sprite.width, sprite.height];
  };
  expect([large, small].map(after)).toEqual([
    [16, 48],
    [16, 16],
  ]);
  sprite.height = 32;
  expect([medium, large].map(after)).toEqual([
    [16, 32],
    [16, 32],
  ]);
  sprite.height = large.height;
  expect(after(small)).toEqual([16, 16]);
});
