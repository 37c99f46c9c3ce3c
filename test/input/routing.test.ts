import { Bindings, Entity, Screen } from 'tanager';
import { expect, test } from 'vitest';
import { start, startScreen } from '../support/runs.js';

/** Notes the ticks in which a poll is true. */
function watch(screen, poll) {
  const ticks = [];
  screen.update = () => poll(screen.input) && ticks.push(screen.game.ticks);
  return ticks;
}

test('a press and release between two ticks is seen once', async () => {
  const { screen, run } = await startScreen();
  const ticks = watch(screen, (input) => input.pressed('confirm') && input.released('Space') && !input.held('confirm'));
  run.tap('Space');
  await run.frame(3 / 60);
  expect(ticks).toEqual([1]);
});

test('a key released under a pause screen is up afterwards', async () => {
  const { screen, run } = await startScreen();
  run.press('ArrowRight');
  screen.push(new Screen());
  await run.step();
  expect(run.game.stack.current.input.held('right')).toBe(true);
  run.release('ArrowRight');
  await run.step();
  run.game.stack.pop();
  await run.step();
  expect(screen.input.axis('left', 'right')).toBe(0);
});

test('a blur releases what is held, once', async () => {
  const { screen, run } = await startScreen();
  const log = [];
  Object.assign(screen, {
    keyRelease: (e) => log.push(e.code),
    pointerRelease: (e) => log.push(e.button),
    windowBlur: () => log.push('blur'),
  });
  run.press('KeyW');
  run.pointerPress(1, 1);
  run.notify('windowBlur');
  run.release('KeyW');
  await run.step();
  expect(log).toEqual(['MouseLeft', 'KeyW', 'blur']);
});

test('the press that opened a dialog is spent: its repeats and its text do not reach the dialog', async () => {
  class Popup extends Screen {
    keyPress = () => this.pop();
    textInput = () => this.pop();
    update = () => this.input.pressed('confirm') && this.pop();
  }
  const { screen, run } = await startScreen();
  screen.keyPress = () => screen.push(new Popup());
  for (let i = 0; i < 30; i++) {
    run.press('Space');
    await run.step();
    expect(run.game.stack.current).toBeInstanceOf(Popup);
  }
  run.release('Space');
  run.press('Space');
  await run.step(3);
  expect(run.game.stack.buffers).toEqual([screen]);
});

test('what a HUD consumes does not reach the screen below, though it is still held', async () => {
  const { screen, run } = await startScreen();
  const heard = [];
  screen.keyPress = (e) => heard.push(e.code);
  const ticks = watch(screen, (input) => input.pressed('KeyA'));
  screen.push(
    Object.assign(new Screen(), { overlay: true, modal: false, keyPress: (e) => e.code === 'KeyA' && e.consume() }),
  );
  run.press('KeyA');
  run.press('KeyB');
  await run.step();
  expect([heard, ticks, screen.input.held('KeyA')]).toEqual([['KeyB'], [], true]);
});

test('presses made during a load are not presses afterwards', async () => {
  const { screen, run } = await startScreen();
  const next = Object.assign(new Screen(), { load: async () => run.press('Enter') });
  const ticks = watch(next, (input) => input.pressed('confirm'));
  screen.push(next);
  await run.step(2);
  expect([ticks, next.input.held('confirm')]).toEqual([[], true]);
});

test('actions are heard as events, come up with their last control, and can be rebound', async () => {
  const { screen, run } = await startScreen({ actions: { jump: ['KeyZ', 'PadX'] } });
  const log = [];
  Object.assign(screen, {
    actionPress: (e) => log.push(`${e.action} by ${e.device}`),
    actionRelease: (e) => log.push(`${e.action} up`),
  });
  run.press('KeyZ');
  run.tap('PadX', 1);
  run.release('KeyZ');
  await run.step();
  run.game.bindings.set({ jump: ['KeyQ'] });
  run.tap('KeyZ');
  run.press('KeyQ');
  await run.step();
  expect(log).toEqual(['jump by keyboard', 'jump by 1', 'jump up', 'jump by keyboard']);
  expect(() => screen.input.held('jupm')).toThrow(/Unknown action or key "jupm". Nearest: .*"jump"/);
});

test('sticks have a round dead zone, and unplugging a pad lets go', async () => {
  const { screen, run } = await startScreen();
  const log = [];
  Object.assign(screen, {
    controllerAdd: () => log.push('add'),
    controllerRemove: () => log.push('remove'),
    controllerMove: (e) => log.push(e.axis),
    controllerRelease: (e) => log.push(e.button),
  });
  run.stick('Left', 0.1, 0.1);
  await run.step();
  expect(screen.input.direction.toArray()).toEqual([0, 0]);
  run.stick('Left', 0.8, 0);
  await run.step();
  expect(screen.input.axis('left', 'right')).toBeCloseTo(0.75);
  run.unplug();
  await run.step();
  expect([log, screen.input.held('right')]).toEqual([['add', 'LeftStickX', 'LeftStickRight', 'remove'], false]);
});

test('each local player hears only their own device and bindings', async () => {
  const { screen, run } = await startScreen();
  const players = [
    { devices: ['keyboard'], bindings: new Bindings({ left: ['KeyJ'] }) },
    { devices: [0] },
    { devices: [1] },
  ].map((player) => screen.input.of(player));
  run.press('KeyJ');
  run.press('PadRight', 1);
  await run.step();
  expect(players.map((input) => input.axis('left', 'right'))).toEqual([-1, 0, 1]);
});

test('pointer events carry the place in the world, and fingers are told apart', async () => {
  const { screen, run } = await startScreen({ width: 200, height: 100 });
  Object.assign(screen.camera, { x: 1000, y: 0, zoom: 2 });
  const seen = [];
  screen.pointerPress = (e) => seen.push([e.id, e.x, e.world.x, e.world.y]);
  run.pointerPress(120, 50, { kind: 'touch', id: 1 });
  run.pointerPress(100, 70, { kind: 'touch', id: 2 });
  run.pointerRelease(120, 50, { kind: 'touch', id: 1 });
  await run.step();
  expect(seen).toEqual([
    [1, 120, 1010, 0],
    [2, 100, 1000, 10],
  ]);
  expect([screen.input.pointers.map(({ id }) => id), screen.input.held('MouseLeft')]).toEqual([[2], true]);
});

test('the topmost entity is hovered and clicked, and a click needs its press and release on one entity', async () => {
  const screen = new Screen();
  const log = [];
  const add = (name, options, layer) => {
    const hooks = {
      click: () => log.push(`click ${name}`),
      pointerEnter: () => log.push(`enter ${name}`),
      pointerLeave: () => log.push(`leave ${name}`),
    };
    return screen.add(Object.assign(new Entity({ x: 50, y: 50, width: 20, height: 20, ...options }), hooks), layer);
  };
  const high = add('high', { z: 1 });
  add('low', { width: 80 });
  add('hidden', { visible: false }, screen.layers.hud);
  const run = await start(screen);
  run.click(50, 50);
  run.pointerPress(50, 50);
  run.pointerRelease(80, 50);
  await run.step();
  high.x = 80;
  await run.step();
  expect(log).toEqual(['enter high', 'click high', 'leave high', 'enter low', 'leave low', 'enter high']);
});

test('an error in an input hook names the system that it came from, if it came from one', async () => {
  const fail = () => {
    throw new Error('no');
  };
  class Radar {
    keyRelease = fail;
  }
  const screen = Object.assign(new Screen(), { keyPress: fail });
  screen.use(new Radar());
  const run = await start(screen, { onError() {} });
  for (const change of ['press', 'release']) {
    run[change]('KeyQ');
    await run.step();
    run.game.resume();
  }
  expect(run.errors.map(({ hook }) => hook)).toEqual(['keyPress', 'Radar.keyRelease']);
});
