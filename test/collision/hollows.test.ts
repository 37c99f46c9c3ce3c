// Parting a shape from a concave one, against trying every direction.
import { overlaps, Random, separation } from 'tanager';
import { expect, test } from 'vitest';

const outline = (...corners) => ({ points: corners.map(([x, y]) => ({ x, y })) });
const CONCAVE = [
  outline([0, 0], [100, 0], [100, 20], [20, 20], [20, 100], [0, 100]),
  outline([0, 0], [20, 0], [20, 60], [50, 60], [50, 0], [70, 0], [70, 80], [0, 80]),
  outline([0, 0], [50, 60], [100, 0], [50, 100]),
];
const moved = (shape, { x, y }, by) => ({ ...shape, x: shape.x + x * by, y: shape.y + y * by });

test('the way out of an inner corner is the diagonal', () => {
  const { normal, depth } = separation(CONCAVE[0], { x: 17, y: 16, width: 16, height: 16 });
  expect([normal.x * depth, normal.y * depth]).toEqual([expect.closeTo(3), expect.closeTo(4)]);
});

test('moving by the depth parts them, and no direction is much shorter', () => {
  const random = new Random(3);
  let tried = 0;
  for (let i = 0; i < 240; i++) {
    const concave = CONCAVE[i % 3];
    const place = { x: random.next() * 90 - 10, y: random.next() * 90 - 10 };
    const shape = i % 2 ? { ...place, radius: 9 } : { ...place, width: 16, height: 12, rotation: i % 4 ? 0 : i };
    const contact = separation(concave, shape);
    if (!contact) continue;
    tried++;
    expect(overlaps(concave, moved(shape, contact.normal, contact.depth + 1e-6)), `case ${i}`).toBe(false);
    const ways = Array.from({ length: 24 }, (_, k) => ({
      x: Math.cos((k * Math.PI) / 12),
      y: Math.sin((k * Math.PI) / 12),
    }));
    expect(
      ways.every((way) => overlaps(concave, moved(shape, way, contact.depth * 0.95))),
      `case ${i}`,
    ).toBe(true);
  }
  expect(tried).toBeGreaterThan(100);
});
