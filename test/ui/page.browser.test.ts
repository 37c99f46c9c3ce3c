import { expect, test } from 'vitest';
import { screenshot, useBrowser } from '../support/browser.js';

const open = useBrowser();
const VIEW = { width: 640, height: 480, loop: 'auto' };

async function showForm(context) {
  const page = await open(context);
  await page.evaluate(async (view) => {
    const UI = await entry('ui');
    await show((s) => {
      window.widgets = [
        new UI.Toggle('<img src=x onerror=alert(1)>'),
        new UI.TextField('Name', { maxLength: 9 }),
        new UI.Slider('Volume', { value: 0.5 }),
      ];
      window.ui = s.use(new UI.Ui());
      ui.add(new UI.Panel(widgets));
    }, view);
  }, VIEW);
  return page;
}

test(
  'screen readers get roles, names and announcements, as text, and the focus is drawn',
  { tags: ['chromium'] },
  async () => {
    const page = await showForm();
    const toggle = page.getByRole('switch', { name: '<img src=x onerror=alert(1)>' });
    await toggle.dispatchEvent('click');
    await expect.poll(() => toggle.getAttribute('aria-checked')).toBe('true');
    expect(await page.getByRole('slider', { name: 'Volume' }).getAttribute('aria-valuenow')).toBe('0.5');
    expect(await page.getAttribute('canvas', 'aria-activedescendant')).toBe(await toggle.getAttribute('id'));
    await page.evaluate(() => ui.announce('<b>Saved</b>'));
    expect([await page.getByRole('status').textContent(), await page.locator('img, b').count()]).toEqual([
      '<b>Saved</b>',
      0,
    ]);
    expect((await screenshot(page)).count((r, g, b) => r > 240 && g > 190 && b < 110)).toBeGreaterThan(600);
    await page.evaluate(() => void scene.push(new T.Screen()));
    await expect.poll(() => page.getByRole('switch').count()).toBe(0);
  },
);

test(
  'the text field takes typing, an input method and paste, and hands the keys back',
  { tags: ['chromium'] },
  async () => {
    const page = await showForm({ permissions: ['clipboard-read', 'clipboard-write'] });
    const session = await page.context().newCDPSession(page);
    // Sent together, or a busy machine holds the key long enough for it to repeat.
    const tap = (key) => Promise.all([page.keyboard.down(key), page.keyboard.up(key)]);
    const value = () => expect.poll(() => page.evaluate(() => widgets[1].value));
    await tap('ArrowDown');
    await page.waitForFunction(() => document.activeElement.tagName === 'INPUT');
    await page.keyboard.type('sw ');
    await session.send('Input.imeSetComposition', { text: 'とり', selectionStart: 2, selectionEnd: 2 });
    await value().toBe('sw とり');
    await session.send('Input.insertText', { text: '鳥' });
    await page.evaluate(() => navigator.clipboard.writeText('pasted text'));
    await page.keyboard.press('ControlOrMeta+KeyV');
    await value().toBe('sw 鳥paste');
    await tap('ArrowDown');
    await page.waitForFunction(() => document.activeElement === game.canvas);
    await tap('ArrowRight');
    await expect.poll(() => page.evaluate(() => widgets[2].value)).toBe(0.55);
  },
);

test(
  'a tap on the text field focuses a real input, which is what brings up a keyboard',
  { tags: ['chromium'] },
  async () => {
    const page = await showForm({ hasTouch: true });
    await page.waitForSelector('input');
    await page.touchscreen.tap(320, 240);
    await expect
      .poll(() => page.evaluate(() => [document.activeElement.tagName, ui.focused.label]))
      .toEqual(['INPUT', 'Name']);
  },
);

test(
  'on-screen controls show on a touch device and feed actions from two fingers at once',
  { tags: ['chromium'] },
  async () => {
    const page = await open({ hasTouch: true, isMobile: true });
    await page.evaluate(async (view) => {
      document.head.innerHTML += '<meta name="viewport" content="width=device-width">';
      const { TouchControls } = await entry('ui');
      await show((s) => {
        window.controls = s.use(new TouchControls({ buttons: [{ action: 'confirm' }] }));
      }, view);
    }, VIEW);
    const session = await page.context().newCDPSession(page);
    const touch = (type, ...points) =>
      session.send('Input.dispatchTouchEvent', { type, touchPoints: points.map(([x, y], id) => ({ x, y, id })) });
    const state = () =>
      expect.poll(() =>
        page.evaluate(() => [controls.visible, scene.input.axis('left', 'right'), scene.input.held('confirm')]),
      );
    await state().toEqual([true, 0, false]);
    await touch('touchStart', [97, 383], [566, 372]);
    await touch('touchMove', [250, 383], [566, 372]);
    await state().toEqual([true, expect.closeTo(1, 2), true]);
    await touch('touchEnd');
    await state().toEqual([true, 0, false]);
  },
);

test(
  'pointer lock, cursors, rumble and the reduced-motion setting reach the browser',
  { tags: ['chromium'] },
  async () => {
    const init = () => {
      navigator.getGamepads = () => [
        {
          index: 0,
          vibrationActuator: {
            playEffect: async (...args) => {
              window.rumbled = args;
            },
          },
        },
      ];
    };
    const page = await open({ init, reducedMotion: 'reduce' });
    const seen = await page.evaluate(async () => {
      await show((s) => {
        s.camera.background = 'red';
      });
      Object.assign(game.window, { cursor: 'crosshair', pointerLock: true }).rumble(0, 0.5, 1);
      scene.replace(new T.Screen(), { transition: T.slide({ duration: 0.4 }) });
      const picture = grab(0.2);
      return [
        game.canvas.style.cursor,
        rumbled[1],
        picture.at(5, 5) === picture.at(60, 5) && picture.rgb(5, 5)[0] > 80,
      ];
    });
    expect(seen).toEqual(['crosshair', { duration: 1000, strongMagnitude: 0.5, weakMagnitude: 0.5 }, true]);
    await page.mouse.click(9, 9);
    await expect.poll(() => page.evaluate(() => game.window.pointerLock)).toBe(true);

    // Now the browser refuses to capture the pointer, and a press must still arrive.
    await page.evaluate(() => {
      grab(0.25);
      grab(0.25);
      game.stack.current.pointerPress = () => {
        window.heard = true;
      };
    });
    await page.mouse.down();
    await expect
      .poll(() =>
        page.evaluate(() => {
          grab(0.1);
          return window.heard;
        }),
      )
      .toBe(true);
  },
);

test('the settings example survives a reload', async () => {
  const init = () => {
    globalThis[Symbol.for('tanager.watcher')] = (game) => {
      window.game = game;
    };
  };
  const page = await open({ path: 'run.html?settings', init });
  await page.waitForFunction(() => document.querySelector('[role=heading]') !== null);
  await page.keyboard.press('Enter');
  await page.waitForFunction(() => document.querySelector('[role=slider]') !== null);
  await page.keyboard.press('ArrowLeft');
  await page.waitForFunction(() => localStorage.getItem('tanager:settings-example%2Fvolumes'));
  await page.reload();
  expect(await page.textContent('[role=heading]')).toBe('Visit number 2');
  await page.keyboard.press('Enter');
  await page.waitForFunction(() => document.querySelector('[aria-label=Master]')?.ariaValueNow === '0.95');
});

test('where localStorage throws, the game runs and can tell that saves will not last', async () => {
  const init = () => Object.defineProperty(window, 'localStorage', { get: () => JSON.parse('blocked') });
  const page = await open({ path: 'run.html?settings', init });
  expect(await page.textContent('[role=paragraph]')).toBe('This browser may not keep saves.');
});

test("a text field in a HUD gives the keys back after the keypad's Enter, and after a click beside the game", async () => {
  const page = await open();
  await page.evaluate(async () => {
    const UI = await entry('ui');
    const build = (screen) => {
      window.ui = screen.use(new UI.Ui({ focus: false }));
      ui.add(new UI.TextField('Chat'));
    };
    await show(build, { width: 400, height: 300, loop: 'auto' });
  });
  const focused = () =>
    expect.poll(() => page.evaluate(() => [ui.focused?.label ?? null, document.activeElement.tagName]));
  await page.click('input');
  await focused().toEqual(['Chat', 'INPUT']);
  await page.keyboard.press('NumpadEnter');
  await focused().toEqual([null, 'CANVAS']);
  expect(await page.evaluate(() => scene.input.held('confirm'))).toBe(false);
  await page.click('input');
  await focused().toEqual(['Chat', 'INPUT']);
  await page.mouse.click(600, 450);
  await focused().toEqual([null, 'BODY']);
});

test('a widget of your own gets a real input element, which shows only what the widget has kept', async () => {
  const page = await open();
  await page.evaluate(async (view) => {
    const { takesText, TextEditor, Ui, Widget } = await entry('ui');
    window.digits = '';
    const write = (text) => {
      window.digits = text.replace(/\D/g, '');
    };
    const pin = Object.assign(new Widget(), { [takesText]: new TextEditor({ read: () => digits, write }) });
    await show((screen) => screen.use(new Ui()).add(pin), view);
  }, VIEW);
  await page.click('input');
  await page.keyboard.type('1a2b');
  await expect.poll(() => page.inputValue('input')).toBe('12');
  expect(await page.evaluate(() => digits)).toBe('12');
});

test(
  'where an entity is drawn over a text field, a click or a tap goes to the entity',
  { tags: ['chromium'] },
  async () => {
    const page = await open({ hasTouch: true });
    await page.evaluate(async (view) => {
      const UI = await entry('ui');
      window.clicks = 0;
      await show((screen) => {
        window.ui = screen.use(new UI.Ui({ focus: false }));
        ui.add(new UI.TextField('Chat'));
        const cover = screen.layers.hud.add(new T.Shape({ shape: 'circle', radius: 30, x: 400, y: 240 }));
        cover.click = () => {
          window.clicks++;
        };
      }, view);
    }, VIEW);
    const state = () =>
      expect.poll(() => page.evaluate(() => [clicks, ui.focused?.label, document.activeElement.tagName]));
    await page.waitForSelector('input');
    await page.mouse.click(400, 240);
    await state().toEqual([1, undefined, 'CANVAS']);
    await page.touchscreen.tap(400, 240);
    await state().toEqual([2, undefined, 'CANVAS']);
    await page.mouse.click(250, 240);
    await state().toEqual([2, 'Chat', 'INPUT']);
  },
);

test('the Enter that ends a composition, as Safari sends it, does not submit a field, and the next one does', async () => {
  const page = await open();
  await page.evaluate(async (view) => {
    const UI = await entry('ui');
    window.submitted = [];
    const field = new UI.TextField('Name', { onSubmit: (text) => submitted.push(text) });
    await show((screen) => screen.use(new UI.Ui()).add(field), view);
  }, VIEW);
  await page.click('input');
  await page.keyboard.type('to');
  await page.evaluate(() => {
    const key = { key: 'Enter', code: 'Enter', keyCode: 229, bubbles: true };
    for (const type of ['keydown', 'keyup']) document.activeElement.dispatchEvent(new KeyboardEvent(type, key));
  });
  await page.keyboard.type('ri');
  await page.keyboard.press('Enter');
  await expect.poll(() => page.evaluate(() => submitted)).toEqual(['tori']);
});

test('a screen reader can work tabs, a long list, a drop-down, a link and a drag', { tags: ['chromium'] }, async () => {
  const page = await open();
  await page.evaluate(async (view) => {
    const UI = await entry('ui');
    await show((s) => {
      const ui = s.use(new UI.Ui());
      const drag = s.use(new UI.DragAndDrop(ui));
      const list = new UI.VirtualList({
        label: 'Scores',
        count: 10_000,
        height: 120,
        row: (i) => new UI.Button(`Row ${i}`),
      });
      const dropdown = UI.tooltip(new UI.Dropdown('Bird', ['Wren', 'Owl']), 'Pick one');
      const label = new UI.RichLabel(T.markup`See [link=map]the map`, { onLink: (link) => ui.announce(link) });
      ui.add(
        new UI.Column([
          new UI.Tabs([
            { label: 'One', content: dropdown },
            { label: 'Two', content: list },
          ]),
          label,
        ]),
      );
      drag.source(s.add(new T.Entity({ x: 30, y: 30, width: 9, height: 9 })), { label: 'Ace', data: () => 1 });
      drag.target(s.add(new T.Entity({ x: 60, y: 30, width: 9, height: 9 })), { label: 'Pile', onDrop() {} });
    }, view);
  }, VIEW);
  const use = (role, name) => page.getByRole(role, { name }).dispatchEvent('click');
  const expectSaid = (text) => expect.poll(() => page.getByRole('status').textContent()).toBe(text);
  await use('combobox', 'Bird: Wren');
  await use('option', 'Owl');
  expect(await page.getByRole('combobox', { name: 'Bird: Owl' }).getAttribute('aria-description')).toBe('Pick one');
  await use('tab', 'Two');
  const last = page.getByRole('button', { name: 'Row 9999' });
  expect(await last.getAttribute('aria-posinset')).toBe('10000');
  expect(await page.getByRole('group', { name: 'Scores' }).getAttribute('aria-owns')).toContain(
    await last.getAttribute('id'),
  );
  await use('link', 'the map');
  await expectSaid('map');
  await use('button', 'Ace');
  await expectSaid('Picked up: Ace');
  await use('button', 'Pile');
  await expectSaid('Dropped: Pile');
});

test('a tiled nine-slice repeats its edges and middle, as a pixel model says', async () => {
  const page = await open();
  const rows = ['wrgw', 'bymb', 'cmyc', 'wgrw'];
  const seen = await page.evaluate(async (rows) => {
    await show(
      (s) =>
        s.add(new T.NineSlice(pixels(rows), { borders: 1, tile: true, width: 9, height: 7, anchorX: 0, anchorY: 0 })),
      { pixelArt: true },
    );
    const letters = {
      '#ff0000': 'r',
      '#00ff00': 'g',
      '#0000ff': 'b',
      '#ffff00': 'y',
      '#ff00ff': 'm',
      '#00ffff': 'c',
      '#ffffff': 'w',
    };
    const { at } = grab();
    return Array.from({ length: 7 }, (_, y) => Array.from({ length: 9 }, (_, x) => letters[at(x, y)]).join(''));
  }, rows);
  const indices = (length) => [0, ...Array.from({ length: length - 2 }, (_, i) => 1 + (i % 2)), 3];
  expect(seen).toEqual(
    indices(7).map((y) =>
      indices(9)
        .map((x) => rows[y][x])
        .join(''),
    ),
  );
});
