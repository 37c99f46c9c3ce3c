import { Screen } from 'tanager';
import * as UI from 'tanager/ui';
import { expect, test } from 'vitest';
import { simulationOf } from '../../src/internal.js';
import { start } from '../support/runs.js';

async function showing(widget, options) {
  const screen = new Screen();
  const ui = screen.use(new UI.Ui(options));
  const run = await start(screen, { height: 500 });
  ui.add(widget);
  const tap = async (...names) => {
    for (const name of names) {
      run.tap(name);
      await run.step();
    }
  };
  const click = async (target) => {
    run.click(target.bounds.center.x, target.bounds.center.y);
    await run.step();
  };
  return { screen, run, ui, tap, click };
}

const WAYS_OUT = {
  disabled: (widget) => {
    widget.disabled = true;
  },
  hidden: (widget) => {
    widget.visible = false;
  },
  removed: (widget) => widget.remove(),
};

test.each(Object.entries(WAYS_OUT))('nothing in a %s container can be used, at any depth', async (_, takeOut) => {
  const used = [];
  const button = new UI.Button('Buy', { onPress: () => used.push('buy') });
  const slider = new UI.Slider('Price', { onChange: () => used.push('price') });
  const list = new UI.ScrollList([new UI.Row([button]), slider, new UI.Label('Small print')], { height: 120 });
  const shop = new UI.Panel([list]);
  const { run, ui, tap, click } = await showing(new UI.Column([shop]));
  await run.step();
  takeOut(shop);
  await click(button);
  await click(slider);
  run.wheel(0, 30);
  await tap('Enter', 'ArrowDown', 'ArrowRight');
  expect([used, list.scroll, ui.focused]).toEqual([[], 0, null]);
});

test('a disabled container dims what it holds, once', async () => {
  const button = new UI.Button('Buy', { disabled: true });
  const { run } = await showing(new UI.Panel([new UI.Row([button, new UI.Button('Sell')])], { disabled: true }));
  await run.step();
  expect(new Set(run.drawn.map(({ color }) => color.slice(7)))).toEqual(new Set([Math.round(255 * 0.45).toString(16)]));
});

test.each(Object.entries(WAYS_OUT))(
  'when the focused button is %s, the next takes over, or else the last',
  async (_, takeOut) => {
    const bought = [];
    const shop = new UI.Column([]);
    for (const name of ['potion', 'sword', 'shield', 'bow']) {
      const button = shop.add(new UI.Button(name));
      button.onPress = () => {
        bought.push(name);
        takeOut(button);
      };
    }
    const { tap } = await showing(shop);
    await tap('ArrowDown', 'ArrowDown', 'Enter', 'Enter', 'Enter');
    expect(bought).toEqual(['shield', 'bow', 'sword']);
  },
);

test('the focus stays in its own panel while that has a control', async () => {
  const [a, b, c] = ['a', 'b', 'c'].map((name) => new UI.Button(name));
  const { run, ui } = await showing(new UI.Row([new UI.Panel([a, b]), new UI.Panel([c])]));
  ui.focused = b;
  b.disabled = true;
  await run.step();
  expect(ui.focused).toBe(a);
});

test('a hidden HUD layer takes no keys and no clicks', async () => {
  let presses = 0;
  const button = new UI.Button('Go', {
    onPress: () => {
      presses++;
    },
  });
  const { screen, tap, click } = await showing(button);
  screen.layers.hud.visible = false;
  await tap('Enter');
  await click(button);
  expect(presses).toBe(0);
});

test.each([
  ['Enter', (run) => run.tap('Enter')],
  ['Escape', (run) => run.tap('Escape')],
  ['the cancel button of a pad', (run) => run.tap('PadB')],
  ['a click on the game', (run) => run.click(5, 5)],
  ['a click on a button', (run, { send }) => run.click(send.bounds.center.x, send.bounds.center.y)],
  [
    'being disabled',
    (_, { chat }) => {
      chat.parent.disabled = true;
    },
  ],
])('a text field in a HUD gives the keys back after %s', async (_, leave) => {
  const widgets = { chat: new UI.TextField('Chat'), send: new UI.Button('Send') };
  const { screen, run, tap, click } = await showing(new UI.Column(Object.values(widgets)), { focus: false });
  const heard = [];
  screen.actionPress = (e) => heard.push(e.action);
  await click(widgets.chat);
  await tap('KeyA', 'Tab', 'ArrowDown');
  leave(run, widgets);
  await tap('KeyD', 'Enter');
  expect([widgets.chat.value, heard]).toEqual(['a', ['right', 'confirm']]);
});

test('the key that opens a chat is not typed into it, and a press that a HUD screen takes closes it', async () => {
  const chat = new UI.TextField('Chat');
  const { screen, run, ui, tap, click } = await showing(chat, { focus: false });
  screen.keyPress = () => {
    ui.focused = chat;
  };
  const hud = Object.assign(new Screen(), { overlay: true, modal: false });
  const button = hud.use(new UI.Ui({ focus: false })).add(new UI.Button('Map'), { anchor: 'top' });
  run.game.stack.push(hud);
  await tap('KeyT', 'KeyH', 'KeyI');
  await click(button);
  expect([chat.value, ui.focused]).toEqual(['hi', null]);
});

test('Tab goes on in reading order, and Shift with Tab goes back', async () => {
  const { run, ui, tap } = await showing(new UI.Column(['a', 'b', 'c'].map((name) => new UI.Button(name))));
  await tap('Tab');
  expect(ui.focused.label).toBe('b');
  simulationOf(run.game).inbox.add({ type: 'key', down: true, code: 'Tab', key: 'Tab', shift: true });
  await run.step();
  expect(ui.focused.label).toBe('a');
});

test('in a HUD, Tab goes from a field to the next field, past a button', async () => {
  const widgets = [new UI.TextField('first'), new UI.Button('Send'), new UI.TextField('second')];
  const { ui, tap, click } = await showing(new UI.Column(widgets), { focus: false });
  await click(widgets[0]);
  await tap('Tab');
  expect(ui.focused).toBe(widgets[2]);
});

test('a click beside a menu leaves the focus where it is, on a button or on a field', async () => {
  const widgets = [new UI.Button('a'), new UI.Button('b'), new UI.TextField('c')];
  const { run, ui } = await showing(new UI.Column(widgets));
  for (const widget of widgets.slice(1)) {
    ui.focused = widget;
    run.click(3, 3);
    await run.step();
    expect(ui.focused).toBe(widget);
  }
});

test("a pad steps on from a field's last letter in its own alphabet, and stops spelling when the focus moves", async () => {
  const field = new UI.TextField('Name', { value: 'd' });
  const other = new UI.Button('Done');
  const { ui, tap } = await showing(new UI.Column([field, other]));
  await tap('PadA', 'PadUp');
  expect(field.value).toBe('E');
  ui.focused = field;
  expect(field[UI.takesText].spelling).toBe(true);
  ui.focused = other;
  expect(field[UI.takesText].spelling).toBe(false);
});
