import { createHash } from 'node:crypto';
import { runInNewContext } from 'node:vm';
import { Random } from 'tanager';
import { expect, test } from 'vitest';
import { portable } from '../../src/portable-math/functions.js';
import { fixed, trueValues, unitsOff } from './true-values.js';

const native = runInNewContext('Math');
const names = Object.keys(portable);
const SAMPLES = Number(process.env.MATH_SAMPLES ?? 1200);

/** Arguments of all sizes within a function's domain, made without any function under test. */
function argumentsFor(name, count) {
  const random = new Random(name);
  const upTo = (bits) => {
    const doublings = random.int(-20, bits);
    const scale = Number(1n << BigInt(Math.abs(doublings)));
    const fraction = random.next() + random.next() / 4e9;
    return doublings < 0 ? fraction / scale : fraction * scale;
  };
  const either = (x) => (random.next() < 0.5 ? -x : x);
  const common = (bits) => (random.next() < 0.6 ? random.next() * 3 + random.next() / 1e9 : upTo(bits));
  const makers = [
    [/^(sin|cos|tan)$/, () => [random.next() < 0.2 ? (random.int(1, 5000) * Math.PI) / 2 : either(common(90))]],
    [/^(asin|acos|atanh|log1p)$/, () => [either(random.next() < 0.8 ? common(0) % 1 : 1 - upTo(0))]],
    [/^(exp|expm1|sinh|cosh|tanh)$/, () => [either(common(7))]],
    [/^(atan2|hypot)$/, () => [either(common(20)), either(common(20))]],
    [/^pow$/, () => [common(8), either(common(2))]],
    [/^acosh$/, () => [1 + common(40)]],
    [/^(atan|asinh)$/, () => [either(common(40))]],
    [/^(log|cbrt)/, () => [common(90)]],
  ];
  return Array.from({ length: count }, makers.find(([pattern]) => pattern.test(name))[1]);
}

test.each(names)('%s gives the double nearest to the true value, or its neighbour', (name) => {
  const wrong = argumentsFor(name, SAMPLES).filter(
    (values) => unitsOff(portable[name](...values), trueValues[name](...values.map(fixed))) > 1,
  );
  expect(wrong).toEqual([]);
});

test('a result that a double can hold is exact', () => {
  const wrong = [];
  const check = (name, values, expected) => {
    if (portable[name](...values) !== expected) wrong.push(`${name}(${values})`);
  };
  for (let base = 2; base <= 1000; base++) {
    for (let n = 0, power = 1; power < 2 ** 53; n++) {
      check('pow', [base, n], power);
      check('pow', [-base, n], n % 2 ? -power : power);
      check('pow', [base * base, n / 2], power);
      check('pow', [base * base * base * base, n / 4], power);
      power *= base;
    }
    check('cbrt', [-base * base * base], -base);
    check('cbrt', [(base * base * base) / 512], base / 8);
    for (let m = 1; m < Math.min(base, 30); m++)
      check('hypot', [base * base - m * m, 2 * base * m], base * base + m * m);
    check('hypot', [2 * base, 3 * base, 6 * base], 7 * base);
  }
  for (let n = -1074, power = Number.MIN_VALUE; n < 1024; n++) {
    check('pow', [2, n], power);
    check('log2', [power], n);
    if (n % 3 === 0) check('log2', [portable.cbrt(power)], n / 3);
    if (n < 1020) check('hypot', [3 * power, 4 * power], 5 * power);
    power *= 2;
  }
  for (let n = 0; n <= 22; n++) check('log10', [Number(`1e${n}`)], n);
  expect(wrong).toEqual([]);
});

test.each(names)('%s treats zeros, infinities, the extremes and what is no number as the language does', (name) => {
  const limits = [0, 1, 2, 3, 0.5, 709.7, 710.4, 745, 800, 1e300, Number.MAX_VALUE, Number.MIN_VALUE, Infinity];
  const values = [...limits, ...limits.map((x) => -x), NaN, undefined, null, '2'];
  const wrong = values
    .flatMap((x) => values.map((y) => [x, y]))
    .filter((pair) => {
      const [given, expected] = [portable[name](...pair), native[name](...pair)];
      return !Object.is(given, expected) && !(typeof given === 'number' && Math.abs(given / expected - 1) < 1e-15);
    });
  expect(wrong).toEqual([]);
});

test('not one bit of any result has moved, since recordings depend on them all', () => {
  const results = names.flatMap((name) => argumentsFor(name, 5000).map((values) => portable[name](...values)));
  expect(createHash('sha1').update(Float64Array.from(results)).digest('hex')).toMatchInlineSnapshot(
    `"84eac20d240664be6da792db999c3ccffe67017f"`,
  );
});
