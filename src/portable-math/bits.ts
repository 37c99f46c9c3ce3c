/** The parts of a double, and the rounding errors of sums and products, from which exact steps are built. */

const double = /* @__PURE__ */ new Float64Array(1);
const halves = /* @__PURE__ */ new Int32Array(double.buffer);

/** For each sign and exponent, what the lowest of the upper 32 bits is worth. It is 0 for the exponent of zero. */
function unitsByExponent(): Float64Array {
  const units = new Float64Array(4096);
  let unit = Number.MIN_VALUE * 2 ** 32;
  for (let exponent = 1; exponent < 2048; exponent++) {
    units[exponent] = unit;
    units[exponent + 2048] = -unit;
    unit *= 2;
  }
  return units;
}

// A double is built from this table and never from its halves: reading a word that was written in halves stalls the processor.
const UNITS = /* @__PURE__ */ unitsByExponent();

/** 2ⁿ for a whole n from -1042 to 1003. */
export function twoTo(n: number): number {
  return UNITS[n + 1043];
}

/** The upper 32 bits: the sign, 11 bits of exponent and the first 20 of the fraction. */
export function upperBits(x: number): number {
  double[0] = x;
  return halves[1];
}

/** The number with these upper bits and no others, or 0 if that is below 2⁻¹⁰²². */
export function fromUpperBits(upper: number): number {
  return ((upper & 0xfffff) | 0x100000) * UNITS[upper >>> 20];
}

/** `x` cut to 21 significant bits, so that its product with another short number is exact. */
export function shortened(x: number): number {
  return fromUpperBits(upperBits(x));
}

/** x × 2ⁿ, rounded once, for an x near 1 and a whole n of up to ±2000. */
export function doubled(x: number, n: number): number {
  const half = n >> 1;
  return x * twoTo(half) * twoTo(n - half);
}

/** What rounding took from `sum`, which is `a + b`. */
export function sumError(a: number, b: number, sum: number): number {
  const partOfB = sum - a;
  return a - (sum - partOfB) + (b - partOfB);
}

function upperHalf(x: number): number {
  const spread = x * 134_217_729;
  return spread - (spread - x);
}

/** What rounding took from `product`, which is `a * b`. This is Dekker's method. */
export function productError(a: number, b: number, product: number): number {
  const aUpper = upperHalf(a);
  const bUpper = upperHalf(b);
  const aLower = a - aUpper;
  const bLower = b - bUpper;
  return aUpper * bUpper - product + aUpper * bLower + aLower * bUpper + aLower * bLower;
}

/** A number with more digits than a double holds: the sum of a head and a far smaller tail. */
export interface Pair {
  head: number;
  tail: number;
}
