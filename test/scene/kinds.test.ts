// Where each kind of entity draws, worked out by hand.
import { Entity, NineSlice, Random, Rect, Shape, Sprite, texture, TilingSprite } from 'tanager';
import { expect, test } from 'vitest';
import { encloses } from '../../src/math/polygon.js';
import { load, png, startScreen } from '../support/runs.js';

const picture = () => load(texture('a.png'), { 'a.png': png(12, 18) });

async function quadsOf(entity) {
  const { screen, run } = await startScreen();
  screen.add(entity);
  await run.step();
  return run.drawn.map(({ x, y, width, height }) => [x - width / 2, y - height / 2, width, height].map(Math.round));
}

const grid = (columns, rows) => rows.flatMap(([y, height]) => columns.map(([x, width]) => [x, y, width, height]));
const PLACE = { x: 100, y: 200, anchorX: 0.25, anchorY: 0.75 };

test('a nine-slice keeps its borders, and shrinks them only when they do not fit', async () => {
  const borders = { left: 2, top: 4, right: 6, bottom: 8 };
  const sized = async (width, height) => quadsOf(new NineSlice(await picture(), { ...PLACE, borders, width, height }));
  expect(await sized(40, 80)).toEqual(
    grid(
      [
        [90, 2],
        [92, 32],
        [124, 6],
      ],
      [
        [140, 4],
        [144, 68],
        [212, 8],
      ],
    ),
  );
  expect((await sized(4, 80)).filter(([, , width]) => width > 0)).toEqual(
    grid(
      [
        [99, 1],
        [100, 3],
      ],
      [
        [140, 4],
        [144, 68],
        [212, 8],
      ],
    ),
  );
  const image = await picture();
  expect(() => new NineSlice(image, { borders: { ...borders, left: 7 } })).toThrow('small enough');
  expect(() => new NineSlice(image, { borders: { ...borders, top: 11 } })).toThrow('small enough');
});

test('a tiling sprite fills its box', async () => {
  const tiled = new TilingSprite(await picture(), { ...PLACE, width: 40, height: 48, tileScale: 2, offsetX: 5 });
  expect(await quadsOf(tiled)).toEqual([[90, 164, 40, 48]]);
});

test('a shape is drawn on its box, and the box of a path holds its line', async () => {
  const [[x, y, width, height]] = await quadsOf(new Shape({ shape: 'box', ...PLACE, width: 40, height: 80 }));
  expect([x + width / 2, y + height / 2]).toEqual([110, 180]);
  const points = [
    { x: -10, y: 5 },
    { x: 30, y: 25 },
  ];
  const path = new Shape({ shape: 'path', x: 100, y: 200, lineWidth: 4, points });
  expect([path.bounds, path.fill, path.collider]).toMatchObject([
    new Rect(88, 203, 44, 24),
    null,
    new Entity().collider,
  ]);
  const triangle = new Shape({ shape: 'polygon', points: [...points, { x: 0, y: 40 }] });
  expect([triangle.width, triangle.height, triangle.collider.shape]).toEqual([40, 35, 'polygon']);
  expect(new Shape({ shape: 'circle', radius: 7 }).bounds).toEqual(new Rect(-7, -7, 14, 14));
  expect(() => new Shape({ shape: 'polygon', points })).toThrow('number of points');
});

test('an outline encloses the points around which it turns once', () => {
  const random = new Random(1);
  for (let round = 0; round < 200; round++) {
    const star = Array.from({ length: 7 }, (_, i) => {
      const radius = 10 + random.next() * 40;
      return { x: 70 + radius * Math.cos(i * 0.89), y: radius * Math.sin(i * 0.89) - 30 };
    });
    const point = { x: 30 + random.next() * 80, y: random.next() * 80 - 70 };
    const angles = star.map(({ x, y }) => Math.atan2(y - point.y, x - point.x));
    const turns = angles
      .map((angle, i) => angle - angles.at(i - 1))
      .map((by) => Math.atan2(Math.sin(by), Math.cos(by)));
    expect(encloses(star, point)).toBe(turns.reduce((sum, by) => sum + by) > 1);
  }
});

test("a sprite takes a new frame's pivot, unless the game has set either side of its anchor", async () => {
  const plain = await picture();
  const pivoted = plain.region(0, 0, 4, 4);
  pivoted.layout = { ...pivoted.layout, pivot: { x: 0.25, y: 1 } };
  const anchorAfter = (options) => {
    const { anchorX, anchorY } = Object.assign(new Sprite(plain, options), { texture: pivoted });
    return [anchorX, anchorY];
  };
  expect([{}, { anchorX: 0 }, { anchorY: 0 }].map(anchorAfter)).toEqual([
    [0.25, 1],
    [0, 0.5],
    [0.5, 0],
  ]);
});
