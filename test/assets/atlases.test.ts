import { atlas, font, measureText } from 'tanager';
import { expect, test } from 'vitest';
import { load, png, savedAs } from '../support/runs.js';

const image = png(32, 32);
const packed = {
  frame: { x: 1, y: 2, w: 6, h: 4 },
  rotated: true,
  spriteSourceSize: { x: 1, y: 3 },
  sourceSize: { w: 10, h: 8 },
};
const json = (data) => JSON.stringify(data, null, 1);

// One rotated, trimmed frame in every format.
const FORMATS = {
  hash: ['cw', json({ frames: { a: packed }, meta: { image: 'img\\a #1.png' } })],
  array: ['cw', json({ frames: [{ filename: 'a', ...packed }], meta: { image: 'img/a #1.png' } })],
  pages: ['cw', json({ textures: [{ image: 'img/a #1.png', frames: [{ filename: 'a', ...packed }] }] })],
  starling: [
    'cw',
    `<?xml version="1.0"?>\n<TextureAtlas imagePath="img/a #1.png">\n<SubTexture name="a" x="1" y="2" width="4" height="6"
      rotated="true" frameX="-1" frameY="-3" frameWidth="10" frameHeight="8"/></TextureAtlas>`,
  ],
  'old libGDX': [
    'ccw',
    '\nimg/a #1.png\nformat: RGBA8888\na\n  rotate: true\n  xy: 1, 2\n  size: 6, 4\n  orig: 10, 8\n  offset: 1, 1\n  index: -1\n',
  ],
  'new libGDX': ['ccw', 'img/a #1.png\nsize:32,32\na\nbounds:1,2,6,4\noffsets:1,1,10,8\nrotate:90\n'],
};

test.each(Object.entries(FORMATS))(
  '%s is recognised by its content, however it was saved',
  async (_, [rotated, text]) => {
    for (const content of [text, ...Object.values(savedAs(text))]) {
      const { frames } = await load(atlas('sheet.dat'), { 'sheet.dat': content, 'img/a #1.png': image });
      expect([...frames.keys()]).toEqual(['a']);
      expect(frames.get('a')).toMatchObject({
        width: 10,
        height: 8,
        layout: { rotated, area: { x: 1, y: 2, width: 4, height: 6 }, trim: { x: 1, y: 3 } },
      });
    }
  },
);

test("Aseprite's tags, durations and slices are read", async () => {
  const frames = [100, 200, 300].map((duration, i) => ({
    filename: `run ${i}`,
    frame: { x: i * 8, y: 0, w: 8, h: 8 },
    duration,
  }));
  const slices = [
    {
      name: 'box',
      keys: [
        { frame: 1, bounds: { x: 2, y: 2, w: 6, h: 6 }, center: { x: 1, y: 2, w: 3, h: 3 }, pivot: { x: 3, y: 6 } },
      ],
    },
  ];
  const frameTags = [{ name: 'run', from: 1, to: 2, direction: 'reverse', repeat: '2' }];
  const sheet = await load(atlas('a.json'), {
    'a.json': { frames, meta: { image: 'a.png', frameTags, slices } },
    'a.png': image,
  });
  expect(sheet.animation('run')).toBe(sheet.animations.get('run'));
  expect(sheet.animation('run', { fps: 4 })).toMatchObject({ durations: [0.25, 0.25], direction: 'reverse' });
  expect(sheet.animations.get('run')).toMatchObject({ durations: [0.2, 0.3], direction: 'reverse', repeat: 1 });
  expect(sheet.slices.get('box')[0].texture.layout).toMatchObject({
    area: { x: 10, y: 2 },
    pivot: { x: 0.5, y: 1 },
    borders: { left: 1, top: 2, right: 2, bottom: 1 },
  });
  expect(() => sheet.frame('rnu 2')).toThrow('Unknown frame "rnu 2". Nearest: "run 2"');
});

test('a multipack whose files name each other is one atlas, and a prefix picks frames in natural order', async () => {
  const part = (names, other) => ({
    frames: Object.fromEntries(names.map((name) => [name, packed])),
    meta: { image: 'a.png', related_multi_packs: [other] },
  });
  const sheet = await load(atlas('0.json'), {
    '0.json': part(['go10', 'go2'], '1.json'),
    '1.json': part(['go1', 'stop'], '0.json'),
    'a.png': image,
  });
  expect(sheet.animation('go').frames.map((frame) => [...sheet.frames].find(([, each]) => each === frame)[0])).toEqual([
    'go1',
    'go2',
    'go10',
  ]);
});

test('a missing image is replaced by the one beside the file', async () => {
  const sheet = await load(atlas('stone.xml'), { 'stone.xml': FORMATS.starling[1], 'stone.png': image });
  expect(sheet.frame('a').url).toMatch(/stone\.png$/);
});

test.each([
  [FORMATS.hash[1], {}, /sheet\.dat: Could not load .*a #1\.png: there is no such file/],
  [FORMATS.hash[1], { 'sheet.png': png(2, 2) }, /frame "a" lies outside its image/],
  [FORMATS.starling[1].slice(0, 80), {}, /not valid XML/],
  [json({ frames: { a: { frame: { x: 'left' } } } }), {}, /frame "a", "frame": "x" must be a number/],
  ['some notes', {}, /not an atlas/],
])('a bad atlas is refused with its cause (%#)', async (text, files, message) => {
  await expect(load(atlas('sheet.dat'), { 'sheet.dat': text, ...files })).rejects.toThrow(message);
});

const chars = [65, 86].map((id, page) => ({
  id,
  x: 0,
  y: 0,
  width: 8,
  height: 8,
  xoffset: 1,
  yoffset: 2,
  xadvance: 10,
  page,
}));
const kerning = { first: 65, second: 86, amount: -3 };
const records = [
  ['info', { face: 'My Font', size: -12 }],
  ['common', { lineHeight: 14, base: 11 }],
  ['page', { id: 0, file: 'p 0.png' }],
  ['page', { id: 1, file: 'p1.png' }],
  ...chars.map((char) => ['char', char]),
  ['kerning', kerning],
];
const pairs = (fields) =>
  Object.entries(fields)
    .map(([key, value]) => `${key}="${value}"`)
    .join(' ');

test.each([
  ['text', records.map(([tag, fields]) => `${tag} ${pairs(fields).replace(/"(-?\d+)"/g, '$1')}`).join('\n')],
  ['XML', `<font>\n${records.map(([tag, fields]) => `<${tag} ${pairs(fields)}/>`).join('\n')}</font>`],
  [
    'JSON',
    json({ info: records[0][1], common: records[1][1], pages: ['p 0.png', 'p1.png'], chars, kernings: [kerning] }),
  ],
])('a BMFont as %s measures with its kerning, however it was saved', async (_, text) => {
  for (const content of [text, ...Object.values(savedAs(text))]) {
    const loaded = await load(font('f.fnt'), { 'f.fnt': content, 'p 0.png': image, 'p1.png': image });
    expect([loaded.lineHeight, loaded.glyphs.get(86).texture.url.slice(-6)]).toEqual([14, 'p1.png']);
    expect(measureText('AVA\nA', { font: loaded })).toEqual({ width: 27, height: 28, lines: 2 });
    expect(measureText('VV', { font: loaded, size: 24, letterSpacing: 1 }).width).toBe(41);
  }
});
