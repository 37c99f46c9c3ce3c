import { atlas, font, loadForGame, markup, NineSlice, Screen, texture } from 'tanager';
import * as UI from 'tanager/ui';
import { expect, test } from 'vitest';
import { STAND_INS } from '../../src/ui/skin/looks.js';
import { middleOf, startUi } from '../support/interface.js';
import { start } from '../support/runs.js';

/** A skin that notes each part that it is asked to draw. */
function spySkin(parts) {
  const drawn = [];
  const looks = parts.map((part) => [part, (_, box, { state }) => drawn.push({ part, state, box })]);
  return { drawn, skin: new UI.Skin(Object.fromEntries(looks)) };
}

async function dress(game) {
  const art = await loadForGame(game, { skin: atlas('skin.aseprite'), font: font('pixel.fnt') });
  Object.assign(UI.themeOf(game), { skin: UI.Skin.from(art.skin, { tile: ['panel'] }), font: art.font });
}

function everyWidget() {
  const tree = new UI.Tree([{ label: 'a', open: true, children: [{ label: 'b' }, { label: 'c' }, { label: 'd' }] }], {
    height: 90,
  });
  tree.selected = tree.nodes[0];
  const left = [
    new UI.Toggle('On', { value: true }),
    new UI.Toggle('Off'),
    new UI.Slider('Slide', { value: 0.37 }),
    new UI.Choice('Pick', ['one']),
  ];
  const right = [
    new UI.Button('Go'),
    new UI.Button('Stop', { primary: true }),
    new UI.ProgressBar('p', { value: 0.41 }),
    new UI.Label('Two\nlines here'),
  ];
  const tabs = new UI.Tabs([
    { label: 'One', content: tree },
    { label: 'Two', content: new UI.Spacer() },
  ]);
  const top = [new UI.TextField('Name'), UI.tooltip(new UI.Dropdown('Drop', ['x']), 'Tip', { delay: 0 })];
  return new UI.Panel([new UI.Row(top), new UI.Row([new UI.Column(left), new UI.Column(right)]), tabs]);
}

test('a skin reaches every part that the manual names, and with all of them nothing else is drawn', async () => {
  const { ui, run, tap, screen, art } = await startUi({ assets: { ball: texture('ball.png') } });
  const { skin, drawn } = spySkin(Object.keys(STAND_INS));
  UI.themeOf(run.game).skin = skin;
  screen.use(new UI.TouchControls({ show: 'always', buttons: [{ action: 'confirm' }] }));
  ui.add(everyWidget());
  await run.step();
  await tap('Tab', 'ShiftLeft');
  await tap('Enter');
  expect(run.drawn).toEqual([]);
  await tap('Escape');
  ui.focused = ui.focused.parent.children[0];
  await tap('PadA');
  screen.push(new UI.Settings());
  screen.push(new UI.Dialogue(markup`a[page]b`, { portrait: art.ball }));
  await run.step(9);
  const unseen = Object.keys(STAND_INS).filter((part) => !drawn.some((each) => each.part === part));
  expect(unseen).toEqual(['plate', 'dropAccept', 'dropRefuse']);
});

test('a part is drawn in the state that its widget is in, and falls back through states and stand-ins', async () => {
  const { ui, run } = await startUi({ ui: { focus: false } });
  const seen = [];
  const note = (name) => () => seen.push(name);
  UI.themeOf(run.game).skin = new UI.Skin({
    plate: { normal: note('plate'), disabled: note('off') },
    button: { hovered: note('hovered'), pressed: note('pressed'), focused: note('focused') },
  });
  const button = ui.add(new UI.Button('a', { primary: true }));
  const { x, y } = middleOf(button);
  for (const change of [
    () => {},
    () => run.pointerMove(x, y),
    () => run.pointerPress(x, y),
    () => run.pointerRelease(0, 0),
    () => Object.assign(ui, { focused: button }),
    () => Object.assign(button, { disabled: true }),
  ]) {
    change();
    await run.step();
  }
  expect(seen).toEqual(['plate', 'hovered', 'pressed', 'plate', 'focused', 'off']);
});

test.each([
  [384, 216],
  [401, 333],
  [217, 391],
  [961, 541],
])('in a pixel-art view of %i by %i, every picture and letter lies on whole pixels', async (width, height) => {
  const { ui, run, screen } = await startUi({ width, height, pixelArt: true, onLoad: dress });
  const expectWhole = async () => {
    await run.step(40);
    const edges = run.drawn
      .filter(({ url }) => url)
      .flatMap((quad) => [quad.x - quad.width / 2, quad.y - quad.height / 2, quad.width, quad.height]);
    const heights = run.drawn.filter(({ url }) => url.endsWith('pixel.png')).map((quad) => quad.height % 9);
    expect([
      edges.length > 200,
      edges.filter((edge) => Math.abs(edge - Math.round(edge)) > 1e-3),
      [...new Set(heights)],
    ]).toEqual([true, [], [0]]);
  };
  screen.use(new UI.TouchControls({ show: 'always', buttons: [{ action: 'confirm', label: 'Go' }] }));
  const all = ui.add(everyWidget());
  await expectWhole();
  all.remove();
  screen.push(new UI.Settings());
  screen.push(
    new UI.Dialogue(markup`Press [action=confirm] to [wave]go on[/wave]`, { speaker: 'Owl', choices: ['Yes'] }),
  );
  await expectWhole();
});

test('what is loaded for the game outlasts a screen that had it too', async () => {
  const first = new Screen();
  first.preload({ font: font('pixel.fnt') });
  const run = await start(first, { assets: 'examples/assets', onLoad: dress });
  first.replace(new UI.Confirm('Sure?'));
  await run.step();
  const { source } = UI.themeOf(run.game).font.glyphs.get(65).texture;
  expect([Boolean(source.kept), new Set(run.drawn.map(({ url }) => url.split('/').at(-1)))]).toEqual([
    true,
    new Set(['', 'skin.aseprite', 'pixel.png']),
  ]);
});

test('touch controls have the size and places that they are given', async () => {
  const { run, screen } = await startUi();
  const buttons = [{ action: 'confirm', radius: 30, at: { anchor: 'left', margin: 10 } }];
  const { skin, drawn } = spySkin(['stick', 'touchButton']);
  UI.themeOf(run.game).skin = skin;
  screen.use(new UI.TouchControls({ radius: 50, stickAt: { anchor: 'bottomRight', margin: 20 }, buttons }));
  run.pointerPress(40, 250, { kind: 'touch', id: 1 });
  run.pointerPress(730, 430, { kind: 'touch', id: 2 });
  run.pointerMove(780, 430, { kind: 'touch', id: 2 });
  await run.step(2);
  expect([screen.input.held('confirm'), screen.input.value('right')]).toEqual([true, 1]);
  expect(drawn).toEqual([
    { part: 'stick', state: 'pressed', box: { x: 680, y: 380, width: 100, height: 100 } },
    { part: 'touchButton', state: 'pressed', box: { x: 10, y: 220, width: 60, height: 60 } },
  ]);
});

test('mistakes in a skin are named', async () => {
  const { art } = await startUi({
    assets: { cast: atlas('cast.json'), skin: atlas('skin.aseprite'), ball: texture('ball.png') },
  });
  expect(() => new UI.Skin({ button: { hover: art.ball } })).toThrow('state of "button": "hover". Nearest: "hovered"');
  expect(() => new UI.Skin({ button: 'ball.png' })).toThrow(/look of "button"/);
  expect(() => UI.Skin.from(art.cast)).toThrow(/No slice or frame/);
  expect(() => UI.Skin.from(art.skin, { tile: ['pannel'] })).toThrow('Nearest: "panel"');
  expect(() => new NineSlice(art.ball, { borders: 99, tile: true })).toThrow(/borders/);
});

test('a short detail leaves its room to the label, and an icon button with no icon stays empty', async () => {
  const lettersOf = async (button) => {
    const { ui, run } = await startUi({ width: 320, height: 180, pixelArt: true, onLoad: dress });
    ui.add(button);
    await run.step();
    return run.drawn.filter(({ url }) => url.endsWith('pixel.png')).length;
  };
  expect(await lettersOf(new UI.Button('Broadsword', { width: 250, detail: '40' }))).toBe(12);
  expect(await lettersOf(new UI.Button('Secret', { iconOnly: true, icon: () => null }))).toBe(0);
});
