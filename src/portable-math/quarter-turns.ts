/** Splits an angle into whole quarter turns and a remainder of at most an eighth of a turn. */
import { upperBits } from './bits.js';

/** The last result: the quarter turns, of which only the lowest two bits count, and the remainder as a head and a tail. */
export const reduced = { quarters: 0, head: 0.5, tail: 0.5 };

// π/2 in three pieces of 33 bits, each with all that follows it. A piece times a count below 2²⁰ is exact.
const FIRST = 1.5707963267341256;
const AFTER_FIRST = 6.077100506506192e-11;
const LATER_PIECES = [
  { piece: 6.077100506303966e-11, after: 2.0222662487959506e-21, bitsGoodWithout: 16 },
  { piece: 2.0222662487111665e-21, after: 8.4784276603689e-32, bitsGoodWithout: 49 },
];

/** The bits after the point with which the largest double still has a remainder good to the last place. */
const PRECISION = 1280n;
let longQuarterTurn = 0n;

/** atan(1/n) as a fixed-point number, by its series. */
function longArctangent(n: bigint): bigint {
  let sum = 0n;
  let power = (1n << PRECISION) / n;
  for (let odd = 1n; power; odd += 2n) {
    sum += power / odd;
    power /= -n * n;
  }
  return sum;
}

function reduceHuge(angle: number): void {
  // Machin's formula.
  longQuarterTurn ||= 8n * longArctangent(5n) - 2n * longArctangent(239n);
  const whole = Math.floor(angle);
  const long = ((BigInt(whole) << 32n) + BigInt((angle - whole) * 2 ** 32)) << (PRECISION - 32n);
  const quarters = (long + (longQuarterTurn >> 1n)) / longQuarterTurn;
  const remainder = (long - quarters * longQuarterTurn) >> (PRECISION - 192n);
  const head = Number(remainder);
  reduced.quarters = Number(quarters & 3n);
  reduced.head = head / 2 ** 192;
  reduced.tail = Number(remainder - BigInt(head)) / 2 ** 192;
}

/** Takes further pieces of π/2 away, for an angle so near a quarter turn that most of its bits have cancelled. */
function refine(angle: number, quarters: number): void {
  const upper = upperBits(angle);
  if (quarters < 32 && upper !== upperBits(quarters * FIRST)) return;
  let rest = angle - quarters * FIRST;
  for (const { piece, after, bitsGoodWithout } of LATER_PIECES) {
    const bitsLost = (upper >> 20) - (upperBits(Math.abs(reduced.head)) >> 20);
    if (bitsLost <= bitsGoodWithout) return;
    const before = rest;
    rest -= quarters * piece;
    keepDifference(rest, quarters * after - (before - rest - quarters * piece));
  }
}

function keepDifference(large: number, small: number): void {
  reduced.head = large - small;
  reduced.tail = large - reduced.head - small;
}

/** Leaves its result in `reduced`. The angle is finite and positive. */
export function reduce(angle: number): void {
  if (angle >= 1_647_100) return reduceHuge(angle);
  const quarters = (angle * (2 / Math.PI) + 0.5) | 0;
  reduced.quarters = quarters;
  keepDifference(angle - quarters * FIRST, quarters * AFTER_FIRST);
  if (Math.abs(reduced.head) * 32_768 < angle) refine(angle, quarters);
}
