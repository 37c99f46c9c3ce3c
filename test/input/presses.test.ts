import { Buffer, Entity, fade, Screen } from 'tanager';
import { Signals } from 'tanager/signals';
import { Button, Label, Menu, Panel, TouchControls, Ui } from 'tanager/ui';
import { expect, test } from 'vitest';
import { start, startScreen } from '../support/runs.js';

/** Does each thing, with a tick after it. */
async function inTurn(run, ...deeds) {
  for (const deed of deeds) {
    deed();
    await run.step();
  }
}

test('the click that closes an overlay gives the screen below no release', async () => {
  const { screen, run } = await startScreen();
  const heard = [];
  screen.pointerRelease = () => heard.push('hook');
  screen.update = () => screen.input.released('MouseLeft') && heard.push('poll');
  const overlay = Object.assign(new Buffer(), { pointerPress: () => overlay.pop() });
  await inTurn(
    run,
    () => void screen.push(overlay),
    () => run.pointerPress(9, 9),
    () => run.pointerRelease(9, 9),
  );
  expect([heard, run.game.stack.buffers]).toEqual([[], [screen]]);
});

test('a key that is held through an overlay ends when it comes up, and one that came up under it ends on resuming', async () => {
  const { screen, run } = await startScreen();
  const log = [];
  Object.assign(screen, { keyRelease: (e) => log.push(e.code), resume: () => log.push('resume') });
  const note = (text) => () => log.push(text);
  await inTurn(
    run,
    () => run.press('KeyA'),
    () => run.press('KeyB'),
    () => void screen.push(new Buffer()),
  );
  await inTurn(
    run,
    () => run.release('KeyA'),
    note('covered'),
    () => run.game.stack.pop(),
    () => run.release('KeyB'),
  );
  expect(log).toEqual(['covered', 'KeyA', 'resume', 'KeyB']);
});

test.each([
  ['its screen is covered', (screen) => void screen.push(new Buffer())],
  ['its screen is replaced', (screen) => screen.replace(new Screen(), { transition: fade() })],
  ['it is removed', (_, card) => card.remove()],
  ['its parent is removed', (_, card) => card.parent.remove()],
  ['the window loses the focus', (_, __, run) => run.notify('windowBlur')],
])('a drag is cut short where it was, with no click, when %s', async (_, interrupt) => {
  const { screen, run } = await startScreen();
  const log = [];
  const card = screen.add(new Entity({ x: 50, y: 50 })).add(new Entity({ width: 40, height: 40 }));
  card.click = () => log.push('click');
  card.pointerRelease = (e) => log.push([e.world.x, e.clicks, e.down, card.screen === screen]);
  await inTurn(
    run,
    () => run.pointerPress(50, 50),
    () => run.pointerMove(55, 50),
    () => interrupt(screen, card, run),
  );
  expect(log).toEqual([[55, 0, false, true]]);
  await inTurn(run, () => run.pointerRelease(55, 50));
  expect(log).toHaveLength(1);
});

test('a card that is moved to another layer while it is held keeps its drag', async () => {
  const { screen, run } = await startScreen();
  const log = [];
  const card = screen.add(new Entity({ x: 50, y: 50, width: 40, height: 40 }));
  card.pointerPress = () => screen.layers.text.add(card);
  card.pointerRelease = (e) => log.push(e.clicks);
  await inTurn(
    run,
    () => run.pointerPress(50, 50),
    () => run.pointerRelease(300, 50),
  );
  expect(log).toEqual([1]);
});

test('a blur lets go of a gamepad too', async () => {
  const { screen, run } = await startScreen();
  await inTurn(
    run,
    () => run.press('PadA'),
    () => run.stick('Left', 1, 0),
    () => run.notify('windowBlur'),
  );
  expect([screen.input.held('confirm'), screen.input.direction.x]).toEqual([false, 0]);
});

test('a signal follows at once a key that was down before its screen started', async () => {
  const { screen, run } = await startScreen();
  const seen = [];
  class Next extends Screen {
    held = this.use(new Signals()).held('KeyA');
    update = () => seen.push(this.held.value);
  }
  run.press('KeyA');
  await inTurn(
    run,
    () => {},
    () => screen.replace(new Next()),
    () => run.release('KeyA'),
  );
  expect(seen).toEqual([true, false]);
});

class Room extends Screen {
  touch = this.use(new TouchControls({ buttons: [{ action: 'confirm' }] }));
}

const THUMB = { kind: 'touch', id: 1 };
const FINGER = { kind: 'touch', id: 2 };

async function steering() {
  const run = await start(new Room());
  run.pointerPress(122, 478, THUMB);
  run.pointerMove(222, 478, THUMB);
  run.pointerPress(708, 466, FINGER);
  await run.step();
  const state = () => [
    Math.round(run.game.stack.current.input.direction.x),
    run.game.stack.current.input.held('confirm'),
  ];
  return { run, stack: run.game.stack, state };
}

test('fingers keep the stick and a button through a door, and let go in a room that has no controls', async () => {
  const { run, stack, state } = await steering();
  await inTurn(run, () => stack.replace(new Room(), { transition: fade() }));
  expect(state()).toEqual([1, true]);
  await inTurn(run, () => run.pointerMove(20, 478, THUMB));
  expect(state()).toEqual([-1, true]);
  await inTurn(
    run,
    () => stack.replace(new Screen()),
    () => run.pointerRelease(0, 0, THUMB),
    () => run.pointerRelease(0, 0, FINGER),
  );
  expect(state()).toEqual([0, false]);
});

test('a thumb on the stick does not work a menu, and steers from where it is when that closes', async () => {
  const { run, stack, state } = await steering();
  const menu = new Menu({ items: [{ label: 'a' }, { label: 'b' }] });
  await inTurn(
    run,
    () => void stack.push(menu),
    () => run.pointerMove(122, 590, THUMB),
    () => run.pointerMove(20, 478, THUMB),
  );
  expect(menu.ui.focused).toBe(menu.find(Button));
  await inTurn(run, () => stack.pop());
  expect(state()).toEqual([-1, true]);
});

test('a thumb that comes down during a transition takes the stick', async () => {
  const run = await start(new Room());
  await inTurn(run, () => run.game.stack.replace(new Room(), { transition: fade() }));
  await inTurn(
    run,
    () => run.pointerPress(122, 478, THUMB),
    () => run.pointerMove(222, 478, THUMB),
  );
  expect(run.game.stack.current.input.direction.x).toBeCloseTo(1);
});

test('polling sees a release even if the key is down again, by a press that it did not hear', async () => {
  const { screen, run } = await startScreen();
  const seen = [];
  screen.update = () => seen.push(screen.input.released('KeyA'));
  await inTurn(run, () => run.press('KeyA'));
  screen.use({ keyPress: (e) => e.consume() });
  run.release('KeyA');
  await inTurn(
    run,
    () => run.press('KeyA'),
    () => run.release('KeyA'),
  );
  expect(seen).toEqual([false, true, false]);
});

test('an entity that removes itself on a release still hears that of its other button', async () => {
  const { screen, run } = await startScreen();
  const heard = [];
  const card = screen.add(new Entity({ x: 50, y: 50, width: 40, height: 40 }));
  card.pointerRelease = (e) => {
    heard.push(e.button);
    card.remove();
  };
  for (const button of ['MouseLeft', 'MouseRight']) run.pointerPress(50, 50, { button });
  await inTurn(
    run,
    () => {},
    () => card.remove(),
  );
  expect(heard).toEqual(['MouseLeft', 'MouseRight']);
});

test('the stick leaves a button on its half alone, and a finger that rests on a panel hinders no other', async () => {
  const { screen, run } = await startScreen();
  const pressed = [];
  const ui = screen.use(new Ui({ focus: false }));
  const button = ui.add(new Button('Map', { onPress: () => pressed.push('map') }), { anchor: 'topLeft' });
  const panel = ui.add(new Panel([new Label('Score')]), { anchor: 'topRight' });
  screen.use(new TouchControls());
  run.pointerPress(panel.x, panel.y, THUMB);
  await inTurn(run, () => run.click(button.x, button.y, FINGER));
  expect(pressed).toEqual(['map']);
});
