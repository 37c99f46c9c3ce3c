import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { deflateSync, gzipSync } from 'node:zlib';
import { LoadError, Random } from 'tanager';
import { ldtkProject, tiledMap } from 'tanager/tilemap';
import { expect, test } from 'vitest';
import { csv, filesOf, LDTK, ldtkFiles, loadMap, showMap, tmx } from '../support/maps.js';
import { folderOf, load, png, savedAs } from '../support/runs.js';

const CELLS = [1, 0, 0x80000002, 3, 4, 0x60000001];
const BYTES = Buffer.from(Uint32Array.from(CELLS).buffer);
// A zstd frame of one stored block.
const zstd = (bytes) =>
  Buffer.concat([
    Buffer.of(0x28, 0xb5, 0x2f, 0xfd, 0x20, bytes.length, (bytes.length << 3) | 1, bytes.length >> 5, 0),
    bytes,
  ]);
const base64 = (bytes, compression = '') =>
  `<layer name="Ground" width="3" height="2"><data encoding="base64" compression="${compression}">\n ${bytes.toString('base64')}\n</data></layer>`;
const cellsOf = ({ layers: [{ cells }] }) => CELLS.map((_, i) => cells.get(i % 3, Math.floor(i / 3)));
const JSON_MAP = {
  orientation: 'orthogonal',
  width: 3,
  height: 2,
  tilewidth: 16,
  tileheight: 16,
  tilesets: [{ firstgid: 1, source: '..\\sets\\t.tsx' }],
  layers: [{ type: 'tilelayer', name: 'Ground', width: 3, height: 2, data: CELLS }],
};

test.each([
  ['CSV', tmx(csv(CELLS))],
  [
    'XML tiles',
    tmx(
      `<layer width="3" height="2"><data>${CELLS.map((gid) => (gid ? `<tile gid="${gid}"/>` : '<tile/>')).join('')}</data></layer>`,
    ),
  ],
  ['base64', tmx(base64(BYTES))],
  ['gzip', tmx(base64(gzipSync(BYTES), 'gzip'))],
  ['zlib', tmx(base64(deflateSync(BYTES), 'zlib'))],
  ['zstd', tmx(base64(zstd(BYTES), 'zstd'))],
  ['JSON', JSON_MAP],
  ['other number spellings', tmx(csv(['1.0', ' 0', -0x7ffffffe, '3e0', '+4', 0x60000001]), { tilewidth: ' 16.0 ' })],
  ...Object.entries(savedAs(tmx(csv(CELLS)))),
])('a map saved as %s gives the same grid, with each path resolved against the file that names it', async (_, text) => {
  const map = await loadMap(text);
  expect(cellsOf(map)).toEqual(CELLS);
  expect(map.tilesets[0].tile(0).texture.url).toMatch(/\/sets\/img\/t\.png$/);
});

test('paths with spaces, a hash, a percent sign and accents work, and so does a declared encoding', async () => {
  const text = tmx('<imagelayer name="é"><image source="..\\fond #1 100%\\été.png"/></imagelayer>').replace(
    '?>',
    ' encoding="ISO-8859-1"?>',
  );
  const { layers } = await loadMap(Buffer.from(text, 'latin1'), '', { 'fond #1 100%/été.png': png(5, 5) });
  expect([layers[0].name, layers[0].width]).toEqual(['é', 5]);
});

test('properties of every type are read, and __proto__ stays data', async () => {
  const list = [
    ['int', '3'],
    ['float', '0.5'],
    ['bool', 'true'],
    ['color', '#80ff0000'],
    ['object', '7'],
    ['file', 'b.tmx'],
  ].map(([type, value]) => `<property name="${type}" type="${type}" value="${value}"/>`);
  const nested =
    '<property name="__proto__" type="class"><properties><property name="polluted">two\nlines</property></properties></property>';
  const { properties } = await loadMap(tmx(`<properties>${list.join('')}${nested}</properties>`));
  expect(Object.entries(properties)).toEqual([
    ['int', 3],
    ['float', 0.5],
    ['bool', true],
    ['color', '#ff000080'],
    ['object', 7],
    ['file', expect.stringMatching(/maps\/b\.tmx$/)],
    ['__proto__', { polluted: 'two\nlines' }],
  ]);
  expect([properties.polluted, {}.polluted]).toEqual([undefined, undefined]);
});

test('groups pass on their offset, opacity, tint, parallax and visibility', async () => {
  const looks = 'offsetx="3" opacity="0.5" tintcolor="#ff8080" parallaxx="0.5"';
  const { layers } = await loadMap(tmx(`<group name="G" visible="0" ${looks}><objectgroup ${looks}/></group>`));
  expect(layers).toMatchObject([
    {
      groups: [{ name: 'G' }],
      offset: { x: 6 },
      opacity: 0.25,
      tint: '#ff4040',
      parallax: { x: 0.25, y: 1 },
      visible: false,
    },
  ]);
});

const TEMPLATED = {
  'sets/base.tx': `<template><tileset firstgid="9" source="t.tsx"/><object gid="10" width="32" height="16"><properties>
      <property name="a" value="template"/><property name="b" value="template"/></properties></object></template>`,
};
const OBJECTS = `<objectgroup name="Things" draworder="index"><object class="box" x="100" y="100" width="64" height="16" rotation="90"/>
  <object template="../sets/base.tx" x="10" y="50"><properties><property name="a" value="own"/></properties></object>
  <object x="1" y="1"><polygon points="0,0 4,0 0,4"/></object><object width="8" height="4"><ellipse/></object><object>
    <point/></object><object width="50" height="20"><text halign="right">Hi</text></object></objectgroup>`;

test('objects turn around their corner, tile objects stand on theirs, and templates fill in the rest', async () => {
  const {
    layers: [{ objects }],
  } = await loadMap(
    tmx(OBJECTS),
    '<tile id="1" type="coin"><properties><property name="c" value="tile"/></properties></tile>',
    TEMPLATED,
  );
  expect(objects.map(({ shape }) => shape)).toEqual(['rectangle', 'tile', 'polygon', 'ellipse', 'point', 'text']);
  expect(objects[0]).toMatchObject({ type: 'box', bounds: { x: 84, y: 100, width: 16, height: 64 } });
  expect(objects[1]).toMatchObject({
    type: 'coin',
    tile: { id: 2 },
    bounds: { x: 10, y: 34, width: 32 },
    properties: { a: 'own', b: 'template', c: 'tile' },
  });
});

test.each([
  [tmx(csv(CELLS)).slice(0, 190), {}, /a\.tmx: it is not valid XML/],
  [tmx(csv(CELLS)).replace('t.tsx', 'gone.tsx'), {}, /a\.tmx: the map, tileset 1: .*gone\.tsx: there is no such file/],
  [
    tmx('<imagelayer name="Sky"><image source="sky.png"/></imagelayer>'),
    {},
    /a\.tmx: the map, layer "Sky": .*sky\.png: there is no such file/,
  ],
  [
    tmx(csv([1, 1, 1, 1, 99, 1])),
    {},
    /a\.tmx: the map, layer "Ground": tile id 99 at cell \(1, 1\) is in none of the tilesets/,
  ],
  [tmx(base64(deflateSync(BYTES).subarray(0, 9), 'zlib')), {}, /layer "Ground": its zlib data is damaged/],
  [tmx(base64(gzipSync(Buffer.alloc(1e7)), 'gzip')), {}, /layer "Ground": .*unpacks to more than the 24 bytes/],
  [tmx(base64(Buffer.of(0x28, 0xb5, 0x2f, 0xfd, 0, 0xa0, 1, 0, 0), 'zstd')), {}, /too large a window/],
  [
    tmx('<layer name="Vast" width="100000" height="100000"><data encoding="csv">1</data></layer>'),
    {},
    /layer "Vast": the map has more than 67108864 cells/,
  ],
  [tmx(`${'<group>'.repeat(80)}${'</group>'.repeat(80)}`), {}, /nested more than 64 deep/],
  [
    tmx(OBJECTS),
    { 'sets/base.tx': '<template><object template="base.tx"/></template>' },
    /layer "Things", object 2: .*templates form a cycle through .*base\.tx/,
  ],
])('a bad map is refused with the file, the layer and the cause (%#)', async (text, more, message) => {
  await expect(loadMap(text, '', more)).rejects.toThrow(message);
});

test('an LDtk project gives levels, stacked tiles, values, entities, fields, references and a background', async () => {
  const project = await load(ldtkProject('p.ldtk'), ldtkFiles());
  const level = project.level('One');
  expect([project.level(level.neighbors[0].iid).x, level.background]).toEqual([32, '#336699']);
  const { map, run } = await showMap(level);
  await run.step();
  expect(run.drawn).toMatchObject([
    { x: 16, y: 8, width: 32, height: 8 },
    { x: 24, y: 8 },
    { x: 26, y: 9, color: '#ffffff80' },
  ]);
  expect(map.tileLayer('Walls').get(1, 0)).toMatchObject({
    value: 2,
    flipX: true,
    tile: { properties: { Ice: true } },
  });
  expect(map.tileLayer().terrain({ property: 'rock' }).solidsIn(level.bounds)).toHaveLength(1);
  map.tileLayer().setValue(0, 0, 2);
  expect(map.tileLayer().terrain({ property: 'rock' }).solidsIn(level.bounds)).toHaveLength(2);
  const [door] = map.objects;
  expect(door).toMatchObject({
    type: 'Door',
    tags: ['exit'],
    bounds: { x: 6, y: 8 },
    properties: { route: [{ x: 24, y: 8 }] },
  });
  expect(project.entity(door.properties.to).object).toBe(door);
  expect(project.entities).toEqual([{ level, object: door }]);
});

test.each([
  ['maps/a.tmx', tiledMap, filesOf(tmx(base64(deflateSync(BYTES), 'zlib') + csv(CELLS) + OBJECTS), '', TEMPLATED)],
  ['maps/a.tmx', tiledMap, filesOf(JSON.stringify(JSON_MAP))],
  [
    'sets/t.tsx',
    () => tiledMap('maps/a.tmx'),
    filesOf(
      tmx(csv(CELLS)),
      '<tileoffset x="1" y="2"/><tile id="0"><animation><frame tileid="1" duration="9"/></animation></tile>',
    ),
  ],
  ['p.ldtk', ldtkProject, ldtkFiles(JSON.stringify(LDTK))],
])('a mutated %s loads and draws, or gives our own error (%#)', async (name, loader, files) => {
  const random = new Random(6);
  const folder = folderOf(files);
  const tokens = files[name].split(/(\d+|"[^"]*")/);
  const outcomes = new Set();
  for (let i = 0; i < 250; i++) {
    const mutated = tokens.with(
      random.int(0, tokens.length - 1),
      random.pick([
        '',
        '0',
        '-1',
        '1e99',
        '0.5',
        '"0"',
        '"-7"',
        '"1e99"',
        '""',
        '"x"',
        'null',
        '[]',
        '{}',
        '[[1]]',
        'true',
        '"__proto__"',
      ]),
    );
    writeFileSync(join(folder, name), mutated.join(''));
    const result = await load(loader(name), folder).catch((error) => error);
    outcomes.add(result instanceof LoadError);
    if (result instanceof Error)
      expect(result.message, mutated.join('')).not.toMatch(
        /Cannot (read|convert)|is not (a function|iterable)|Invalid (array|typed)/,
      );
    else
      for (const data of result.levels ?? [result])
        await showMap(data).then(({ map, run }) => {
          map.spawn();
          return run.step();
        });
  }
  expect(outcomes).toEqual(new Set([true, false]));
});
