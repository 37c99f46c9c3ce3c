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
