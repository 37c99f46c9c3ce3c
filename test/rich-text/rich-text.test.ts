import { escapeMarkup, font, markup, markupWith, promptFor, Random, RichText, Text, texture } from 'tanager';
import { RichLabel } from 'tanager/ui';
import { expect, test } from 'vitest';
import { startUi } from '../support/interface.js';

const assets = { pixel: font('pixel.fnt'), ball: texture('ball.png') };
const textOf = (spans) => spans.map(({ text }) => text).join('');

test('tags nest, and whatever is interpolated stays text', () => {
  const evil = '[/b][color=red]\uffff[[';
  expect(markup`[b]a[color=${0xff0000}]${evil}[/]${markup`[i]c`}[/b]d`).toEqual([
    { text: 'a', weight: 'bold' },
    { text: evil, weight: 'bold', color: 0xff0000 },
    { text: 'c', weight: 'bold', italic: true },
    { text: 'd' },
  ]);
  expect(markup`[link=item-${'a]b'}]x`).toEqual([{ text: 'x', link: 'item-a]b' }]);
  expect(textOf(markup(`${escapeMarkup('[b] [[a]] [')}]`))).toBe('[b] [[a]] []');
  expect(markupWith({ styles: { name: { size: 3 } } })('[name]a')).toEqual([{ text: 'a', size: 3 }]);
  expect(new RichText('[b]a').text).toBe('[b]a');
});

test.each([
  ['[wav]a', 'Unknown tag "wav". Nearest: "wave"'],
  ['[b][i]a[/b]', '[/b] comes where [i] is still open'],
  ['a[/b]', 'closes nothing'],
  ['a [ b', 'Write [[ for a bracket'],
  ['[size=big]', 'A size must be'],
  ['[color=rde]', 'A color'],
  ['[picture=coin]', 'Unknown picture "coin"'],
  ['[constructor]', 'Unknown tag'],
])('the markup %s is refused', (source, message) => {
  expect(() => markup(source)).toThrow(message);
});

test.each([1, 2, 3, 4, 5, 6])('spans of one font are drawn as Text draws them (seed %i)', async (seed) => {
  const { screen, run, art } = await startUi({ assets });
  const random = new Random(seed);
  const word = () => 'Wiggly-mama'.slice(0, random.int(1, 11)) + random.pick([' ', ' ', ', ', '\n', '']);
  const spans = Array.from({ length: 25 }, () => ({ text: word(), color: random.pick(['red', 'blue', undefined]) }));
  const style = {
    x: 400,
    y: 250,
    font: art.pixel,
    size: 18,
    wrap: random.int(40, 300),
    align: random.pick(['left', 'right', undefined]),
    letterSpacing: random.int(0, 2),
    lineSpacing: 3,
    reveal: random.int(60, 200),
  };
  const results = [];
  for (const Kind of [Text, RichText]) {
    const text = screen.add(new Kind(spans, style));
    await run.step();
    results.push([
      text.width,
      text.height,
      text.length,
      run.drawn.map(({ x, y, color }) => [x.toFixed(2), y.toFixed(2), color]),
    ]);
    text.remove();
  }
  expect(results[1]).toEqual(results[0]);
});

test('sizes share a baseline, and an underline and a picture lie beside their letters', async () => {
  const { screen, run, art } = await startUi({ assets });
  const text = screen.add(
    new RichText(markup`[u]H[/u][size=27]H[/size]${art.ball}`, { font: art.pixel, anchorX: 0, anchorY: 0 }),
  );
  await run.step();
  const [small, underline, large, ball] = run.drawn;
  // A capital of this font is 7 of its 9 rows.
  const baselineOf = ({ y, height }) => y - height / 2 + (height * 7) / 9;
  expect([baselineOf(small), underline.y, underline.width]).toEqual([baselineOf(large), baselineOf(large) + 1.5, 5]);
  expect([ball.x, ball.width, text.width, text.length]).toEqual([20 + 16, 32, 52, 3]);
});

test.each([30, 61, 100])('a limit of two lines of %i pixels ends in an ellipsis that fits', async (wrap) => {
  const { screen, run, art } = await startUi({ assets });
  const style = { font: art.pixel, wrap, maxLines: 2, anchorX: 0, anchorY: 0, ellipsis: '#' };
  const text = screen.add(new RichText('some words that go on and on for longer than they should', style));
  await run.step();
  const last = run.drawn.at(-1);
  expect([text.lines, text.truncated, text.height, last.width, last.x + 2.5 <= wrap]).toEqual([2, true, 22, 5, true]);
  text.text = 'brief';
  expect(text.truncated).toBe(false);
});

test('an effect moves each letter by the time of its screen, and leaves the box alone', async () => {
  const { screen, run, art } = await startUi({ assets });
  const effect = (pose, { index, time }) => Object.assign(pose, { y: index * time });
  const text = screen.add(new RichText(['H', { text: 'HH', effect }], { font: art.pixel, y: 100 }));
  text.x = 100;
  await run.step(120);
  expect([run.drawn.map(({ y }) => y - run.drawn[0].y), text.height]).toEqual([[0, 2, 4], 11]);
});

test('right to left, spans follow each other leftward, and a Latin run keeps its order', () => {
  const text = new RichText(markup`[link=1]שלום[/link] [link=2]big[/link] [link=3]cat[/link] [link=4]עולם[/link]`);
  const fromLeft = text.links.sort((a, b) => a.areas[0].x - b.areas[0].x);
  expect(fromLeft.map(({ link }) => link)).toEqual(['4', '2', '3', '1']);
});

test('a prompt follows the device and the bindings', async () => {
  const { screen, run, art, tap } = await startUi({ assets });
  const text = screen.add(new RichText(markup`[action=confirm]!`, { x: 99, y: 99, buttons: { PadX: art.ball } }));
  const said = [];
  for (const change of [
    () => {},
    () => run.game.bindings.set({ confirm: ['PadX', 'KeyQ'] }),
    () => tap('PadB'),
    () => run.click(0, 0, { kind: 'touch' }),
  ]) {
    await change();
    await run.step();
    said.push([text.text, text.length, run.drawn.some(({ url }) => url.endsWith('ball.png'))]);
  }
  expect(said).toEqual([
    ['Enter!', 2, false],
    ['Q!', 2, false],
    ['X!', 2, true],
    ['Confirm!', 2, false],
  ]);
  expect(promptFor(run.game, 'confirm', 0)).toEqual({ control: 'PadX', name: 'X' });
});

test('a link is followed by a click through a turned camera, and in a label by keys and on its second line', async () => {
  const { screen, ui, tap, click, run } = await startUi();
  const followed = [];
  const onLink = (link) => followed.push(link);
  const words = markup`Go [link=north]to the far north[/link] or [link=south]south[/link]`;
  const text = screen.add(new RichText(words, { x: 400, y: 200, onLink }));
  Object.assign(screen.camera, { zoom: 2, rotation: 1 });
  const label = ui.add(new RichLabel(words, { width: 120, onLink }), { anchor: 'topLeft' });
  await run.step();
  for (const x of [text.links[1].areas[0].center.x, 2 - text.width / 2])
    await click(screen.camera.toView(text.toWorld({ x, y: 0 })));
  await tap('confirm', 'Tab', 'confirm');
  await click(label.content.toWorld(label.content.links[0].areas[1].center));
  expect(followed).toEqual(['south', 'north', 'south', 'north']);
});
