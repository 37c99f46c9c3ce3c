import * as UI from 'tanager/ui';
import { expect, test } from 'vitest';
import { LIST_MARGIN } from '../../src/ui/widgets/scroll-list.js';
import { middleOf, startUi } from '../support/interface.js';

const row = (i) => new UI.Button(String(i));

test('a list of 10,000 rows has few widgets, and is where a full list would be after the same input', async () => {
  const sights = [];
  for (const make of [
    () => new UI.VirtualList({ count: 10_000, row, height: 240 }),
    () =>
      new UI.ScrollList(
        Array.from({ length: 60 }, (_, i) => row(i)),
        { height: 240, momentum: true },
      ),
  ]) {
    const { ui, run, tap, drag, screen } = await startUi();
    const list = ui.add(make());
    const seen = [];
    const look = () =>
      seen.push([
        ui.focused.label,
        Math.round(list.scroll),
        run.drawn.filter(({ width }) => width > 250).map(({ y }) => Math.round(y)),
      ]);
    await tap(...Array(9).fill('down'));
    look();
    run.pointerMove(245, 250);
    run.wheel(0, 700);
    await run.step();
    look();
    await tap('PadDown', 'Tab', 'up');
    look();
    await drag({ x: 400, y: 330 }, { x: 400, y: 250 }, { kind: 'touch' });
    await run.step(99);
    look();
    sights.push([seen, screen.entities.length < 16]);
  }
  expect(sights[0]).toEqual([sights[1][0], true]);
});

test('keys jump and go round in a long list, and the focus outlasts a refresh and a shorter count', async () => {
  const { ui, tap, run } = await startUi();
  const list = ui.add(new UI.VirtualList({ count: 10_000, row }));
  const after = async (...names) => {
    await tap(...names);
    expect(list.bounds.containsRect(ui.focused.bounds)).toBe(true);
    return ui.focused.label;
  };
  expect([
    await after('up'),
    await after('PageUp'),
    await after('Home'),
    await after('PadRightTrigger'),
    await after('End', 'down'),
  ]).toEqual(['9999', '9995', '0', '4', '0']);
  list.scrollTo(5000, { focus: true });
  list.refresh();
  expect(await after('down')).toBe('5001');
  list.count = 3;
  await run.step();
  expect([list.children.length, list.scroll]).toEqual([3, 0]);
});

test.each([
  [true, 0],
  [true, 10],
  [false, 0],
])('with momentum %s and a rest of %i ticks before lifting', async (momentum, rest) => {
  const { ui, run, pull, click } = await startUi();
  const pressed = [];
  const rows = Array.from({ length: 40 }, (_, i) => new UI.Button('', { onPress: () => pressed.push(i) }));
  const list = ui.add(new UI.ScrollList(rows, momentum ? { momentum } : {}));
  const lift = await pull({ x: 400, y: 330 }, { x: 400, y: 250 }, { kind: 'touch' });
  await run.step(rest);
  await lift();
  await run.step(5);
  await click({ x: 400, y: 250 }, { kind: 'touch' });
  const { scroll } = list;
  await run.step(9);
  const glides = momentum && rest === 0;
  expect([scroll > 130, list.scroll, pressed.length]).toEqual([glides, scroll, glides ? 0 : 1]);
});

test('a tree opens and closes by keys and clicks, and the focus keeps to its node', async () => {
  const { ui, tap, click } = await startUi();
  const chosen = [];
  const nodes = [
    { label: 'a', children: [{ label: 'a1' }, { label: 'a2', children: [{ label: 'a21' }] }] },
    { label: 'b' },
  ];
  const tree = ui.add(new UI.Tree(nodes, { onSelect: ({ label }) => chosen.push(label) }));
  const shown = () => tree.children.map((each) => each.describe().label + (each === ui.focused ? '*' : '')).join(' ');
  await tap('right', 'right', 'down', 'PadRight', 'right', 'PadA');
  expect([shown(), ui.focused.describe()]).toEqual([
    'a a1 a2 a21* b',
    { role: 'treeitem', label: 'a21', level: 3, selected: true },
  ]);
  await tap('left', 'left');
  expect(shown()).toBe('a a1 a2* b');
  tree.setOpen(nodes[0], false);
  expect(shown()).toBe('a* b');
  await tap('down');
  tree.setOpen(nodes[0], true);
  expect(shown()).toBe('a a1 a2 b*');
  await click(tree.children[0]);
  expect([shown(), chosen]).toEqual(['a* b', ['a21', 'a']]);
});

test('tabs turn by click, bumpers and keys, pass a disabled one, and keep their size', async () => {
  const { ui, tap, click } = await startUi();
  const turns = [];
  const pages = [new UI.Button('one'), new UI.Button('two'), new UI.Button('three', { height: 200 })];
  const tabs = ui.add(
    new UI.Tabs(
      pages.map((content, i) => ({ label: `t${i}`, content, disabled: i === 1 })),
      { onChange: (i) => turns.push(i) },
    ),
  );
  const { height } = tabs;
  await tap('down', 'PadRightBumper');
  expect([pages.map(({ visible }) => visible), ui.focused.describe()]).toEqual([
    [false, false, true],
    { role: 'tab', label: 't2', selected: true },
  ]);
  await tap('PageDown', 'PadLeftBumper');
  await click(tabs.children[0].children[0]);
  expect([turns, tabs.height]).toEqual([[2, 0, 2, 0], height]);
});

test('an open drop-down keeps the keys to itself, and cancel closes it and not its popup', async () => {
  const { run, tap } = await startUi();
  const popup = new UI.Popup();
  const dropdown = new UI.Dropdown('n', [10, 20, 30], { value: 20, labelOf: (n) => `${n} px` });
  popup.ui.add(new UI.Panel([dropdown, new UI.Button('below')]));
  run.game.stack.push(popup);
  await tap('confirm', 'down', 'down');
  expect([dropdown.open, popup.ui.focused.describe()]).toEqual([
    true,
    { role: 'option', label: '10 px', selected: false },
  ]);
  await tap('cancel');
  expect([dropdown.open, dropdown.value, popup.ui.focused, popup.started]).toEqual([false, 20, dropdown, true]);
  await tap('PadA', 'PadDown', 'PadA');
  expect(dropdown.describe()).toMatchObject({ label: 'n: 30 px', expanded: false });
});

test.each(['mouse', 'touch'])(
  "in a HUD a %s works a drop-down, which opens upward at the view's foot",
  async (kind) => {
    const { ui, click, screen } = await startUi({ ui: { focus: false } });
    const dropdown = ui.add(new UI.Dropdown('n', ['a', 'b']), { anchor: 'bottom' });
    const heard = [];
    screen.pointerPress = () => heard.push('game');
    await click(dropdown, { kind });
    const option = screen.entities.find((each) => each.describe?.().label === 'b');
    expect(middleOf(option).y).toBeLessThan(dropdown.bounds.top);
    await click(option, { kind });
    await click(dropdown, { kind });
    await click({ x: 5, y: 5 }, { kind });
    expect([dropdown.value, dropdown.open, ui.focused, heard]).toEqual(['b', false, null, []]);
  },
);

test('a tip shows on hover, on focus by keys and on a long press, which is then no tap', async () => {
  const { ui, run, tap, screen, click } = await startUi();
  const pressed = [];
  const button = UI.tooltip(new UI.Button('a', { onPress: () => pressed.push('a') }), 'About a');
  const label = UI.tooltip(new UI.Label('b'), new UI.Label('About b'));
  ui.add(new UI.Column([button, label]), { anchor: 'top' });
  const tipAfter = async (ticks) => {
    await run.step(ticks);
    const tip = screen.entities.find((each) => each instanceof UI.Label && each.text.startsWith('About'));
    if (tip) expect(run.game.safeArea.containsRect(tip.bounds)).toBe(true);
    return tip?.text;
  };
  const { x, y } = middleOf(button);
  expect(await tipAfter(60)).toBeUndefined();
  run.pointerMove(x, y);
  expect([await tipAfter(29), await tipAfter(1)]).toEqual([undefined, 'About a']);
  await tap('down');
  expect([await tipAfter(1), await tipAfter(30)]).toEqual([undefined, 'About b']);
  run.pointerPress(x, y, { kind: 'touch' });
  expect(await tipAfter(31)).toBe('About a');
  run.pointerRelease(x, y, { kind: 'touch' });
  expect([await tipAfter(60), pressed]).toEqual([undefined, []]);
  await click(button, { kind: 'touch' });
  expect(pressed).toEqual(['a']);
});

test('the focus crosses rows with no control, and goes to the last row when the list shrinks', async () => {
  const { ui, tap, run } = await startUi();
  const isOff = (i) => (i >= 20 && i < 40) || i > 96;
  const list = new UI.VirtualList({ count: 100, row: (i) => new UI.Button(String(i), { disabled: isOff(i) }) });
  ui.add(new UI.Panel([list, new UI.Button('below')]));
  const visited = [];
  for (const change of [
    () => list.scrollTo(19, { focus: true }),
    () => run.tap('down'),
    () => run.tap('PageUp'),
    () => run.tap('End'),
    () => Object.assign(list, { count: 9 }),
  ]) {
    change();
    await tap('KeyX');
    visited.push(ui.focused.label);
  }
  expect(visited).toEqual(['19', '40', '19', '96', '8']);
});

test('a refresh keeps the focus in its column, and ends no scroll, drag or open list', async () => {
  const { ui, tap, run, drag, screen } = await startUi();
  const data = { presses: [], volume: 0, pick: 'a' };
  const change = (changes) => Object.assign(data, changes);
  const make = [
    () =>
      new UI.Row(['-', '+'].map((sign) => new UI.Button(sign, { width: 99, onPress: () => data.presses.push(sign) }))),
    () => new UI.Slider('s', { value: data.volume, onChange: (volume) => change({ volume }) }),
    () => new UI.Dropdown('d', ['a', 'b'], { value: data.pick, onChange: (pick) => change({ pick }) }),
  ];
  const list = ui.add(new UI.VirtualList({ count: 99, row: (i) => make[i % 3]() }));
  screen.update = () => list.refresh();
  await tap('right', 'confirm', 'confirm', 'down', 'down', 'confirm', 'down', 'confirm');
  expect(ui.focused).toBe(list.rowAt(2));
  await drag(list.rowAt(1), { x: 600, y: middleOf(list.rowAt(1)).y });
  expect(data).toEqual({ presses: ['+', '+'], volume: 1, pick: 'b' });
  await drag({ x: 400, y: 330 }, { x: 400, y: -70 }, { kind: 'touch' });
  expect([list.scroll >= 400, run.errors]).toEqual([true, []]);
});

test('a list on a tab that has not shown yet can be given the focus', async () => {
  const { ui, tap } = await startUi();
  const list = new UI.VirtualList({ count: 99, row });
  const pages = [
    { label: 'a', content: new UI.Label('a') },
    { label: 'b', content: list },
  ];
  ui.add(new UI.Tabs(pages, { onChange: () => list.scrollTo(50, { focus: true }) }));
  await tap('PadRightBumper');
  expect([ui.focused.label, list.bounds.containsRect(ui.focused.bounds)]).toEqual(['50', true]);
});

test('a click through a refresh counts only if its row still says the same', async () => {
  const { ui, run } = await startUi();
  const items = ['a', 'b', 'c'];
  const pressed = [];
  const list = ui.add(
    new UI.VirtualList({ count: 3, row: (i) => new UI.Button(items[i], { onPress: () => pressed.push(items[i]) }) }),
  );
  for (const change of [() => items.push('d'), () => items.shift()]) {
    run.pointerPress(400, 250);
    await run.step();
    change();
    list.refresh();
    run.pointerRelease(400, 250);
    await run.step();
  }
  expect([pressed, list.rowAt(1).label]).toEqual([['b'], 'c']);
});

test('down enters a list at its first control, though that is out of view', async () => {
  const { ui, tap } = await startUi();
  const list = new UI.VirtualList({ count: 50, row: (i) => new UI.Button(String(i), { disabled: i < 9 }) });
  ui.add(new UI.Panel([new UI.Button('top'), list, new UI.Button('bottom')]));
  await tap('KeyX', 'down');
  expect(ui.focused.label).toBe('9');
});

test.each([
  ['taller', 40, true],
  ['shorter', 330, true],
  ['shorter', 330, false],
])('a list that grows %s than its usual height scrolls by the height that it has', async (_, header, waits) => {
  const { ui, run } = await startUi();
  const list = new UI.VirtualList({ count: 60, row, grow: 1 });
  if (!waits) list.scrollTo(59);
  ui.add(new UI.Column([new UI.Label('Levels', { height: header }), list]), { fill: 'both' });
  await run.step(2);
  for (const index of waits ? [40, 59] : [59]) {
    if (waits) list.scrollTo(index);
    await run.step(2);
    const gap = list.bounds.bottom - list.rowAt(index).bounds.bottom;
    expect(gap).toBeCloseTo(LIST_MARGIN);
  }
});
