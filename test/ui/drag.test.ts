import { Entity, Screen, Shape } from 'tanager';
import * as UI from 'tanager/ui';
import { expect, test } from 'vitest';
import { middleOf, startUi } from '../support/interface.js';

/** A card under a turned parent and a turned camera, a pile that takes it and a button that does not. */
async function table() {
  const tools = await startUi();
  const { screen, ui } = tools;
  const log = [];
  const dnd = screen.use(new UI.DragAndDrop(ui));
  const box = (x, fill) => new Shape({ shape: 'box', x, y: 0, width: 40, height: 40, fill });
  const hand = screen.add(new Entity({ x: 300, y: 250, rotation: 0.2 }));
  const [card, pile] = [hand.add(box(0, '#ff0000')), hand.add(box(120, '#00ff00'))];
  const bin = ui.add(new UI.Button('bin', { width: 80, onPress: () => log.push('bin pressed') }), { anchor: 'right' });
  Object.assign(screen.camera, { zoom: 1.5, rotation: 0.2 });
  card.click = () => log.push('click');
  dnd.source(card, { data: () => 7, label: 'Seven', onEnd: (_, target) => log.push(target ? 'taken' : 'back') });
  dnd.target(pile, {
    onDrop: (data, source, at) => log.push([data, source === card, Math.round(pile.toWorld().distanceTo(at))]),
  });
  dnd.target(bin, { accepts: () => false, onDrop: () => log.push('binned') });
  await tools.run.step();
  const seen = (entity) => screen.camera.toView(entity);
  const reds = () => tools.run.drawn.filter(({ color }) => color.startsWith('#ff0000'));
  return { ...tools, dnd, log, card, pile, bin, seen, reds };
}

test.each(['mouse', 'touch'])(
  'a %s clicks below the threshold, and beyond it carries a ghost to a target',
  async (kind) => {
    const { drag, pull, log, card, pile, seen, reds, dnd } = await table();
    const home = seen(card);
    await drag(home, { x: home.x + 5, y: home.y }, { kind });
    const lift = await pull(home, seen(pile), { kind });
    const [left, ghost] = reds();
    expect([dnd.carried, left.x, ghost.x, ghost.y, ghost.width]).toEqual([
      7,
      ...[home.x, seen(pile).x, seen(pile).y, 60].map((n) => expect.closeTo(n, 1)),
    ]);
    await lift();
    expect([log, reds().length, card.effects]).toEqual([['click', [7, true, 0], 'taken'], 1, null]);
  },
);

test('a refused ghost glides back, and the button under it is not pressed', async () => {
  const { drag, run, log, card, bin, seen, reds } = await table();
  await drag(seen(card), bin);
  await run.step(3);
  const { x } = reds()[1];
  expect([x > seen(card).x, x < middleOf(bin).x]).toEqual([true, true]);
  await run.step(12);
  expect([log, reds().map(({ color }) => color)]).toEqual([['back'], ['#ff0000']]);
});

test.each([
  ['cancel', ({ run }) => run.tap('cancel')],
  ['an overlay', ({ screen }) => screen.push(Object.assign(new Screen(), { overlay: true }))],
  ['a lost window', ({ run }) => run.notify('windowBlur')],
  ['the removal of its source', ({ card }) => card.remove()],
])('a drag over a target comes to nothing after %s', async (_, interrupt) => {
  const tools = await table();
  const lift = await tools.pull(tools.seen(tools.card), tools.seen(tools.pile));
  interrupt(tools);
  await tools.run.step();
  await lift();
  await tools.run.step(20);
  expect([tools.log, tools.dnd.carried, tools.card.effects]).toEqual([['back'], undefined, null]);
});

test.each([
  ['Enter', 'ArrowRight', 'ArrowLeft'],
  ['PadA', 'PadRight', 'PadLeft'],
])('%s picks up an entity, and drops it only where it is taken', async (confirm, right, left) => {
  const { tap, log, dnd, ui } = await table();
  await tap('Tab');
  const card = ui.focused;
  await tap(confirm, right, right, confirm);
  expect([dnd.carried, ui.focused.label, log]).toEqual([7, 'bin', []]);
  await tap(left, confirm);
  expect([log, ui.focused]).toEqual([[[7, true, 0], 'taken'], card]);
  await tap(right, confirm);
  expect(log.at(-1)).toBe('bin pressed');
});

test('in a list, a hasty finger scrolls and a patient one drags', async () => {
  const { screen, ui, drag } = await startUi();
  const dnd = screen.use(new UI.DragAndDrop(ui));
  const log = [];
  const rows = Array.from({ length: 9 }, (_, i) => new UI.Button(`${i}`, { onPress: () => log.push('pressed') }));
  const list = ui.add(new UI.ScrollList(rows));
  for (const row of rows) {
    dnd.source(row, { data: () => row.label });
    dnd.target(row, { onDrop: (label) => log.push(`${label} on ${row.label}`) });
  }
  await drag(rows[2], rows[1], { kind: 'touch' });
  expect([list.scroll, log]).toEqual([54, []]);
  await drag(rows[3], rows[1], { kind: 'touch', rest: 20 });
  expect([list.scroll, log]).toEqual([54, ['3 on 1']]);
});

test('a panel hides the sources and targets behind it', async () => {
  const { ui, drag, log, card, pile, seen, run } = await table();
  const panel = ui.add(new UI.Panel([], { ...seen(pile), width: 90, height: 90 }));
  await drag(seen(card), seen(pile));
  panel.teleport(seen(card).x, seen(card).y);
  await run.step(20);
  await drag(seen(card), seen(pile));
  expect(log).toEqual(['back']);
});

test.each([true, false])('a finger on a source leaves the touch stick alone (stick first: %s)', async (stickFirst) => {
  const { screen, ui, pull, run } = await startUi();
  const systems = [new UI.TouchControls(), new UI.DragAndDrop(ui)];
  const dnd = systems[1];
  for (const system of stickFirst ? systems : systems.toReversed()) screen.use(system);
  dnd.source(screen.add(new Entity({ x: 100, y: 100, width: 40, height: 40 })), {
    data: () => 1,
    ghost: () => new UI.Button('g', { primary: true }),
  });
  await pull({ x: 100, y: 100 }, { x: 200, y: 100 }, { kind: 'touch' });
  expect([dnd.carried, screen.input.held('right')]).toEqual([1, false]);
  expect(run.drawn.find(({ color }) => color.startsWith('#f0443a'))).toMatchObject({ x: 200, y: 100 });
});

test('a slider in a source keeps its drag, and a carry by keys ends with its screen', async () => {
  const { screen, ui, drag, tap } = await startUi();
  const dnd = screen.use(new UI.DragAndDrop(ui));
  const slider = new UI.Slider('s');
  const panel = ui.add(new UI.Panel([slider]));
  const log = [];
  dnd.source(panel, { data: () => 1, onStart: () => log.push('start'), onEnd: () => log.push('end') });
  await drag(slider, { x: 700, y: 250 });
  expect([slider.value, log]).toEqual([1, []]);
  ui.focused = panel;
  await tap('confirm');
  screen.replace(new Screen());
  await tap('KeyX');
  expect([log, dnd.carried]).toEqual([['start', 'end'], undefined]);
});

test("a row that is held at a long list's edge scrolls it, and is still carried", async () => {
  const { screen, ui, pull, run } = await startUi();
  const dnd = screen.use(new UI.DragAndDrop(ui));
  const drops = [];
  const row = (i) => {
    const button = new UI.Button(`${i}`);
    dnd.source(button, { data: () => i });
    dnd.target(button, { onDrop: (from) => drops.push([from, i > 15]) });
    return button;
  };
  const list = ui.add(new UI.VirtualList({ count: 99, gap: 0, row }));
  const lift = await pull(list.rowAt(1), { x: 400, y: 365 });
  await run.step(120);
  await lift();
  expect(drops).toEqual([[1, true]]);
});

test('a source that goes in the very tick of the release is not dropped', async () => {
  const { screen, run, log, card, pile, seen, pull } = await table();
  screen.keyPress = () => card.remove();
  const release = await pull(seen(card), seen(pile));
  run.tap('KeyZ');
  await release();
  expect(log).toEqual(['back']);
});

test('a second finger does not take the grip of the first', async () => {
  const { run, log, card, pile, seen } = await table();
  const [from, to, first] = [seen(card), seen(pile), { kind: 'touch', id: 1 }];
  run.pointerPress(from.x, from.y, first);
  run.pointerPress(20, 20, { kind: 'touch', id: 2 });
  run.pointerMove(to.x, to.y, first);
  run.pointerRelease(to.x, to.y, first);
  await run.step();
  expect(log.at(-1)).toBe('taken');
});

test('a finger that was on a button before a carry began does not press it', async () => {
  const { run, log, card, pile, bin, seen, pull } = await table();
  const [{ x, y }, thumb] = [middleOf(bin), { kind: 'touch', id: 9 }];
  run.pointerPress(x, y, thumb);
  const release = await pull(seen(card), seen(pile), { kind: 'touch' });
  run.pointerRelease(x, y, thumb);
  await release();
  expect([log.includes('bin pressed'), log.at(-1)]).toEqual([false, 'taken']);
});
