import { gridTerrain, Random, Rect } from 'tanager';
import { expect, test } from 'vitest';
import { mergeSolids } from '../../src/matter/body-shapes.js';

const ORIGIN = { x: 35, y: -70 };
const boxesOf = (solids) => solids.map(({ points }) => Rect.around(points));

function randomRows(random) {
  return Array.from({ length: 6 }, () => Array.from({ length: 9 }, () => random.pick([...'###-/  '])).join(''));
}

test('a grid gives the solids in the cells that an area reaches, and no others', () => {
  const random = new Random(4);
  for (let round = 0; round < 100; round++) {
    const rows = randomRows(random);
    const terrain = gridTerrain(rows, 8, ORIGIN);
    const area = new Rect(random.range(35, 100), random.range(-70, -25), random.range(0, 30), random.range(0, 30));
    const cells = rows.flatMap((row, y) =>
      [...row].map((sign, x) => ({ sign, box: new Rect(35 + x * 8, -70 + y * 8, 8, 8) })),
    );
    const reached = cells.filter(({ sign, box }) => sign !== ' ' && box.intersects(area));
    expect(boxesOf(terrain.solidsIn(area))).toEqual(
      reached.map(({ sign, box }) => ({ ...box, height: sign === '-' ? 2 : 8 })),
    );
    expect(terrain.bounds).toEqual(new Rect(35, -70, 72, 48));
  }
});

test('merged solids cover the same ground, and no two in a row could be merged further', () => {
  const random = new Random(5);
  for (let round = 0; round < 30; round++) {
    const terrain = gridTerrain(randomRows(random), 8, ORIGIN);
    const solids = terrain.solidsIn(terrain.bounds);
    const merged = mergeSolids(solids.toSorted(() => random.next() - 0.5));
    const kindsAt = (list, point) =>
      list
        .filter(({ points }) => Rect.around(points).contains(point))
        .map(({ points, oneWay }) => [points.length, oneWay]);
    for (let x = 36; x < 107; x += 8) {
      for (let y = -69; y < -22; y += 4) expect(kindsAt(merged, { x, y })).toEqual(kindsAt(solids, { x, y }));
    }
    const boxes = boxesOf(merged.filter(({ points, oneWay }) => points.length === 4 && !oneWay));
    const isBeside = (a, b) => a.right === b.left && a.top < b.bottom && b.top < a.bottom;
    const isOn = (a, b) => a.bottom === b.top && a.left === b.left && a.width === b.width;
    expect(boxes.filter((a) => boxes.some((b) => isBeside(a, b) || isOn(a, b)))).toEqual([]);
  }
});

test('a grid with half an origin is refused', () => {
  expect(() => gridTerrain(['#'], 8, { y: 4 })).toThrow(/origin\.x/);
});
