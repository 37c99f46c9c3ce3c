import { Camera, Entity, Particles, Rect, Shape } from 'tanager';
import { expect, test } from 'vitest';
import { startScreen } from '../support/runs.js';

const view = { width: 200, height: 100 };
const box = (x, y) => new Shape({ shape: 'box', x, y, width: 4, height: 4 });

test('a camera follows with a dead zone and smoothing, within its bounds', async () => {
  const { screen, run } = await startScreen(view);
  const { camera } = screen;
  const target = screen.add(new Entity({ x: 500, y: 0 }));
  camera.bounds = new Rect(0, 0, 1000, 1000);
  camera.follow(target, { deadZone: { width: 40, height: 40 }, smoothing: 0.5 });
  target.x = 515;
  await run.step(5);
  expect([camera.x, camera.y]).toEqual([500, 50]);
  target.x = 620;
  await run.step(30);
  expect(camera.x).toBeCloseTo(550);
});

test('parallax moves a layer less, and each camera of a split screen draws its own part', async () => {
  const { screen, run } = await startScreen(view);
  screen.layers.create({ parallax: 0.5 }).add(box(100, 50));
  screen.camera.x += 40;
  await run.step();
  expect(run.drawn.map(({ x }) => x)).toEqual([80]);
  screen.add(box(900, 900));
  screen.cameras.push(new Camera({ x: 900, y: 900, viewport: { x: 0.5, y: 0, width: 0.5, height: 1 } }));
  run.pointerMove(160, 50);
  await run.step();
  expect([run.drawn.map(({ x }) => x), screen.input.pointer.world.x]).toEqual([[80, 150], 910]);
});

test('shake and flash change the picture alone, end, and shake respects reduced motion', async () => {
  const { screen, run } = await startScreen(view);
  screen.add(box(100, 50));
  screen.camera.shake(10, 0.5);
  screen.camera.flash('red', 0.5);
  await run.step(15);
  expect(run.drawn[0].x).not.toBe(100);
  expect([screen.camera.x, run.drawn[1].color.slice(0, 8)]).toEqual([100, '#ff00007']);
  run.game.window.reducedMotion = true;
  await run.step();
  expect(run.drawn[0].x).toBe(100);
  await run.step(20);
  expect(run.drawn).toHaveLength(1);
});

test("emitters keep their rate, duration and capacity, and leave the game's random sequence alone", async () => {
  const { screen, run } = await startScreen();
  const before = run.game.random.state;
  const particles = screen.add(new Particles(null, { lifetime: 2, capacity: 100 }));
  const followed = screen.add(new Entity());
  const [timed, tied] = [
    particles.addEmitter({ rate: 50, duration: 1 }),
    particles.addEmitter({ rate: 0, follow: followed }),
  ];
  await run.step(30);
  expect([particles.count, timed.remaining.toFixed(3)]).toEqual([25, '0.500']);
  followed.remove();
  await run.step(60);
  expect([particles.count, timed.done, tied.done, particles.emitters]).toEqual([50, true, true, []]);
  particles.burst(1e9);
  expect(particles.count).toBe(100);
  await run.step(121);
  expect([particles.count, run.game.random.state]).toEqual([0, before]);
});
