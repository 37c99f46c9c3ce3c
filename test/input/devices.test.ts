// What the game is told about its devices, by hooks, by polling and by signals.
import { Camera, Entity } from 'tanager';
import { Signals } from 'tanager/signals';
import { expect, test } from 'vitest';
import { simulationOf } from '../../src/internal.js';
import { startScreen } from '../support/runs.js';

test('a pad that is plugged in is not called unmapped', async () => {
  const { screen, run } = await startScreen();
  const added = [];
  screen.controllerAdd = (e) => added.push(e.unmapped);
  run.tap('PadA');
  await run.step();
  expect(added).toEqual([undefined]);
});

test('a stick tells of each change once, to either side', async () => {
  const { screen, run } = await startScreen();
  const values = [];
  screen.controllerMove = (e) => values.push(e.value);
  for (const x of [-1, -1, 1, 1, 0, 0]) {
    run.stick('Left', x, 0);
    await run.step();
  }
  expect(values).toEqual([-1, 1, 0]);
});

test('the polled pointer is down from a press to its release', async () => {
  const { screen, run } = await startScreen();
  const downs = [];
  screen.update = () => downs.push(screen.input.pointer.down);
  for (const act of ['pointerMove', 'pointerPress', 'pointerRelease']) {
    run[act](5, 5);
    await run.step();
  }
  expect(downs).toEqual([false, true, false]);
});

test('signals tell the view from the world, and one pad from any', async () => {
  const { screen, run } = await startScreen();
  const signals = screen.use(new Signals());
  screen.camera.x += 100;
  const watched = [signals.pointer(), signals.pointer('world'), signals.stick('Left'), signals.stick('Left', 0)];
  run.pointerMove(5, 5);
  run.stick('Left', 1, 0, 1);
  await run.step(2);
  expect(watched.map(({ value }) => value.x)).toEqual([5, 105, 1, 0]);
});

test('a finger stops hovering as it lifts, and not before', async () => {
  const { screen, run } = await startScreen();
  const log = [];
  const hooks = {
    pointerEnter: () => log.push('enter'),
    pointerLeave: () => log.push('leave'),
    pointerRelease: () => log.push('release'),
  };
  screen.add(Object.assign(new Entity({ x: 50, y: 50, width: 20, height: 20 }), hooks));
  for (const act of ['pointerPress', 'pointerMove', 'pointerRelease']) run[act](50, 50, { kind: 'touch' });
  await run.step();
  expect(log).toEqual(['enter', 'release', 'leave']);
});

test('a hovered entity hears that the mouse has left as it is removed', async () => {
  const { screen, run } = await startScreen();
  const log = [];
  const hooks = { pointerLeave: () => log.push('leave'), stop: () => log.push('stop') };
  const entity = screen.add(Object.assign(new Entity({ x: 50, y: 50, width: 20, height: 20 }), hooks));
  run.pointerMove(50, 50);
  await run.step();
  entity.remove();
  expect(log).toEqual(['leave', 'stop']);
});

test('a drag keeps its camera when a second button goes down elsewhere, and lets go of one that is taken away', async () => {
  const { screen, run } = await startScreen();
  const half = (x) => new Camera({ viewport: { x, y: 0, width: 0.5, height: 1 }, x: x * 10_000, y: 0 });
  screen.cameras.splice(0, 1, half(0), half(0.5));
  run.pointerPress(200, 300);
  run.pointerPress(600, 300, { button: 'MouseRight' });
  await run.step();
  expect(screen.input.pointer.world.x).toBe(400);
  screen.cameras.shift();
  expect(screen.input.pointer.world.x).toBe(5000);
});

test('a HUD entity hears the same point of the world as its screen', async () => {
  const { screen, run } = await startScreen();
  const heard = [];
  screen.camera.x += 100;
  const badge = screen.layers.hud.add(new Entity({ x: 50, y: 50, width: 20, height: 20 }));
  badge.pointerPress = (e) => heard.push(e.world.x);
  screen.pointerPress = (e) => heard.push(e.world.x);
  run.pointerPress(50, 50);
  await run.step();
  expect(heard).toEqual([150, 150]);
});

test('a held key repeats to those who heard its press, and its text reaches a system that came later', async () => {
  const { screen, run } = await startScreen();
  const log = [];
  const listener = (name) => ({ keyPress: () => log.push(`${name} key`), textInput: () => log.push(`${name} text`) });
  screen.use(listener('early'));
  run.press('KeyA');
  await run.step();
  screen.use(listener('late'));
  log.length = 0;
  const { inbox } = simulationOf(run.game);
  inbox.add({ type: 'key', down: true, code: 'KeyA', key: 'a', repeat: true });
  inbox.add({ type: 'text', code: 'KeyA', text: 'a' });
  await run.step();
  expect(log).toEqual(['early key', 'late text', 'early text']);
});
