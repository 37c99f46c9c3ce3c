// What the hidden elements of the page tell an interface. page.browser.test.ts has the elements themselves.
import { Buffer } from 'tanager';
import * as UI from 'tanager/ui';
import { expect, test } from 'vitest';
import { simulationOf } from '../../src/internal.js';
import { startScreen } from '../support/runs.js';

async function form() {
  const { screen, run } = await startScreen();
  const ui = screen.use(new UI.Ui({ focus: false }));
  const presses = [];
  const widgets = {
    name: ui.add(new UI.TextField('Name'), { anchor: 'top' }),
    town: ui.add(new UI.TextField('Town')),
    send: ui.add(new UI.Button('Send', { onPress: () => presses.push('send') }), { anchor: 'bottom' }),
  };
  await run.step();
  const tell = async (name, data, to = 'ui 0') => {
    const index = Object.keys(widgets).indexOf(name);
    simulationOf(run.game).inbox.add({ type: 'message', to, data: { ...data, index } });
    await run.step();
  };
  return { screen, run, ui, presses, tell, ...widgets };
}

test('focusing a widget does not press it, and activating it does', async () => {
  const { presses, tell } = await form();
  await tell('send', { what: 'focus' });
  expect(presses).toEqual([]);
  await tell('send', { what: 'activate' });
  expect(presses).toEqual(['send']);
});

test('an edit and its selection reach their own field', async () => {
  const { tell, name, town } = await form();
  await tell('town', { what: 'focus' });
  await tell('town', { what: 'edit', text: 'York', start: 0, end: 1 });
  expect([name.value, town.value, town[UI.takesText].selection]).toEqual(['', 'York', { start: 0, end: 1 }]);
});

test('a field loses the focus by its own blur, and not by a late one of the field before', async () => {
  const { ui, tell, town } = await form();
  await tell('name', { what: 'focus' });
  await tell('town', { what: 'focus' });
  await tell('name', { what: 'blur' });
  expect(ui.focused).toBe(town);
  await tell('town', { what: 'blur' });
  expect(ui.focused).toBeNull();
});

test('nothing is pressed by a message for another interface, for no widget, or for a disabled one', async () => {
  const { presses, tell, send } = await form();
  await tell('send', { what: 'activate' }, 'ui 1');
  await tell('gone', { what: 'activate' });
  send.disabled = true;
  await tell('send', { what: 'activate' });
  expect(presses).toEqual([]);
});

test('a covered interface takes no message, then or when it is uncovered', async () => {
  const { screen, run, presses, tell } = await form();
  const cover = new Buffer();
  screen.push(cover);
  await run.step();
  await tell('send', { what: 'activate' });
  cover.pop();
  await run.step(2);
  expect(presses).toEqual([]);
});
