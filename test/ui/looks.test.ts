// Where widgets draw their parts, read from a stand-in for `Graphics`.
import { measureText, Rect } from 'tanager';
import * as UI from 'tanager/ui';
import { expect, test } from 'vitest';
import { paint } from '../../src/internal.js';
import { startScreen } from '../support/runs.js';

/** What a drawing function asks for: each part's kind, its box, and its line width or type size. */
function partsOf(draw) {
  const parts = [];
  const note = (kind, points, style) => {
    const { x, y, width, height } = Rect.around(points.map(([x, y]) => ({ x, y })));
    parts.push({
      kind,
      x,
      y,
      width,
      height,
      weight: style?.size ?? style?.lineWidth ?? 0,
      round: style?.radius ?? 0,
      style,
    });
  };
  const noteBox = (kind, x, y, width, height, style) =>
    note(
      kind,
      [
        [x, y],
        [x + width, y + height],
      ],
      style,
    );
  const g = {
    rect: (...args) => noteBox('rect', ...args),
    circle: (x, y, radius, style) => noteBox('circle', x - radius, y - radius, 2 * radius, 2 * radius, style),
    line: (x1, y1, x2, y2, style) => noteBox('line', x1, y1, x2 - x1, y2 - y1, style),
    path: (points, style) =>
      note(
        'path',
        points.map(({ x, y }) => [x, y]),
        style,
      ),
    text: (_, x, y, style) => note('text', [[x, y]], style),
    with({ clip }, content) {
      if (clip) noteBox('clip', clip.x, clip.y, clip.width, clip.height);
      content();
    },
  };
  draw(g);
  return parts;
}

async function look(widget, magnified = 1) {
  const { screen, run } = await startScreen();
  const theme = UI.themeOf(run.game);
  for (const length of ['size', 'controlWidth', 'controlHeight', 'padding', 'gap', 'radius'])
    theme[length] *= magnified;
  screen.use(new UI.Ui({ focus: false })).add(widget);
  return partsOf((g) => widget.render(g));
}

const LONG = 'a label that is far too long to fit on any plate of the usual width';
const WIDGETS = {
  button: () => new UI.Button('Go'),
  'long button': () => new UI.Button(LONG),
  'button with a detail': () => new UI.Button(LONG, { detail: LONG }),
  'toggle on': () => new UI.Toggle('t', { value: true }),
  'toggle off': () => new UI.Toggle('t'),
  slider: () => new UI.Slider('s', { value: 0.3 }),
  choice: () => new UI.Choice('c', [LONG]),
  'text field': () => new UI.TextField('f', { value: 'Ann' }),
  panel: () => new UI.Panel([new UI.Button('Go')]),
};

test.each(Object.keys(WIDGETS))('a %s fills its box, stays in it, and grows with the theme', async (name) => {
  const widget = WIDGETS[name]();
  const parts = await look(widget);
  const box = new Rect(-widget.width / 2, -widget.height / 2, widget.width, widget.height);
  expect(parts.find(({ kind }) => kind === 'rect')).toMatchObject({ ...box });
  expect(parts.filter((part) => !box.containsRect(part))).toEqual([]);
  for (const { y, height, weight, round } of parts) {
    expect(y + height / 2).toBeCloseTo(0);
    expect(Math.max(weight, round)).toBeLessThan(box.height / 2);
  }
  // Hairlines and a caret keep their size, which is why this is not exact.
  const large = await look(WIDGETS[name](), 10);
  const about = (value) => expect.closeTo(value, -1);
  expect(large.map(({ x, width }) => [x / 10, width / 10])).toEqual(
    parts.map(({ x, width }) => [about(x), about(width)]),
  );
});

test("a toggle's knob lies at one end of its track, and then at the other", async () => {
  const [[offTrack, offKnob], [onTrack, onKnob]] = await Promise.all(
    [false, true].map(async (value) => (await look(new UI.Toggle('t', { value }))).slice(-2)),
  );
  const inset = (offTrack.height - offKnob.height) / 2;
  expect(inset).toBeGreaterThan(0);
  expect(offKnob.x - offTrack.x).toBeCloseTo(inset);
  expect(onTrack.x + onTrack.width - onKnob.x - onKnob.width).toBeCloseTo(inset);
});

test('a slider takes the value at which its knob is drawn, and steps from its minimum', async () => {
  const slider = new UI.Slider('s', { min: 3, max: 43, value: 13 });
  const [track, filled, knob] = (await look(slider)).slice(-3);
  expect([filled.width / track.width, knob.x + knob.width / 2]).toEqual([0.25, expect.closeTo(track.x + filled.width)]);
  const valueAt = (x) => {
    slider.drag({ x, y: 0 });
    return slider.value;
  };
  const [onTrack, onLabel, justLeftOfTrack] = [track.x + track.width * 0.76, -140, track.x - 9].map(valueAt);
  expect([onTrack, onLabel, justLeftOfTrack]).toEqual([33, 33, 3]);
  slider.adjust(1);
  expect(slider.value).toBe(5);
});

test("a choice's arrows step the way that they point, and its label steps on", async () => {
  const choice = new UI.Choice('c', ['a', 'b', 'c', 'd']);
  const [, label, text, back, forth] = await look(choice);
  const valueAfter = ({ x }) => {
    choice.activate({ x, y: 0 });
    return choice.value;
  };
  expect([back, back, forth, label, text].map(valueAfter)).toEqual(['d', 'c', 'd', 'a', 'b']);
  expect(text.x).toBeCloseTo((back.x + forth.x + forth.width) / 2);
});

test('a progress bar and a scroll bar show their shares', async () => {
  const bar = new UI.ProgressBar('p', { value: 0.25, width: 200 });
  expect((await look(bar))[1]).toMatchObject({ x: -100, y: -7, width: 50, height: 14 });
  expect(bar.describe().valuenow).toBe(25);

  const list = new UI.ScrollList([new UI.Button('tall', { height: 380 })], { height: 100 });
  list.scroll = 9999;
  const [thumb] = await look(list);
  expect([list.scroll, thumb]).toMatchObject([300, { x: list.width / 2 - 4, y: 25, height: 25 }]);
});

test('a caret follows the text, and stays in the field when the text is longer', async () => {
  const caretOf = async (value) => {
    const field = new UI.TextField('f', { value });
    await look(field);
    field.focused = true;
    field[UI.takesText].edit(value, { start: value.length, end: value.length });
    const [clip, caret] = partsOf((g) => field.render(g)).slice(2);
    expect([caret.width, caret.y + caret.height / 2, clip.x + clip.width / 2]).toEqual([expect.closeTo(2), 0, 0]);
    return (caret.x + 1 - clip.x) / clip.width;
  };
  expect([await caretOf(''), await caretOf(LONG)]).toEqual([expect.closeTo(0, 1), expect.closeTo(1, 1)]);
});

test.each([
  ['start', -50],
  ['center', 0],
  ['end', 50],
])('a panel aligned to the %s puts a narrow child there, inside its padding', async (align, x) => {
  const children = [new UI.Button('a', { width: 200, height: 30 }), new UI.Button('b', { width: 100, height: 50 })];
  const panel = new UI.Panel(children, { align, gap: 6 });
  await look(panel);
  expect([panel, ...children]).toMatchObject([
    { width: 240, height: 126 },
    { x: expect.closeTo(0), y: -28 },
    { x: expect.closeTo(x), y: 18 },
  ]);
});

test('on-screen controls lie apart in their corners, and each works where it is drawn', async () => {
  const actions = { a: ['KeyA'], b: ['KeyB'], c: ['KeyC'], d: ['KeyD'], e: ['KeyE'] };
  const { screen, run } = await startScreen({ width: 1000, height: 500, actions });
  const buttons = Object.keys(actions).map((action, i) => ({ action, top: i > 2 }));
  const controls = screen.use(new UI.TouchControls({ buttons, show: 'always' }));
  const drawn = () => partsOf((g) => controls.afterDraw(g));
  const circles = () =>
    drawn()
      .filter(({ kind }) => kind === 'circle')
      .map(({ x, y, width }) => new Rect(x, y, width, width));
  const [ring, , ...keys] = circles();
  expect([ring, ...keys].filter((box) => !new Rect(0, 0, 1000, 500).containsRect(box) || box.width < 44)).toEqual([]);
  expect(keys.flatMap((box, i) => keys.slice(0, i).filter((other) => other.intersects(box)))).toEqual([]);
  expect([ring, ...keys].map(({ center }) => [center.x > 650, center.y > 350, center.y < 60])).toEqual([
    [false, true, false],
    ...buttons.map(({ top }) => [true, !top, top]),
  ]);
  expect(drawn().filter(({ weight }) => weight > 44)).toEqual([]);
  for (const [i, { right, center }] of keys.entries()) {
    run.pointerPress(right + 2, center.y);
    await run.step(2);
    expect(buttons.map(({ action }) => screen.input.held(action)).indexOf(true)).toBe(i);
    run.pointerRelease(right + 2, center.y);
  }

  // A thumb that lands near the stick tilts it from its usual place.
  const lean = { x: ring.width * 0.36, y: ring.width * -0.48 };
  run.pointerPress(ring.center.x + lean.x, ring.center.y + lean.y);
  await run.step(2);
  const pastDeadZone = (tilt) => expect.closeTo((tilt - 0.15 * Math.sign(tilt)) / 0.85);
  const [ringNow, knob] = circles();
  expect([ringNow, screen.input.direction]).toMatchObject([ring, { x: pastDeadZone(0.6), y: pastDeadZone(-0.8) }]);
  expect(knob.center.sub(ring.center).divideScalar(ring.width * 0.35)).toMatchObject({
    x: expect.closeTo(0.6),
    y: expect.closeTo(-0.8),
  });
  expect(knob.width).toBeLessThan(ring.width / 2);
});

test('a long text is shrunk to the room that it has, and keeps clear of its neighbours', async () => {
  const spanOf = ({ x, weight }, anchorX) => {
    const width = (measureText(LONG, { font: 'system-ui', size: 18 }).width * weight) / 18;
    return [x - anchorX * width, x + (1 - anchorX) * width];
  };
  const [, alone] = await look(new UI.Button(LONG));
  expect(spanOf(alone, 0.5)).toEqual([expect.closeTo(-140), expect.closeTo(140)]);

  const [, label, detail] = await look(new UI.Button(LONG, { detail: LONG }));
  const [, name, value, back, forth] = await look(new UI.Choice(LONG, [LONG]));
  for (const edges of [
    [-150, ...spanOf(label, 0), ...spanOf(detail, 1), 150],
    [-150, ...spanOf(name, 0), back.x, back.x + back.width, ...spanOf(value, 0.5), forth.x, forth.x + forth.width, 150],
  ]) {
    const gaps = edges.slice(1).map((edge, i) => edge - edges[i]);
    expect(gaps.filter((gap) => gap <= 0 || (gap > 20 && gap < 90))).toEqual([]);
  }
});

test('the focus mark lies evenly around its widget, with corners to match', async () => {
  const { screen, run } = await startScreen();
  const button = screen.use(new UI.Ui()).add(new UI.Button('Go'));
  await run.step();
  const [plate, ...others] = partsOf((g) => button[paint](g));
  const mark = others.find(({ style }) => style?.stroke === UI.themeOf(run.game).focus);
  const gap = plate.x - mark.x;
  expect(gap).toBeGreaterThan(0);
  expect(mark).toMatchObject({
    ...new Rect(plate.x, plate.y, plate.width, plate.height).inflate(gap),
    round: plate.round + gap,
  });
});

test('a selection covers its letters in the accent colour, and a caret has the colour of the focus', async () => {
  const field = new UI.TextField('f', { value: 'Annabel' });
  await look(field);
  field.focused = true;
  const { font, size, accent, focus } = field.theme;
  const partsWith = (start, end) => {
    field[UI.takesText].edit('Annabel', { start, end });
    return partsOf((g) => field.render(g)).slice(-2);
  };
  const [selection, text] = partsWith(2, 5);
  const [from, to] = ['An', 'Annab'].map((letters) => text.x + measureText(letters, { font, size }).width);
  expect(selection).toMatchObject({ x: expect.closeTo(from - 1), width: expect.closeTo(to - from + 2), style: accent });
  expect(partsWith(2, 2)[0].style).toBe(focus);
});

test('the label of an empty field keeps clear of the caret', async () => {
  const field = new UI.TextField('Name');
  await look(field);
  field.focused = true;
  const [caret, label] = partsOf((g) => field.render(g)).slice(-2);
  expect(label.x).toBeGreaterThan(caret.x + caret.width);
});

test("a choice's arrows point outward", async () => {
  const choice = new UI.Choice('c', ['a', 'b']);
  await look(choice);
  const paths = [];
  const nothing = () => {};
  choice.render({ rect: nothing, text: nothing, path: (points) => paths.push(points) });
  const leans = paths.map(([top, tip, bottom]) => [Math.sign(tip.x - top.x), Math.sign(tip.x - bottom.x)]);
  expect(leans).toEqual([
    [-1, -1],
    [1, 1],
  ]);
});

test('a heading is larger than a label, both follow the theme, and a tall label has its text at the top', async () => {
  const { screen, run } = await startScreen();
  const [plain, heading, tall] = [{}, { heading: true }, { height: 200 }].map(
    (options) => new UI.Label('Words', options),
  );
  screen.use(new UI.Ui()).add(new UI.Column([plain, heading, tall]));
  await run.step();
  expect(heading.width).toBeGreaterThan(plain.width);
  expect(tall.content.bounds.y).toBeCloseTo(tall.bounds.y);
  const theme = UI.themeOf(run.game);
  const { width } = plain;
  theme.size *= 2;
  await run.step();
  expect(plain.width / width).toBeCloseTo(2, 1);
});
