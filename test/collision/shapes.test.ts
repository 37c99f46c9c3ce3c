// Shapes and rays against plain geometry.
import { Entity, geometryOf, Random, raycast, Rect, separation, Vector2 } from 'tanager';
import { expect, test } from 'vitest';
import { FLAWED, measure, measureShape } from '../../src/collision/entity-shape.js';
import { nodeOf } from '../../src/scene/entity-node.js';

const near = (value) => expect.closeTo(value, 6);
const nearPoint = ({ x, y }) => ({ x: near(x), y: near(y) });

function randomly(rounds, check) {
  const random = new Random(5);
  const between = (low, high) => low + random.next() * (high - low);
  for (let round = 0; round < rounds; round++) check(between, round);
}

/** Negative inside a shape, 0 on its edge and positive outside. */
function signedDistance(shape, point) {
  if (shape.radius) return point.distanceTo(shape) - shape.radius;
  const center = { x: shape.x + shape.width / 2, y: shape.y + shape.height / 2 };
  const { x, y } = point.clone().rotateAround(center, -shape.rotation).sub(center);
  return Math.max(Math.abs(x) - shape.width / 2, Math.abs(y) - shape.height / 2);
}

test('a ray stops where a walk along it first enters the shape, and its normal points straight out', () => {
  let hits = 0;
  randomly(300, (between, round) => {
    const place = { x: between(40, 60), y: between(-80, -60) };
    const box = { ...place, width: between(5, 40), height: between(5, 40), rotation: between(0, 6) };
    const shape = round % 2 ? box : { ...place, radius: between(5, 30) };
    const [from, to] = [0, 1].map(() => new Vector2(between(0, 110), between(-110, 0)));
    const walk = Array.from({ length: 1001 }, (_, i) => from.clone().lerp(to, i / 1000));
    const entered = walk.find((point) => signedDistance(shape, point) <= 0);
    const hit = raycast(from, to, shape);
    expect(hit === null).toBe(entered === undefined);
    if (!hit) return;
    hits++;
    expect(entered.distanceTo(hit)).toBeLessThan(0.2);
    expect(hit.distance).toEqual(near(from.distanceTo(hit)));
    const outside = new Vector2(hit.x, hit.y).addScaledVector(hit.normal, 0.5);
    if (hit.distance > 0) expect(signedDistance(shape, outside)).toEqual(near(0.5));
    else expect(hit.normal).toEqual(nearPoint(from.clone().sub(to).normalize()));
  });
  expect(hits).toBeGreaterThan(60);
});

test('a circle parts from another, or from the corner of a box, along the line between them', () => {
  const contact = { normal: { x: near(0.6), y: near(0.8) }, depth: near(2) };
  expect(separation({ x: 10, y: 20, radius: 3 }, { x: 13, y: 24, radius: 4 })).toEqual(contact);
  expect(separation(new Rect(-20, -20, 30, 40), { x: 13, y: 24, radius: 7 })).toEqual(contact);
});

test("an entity's shape lies on its box, however that is anchored, scaled and turned", () => {
  randomly(200, (between, round) => {
    const [width, height, anchorX, anchorY] = [between(5, 50), between(5, 50), between(0, 1), between(0, 1)];
    const scale = { scaleX: between(0.5, 3) * (round % 5 ? 1 : -1), scaleY: between(0.5, 3) };
    const place = { x: between(-99, 99), y: between(-99, 99), rotation: round % 3 ? between(0, 6) : 0 };
    const entity = new Entity({ ...place, ...scale, width, height, anchorX, anchorY });
    const box = new Rect(-anchorX * width, -anchorY * height, width, height);
    const corners = box.corners.map((corner) => entity.toWorld(corner));
    const center = entity.toWorld(box.center);
    const stretch = Math.max(Math.abs(scale.scaleX), scale.scaleY);
    const around = (halfWidth, halfHeight) => new Rect(center.x, center.y).inflate(halfWidth, halfHeight);
    for (const [collider, expected] of [
      [null, Rect.around(corners)],
      [{ shape: 'box' }, Rect.around(corners)],
      [{ shape: 'box', upright: true, width: 8 }, around(4 * Math.abs(scale.scaleX), (height / 2) * scale.scaleY)],
      [{ shape: 'circle' }, around((Math.min(width, height) / 2) * stretch)],
      [{ shape: 'circle', radius: 3, offset: { x: 0, y: 0 } }, around(3 * stretch)],
    ]) {
      entity.collider = collider;
      const sides = [expected.left, expected.top, expected.right, expected.bottom].map(near);
      const bounds = new Float64Array(12);
      const kinds = [measure(entity[nodeOf], bounds, 4), measureShape(geometryOf(entity), bounds, 8)];
      expect([...bounds]).toEqual([0, 0, 0, 0, ...sides, ...sides]);
      expect(kinds).toEqual([kinds[1], expect.toSatisfy((kind) => kind !== FLAWED)]);
    }
  });
});

test.each([
  { width: 0, height: 9 },
  { width: 9, height: 0 },
  { width: 9, height: 9, y: Infinity },
])('an entity with %j has a flawed shape of any kind', (options) => {
  for (const collider of [null, { shape: 'box' }, { shape: 'circle' }, { shape: 'circle', offset: { x: 1, y: 1 } }]) {
    const entity = Object.assign(new Entity({ collider }), options);
    expect(measure(entity[nodeOf], new Float64Array(4), 0)).toBe(FLAWED);
  }
});
