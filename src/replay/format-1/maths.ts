/**
 * What was on `Math` while a recording of format 1 was made. Such a recording replays only with these very results, wrong
 * last digits and all, so nothing here may change.
 */
import { holdMath, nativeMath } from '../../portable-math/install.js';

/** The sine of x plus some quarter turns. */
function sine(x: number, quarters: number): number {
  const turns = Math.round(x / (Math.PI / 2));
  // π/2 in two parts, the first short enough for the product to be exact.
  const r = x - turns * 1.5707963267341256 - turns * 6.077100506506192e-11;
  const quadrant = (turns + quarters) & 3;
  const odd = quadrant & 1;
  let sum = 1;
  for (let n = 18 - odd; n > 1 - odd; n -= 2) sum = 1 - (sum * r * r) / (n * (n + 1));
  return (quadrant & 2 ? -sum : sum) * (odd ? 1 : r);
}

/** x + x³/3 + x⁵/5 + ..., with alternating signs if `sign` is -1. */
function oddSeries(x: number, sign: number): number {
  let sum = 0;
  for (let n = 35; n > 0; n -= 2) sum = 1 / n + sign * sum * x * x;
  return sum * x;
}

function atan(x: number): number {
  if (Math.abs(x) > 1) return (Math.sign(x) * Math.PI) / 2 - atan(1 / x);
  const halve = (t: number): number => t / (1 + Math.sqrt(1 + t * t));
  return 4 * oddSeries(halve(halve(x)), -1);
}

function atan2(y: number, x: number): number {
  if (x === 0 || y === 0 || !Number.isFinite(x + y)) return nativeMath('atan2')(y, x);
  return atan(y / x) + (x > 0 ? 0 : Math.sign(y) * Math.PI);
}

function power(base: number, whole: number): number {
  let result = 1;
  for (let n = Math.abs(whole), square = base; n > 0; n = Math.floor(n / 2), square *= square)
    if (n % 2) result *= square;
  return whole < 0 ? 1 / result : result;
}

function exp(x: number): number {
  if (!(Math.abs(x) < 700)) return nativeMath('exp')(x);
  const doublings = Math.round(x / Math.LN2);
  const r = x - doublings * 0.6931471803691238 - doublings * 1.9082149292705877e-10;
  let sum = 1;
  for (let n = 16; n > 0; n--) sum = 1 + (sum * r) / n;
  return sum * power(2, doublings);
}

function log(x: number): number {
  if (!(x > 0 && x < Infinity)) return nativeMath('log')(x);
  let [mantissa, doublings] = [x, 0];
  for (; mantissa > Math.SQRT2; doublings++) mantissa /= 2;
  for (; mantissa < Math.SQRT1_2; doublings--) mantissa *= 2;
  return doublings * Math.LN2 + 2 * oddSeries((mantissa - 1) / (mantissa + 1), 1);
}

const sin = (x: number): number => (Math.abs(x) < 1e6 ? sine(x, 0) : nativeMath('sin')(x));
const cos = (x: number): number => (Math.abs(x) < 1e6 ? sine(x, 1) : nativeMath('cos')(x));

const functions: Record<string, (...values: number[]) => number> = {
  sin,
  cos,
  tan: (x) => sin(x) / cos(x),
  atan,
  atan2,
  asin: (x) => atan2(x, Math.sqrt((1 - x) * (1 + x))),
  acos: (x) => atan2(Math.sqrt((1 - x) * (1 + x)), x),
  exp,
  log,
  pow(x, y) {
    if (Number.isInteger(y) && Math.abs(y) <= 1024) return power(x, y);
    return x > 0 ? exp(y * log(x)) : nativeMath('pow')(x, y);
  },
  hypot: (...values) => Math.sqrt(values.reduce((sum, value) => sum + value * value, 0)),
};

/** Puts them on `Math` until the returned function is called. The other functions, and `**`, are the native ones. */
export function holdFormat1Math(): () => void {
  return holdMath(functions);
}
