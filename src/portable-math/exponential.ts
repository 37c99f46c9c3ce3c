import { doubled, twoTo, upperBits } from './bits.js';

/** Below this, x² is lost beside 1. */
export const TINY = 2 ** -28;

// ln 2 in two pieces. The first times any exponent is exact.
export const LN2_HEAD = 0.6931471803691238;
export const LN2_TAIL = 1.9082149292705877e-10;

/** The c for which eˣ is 1 + x + xc/(2 − c), for x within ±ln 2 / 2. */
export function exponentialTerm(x: number): number {
  const square = x * x;
  const last = 6.613756321437934e-5 + square * (-1.6533902205465252e-6 + square * 4.1381367970572385e-8);
  return x - square * (0.16666666666666602 + square * (-0.0027777777777015593 + square * last));
}

/** The whole number nearest to x, with halves going away from zero. */
export function nearestWhole(x: number): number {
  return (x < 0 ? x - 0.5 : x + 0.5) | 0;
}

/** eˣ × 2ⁿ, which may be finite where eˣ is not. */
export function doubledExponential(x: number, n: number): number {
  if (x > 720) return Infinity;
  if (x < -750) return 0;
  const doublings = Math.abs(x) < 0.3465735912322998 ? 0 : nearestWhole(x * Math.LOG2E);
  const head = x - doublings * LN2_HEAD;
  const tail = doublings * LN2_TAIL;
  const rest = head - tail;
  const term = exponentialTerm(rest);
  return doubled(1 - (tail - (rest * term) / (2 - term) - head), doublings + n);
}

export function exp(given: number): number {
  const x = +given;
  if (Math.abs(x) < TINY) return 1 + x;
  return x === 1 ? Math.E : doubledExponential(x, 0);
}

/** What every logarithm is of a number that is not finite and positive. */
export function logarithmAtLimit(x: number): number {
  if (x === 0) return -Infinity;
  return x > 0 ? x : NaN;
}

/** A smaller number is scaled up before its exponent is read, since the very smallest have none. */
export const VERY_SMALL = 1e-300;

export function log(given: number): number {
  const x = +given;
  if (!(x > 0 && x < Infinity)) return logarithmAtLimit(x);
  const isTiny = x < VERY_SMALL;
  const normal = isTiny ? x * twoTo(100) : x;
  const upper = upperBits(normal);
  const fraction = upper & 0xfffff;
  // x is 2 to the power of `doublings`, times 1 + offset, which lies between √½ and √2.
  const halved = fraction >= 0x6a09c ? 1 : 0;
  const doublings = (upper >> 20) - (isTiny ? 1123 : 1023) + halved;
  const offset = normal * twoTo(1023 - halved - (upper >> 20)) - 1;
  const head = doublings * LN2_HEAD;
  const tail = doublings * LN2_TAIL;
  const isNearOne = fraction === 0 || fraction >= 0xffffe;
  if (isNearOne) return head - (offset * offset * (0.5 - (1 / 3) * offset) - tail - offset);
  const ratio = offset / (2 + offset);
  const square = ratio * ratio;
  const fourth = square * square;
  const even = 0.3999999999940942 + fourth * (0.22222198432149784 + fourth * 0.15313837699209373);
  const odd =
    0.6666666666666735 + fourth * (0.2857142874366239 + fourth * (0.1818357216161805 + fourth * 0.14798198605116586));
  const terms = square * odd + fourth * even;
  if (fraction < 0x6147a || fraction > 0x6b851) return head - (ratio * (offset - terms) - tail - offset);
  const halfSquare = 0.5 * offset * offset;
  return head - (halfSquare - (ratio * (halfSquare + terms) + tail) - offset);
}
