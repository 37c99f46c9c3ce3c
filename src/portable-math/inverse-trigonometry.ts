import { shortened, upperBits } from './bits.js';

const QUARTER_TURN = Math.PI / 2;
/** What the double nearest to π/2 falls short by. */
const QUARTER_TURN_TAIL = 6.123233995736766e-17;

/** A known angle, as a head and a tail, plus the arctangent of a small x. */
function plusArctangent(head: number, tail: number, x: number): number {
  const square = x * x;
  const fourth = square * square;
  const lastOdd = 0.06661073137387531 + fourth * (0.049768779946159324 + fourth * 0.016285820115365782);
  const odd = 0.3333333333333293 + fourth * (0.14285714272503466 + fourth * (0.09090887133436507 + fourth * lastOdd));
  const lastEven = -0.0769187620504483 + fourth * (-0.058335701337905735 + fourth * -0.036531572744216916);
  const even = -0.19999999999876483 + fourth * (-0.11111110405462356 + fourth * lastEven);
  return head - (x * (square * odd + fourth * even) - tail - x);
}

/** Measures from the nearest of the arctangents of 0, ½, 1, 1½ and infinity. */
function positiveArctangent(x: number): number {
  if (x < 0.4375) return plusArctangent(0, 0, x);
  if (x < 0.6875) return plusArctangent(0.4636476090008061, 2.2698777452961687e-17, (2 * x - 1) / (2 + x));
  if (x < 1.1875) return plusArctangent(QUARTER_TURN / 2, QUARTER_TURN_TAIL / 2, (x - 1) / (x + 1));
  if (x < 2.4375) return plusArctangent(0.982793723247329, 1.3903311031230998e-17, (x - 1.5) / (1 + 1.5 * x));
  return plusArctangent(QUARTER_TURN, QUARTER_TURN_TAIL, -1 / x);
}

export function atan(x: number): number {
  return Math.sign(x) * positiveArctangent(Math.abs(x));
}

/** True for -0 too. */
function isNegative(x: number): boolean {
  return x < 0 || 1 / x < 0;
}

export function atan2(y: number, x: number): number {
  const rise = Math.abs(y);
  const run = Math.abs(x);
  let slope = rise / run;
  // 0/0 and ∞/∞ have answers here.
  if (rise === run) slope = rise === 0 ? 0 : 1;
  let angle = positiveArctangent(slope);
  const isUpright = slope > 1e18 && (run === 0 || rise === Infinity || upperBits(rise) - upperBits(run) >= 61 << 20);
  if (isNegative(x) && !isUpright) angle = Math.PI - (angle - 2 * QUARTER_TURN_TAIL);
  return isNegative(y) ? -angle : angle;
}

/** asin(x)/x − 1, given x², for x up to ½. */
function arcsineExcess(square: number): number {
  const lastAbove = -0.04005553450067941 + square * (0.0007915349942898145 + square * 3.479331075960212e-5);
  const above =
    0.16666666666666666 + square * (-0.3255658186224009 + square * (0.20121253213486293 + square * lastAbove));
  const lastBelow = 2.0209457602335057 + square * (-0.6882839716054533 + square * 0.07703815055590194);
  return (square * above) / (1 + square * (-2.403394911734414 + square * lastBelow));
}

/** Past ½, both functions go by the sine of half the angle that is left, whose square is (1 − x)/2. */
export function asin(given: number): number {
  const x = +given;
  const size = Math.abs(x);
  if (size < 0.5) return x + x * arcsineExcess(x * x);
  const square = (1 - size) / 2;
  const root = Math.sqrt(square);
  const excess = root * arcsineExcess(square);
  if (size >= 0.9749999046325684) return Math.sign(x) * (QUARTER_TURN - (2 * (root + excess) - QUARTER_TURN_TAIL));
  const short = shortened(root);
  const rest = (square - short * short) / (root + short);
  const eighth = QUARTER_TURN / 2;
  return Math.sign(x) * (eighth - (2 * excess - (QUARTER_TURN_TAIL - 2 * rest) - (eighth - 2 * short)));
}

export function acos(given: number): number {
  const x = +given;
  const size = Math.abs(x);
  if (size < 0.5) return QUARTER_TURN - (x - (QUARTER_TURN_TAIL - x * arcsineExcess(x * x)));
  if (x === 1) return 0;
  const square = (1 - size) / 2;
  const root = Math.sqrt(square);
  const excess = root * arcsineExcess(square);
  if (x < 0) return Math.PI - 2 * (root + (excess - QUARTER_TURN_TAIL));
  const short = shortened(root);
  return 2 * (short + (excess + (square - short * short) / (root + short)));
}
