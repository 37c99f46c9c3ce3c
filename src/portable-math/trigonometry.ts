import { shortened, fromUpperBits, upperBits } from './bits.js';
import { reduce, reduced } from './quarter-turns.js';

/** Just over π/4. Smaller angles go straight to a polynomial. */
const EIGHTH_TURN = 0.7853984832763672;
const SINE_CUBIC = -0.16666666666666632;

/** The terms of the sine's polynomial from x⁵ on, over x⁵. */
function sineTerms(square: number): number {
  const last = 2.7557313707070068e-6 + square * (-2.5050760253406863e-8 + square * 1.58969099521155e-10);
  return 0.00833333333332249 + square * (-0.0001984126982985795 + square * last);
}

function nearSine(head: number, tail: number): number {
  const square = head * head;
  const cube = square * head;
  return head - (square * (0.5 * tail - cube * sineTerms(square)) - tail - cube * SINE_CUBIC);
}

function nearCosine(head: number, tail: number): number {
  const square = head * head;
  const last = -2.7557314351390663e-7 + square * (2.087572321298175e-9 + square * -1.1359647557788195e-11);
  const terms = 0.0416666666666666 + square * (-0.001388888888887411 + square * (2.480158728947673e-5 + square * last));
  // A short number near x²/2, which can be taken from both 1 and x²/2 without rounding.
  const size = Math.abs(head);
  let near = 0;
  if (size >= 0.7812504768371582) near = 0.28125;
  else if (size >= 0.2999999523162842) near = fromUpperBits(upperBits(size) - 0x200000);
  return 1 - near - (0.5 * square - near - (square * (square * terms) - head * tail));
}

/** The sine of what is in `reduced`, some quarter turns further on. */
function reducedSine(further: number): number {
  const quarters = reduced.quarters + further;
  const value = quarters & 1 ? nearCosine(reduced.head, reduced.tail) : nearSine(reduced.head, reduced.tail);
  return quarters & 2 ? -value : value;
}

export function sin(given: number): number {
  const x = +given;
  const size = Math.abs(x);
  if (size < EIGHTH_TURN) {
    const square = x * x;
    return x === 0 ? x : x + square * x * (SINE_CUBIC + square * sineTerms(square));
  }
  if (!(size < Infinity)) return NaN;
  reduce(size);
  return reducedSine(x < 0 ? 2 : 0);
}

export function cos(x: number): number {
  const size = Math.abs(x);
  if (size < EIGHTH_TURN) return nearCosine(size, 0);
  if (!(size < Infinity)) return NaN;
  reduce(size);
  return reducedSine(1);
}

/** tan(head + tail) − head. */
function tangentExcess(head: number, tail: number): number {
  const square = head * head;
  const cube = square * head;
  const fourth = square * square;
  const lastOdd = 0.0005880412408202641 + fourth * (7.817944429395571e-5 + fourth * -1.8558637485527546e-5);
  const odd =
    0.13333333333320124 + fourth * (0.021869488294859542 + fourth * (0.0035920791075913124 + fourth * lastOdd));
  const lastEven = 0.0002464631348184699 + fourth * (7.140724913826082e-5 + fourth * 2.590730518636337e-5);
  const even =
    0.05396825397622605 + fourth * (0.0088632398235993 + fourth * (0.0014562094543252903 + fourth * lastEven));
  return tail + square * (cube * (odd + square * even) + tail) + 0.3333333333333341 * cube;
}

/** The tangent of a small angle, or with `turned` of that angle and a quarter turn. */
function nearTangent(head: number, tail: number, turned: boolean): number {
  if (Math.abs(head) >= 0.6743354797363281) {
    // Here the polynomial is poor, so it is asked about the distance to π/4.
    const sign = Math.sign(head);
    const gap = Math.PI / 4 - sign * head + (3.061616997868383e-17 - sign * tail);
    const excess = tangentExcess(gap, 0);
    const tangent = gap + excess;
    const one = turned ? -1 : 1;
    return sign * (one - 2 * (gap - ((tangent * tangent) / (tangent + one) - excess)));
  }
  const excess = tangentExcess(head, tail);
  const tangent = head + excess;
  if (!turned) return tangent;
  // −1/tangent, with a step of Newton's method to take in what the sum above lost.
  const short = shortened(tangent);
  const inverse = -1 / tangent;
  const shortInverse = shortened(inverse);
  return shortInverse + inverse * (1 + shortInverse * short + shortInverse * (excess - (short - head)));
}

export function tan(given: number): number {
  const x = +given;
  const size = Math.abs(x);
  if (size < EIGHTH_TURN) return x === 0 ? x : nearTangent(x, 0, false);
  if (!(size < Infinity)) return NaN;
  reduce(size);
  return Math.sign(x) * nearTangent(reduced.head, reduced.tail, (reduced.quarters & 1) === 1);
}
