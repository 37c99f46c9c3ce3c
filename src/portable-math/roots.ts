import { productError, sumError, fromUpperBits, upperBits } from './bits.js';

const LARGE = 2 ** 300;

/** What to multiply by so that squares and cubes, and their rounding errors, neither overflow nor vanish. */
function scaleFor(size: number): number {
  if (size > LARGE) return 1 / (LARGE * LARGE);
  return size < 1 / LARGE ? LARGE * LARGE : 1;
}

/** How far `length` is from the true length of `sides`. */
function lengthError(sides: readonly number[], length: number): number {
  const scale = scaleFor(length);
  const scaled = length * scale;
  let difference = -scaled * scaled;
  let lost = productError(-scaled, scaled, difference);
  for (let i = 0; i < sides.length; i++) {
    const side = sides[i] * scale;
    const square = side * side;
    const sum = difference + square;
    lost += sumError(difference, square, sum) + productError(side, side, square);
    difference = sum;
  }
  return (difference + lost) / (2 * scaled) / scale;
}

export function hypot(...sides: number[]): number {
  let longest = 0;
  for (let i = 0; i < sides.length; i++) {
    const side = Math.abs(sides[i]);
    if (side === Infinity) return side;
    longest = Math.max(longest, side);
  }
  if (!(longest > 0)) return longest;
  // Kahan's sum, over sides that are scaled to at most 1.
  let sum = 0;
  let excess = 0;
  for (let i = 0; i < sides.length; i++) {
    const share = sides[i] / longest;
    const addend = share * share - excess;
    const next = sum + addend;
    excess = next - sum - addend;
    sum = next;
  }
  const length = Math.sqrt(sum) * longest;
  if (length === Infinity) return length;
  // That is Node's result. It stands unless it is a whole unit in the last place out, as it is for some whole lengths.
  const error = lengthError(sides, length);
  return length + error * 0.51 === length ? length : length + error;
}

export function cbrt(given: number): number {
  const x = +given;
  if (x === 0 || !Number.isFinite(x)) return x;
  const scale = scaleFor(Math.abs(x));
  const size = Math.abs(x) * scale;
  // A third of the exponent gives five good bits, and each step of Halley's method trebles them.
  let root = fromUpperBits(upperBits(size) / 3 + 715_094_163);
  for (let step = 0; step < 2; step++) {
    const cube = root * root * root;
    root *= (cube + 2 * size) / (2 * cube + size);
  }
  const square = root * root;
  const cube = square * root;
  const missing = size - cube - productError(square, root, cube) - productError(root, root, square) * root;
  const scaledRoot = Math.sign(x) * (root + missing / (3 * square));
  if (scale === 1) return scaledRoot;
  return scale < 1 ? scaledRoot * 2 ** 200 : scaledRoot / 2 ** 200;
}
