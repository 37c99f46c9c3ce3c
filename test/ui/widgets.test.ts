import * as UI from 'tanager/ui';
import { expect, test } from 'vitest';
import { startScreen } from '../support/runs.js';

async function showing(...widgets) {
  const { screen, run } = await startScreen({ height: 500 });
  const ui = screen.use(new UI.Ui());
  const root = ui.add(new UI.Panel(widgets));
  const tap = async (...names) => {
    for (const name of names) {
      run.tap(name);
      await run.step();
    }
  };
  return { screen, run, ui, root, tap };
}

test.each([
  ['keyboard', ['ArrowDown', 'ArrowRight', 'Enter']],
  ['gamepad', ['PadDown', 'LeftStickRight', 'PadA']],
])('every control works by %s, and a disabled one is passed over', async (_, [down, right, confirm]) => {
  let presses = 0;
  const fields = [new UI.Toggle('t'), new UI.Slider('s', { max: 10, step: 2 }), new UI.Choice('c', ['a', 'b'])];
  const { tap, ui } = await showing(
    new UI.Label('l'),
    new UI.Button('b', {
      onPress: () => {
        presses++;
      },
    }),
    new UI.Button('d', { disabled: true }),
    ...fields,
  );
  await tap(confirm, down, confirm, down, right, right, down, right, down);
  expect([presses, ...fields.map(({ value }) => value), ui.focused.label]).toEqual([1, true, 4, 'b', 'b']);
});

test.each(['mouse', 'touch'])(
  'a %s presses, drags a slider and scrolls a list, and the game hears none of it',
  async (kind) => {
    const pressed = [];
    const slider = new UI.Slider('s');
    const buttons = Array.from({ length: 9 }, (_, i) => new UI.Button(`${i}`, { onPress: () => pressed.push(i) }));
    const list = new UI.ScrollList(buttons, { height: 120 });
    const { run, screen } = await showing(slider, list);
    screen.pointerPress = () => pressed.push('game');
    const drag = async (from, dx, dy) => {
      run.pointerPress(from.x, from.y, { kind });
      run.pointerMove(from.x + dx, from.y + dy, { kind });
      run.pointerRelease(from.x + dx, from.y + dy, { kind });
      await run.step();
    };
    await drag(slider.toWorld(), 400, 0);
    await drag(buttons[1].toWorld(), 0, -108);
    await drag(buttons[2].toWorld(), 0, 0);
    await drag(buttons[5].toWorld(), 0, 0);
    expect([slider.value, list.scroll, pressed]).toEqual([1, 108, [2, 'game']]);
  },
);

test('a held direction repeats, and the list keeps the focus in view', async () => {
  const buttons = Array.from({ length: 30 }, (_, i) => new UI.Button(`${i}`));
  const list = new UI.ScrollList(buttons, { height: 120 });
  const { run, ui } = await showing(list);
  run.press('PadDown');
  await run.step(60);
  expect([ui.focused.label, list.bounds.containsRect(ui.focused.bounds)]).toEqual(['9', true]);
});

test('a text field takes typing and a gamepad, within its length, and letters do not move the focus', async () => {
  const submitted = [];
  const field = new UI.TextField('Name', { maxLength: 3, onSubmit: (value) => submitted.push(value) });
  const { run, tap } = await showing(field, new UI.Button('next'));
  await tap('KeyS', 'KeyW');
  run.type('👨‍👩‍👧 and more');
  await tap('Enter', 'Backspace', 'PadA', 'PadRight', 'PadUp', 'PadA');
  expect(submitted).toEqual(['sw👨‍👩‍👧', 'swB']);
});

test('anchors follow the view, and what is too large shrinks to fit', async () => {
  const { run, ui, root } = await showing(new UI.Row([new UI.Button('a'), new UI.Button('b')]));
  const corner = ui.add(new UI.ProgressBar('p', { width: 100 }), { anchor: 'bottomRight', margin: 10 });
  run.resize(400, 500);
  await run.step();
  expect([corner.bounds.right, corner.bounds.bottom, Math.round(root.bounds.width)]).toEqual([390, 490, 374]);
});

test('a menu, a confirm dialog and a dialogue give their answers to a script, and the focus returns', async () => {
  const { screen, tap, ui, run } = await showing(new UI.Button('a'), new UI.Button('b'));
  const answers = [];
  await tap('Tab');
  screen.script(function* () {
    answers.push(
      yield* this.push(
        new UI.Menu({
          items: [
            { label: 'x', value: 1 },
            { label: 'y', value: 2 },
          ],
        }),
      ),
    );
    for (let i = 0; i < 2; i++) answers.push(yield* this.push(new UI.Confirm('Sure?')));
    answers.push(yield* this.push(new UI.Dialogue('A long enough question?', { choices: ['no', 'yes'] })));
  });
  await run.step();
  expect(ui.focused.focused).toBe(false);
  await tap('ArrowDown', 'Enter', 'Escape', 'ArrowRight', 'Enter', 'Enter', 'KeyX', 'ArrowDown', 'Enter');
  expect([answers, ui.focused.label, ui.focused.focused]).toEqual([[2, false, true, 'yes'], 'b', true]);
});

test('the settings screen changes a volume and rebinds a key, keeping the gamepad', async () => {
  const { screen, tap, run } = await showing();
  const music = { volume: 1 };
  screen.push(new UI.Settings({ volumes: { music }, actions: ['left'] }));
  await tap('ArrowLeft', 'ArrowDown', 'Enter', 'KeyJ', 'Enter', 'Escape');
  expect([music.volume, run.game.bindings.get('left'), run.game.stack.buffers.length]).toEqual([
    0.95,
    ['KeyJ', 'PadLeft', 'LeftStickLeft'],
    2,
  ]);
});

test.each([
  ['MouseRight', ['MouseRight', 'PadA']],
  ['MouseBack', ['MouseBack', 'PadA']],
  ['PadB', ['PadB', 'KeyZ']],
  ['MouseLeft', ['KeyZ', 'PadA']],
  ['Escape', ['KeyZ', 'PadA']],
])('%s at the rebinding prompt leaves the action with %j', async (control, expected) => {
  const { screen, tap, run } = await showing();
  run.game.bindings.set({ left: ['KeyZ', 'PadA'] });
  const settings = new UI.Settings({ actions: ['left'] });
  screen.push(settings);
  await tap('Enter', control);
  await run.step();
  expect(run.game.bindings.get('left')).toEqual(expected);
  expect(run.game.stack.buffers).toEqual([screen, settings]);
});

test('drags, swipes and pinches', async () => {
  const { screen, run } = await startScreen();
  const log = [];
  screen.use(
    new UI.Gestures({
      onDrag: (e) => log.push(e.dx),
      onSwipe: (e) => log.push(e.direction),
      onPinch: (e) => log.push(`×${e.scale}`),
    }),
  );
  const finger = (method, id, x) => run[method](x, 100, { kind: 'touch', id });
  for (const step of [
    ['pointerPress', 1, 300],
    ['pointerMove', 1, 200],
    ['pointerRelease', 1, 200],
    ['pointerPress', 1, 100],
    ['pointerPress', 2, 200],
    ['pointerMove', 2, 300],
    ['pointerRelease', 2, 300],
  ])
    finger(...step);
  await run.step();
  run.game.window.rumble(0, 0.5);
  expect([log, run.rumbles]).toEqual([[-100, 'left', '×2'], [{ device: 0, strength: 0.5, seconds: 0.2 }]]);
});

test('a press stops at a panel or a disabled button, but passes a bare label, which stays where it was put', async () => {
  const { screen, run } = await startScreen();
  const ui = screen.use(new UI.Ui({ focus: false }));
  const heard = [];
  screen.pointerPress = ({ x, y }) => heard.push([x, y]);
  const widgets = [
    ui.add(new UI.Panel([new UI.Label('Gold')]), { anchor: 'top' }),
    ui.add(new UI.Button('Buy', { disabled: true }), { anchor: 'bottom' }),
    ui.add(new UI.Label('Wave 1', { x: 60, y: 200 })),
  ];
  await run.step();
  for (const { x, y } of widgets) run.click(x, y);
  await run.step();
  expect(heard).toEqual([[60, 200]]);
});

test('a press on the panel of a dialogue finishes its line, and the next closes it', async () => {
  const { screen, run } = await startScreen();
  screen.push(new UI.Dialogue('A line that is too long to be there at once.'));
  for (const depth of [2, 1]) {
    await run.step(2);
    run.click(400, 550);
    await run.step();
    expect(run.game.stack.buffers).toHaveLength(depth);
  }
});
