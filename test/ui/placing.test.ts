import { clip, Entity, Rect, Shape } from 'tanager';
import * as UI from 'tanager/ui';
import { expect, test } from 'vitest';
import { startScreen } from '../support/runs.js';

async function startUi(options = {}) {
  const { screen, run } = await startScreen(options);
  return { screen, run, ui: screen.use(new UI.Ui({ focus: false })) };
}

const rounded = (quads) => quads.map(({ x, y, width, height }) => [x, y, width, height].map((n) => n.toFixed(2)));

test('a form is drawn and worked the same whatever the anchors of its widgets', async () => {
  const outcomes = [];
  for (const anchor of [{}, { anchorX: 0, anchorY: 0 }, { anchorX: 1, anchorY: 0.2 }]) {
    const { run, ui } = await startUi();
    const slider = new UI.Slider('Pan', anchor);
    const label = new UI.Label('Shop', anchor);
    const rows = [0, 1, 2, 3].map((i) => new UI.Toggle(`${i}`, anchor));
    const list = new UI.ScrollList(rows, { height: 100, ...anchor });
    ui.add(new UI.Panel([label, new UI.Row([slider], anchor), list], anchor), { anchor: 'bottomRight' });
    await run.step();
    for (let y = 300; y < 600; y += 37) run.click(650, y);
    await run.step();
    const values = [slider, ...rows].map(({ value }) => value);
    outcomes.push({ values, drawn: rounded(run.drawn), text: rounded([label.content.bounds]) });
  }
  expect(outcomes[0].values).not.toEqual([0, false, false, false, false]);
  expect(outcomes).toEqual(outcomes.map(() => outcomes[0]));
});

test('a press goes to the widget that is seen: by z, when turned, and within a clip', async () => {
  const { run, ui } = await startUi({ height: 500 });
  const pressed = [];
  const add = (name, options) =>
    ui.add(new UI.Button(name, { x: 400, y: 250, ...options, onPress: () => pressed.push(name) }));
  add('turned', { rotation: Math.PI / 4, z: 1 });
  add('clipped', { effects: [clip(new Rect(-150, -22, 200, 44))] });
  for (const [x, y] of [
    [400, 250],
    [480, 330],
    [480, 170],
    [300, 250],
    [500, 250],
  ])
    run.click(x, y);
  await run.step();
  expect(pressed).toEqual(['turned', 'turned', 'clipped']);
});

test('a widget, and an entity in one, hear their pointer hooks, while what lies under a panel hears nothing', async () => {
  const { screen, run, ui } = await startUi();
  const log = [];
  const listen = (entity, name) => {
    for (const hook of ['pointerEnter', 'pointerPress', 'pointerRelease', 'click'])
      entity[hook] = () => log.push(`${name} ${hook}`);
    return entity;
  };
  screen.pointerPress = () => log.push('screen');
  listen(screen.add(new Entity({ x: 400, y: 300, width: 999, height: 999 })), 'ground');
  const button = listen(new UI.Button('Go', { onPress: () => log.push('go') }), 'button');
  listen(button.add(new Shape({ shape: 'circle', radius: 9, x: 100 })), 'icon');
  const panel = ui.add(new UI.Panel([button]));
  for (const [x, y] of [
    [400, panel.bounds.top + 3],
    [400, 300],
    [520, 300],
  ])
    run.click(x, y);
  await run.step();
  const of = (name) => [
    `${name} pointerEnter`,
    `${name} pointerPress`,
    'go',
    `${name} pointerRelease`,
    `${name} click`,
  ];
  expect(log).toEqual([...of('button'), ...of('icon')]);
});

test('scrolling a list cuts short the press of the row under the finger', async () => {
  const { run, ui } = await startUi();
  const log = [];
  const rows = [0, 1, 2, 3, 4].map((i) => new UI.Button(`${i}`));
  Object.assign(rows[1], { pointerRelease: (e) => log.push(e.clicks), click: () => log.push('click') });
  ui.add(new UI.ScrollList(rows, { height: 150 }));
  const { x, y } = rows[1].toWorld();
  run.pointerPress(x, y);
  run.pointerMove(x, y - 30);
  await run.step();
  run.pointerRelease(x, y - 30);
  await run.step();
  expect(log).toEqual([0]);
});

test('a widget that is added again goes back to its anchor', async () => {
  const { run, ui } = await startUi();
  const bar = ui.add(new UI.ProgressBar('Health'), { anchor: 'bottomRight', margin: 10 });
  bar.remove();
  await run.step();
  ui.add(bar);
  run.resize(400, 500);
  await run.step();
  expect([bar.bounds.right, bar.bounds.bottom]).toEqual([390, 490]);
});

test('the scale and the place of an anchored panel can be tweened, and end where the layout has it', async () => {
  const { screen, run, ui } = await startUi();
  const panel = ui.add(new UI.Panel([new UI.Button('Go')]));
  const { width, center } = panel.bounds;
  screen.tween(panel, { scale: 0, y: 0 }, { mode: 'from' });
  await run.step(30);
  expect([panel.bounds.width / width, panel.y / center.y]).toEqual([expect.closeTo(0.5), expect.closeTo(0.5)]);
  await run.step(30);
  expect([panel.scale, panel.bounds.width, panel.y]).toEqual([1, width, center.y]);
});

test('a slider passes through exactly 0', async () => {
  const slider = new UI.Slider('Pan', { min: -0.3, max: 0.3, step: 0.1 });
  const values = [1, 2, 3, 4].map(() => {
    slider.adjust(1);
    return slider.value;
  });
  expect(values).toEqual([-0.2, -0.1, 0, 0.1]);
});
