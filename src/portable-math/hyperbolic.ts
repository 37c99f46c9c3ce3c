/** The hyperbolic functions and their inverses, by their definitions, worked in pairs so that only the last step rounds. */
import { type Pair, productError, sumError, twoTo } from './bits.js';
import { doubledExponential, exp, LN2_HEAD, LN2_TAIL, nearestWhole, TINY } from './exponential.js';
import { logPlus } from './logarithms.js';

/** Above this, e⁻ˣ is lost beside eˣ. */
const STEEP = 22;

function pairOf(large: number, small: number): Pair {
  const head = large + small;
  return { head, tail: small - (head - large) };
}

function plus(a: Pair, b: number): Pair {
  const sum = a.head + b;
  return pairOf(sum, sumError(a.head, b, sum) + a.tail);
}

function over(a: Pair, b: Pair): Pair {
  const head = a.head / b.head;
  const back = head * b.head;
  return { head, tail: (a.head - back - productError(head, b.head, back) + a.tail - head * b.tail) / b.head };
}

/** eˣ − 1, for x within ±50. */
function longExpm1(x: number): Pair {
  const doublings = nearestWhole(x * Math.LOG2E);
  const { head, tail } = plus({ head: x - doublings * LN2_HEAD, tail: 0 }, -doublings * LN2_TAIL);
  // Taylor's series. Only its first two terms are large enough for their rounding to matter.
  const square = head * head;
  const last = 1 / 39_916_800 + head * (1 / 479_001_600 + head * (1 / 6_227_020_800 + head * (1 / 87_178_291_200)));
  const middle = 1 / 5040 + head * (1 / 40_320 + head * (1 / 362_880 + head * (1 / 3_628_800 + head * last)));
  const terms = square * head * (1 / 6 + head * (1 / 24 + head * (1 / 120 + head * (1 / 720 + head * middle))));
  const small = terms + productError(head, head, square) / 2 + tail * (1 + head);
  const rest = plus({ head, tail: small }, square / 2);
  if (doublings === 0) return rest;
  const scale = twoTo(doublings);
  return plus(plus({ head: rest.head * scale, tail: rest.tail * scale }, scale), -1);
}

export function expm1(given: number): number {
  const x = +given;
  if (x === 0) return x;
  return Math.abs(x) < 50 ? longExpm1(x).head : exp(x) - 1;
}

export function sinh(given: number): number {
  const x = +given;
  const size = Math.abs(x);
  if (size < TINY) return x;
  if (!(size < STEEP)) return Math.sign(x) * doubledExponential(size, -1);
  const growth = longExpm1(size);
  const decay = over(growth, plus(growth, 1));
  const { head, tail } = plus(growth, decay.head);
  return (Math.sign(x) * (head + (tail + decay.tail))) / 2;
}

export function cosh(x: number): number {
  const size = Math.abs(x);
  if (!(size < STEEP)) return doubledExponential(size, -1);
  const power = plus(longExpm1(size), 1);
  const inverse = over({ head: 1, tail: 0 }, power);
  const { head, tail } = plus(power, inverse.head);
  return (head + (tail + inverse.tail)) / 2;
}

export function tanh(given: number): number {
  const x = +given;
  const size = Math.abs(x);
  if (size < TINY) return x;
  if (!(size < STEEP)) return Math.sign(x);
  const growth = longExpm1(2 * size);
  const { head, tail } = over(growth, plus(growth, 2));
  return Math.sign(x) * (head + tail);
}

/** ln(x + √(x² + offset)) for a positive x. */
function logOfRootSum(x: number, offset: number): number {
  if (x > 1 / TINY) return logPlus(x, Math.LN2);
  const square = x * x;
  const under = plus({ head: square, tail: productError(x, x, square) }, offset);
  const root = Math.sqrt(under.head);
  const back = root * root;
  const rootTail = (under.head - back - productError(root, root, back) + under.tail) / (2 * root);
  const { head, tail } = plus({ head: root, tail: rootTail }, x);
  return logPlus(head, tail / head);
}

export function asinh(given: number): number {
  const x = +given;
  return Math.abs(x) < TINY ? x : Math.sign(x) * logOfRootSum(Math.abs(x), 1);
}

export function acosh(given: number): number {
  const x = +given;
  if (x === 1) return 0;
  return x > 1 ? logOfRootSum(x, -1) : NaN;
}

export function atanh(given: number): number {
  const x = +given;
  const size = Math.abs(x);
  if (size < TINY) return x;
  if (size === 1) return x * Infinity;
  const { head, tail } = over(pairOf(1, size), pairOf(1, -size));
  return (Math.sign(x) * logPlus(head, tail / head)) / 2;
}
