import { Random, texture } from 'tanager';
import * as UI from 'tanager/ui';
import { expect, test } from 'vitest';
import { middleOf, startUi } from '../support/interface.js';

const edgesOf = ({ bounds }) => [bounds.left, bounds.right];

test('spacers and growing widgets share what is to spare, and give it back when the view shrinks', async () => {
  const { ui, run } = await startUi({ ui: { theme: { scale: 1 } } });
  const parts = [new UI.Button('a', { width: 100 }), new UI.Spacer(), new UI.Button('b', { width: 100, grow: 3 })];
  ui.add(new UI.Row(parts, { gap: 0 }), { anchor: 'top', fill: 'width', margin: 0 });
  expect(parts.map(edgesOf)).toEqual([
    [0, 100],
    [100, 250],
    [250, 800],
  ]);
  run.resize(400, 500);
  await run.step();
  expect(parts.map(edgesOf)).toEqual([
    [0, 100],
    [100, 150],
    [150, 400],
  ]);
});

test('what stretches is as wide as its column, and up and down do not pass it by', async () => {
  const { ui, tap } = await startUi();
  const [top, bottom] = [0, 1].map(
    () => new UI.Row([new UI.Button('a', { width: 40 }), new UI.Spacer({ width: 500 })]),
  );
  const wide = new UI.Button('wide', { stretch: true });
  const list = new UI.VirtualList({ count: 1, row: () => new UI.Button('row') });
  ui.add(new UI.Column([top, wide, list, bottom]));
  expect(edgesOf(wide)).toEqual(edgesOf(top));
  const visited = [];
  for (let i = 0; i < 3; i++) {
    await tap('down');
    visited.push(ui.focused.label);
  }
  expect(visited).toEqual(['wide', 'row', 'a']);
});

test.each([1, 2, 3])(
  'a grid lines up its cells with no overlap, and right to left is its mirror (seed %i)',
  async (seed) => {
    const { ui, run } = await startUi();
    const random = new Random(seed);
    const cells = Array.from(
      { length: 11 },
      () => new UI.Button('', { width: random.int(20, 90), height: random.int(20, 60) }),
    );
    const grid = ui.add(new UI.Grid(cells, { columns: 4, align: 'start' }), { anchor: 'topLeft' });
    for (const [i, cell] of cells.entries()) {
      expect([cell.bounds.left, middleOf(cell).y]).toEqual([cells[i % 4].bounds.left, middleOf(cells[i - (i % 4)]).y]);
      expect([
        grid.bounds.containsRect(cell.bounds),
        cells.filter((other) => other.bounds.intersects(cell.bounds)),
      ]).toEqual([true, [cell]]);
    }
    const mirrored = cells.map((cell) => [800 - middleOf(cell).x, middleOf(cell).y]);
    UI.themeOf(run.game).direction = 'rtl';
    await run.step();
    expect(cells.map((cell) => [middleOf(cell).x, middleOf(cell).y])).toEqual(mirrored);
  },
);

test('right to left, controls are drawn and worked as their mirror images', async () => {
  const results = [];
  for (const [direction, forth, side] of [
    ['ltr', 'right', 1],
    ['rtl', 'left', -1],
  ]) {
    const { ui, run, tap, click } = await startUi({ ui: { theme: { direction } } });
    const controls = [
      new UI.Slider('s'),
      new UI.Choice('c', ['a', 'b', 'c', 'd']),
      new UI.Toggle('t'),
      new UI.ProgressBar('p', { value: 0.3 }),
    ];
    ui.add(new UI.Column(controls));
    await tap(forth, 'down', forth, forth);
    const byKeys = controls.map(({ value }) => value);
    await click({ x: 400 + side * 90, y: middleOf(controls[0]).y });
    await click({ x: 400 - side * 15, y: middleOf(controls[1]).y });
    const drawn = run.drawn.map(({ x, y, color }) => `${Math.round((x - 400) * side) + 0} ${Math.round(y)} ${color}`);
    results.push([byKeys, controls.map(({ value }) => value), drawn.sort()]);
  }
  expect(results[0].slice(0, 2)).toEqual([
    [0.05, 'c', false, 0.3],
    [0.75, 'b', false, 0.3],
  ]);
  expect(results[1]).toEqual(results[0]);
});

test('a picture keeps its shape, and an icon lies before its label', async () => {
  const { ui, run, art } = await startUi({ assets: { brick: texture('brick.png') } });
  const sizes = [{}, { width: 56 }, { width: 224, height: 22 }];
  ui.add(
    new UI.Column([
      ...sizes.map((size) => new UI.Picture(art.brick, size)),
      new UI.Button('Go on', { icon: art.brick }),
    ]),
  );
  await run.step();
  const [own, narrow, low, icon] = run.drawn.filter(({ url }) => url.endsWith('brick.png'));
  expect([own, narrow, low].map(({ x, width, height }) => [x, width, height])).toEqual([
    [400, 112, 44],
    [400, 56, 22],
    [400, 56, 22],
  ]);
  expect([icon.x < 390, icon.width < 44]).toEqual([true, true]);
  expect(() => new UI.Picture('brick.png')).toThrow(/a Texture, an Animation or null/);
});

test('a widget follows a function until it is given a text', async () => {
  const { ui, run } = await startUi();
  const ticks = () => String(run.game.ticks);
  const [label, button] = ui.add(new UI.Column([new UI.Label(ticks), new UI.Button(ticks)])).children;
  await run.step(3);
  expect([label.text, button.label]).toEqual(['3', '3']);
  label.text = 'a';
  button.label = 'b';
  await run.step(3);
  expect([label.text, button.label]).toEqual(['a', 'b']);
});

test('a widget in a column slides out, cannot be used meanwhile, and turns back from where it is', async () => {
  const { ui, run, tap } = await startUi({ ui: { theme: { control: '#123456' } } });
  const pressed = [];
  const [, leaving] = ui.add(
    new UI.Column(
      ['a', 'b'].map((name) => new UI.Button(name, { primary: name === 'a', onPress: () => pressed.push(name) })),
    ),
  ).children;
  const plate = () => run.drawn.find(({ color }) => color.startsWith('#123456'));
  const how = { offset: 'right', duration: 1, ease: 'linear', fade: false };
  ui.focused = leaving;
  UI.tweenOut(leaving, how);
  await tap('confirm');
  await run.step(29);
  expect([plate().x, leaving.x, pressed]).toEqual([expect.closeTo(550), 0, ['a']]);
  UI.tweenIn(leaving, how);
  await run.step(30);
  expect(plate().x).toBeCloseTo(475);
  const out = UI.tweenOut(leaving);
  await run.step(15);
  expect([out.done, leaving.visible, plate(), leaving.effects]).toEqual([true, false, undefined, []]);
});

test.each([
  ['a row', (row) => row],
  ['a stretched row in a panel', (row) => new UI.Panel([row])],
])('%s that fills a view too narrow for it shrinks, and still fills it', async (_, around) => {
  const { ui, run } = await startUi({ width: 400, height: 800 });
  const [first, last] = [new UI.Button('Undo'), new UI.Button('Menu')];
  const root = around(new UI.Row([first, new UI.Spacer(), last], { stretch: true }));
  ui.add(root, { anchor: 'top', fill: 'width', margin: 10 });
  await run.step(2);
  expect([root.bounds.left, root.bounds.right].map(Math.round)).toEqual([10, 390]);
  expect(first.bounds.left).toBeGreaterThan(9.9);
  expect(last.bounds.right).toBeLessThan(390.1);
});

test.each([
  ['expand', [800, 400]],
  ['fit', [400, 400]],
  ['resize', [780, 390]],
])('turning the window of a test under the scale %s gives the view %j', async (scale, view) => {
  const { run } = await startUi({ width: 400, height: 400, scale });
  run.resizeWindow(780, 390);
  await run.step();
  expect([run.game.width, run.game.height]).toEqual(view);
});
