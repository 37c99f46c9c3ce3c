import * as T from 'tanager';
import * as three from 'three';
import { expect, test } from 'vitest';

const { Rect, Random } = T;

test("the vectors and matrices are three's own", () => {
  for (const name of ['Vector2', 'Vector3', 'Vector4', 'Matrix3', 'Matrix4', 'Quaternion'])
    expect(Reflect.get(T, name)).toBe(Reflect.get(three, name));
});

test('Rect', () => {
  const rect = new Rect(10, 20, 30, 40);
  expect([rect.right, rect.bottom, ...rect.center, ...rect.corners[3]]).toEqual([40, 60, 25, 40, 10, 60]);
  expect([rect.move(1, 2), rect.inflate(5, -99)]).toEqual([new Rect(11, 22, 30, 40), new Rect(5, 40, 40, 0)]);
  expect([rect.union(new Rect(0, 0, 5, 5)), rect.clip(new Rect(30, 0, 99, 30))]).toEqual([
    new Rect(0, 0, 40, 60),
    new Rect(30, 20, 10, 10),
  ]);
  expect(rect.clampPoint({ x: 0, y: 99 }).toArray()).toEqual([10, 60]);
  expect([
    rect.contains({ x: 10, y: 20 }),
    rect.contains({ x: 40, y: 30 }),
    rect.containsRect(rect.inflate(-1)),
  ]).toEqual([true, false, true]);
  expect([rect.intersects(rect.move(29, 0)), rect.intersects(rect.move(30, 0))]).toEqual([true, false]);
  expect(() => new Rect(0, 0, -1, 0)).toThrow(/Rect width/);
});

test('scalars and angles', () => {
  expect([
    T.clamp(5, 0, 3),
    T.lerp(2, 4, 0.5),
    T.remap(5, 0, 10, 100, 0),
    T.wrap(-1, 0, 8),
    T.approach(0, -3, 5),
  ]).toEqual([3, 3, 50, 7, -3]);
  const degrees = (fn, ...args) => Math.round(T.toDegrees(fn(T.toRadians(350), T.toRadians(10), ...args)));
  expect([degrees(T.angleDifference), degrees(T.lerpAngle, 0.5), degrees(T.approachAngle, T.toRadians(5))]).toEqual([
    20, 360, 355,
  ]);
  expect([T.angleTo({ x: 0, y: 0 }, { x: 0, y: 1 }), T.distance({ x: 0, y: 0 }, { x: 3, y: 4 })]).toEqual([
    Math.PI / 2,
    5,
  ]);
});

test.each([10, 60, 240])('damping halves the gap in a half-life at %i steps a second', (rate) => {
  let value = 100;
  for (let i = 0; i < rate; i++) value = T.damp(value, 0, 0.5, 1 / rate);
  expect(value).toBeCloseTo(25);
});

test.each([
  ['RebeccaPurple', '#663399'],
  ['#f008', '#ff000088'],
  [' rgba(255, 0, 0, .5) ', '#ff000080'],
  ['rgb(100% 50% 0% / 25%)', '#ff800040'],
  ['hsl(-240deg 100% 25%)', '#008000'],
  ['transparent', '#00000000'],
  [0x0080ff, '#0080ff'],
])('the colour %s is %s', (color, expected) => {
  expect(T.formatColor(T.parseColor(color))).toBe(expected);
});

test('colours mix, lighten and darken, and what is no colour is refused', () => {
  expect([T.mixColors('red', 'blue', 0.5), T.lighten('#00000080', 0.5), T.darken(0xff8000, 0.5)]).toEqual([
    '#800080',
    '#80808080',
    '#804000',
  ]);
  for (const color of ['rde', '#12345', 'rgb(1,2)', 'constructor', 1.5, -1, NaN])
    expect(() => T.parseColor(color)).toThrow(/must be a colour/);
  expect(new Set(Object.values(T.palette).map((color) => T.formatColor(T.parseColor(color)))).size).toBe(16);
});

test('a seed fixes the sequence, and the state resumes it', () => {
  const [a, b] = [new Random('forest'), new Random('forest')];
  expect(a.next()).toBe(b.next());
  expect(new Random(1).next()).not.toBe(new Random(2).next());
  const { state } = a;
  const next = a.next();
  a.state = state;
  expect(a.next()).toBe(next);
});

test('random choices cover their range in the right proportions', () => {
  const random = new Random(3);
  const share = (draw) => Array.from({ length: 20_000 }, draw).filter(Boolean).length / 20_000;
  expect(share(() => random.int(-1, 2) === 2)).toBeCloseTo(0.25, 1.7);
  expect(share(() => random.range(2, 4) < 2.5)).toBeCloseTo(0.25, 1.7);
  expect(share(() => random.pick([0, 0, 0, 1]))).toBeCloseTo(0.25, 1.7);
  expect(share(() => random.shuffle([1, 0, 0, 0])[0])).toBeCloseTo(0.25, 1.7);
  expect(
    share(() =>
      random.weighted([
        [0, 3],
        [1, 1],
        [1, 0],
      ]),
    ),
  ).toBeCloseTo(0.25, 1.7);
  expect(() => random.pick([])).toThrow(/list to pick from/);
  expect(() => random.weighted([['a', -1]])).toThrow(/weight/);
});

test('a range that starts away from 0 wraps, and angles are nearest the short way round', () => {
  expect([4, 11, 2].map((value) => T.wrap(value, 3, 10))).toEqual([4, 4, 9]);
  expect([T.angleDifference(0, 3), T.angleDifference(0, 4)]).toEqual([
    expect.closeTo(3),
    expect.closeTo(4 - 2 * Math.PI),
  ]);
});

test('a chance of 0 never comes, of 1 always, and of a tenth about one time in ten', () => {
  const random = new Random(5);
  const share = (probability) =>
    Array.from({ length: 2000 }, () => random.chance(probability)).filter(Boolean).length / 2000;
  expect([0, 1, 0.1].map(share)).toEqual([0, 1, expect.closeTo(0.1, 1)]);
});
