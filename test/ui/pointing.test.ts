import * as UI from 'tanager/ui';
import { expect, test } from 'vitest';
import { startScreen } from '../support/runs.js';

class Pad extends UI.Widget {
  heard = [];
  activate(at) {
    this.heard.push(['activate', at.x, at.y]);
  }
  drag(at) {
    this.heard.push(['drag', at.x, at.y]);
  }
}

async function showing(widget, placement) {
  const { screen, run } = await startScreen({ width: 800, height: 1000 });
  UI.themeOf(run.game).scale = 2;
  const ui = screen.use(new UI.Ui());
  ui.add(widget, placement);
  const stroke = async (dx, dy) => {
    run.pointerMove(400, 500);
    run.pointerPress(400, 500);
    run.pointerMove(400 + dx, 500 + dy);
    run.pointerRelease(400 + dx, 500 + dy);
    await run.step(2);
  };
  return { run, ui, stroke };
}

test.each([
  [2, 6, 'activate'],
  [-4, 0, 'drag'],
  [0, -10, 'drag'],
])('a press that moves by (%i, %i) is heard as %s', async (dx, dy, what) => {
  const pad = new Pad({ width: 100, height: 100 });
  const { stroke } = await showing(pad);
  await stroke(dx, dy);
  expect(pad.heard).toEqual([[what, dx / 2, dy / 2]]);
});

test.each([
  [2, -6, 0, ['activate']],
  [4, -6, 0, ['drag']],
  [4, -30, 15, []],
])('in a list, a press that moves by (%i, %i) scrolls it by %i', async (dx, dy, scroll, heard) => {
  const pad = new Pad({ width: 100, height: 900 });
  const list = new UI.ScrollList([pad], { height: 200 });
  const { stroke } = await showing(list);
  await stroke(dx, dy);
  expect([list.scroll, pad.heard.map(([what]) => what)]).toEqual([scroll, heard]);
});

test('a widget that is hidden between press and release is not activated, and loses the focus', async () => {
  const pad = new Pad({ width: 100, height: 100 });
  const column = new UI.Column([pad]);
  const { run, ui } = await showing(column);
  run.pointerPress(400, 500);
  await run.step();
  expect([pad.pressed, ui.focused]).toEqual([true, pad]);
  column.visible = false;
  run.pointerMove(420, 500);
  run.pointerRelease(420, 500);
  await run.step();
  expect([pad.pressed, ui.focused, pad.heard]).toEqual([false, null, []]);
});

test.each([
  ['width', { x: 800 - 5 - 140 - 7, y: 1000 - 9 - 100 + 3 }],
  ['height', { x: 800 - 5 - 100 - 7, y: 1000 - 9 - 140 + 3 }],
])('an anchored widget whose %s grows keeps the offset that the game gave it', async (side, expected) => {
  const child = new Pad({ width: 50, height: 50 });
  const line = new (side === 'width' ? UI.Row : UI.Column)([child], { gap: 0, anchorX: 0, anchorY: 0 });
  const { run } = await showing(line, { anchor: 'bottomRight', margin: { x: 5, y: 9 } });
  line.x -= 7;
  line.y += 3;
  line.add(new Pad({ width: 20, height: 20 }));
  await run.step();
  expect(line).toMatchObject(expected);
});

test('the mouse takes the focus along, but not while it holds a widget', async () => {
  const pads = [0, 1].map(() => new Pad({ width: 100, height: 100 }));
  const { run, ui } = await showing(new UI.Row(pads));
  const focusAfterMove = async (x) => {
    run.pointerMove(x, 500);
    await run.step();
    return pads.indexOf(ui.focused);
  };
  expect(await focusAfterMove(500)).toBe(1);
  run.pointerPress(500, 500);
  expect(await focusAfterMove(300)).toBe(1);
});

test('cancel closes a popup, and no other action does', async () => {
  const { screen, run } = await startScreen();
  const depths = [];
  screen.push(new UI.Popup());
  for (const key of ['ArrowLeft', 'Escape']) {
    run.tap(key);
    await run.step();
    depths.push(run.game.stack.buffers.length);
  }
  expect(depths).toEqual([2, 1]);
});

test('arrows move the focus to the neighbour in a grid, and round from top to bottom', async () => {
  const rows = ['abc', 'def', 'ghi'].map(
    (row) => new UI.Row([...row].map((label) => new UI.Button(label, { width: 90 }))),
  );
  const { run, ui } = await showing(new UI.Column(rows));
  const visited = [];
  for (const way of ['Right', 'Down', 'Right', 'Right', 'Down', 'Left', 'Up', 'Up', 'Left', 'Up', 'Down']) {
    run.tap(`Arrow${way}`);
    await run.step();
    visited.push(ui.focused.label);
  }
  expect(visited.join('')).toBe('beffihebaia');
});

test('settings list every action but confirm and cancel, over two buttons as wide as one row', async () => {
  const { screen, run } = await startScreen({ actions: { jump: ['KeyJ'] } });
  const settings = new UI.Settings();
  screen.push(settings);
  await run.step();
  const buttons = settings.findAll(UI.Button);
  const [reset, done] = buttons.splice(-2);
  expect(buttons.map(({ label }) => label).sort()).toEqual(['Down', 'Jump', 'Left', 'Pause', 'Right', 'Up']);
  expect([reset.width, done.parent.width]).toEqual([done.width, buttons[0].width]);
});

test('a list scrolls just far enough to show a widget, and not at all if it shows', async () => {
  const pads = [0, 1, 2, 3].map(() => new Pad({ width: 100, height: 50 }));
  const list = new UI.ScrollList(pads, { height: 140, gap: 0 });
  await showing(list);
  const scrollFor = (index) => {
    list.reveal(pads[index]);
    list.layOut();
    return list.scroll;
  };
  expect([1, 2, 1, 3, 1].map(scrollFor)).toEqual([0, 30, 30, 80, 50]);
});
