import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { useBrowser } from '../support/browser.js';

const open = useBrowser();

/** Any font file of this machine that is not its default one. */
function someFontFile() {
  const known = { darwin: '/System/Library/Fonts/Supplemental/Courier New.ttf', win32: 'C:/Windows/Fonts/cour.ttf' };
  return readFileSync(
    known[process.platform] ?? execFileSync('fc-match', ['-f', '%{file}', 'monospace:fontformat=TrueType']).toString(),
  );
}

test.each([
  [2, 1],
  [1, 2.5],
  [1.5, 1],
])('at pixel ratio %f and zoom %f a letter is as sharp as the browser draws it', async (pixelRatio, zoom) => {
  const page = await open();
  const [ours, browsers] = await page.evaluate(
    async ([pixelRatio, zoom]) => {
      await show(
        (s) => {
          s.add(new T.Text('H', { x: 32.3, y: 31.6, size: 20, font: 'sans-serif' }));
          s.camera.zoom = zoom;
        },
        { pixelRatio },
      );
      const reference = canvasOf(128, 128, (c) =>
        Object.assign(c, { font: `${20 * pixelRatio * zoom}px sans-serif`, fillStyle: 'white' }).fillText('H', 20, 90),
      );
      const count = (data, channel) =>
        [(v) => v === 255, (v) => v > 0].map((test) => data.filter((v, i) => i % 4 === channel && test(v)).length);
      return [count(grab().data, 0), count(reference.getContext('2d').getImageData(0, 0, 128, 128).data, 3)];
    },
    [pixelRatio, zoom],
  );
  expect(ours).toEqual(browsers);
});

test.each(['before', 'after'])(
  'text in a CSS font that is declared %s it is made ends up like later text, and like text from font(url)',
  async (declared) => {
    const page = await open();
    await page.route(/late\.ttf/, (route) => route.fulfill({ body: someFontFile() }));
    const differences = await page.evaluate(async (declared) => {
      await show(() => {}, { width: 128 }, { file: T.font('late.ttf') });
      const say = (font) => {
        scene.entities[0]?.remove();
        scene.add(new T.Text('Willow', { x: 64, y: 32, size: 24, font }));
        return grab();
      };
      const style = '<style>@font-face { font-family: "Late 2"; src: url(late.ttf?css) }</style>';
      if (declared === 'before') document.head.insertAdjacentHTML('beforeend', style);
      const early = say('Late 2');
      if (declared === 'after') document.head.insertAdjacentHTML('beforeend', style);
      for (let i = 0; i < 200 && grab().differs(early) === 0; i++) await sleep(50);
      const mended = grab();
      return [early.differs(mended) > 0, say('Late 2').differs(mended), say(scene.art.file).differs(mended)];
    }, declared);
    expect(differences).toEqual([true, 0, 0]);
  },
);

test('Arabic joins, runs right to left and is revealed from the right', async () => {
  const page = await open();
  const result = await page.evaluate(async () => {
    await show((s) => s.add(new T.Text('سلسل', { x: 64, y: 32, size: 32 })), { width: 128 });
    const [text] = scene.entities;
    const { where, rgb } = grab();
    const whole = where();
    const inked = (x) => Array.from({ length: 64 }, (_, y) => rgb(x, y)[0]).some((value) => value > 60);
    const gaps = Array.from({ length: whole.right - whole.left }, (_, i) => whole.left + i).filter(
      (x) => !inked(x),
    ).length;
    text.reveal = 1;
    const first = grab().where();
    text.reveal = Infinity;
    text.text = [
      { text: 'שלום ', color: 'red' },
      { text: 'עולם', color: 'lime' },
    ];
    return {
      gaps,
      fromRight: first.left > whole.left + 10 && Math.abs(first.right - whole.right) < 3,
      spans: grab().where((r) => r > 99).left >= grab().where((_, g) => g > 99).right,
    };
  });
  expect(result).toEqual({ gaps: 0, fromRight: true, spans: true });
});

test('outline, shadow, alignment and reveal show, and an emoji keeps its colours', async () => {
  const page = await open();
  const result = await page.evaluate(async () => {
    await show(() => {}, { width: 128, height: 128 });
    const say = (content, options) => {
      scene.entities[0]?.remove();
      scene.add(new T.Text(content, { x: 64, y: 64, size: 40, ...options }));
      return grab();
    };
    const dressed = say('I', {
      color: 'red',
      outline: { color: 'lime', width: 3 },
      shadow: { color: 'blue', x: 20, y: 0 },
    });
    const [fill, outline, shadow] = [0, 1, 2].map((channel) => dressed.where((...rgb) => rgb[channel] > 127));
    const shortLine = (align) => say('I\nIIIIII', { align, reveal: 1 }).where().left;
    const sides = ['left', 'center', 'right'].map(shortLine);
    return {
      outline: fill.left - outline.left,
      shadow: shadow.left - outline.left,
      sides,
      emoji: say('🟩', { color: 'red' }).where((r, g) => g > r + 30).count,
    };
  });
  expect(Math.abs(result.outline - 3)).toBeLessThanOrEqual(1);
  expect(result.shadow).toBe(20);
  expect(result.sides[0] + 15 < result.sides[1] && result.sides[1] + 15 < result.sides[2]).toBe(true);
  expect(result.emoji).toBeGreaterThan(500);
});

test('bitmap text is drawn pixel for pixel', async () => {
  const page = await open();
  const box = await page.evaluate(async () => {
    await show(
      (s) => s.add(new T.Text('HI', { font: s.art.tiny, size: 12, anchorX: 0, anchorY: 0 })),
      { pixelArt: true },
      { tiny: T.font('tiny.fnt') },
    );
    return grab().where();
  });
  expect(box).toEqual({ count: 80, left: 0, top: 2, right: 14, bottom: 12 });
});

test('the glyph cache is bounded, and text is right after it starts afresh', async () => {
  const page = await open();
  const { most, made, difference } = await page.evaluate(async () => {
    await show((s) => s.add(new T.Text('ab', { x: 32, y: 32 })));
    const before = grab();
    const gl = game.canvas.getContext('webgl2');
    const textures = [];
    gl.createTexture = () => textures[textures.push(WebGL2RenderingContext.prototype.createTexture.call(gl)) - 1];
    let most = 0;
    for (let i = 0; i < 24; i++) {
      scene.afterDraw = (g) => g.text('W', 0, 0, { size: 700 + i, alpha: 0.001 });
      game.frame(0);
      most = Math.max(most, textures.filter((texture) => gl.isTexture(texture)).length);
    }
    return { most, made: textures.length, difference: grab().differs(before) };
  });
  expect([most <= 9, made > 12, difference]).toEqual([true, true, 0]);
});

test('rich text that runs both ways has its ink where the browser puts that of the whole line', async () => {
  const page = await open();
  const lines = [
    'שלום [u][/u]עולם[u][/u] יפה',
    'שלום [u][/u]123 [u][/u]abc [u][/u]def!',
    'ab שלום [u][/u]1.5[u][/u] עולם cd',
  ];
  const gaps = await page.evaluate(async (lines) => {
    await show(() => {}, { width: 400, height: 60 });
    const inkOf = (entity) => {
      scene.add(entity);
      const { rgb } = grab();
      entity.remove();
      return Array.from({ length: 400 }, (_, x) =>
        Array.from({ length: 60 }, (_, y) => rgb(x, y)[0]).some((red) => red > 128),
      );
    };
    const look = { x: 200, y: 30, size: 30 };
    return lines.map((line) => {
      const [rich, plain] = [
        inkOf(new T.RichText(T.markup(line), look)),
        inkOf(new T.Text(line.replaceAll('[u][/u]', ''), look)),
      ];
      const isNear = (ink, x) => ink.slice(Math.max(x - 2, 0), x + 3).includes(true);
      return rich.filter((inked, x) => (inked && !isNear(plain, x)) || (plain[x] && !isNear(rich, x))).length;
    });
  }, lines);
  expect(gaps).toEqual([0, 0, 0]);
});
