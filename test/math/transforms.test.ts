import { Matrix3, Random, Rect, remap, Vector2 } from 'tanager';
import { expect, test } from 'vitest';
import { Affine } from '../../src/math/affine.js';

const near = ({ x, y }) => ({ x: expect.closeTo(x, 6), y: expect.closeTo(y, 6) });

test("a chain of transforms agrees with three's matrices", () => {
  const random = new Random(2);
  const size = () => random.range(0.5, 2) * random.pick([-1, 1]);
  for (let round = 0; round < 50; round++) {
    const affine = new Affine();
    const matrix = new Matrix3();
    for (let link = 0; link < 3; link++) {
      const [x, y, angle, scaleX, scaleY] = [size() * 9, size() * 9, size(), size(), size()];
      affine.translate(x, y).rotate(angle).scale(scaleX, scaleY);
      matrix.multiply(new Matrix3().makeTranslation(x, y));
      matrix.multiply(new Matrix3().makeRotation(angle));
      matrix.multiply(new Matrix3().makeScale(scaleX, scaleY));
    }
    const point = new Vector2(size(), size());
    const moved = point.clone().applyMatrix3(matrix);
    const [a, b, , c, d] = matrix.elements;
    expect([affine.apply(point), affine.applyInverse(moved)]).toEqual([near(moved), near(point)]);
    expect(affine.stretch).toBeCloseTo(Math.max(Math.hypot(a, b), Math.hypot(c, d)));
  }
});

test('rectangles agree with the sets of cells that they cover', () => {
  const random = new Random(3);
  const whole = (low, high) => Math.floor(random.range(low, high));
  const anyRect = () => new Rect(whole(-4, 4), whole(-4, 4), whole(1, 7), whole(1, 7));
  const cellsOf = ({ x, y, width, height }) =>
    Array.from({ length: width * height }, (_, i) => `${x + (i % width)},${y + Math.floor(i / width)}`);
  for (let round = 0; round < 400; round++) {
    const [a, b] = [anyRect(), anyRect()];
    const shared = cellsOf(a).filter((cell) => cellsOf(b).includes(cell));
    expect([cellsOf(a.clip(b)), a.intersects(b), a.containsRect(b), a.contains({ x: b.x, y: b.y })]).toEqual([
      shared,
      shared.length > 0,
      shared.length === cellsOf(b).length,
      cellsOf(a).includes(cellsOf(b)[0]),
    ]);
    expect(cellsOf(a.union(b))).toEqual(expect.arrayContaining([...cellsOf(a), ...cellsOf(b)]));
  }
});

test('remap carries a value between ranges that do not begin at 0', () => {
  expect([remap(50, 32, 212, 0, 100), remap(10, 5, 25, 100, 20), remap(7, 3, 3, 1, 2)]).toEqual([10, 80, 1]);
});
