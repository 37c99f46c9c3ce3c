import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { assetList } from '../../examples/site/generator/assets.mjs';
import { assetsOf } from '../../examples/site/page/project.js';

function assetsOfExample(name) {
  const files = readdirSync(`examples/${name}`).map((file) => [file, readFileSync(`examples/${name}/${file}`, 'utf8')]);
  return assetsOf(Object.fromEntries(files), assetList()).sort();
}

test('a download has the assets that its source names, and those that they name', () => {
  expect(assetsOf({ 'main.ts': "sound('sounds/coin.wav')" }, assetList())).toEqual(['sounds/coin.wav']);
  expect(assetsOfExample('emberwing')).toContain('emberwing/peak.png');
  expect(assetsOfExample('ink')).not.toContain('cast.json');
  expect(assetsOfExample('first')).toEqual(['hero.png']);
  expect(assetsOfExample('inventory')).toEqual(['pixel.fnt', 'pixel.png', 'skin.aseprite']);
  expect(assetsOfExample('level')).toEqual(
    expect.arrayContaining(['cast.png', 'maps/meadow.tsx', 'tiles.png', 'far-hills.png']),
  );
});
