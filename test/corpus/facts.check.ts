import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { atlas, font } from 'tanager';
import { ldtkProject, tiledMap } from 'tanager/tilemap';
import { expect, test } from 'vitest';
import { load, png, savedAs } from '../support/runs.js';
import { entries, folder } from './corpus.js';

const sum = (values) => values.reduce((total, value) => total + value, 0);

function valuesOf(cells) {
  const values = [];
  cells?.each((value) => values.push(value));
  return values;
}

/** The file as it is, and as it would be after other editors had saved it. */
async function loadEveryWay(loader, { file, images }) {
  const text = readFileSync(join(folder, file), 'utf8')
    .replace(/^\ufeff/, '')
    .replace(/\r\n/g, '\n');
  const files = Object.fromEntries(images.map((image) => [basename(image), readFileSync(join(folder, image))]));
  for (const [, other] of text.matchAll(/"related_multi_packs":\s*\[\s*"(.+?)"/g))
    files[other] = readFileSync(join(folder, file, '..', other));
  // One entry is a descriptor alone, so a blank image stands in.
  if (images.length === 0) files[basename(file).replace(/\w+$/, 'png')] = png(1024, 1024);
  const first = images.length ? [await load(loader(file), folder)] : [];
  const others = Object.values(savedAs(text)).map((content) =>
    load(loader(basename(file)), { ...files, [basename(file)]: content }),
  );
  return [...first, ...(await Promise.all(others))];
}

test.each(entries('aseprite', 'texturepacker', 'xml-atlas', 'libgdx-atlas'))('%s', async (_, entry) => {
  const { expected } = entry;
  for (const sheet of await loadEveryWay(atlas, entry)) {
    const names = [...sheet.frames.keys()];
    const frames = [...sheet.frames.values()];
    const nameOf = (frame) => names[frames.indexOf(frame)];
    expect([frames.length, new Set(frames.map(({ url }) => url)).size, sheet.scale]).toEqual([
      expected.frameCount,
      expected.pageCount,
      expected.scale ?? 1,
    ]);
    expect(['rotated', 'trim'].map((key) => frames.filter(({ layout }) => layout[key]).length)).toEqual([
      expected.rotatedCount,
      expected.trimmedCount,
    ]);
    for (const {
      position,
      name,
      index = -1,
      rect,
      storedRotation,
      trim,
      sourceSize,
      anchor,
      pivot = anchor,
      image,
    } of expected.samples) {
      const { layout, width, height, url } = frames[position];
      expect(names[position]).toBe(index < 0 ? name : `${name}_${index}`);
      expect([layout.area, layout.rotated, width, height]).toEqual([
        { x: rect.x, y: rect.y, width: rect.w, height: rect.h },
        storedRotation,
        sourceSize.w,
        sourceSize.h,
      ]);
      expect([layout.trim?.x ?? 0, layout.trim?.y ?? 0, layout.pivot]).toEqual([trim.x, trim.y, pivot]);
      if (expected.pageCount > 1) expect(basename(url)).toBe(image);
    }
    expected.tags.forEach(({ name, from, to, direction, repeat }, i) => {
      const [key, animation] = [...sheet.animations][i];
      expect([key.replace(/ \d$/, ''), animation.frames.map(nameOf)]).toEqual([
        name.replace(/ \d$/, ''),
        names.slice(from, to + 1),
      ]);
      expect([animation.direction.toLowerCase(), animation.repeat]).toEqual([
        direction,
        repeat ? repeat - 1 : Infinity,
      ]);
    });
    for (const [name, list] of Object.entries(expected.animations ?? {}))
      expect(sheet.animations.get(name).frames.map(nameOf)).toEqual(list);
    if (expected.totalDuration)
      expect(sum(sheet.animation(names).durations) * 1000).toBeCloseTo(expected.totalDuration);
  }
});

test.each(entries('bmfont'))('%s', async (_, entry) => {
  const { expected } = entry;
  for (const { glyphs, kernings, lineHeight, base } of await loadEveryWay(font, entry)) {
    const pages = [...new Set([...glyphs.values()].map(({ texture }) => basename(texture.url)))];
    expect({
      glyphCount: glyphs.size,
      kerningCount: sum([...kernings.values()].map(({ size }) => size)),
      lineHeight,
      base,
      pageCount: pages.length,
    }).toEqual({
      glyphCount: expected.glyphCount,
      kerningCount: expected.kerningCount,
      lineHeight: expected.lineHeight,
      base: expected.base,
      pageCount: expected.pageCount,
    });
    for (const { id, x, y, width, height, xoffset, yoffset, xadvance, page } of expected.sampleGlyphs) {
      expect(glyphs.get(id)).toMatchObject({
        texture: { layout: { area: { x, y, width, height } } },
        offsetX: xoffset,
        offsetY: yoffset,
        advance: xadvance,
      });
      expect(basename(glyphs.get(id).texture.url)).toBe(basename(entry.images[page]));
    }
    for (const { first, second, amount } of expected.sampleKernings ?? [])
      expect(kernings.get(first).get(second)).toBe(amount);
  }
});

test.each(entries('tiled'))('%s', async (file, { expected }) => {
  const map = await load(tiledMap(file), folder);
  const ofKind = (kind) => map.layers.filter((layer) => layer.kind === kind);
  const inGroups = (groups) => groups.length && { groups: groups.map(({ name }) => name) };
  const evened = (size) => (map.grid.staggered ? size & ~1 : size);
  expect({
    width: map.columns,
    height: map.rows,
    tilewidth: map.grid.cellWidth,
    tileheight: map.grid.cellHeight,
    orientation: map.grid.orientation,
    infinite: map.infinite,
    ...(map.grid.staggered && { staggeraxis: map.grid.staggered, staggerindex: map.grid.shift(0) ? 'even' : 'odd' }),
    ...('hexsidelength' in expected && { hexsidelength: map.grid.hexSide }),
    tilesetCount: map.tilesets.length,
    tileLayers: ofKind('tiles').map(({ name, visible, cells, groups }) => {
      const values = valuesOf(cells);
      return {
        name,
        visible,
        ...inGroups(groups),
        nonEmptyCells: values.length,
        flippedCells: values.filter((value) => value >>> 28).length,
        gidSum: sum(values.map((value) => value & 0x0fffffff)),
      };
    }),
    objectLayers: ofKind('objects').map(({ name, objects }) => ({ name, objectCount: objects.length })),
    objectCount: sum(ofKind('objects').map(({ objects }) => objects.length)),
    imageLayerCount: ofKind('image').length,
  }).toEqual({ ...expected, tilewidth: evened(expected.tilewidth), tileheight: evened(expected.tileheight) });
});

test.each(entries('ldtk'))('%s', async (file, { expected }) => {
  const project = await load(ldtkProject(file), folder);
  expect([project.version, project.levels.length]).toEqual([expected.jsonVersion, expected.levelCount]);
  expected.levels.forEach(({ identifier, world, pxWid, pxHei, worldX, worldY, layers }, i) => {
    const level = project.levels[i];
    expect([level.name, level.world, level.bounds.width, level.bounds.height]).toEqual([
      identifier,
      world ?? 'World',
      pxWid,
      pxHei,
    ]);
    if (worldX !== -1) expect([level.x, level.y]).toEqual([worldX, worldY]);
    const found = level.layers
      .filter(({ kind }) => kind !== 'image')
      .reverse()
      .map(({ name, type, grid, stacks, values, objects }, j) => ({
        identifier: name,
        type,
        gridSize: type === 'Entities' ? layers[j].gridSize : grid.cellWidth,
        tileCount: sum([...(stacks?.values() ?? [])].map((stack) => stack.length)),
        intGridCells: valuesOf(values).length,
        entityCount: objects?.length ?? 0,
      }));
    expect(found).toEqual(layers);
  });
});
