// What an interface takes for itself, and what it leaves to the game and to other interfaces.
import * as UI from 'tanager/ui';
import { expect, test } from 'vitest';
import { startScreen } from '../support/runs.js';

test('the wheel over a list is used up, and elsewhere reaches the screen', async () => {
  const { screen, run } = await startScreen();
  const heard = [];
  screen.wheel = (e) => heard.push(e.dy);
  screen.use(new UI.Ui()).add(new UI.ScrollList([new UI.Button('tall', { height: 400 })], { height: 100 }));
  await run.step();
  run.pointerMove(400, 300);
  run.wheel(0, 1);
  run.pointerMove(5, 5);
  run.wheel(0, 2);
  await run.step();
  expect(heard).toEqual([2]);
});

test('of two interfaces on a screen, each presses and focuses only its own widgets', async () => {
  const { screen, run } = await startScreen();
  const [first, second] = [screen.use(new UI.Ui()), screen.use(new UI.Ui())];
  const top = first.add(new UI.Button('top'), { anchor: 'top' });
  const bottom = second.add(new UI.Button('bottom'), { anchor: 'bottom' });
  await run.step();
  run.pointerMove(top.bounds.center.x, top.bounds.center.y);
  run.pointerPress(top.bounds.center.x, top.bounds.center.y);
  await run.step();
  expect([top.pressed, bottom.pressed, first.focused === top, second.focused === bottom]).toEqual([
    true,
    false,
    true,
    true,
  ]);
});

test('a button stops looking pressed when the finger on it begins to scroll its list', async () => {
  const { screen, run } = await startScreen();
  const button = new UI.Button('tall', { height: 400 });
  screen.use(new UI.Ui()).add(new UI.ScrollList([button], { height: 200 }));
  await run.step();
  run.pointerPress(400, 300, { kind: 'touch' });
  await run.step();
  expect(button.pressed).toBe(true);
  run.pointerMove(400, 250, { kind: 'touch' });
  await run.step();
  expect(button.pressed).toBe(false);
});

test('a widget that the game has moved along one axis stays there when it is added again', async () => {
  const { screen, run } = await startScreen();
  const ui = screen.use(new UI.Ui());
  const button = ui.add(new UI.Button('Go'), { anchor: 'top' });
  await run.step();
  button.remove();
  button.y = 333;
  ui.add(button);
  await run.step();
  expect(button.y).toBe(333);
});

test('touch controls show after a finger and hide after the mouse', async () => {
  const { screen, run } = await startScreen();
  const controls = screen.use(new UI.TouchControls());
  const shownAfter = async (kind) => {
    run.click(700, 20, { kind });
    await run.step();
    return controls.visible;
  };
  expect([await shownAfter('touch'), await shownAfter('mouse')]).toEqual([true, false]);
});

test.each([
  [{}, -1],
  [{ stick: false }, 0],
])('with %j, a second thumb does not take the stick from the first', async (options, x) => {
  const { screen, run } = await startScreen();
  screen.use(new UI.TouchControls({ ...options, show: 'always' }));
  await run.step();
  for (const [id, from, to] of [
    [1, 300, 100],
    [2, 200, 390],
  ]) {
    run.pointerPress(from, 200, { kind: 'touch', id });
    await run.step();
    run.pointerMove(to, 200, { kind: 'touch', id });
    await run.step(2);
  }
  expect(screen.input.axis('left', 'right')).toBe(x);
});

test('a dialogue has shorter lines on an upright view', async () => {
  const lineWidthIn = async (width, height) => {
    const { screen, run } = await startScreen({ width, height });
    const dialogue = new UI.Dialogue('Hello');
    screen.push(dialogue);
    await run.step();
    return dialogue.find(UI.Label).width;
  };
  expect(await lineWidthIn(900, 1200)).toBeLessThan(await lineWidthIn(1200, 900));
});

test('a finger that something else has used does not take the stick', async () => {
  const { screen, run } = await startScreen();
  screen.use(new UI.TouchControls({ show: 'always' }));
  screen.use({ pointerPress: (e) => e.consume() });
  await run.step();
  run.pointerPress(300, 200, { kind: 'touch' });
  run.pointerMove(100, 200, { kind: 'touch' });
  await run.step(2);
  expect(screen.input.axis('left', 'right')).toBe(0);
});
