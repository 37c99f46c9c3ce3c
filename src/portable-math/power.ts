/** xʸ as 2 to the power of y × log₂ x, with the logarithm carried to some 70 bits. */
import { doubled, type Pair, shortened, fromUpperBits, twoTo, upperBits } from './bits.js';
import { exponentialTerm, nearestWhole, VERY_SMALL } from './exponential.js';

// ln 2 in two pieces, the first of 21 bits.
export const SHORT_LN2 = 0.6931471824645996;
export const SHORT_LN2_TAIL = -1.904654299957768e-9;

const logarithm: Pair = { head: 0.5, tail: 0.5 };

/** log₂ of a finite, positive x. The head has 21 bits. The next call overwrites the pair. */
export function longLog2(x: number): Pair {
  const isTiny = x < VERY_SMALL;
  const normal = isTiny ? x * twoTo(100) : x;
  const upper = upperBits(normal);
  const fraction = upper & 0xfffff;
  // x is 2 to the power of `doublings`, times a mantissa that lies near the centre, which is 1 or 1½.
  const halved = fraction >= 0xbb67a ? 1 : 0;
  const isMiddle = fraction > 0x3988e && !halved;
  const centre = isMiddle ? 1.5 : 1;
  const doublings = (upper >> 20) - (isTiny ? 1123 : 1023) + halved;
  const mantissaBits = fraction | ((1023 - halved) << 20);
  const mantissa = normal * twoTo(1023 - halved - (upper >> 20));

  // The ratio r = (mantissa − centre) / (mantissa + centre).
  const difference = mantissa - centre;
  const inverse = 1 / (mantissa + centre);
  const ratio = difference * inverse;
  const ratioHead = shortened(ratio);
  const sumHead = fromUpperBits(((mantissaBits >> 1) | 0x20000000) + (isMiddle ? 0xc0000 : 0x80000));
  const ratioTail = inverse * (difference - ratioHead * sumHead - ratioHead * (mantissa - (sumHead - centre)));

  // ln(mantissa / centre) is ⅔ r (3 + r² + further terms).
  const square = ratio * ratio;
  const last = 0.272728123808534 + square * (0.23066074577556175 + square * 0.20697501780033842);
  const terms = 0.5999999999999946 + square * (0.4285714285785502 + square * (0.33333332981837743 + square * last));
  const further = square * square * terms + ratioTail * (ratioHead + ratio);
  const headSquare = ratioHead * ratioHead;
  const factorHead = shortened(3 + headSquare + further);
  const factorTail = further - (factorHead - 3 - headSquare);
  const large = ratioHead * factorHead;
  const small = ratioTail * factorHead + factorTail * ratio;
  const productHead = shortened(large + small);
  const productTail = small - (productHead - large);

  // Times 2 / (3 ln 2), plus log₂ of the centre, plus the doublings.
  const head = 0.9617967009544373 * productHead;
  const centreHead = isMiddle ? 0.5849624872207642 : 0;
  const centreTail = isMiddle ? 1.350039202129749e-8 : 0;
  const tail = -7.028461650952758e-9 * productHead + productTail * 0.9617966939259756 + centreTail;
  logarithm.head = shortened(head + tail + centreHead + doublings);
  logarithm.tail = tail - (logarithm.head - doublings - centreHead - head);
  return logarithm;
}

function positivePower(x: number, y: number): number {
  const { head, tail } = longLog2(x);
  const rough = y * (head + tail);
  if (Math.abs(rough) > 1100) return rough > 0 ? Infinity : 0;
  const shortY = shortened(y);
  const small = (y - shortY) * head + y * tail;
  const exponent = small + shortY * head;
  const doublings = Math.abs(exponent) < 0.5000004768371582 ? 0 : nearestWhole(exponent);
  const large = shortY * head - doublings;

  // What is left of the exponent, times ln 2, goes to the exponential's polynomial.
  const left = shortened(small + large);
  const naturalHead = left * SHORT_LN2;
  const naturalTail = (small - (left - large)) * Math.LN2 + left * SHORT_LN2_TAIL;
  const natural = naturalHead + naturalTail;
  const lost = naturalTail - (natural - naturalHead);
  const term = exponentialTerm(natural);
  return doubled(1 - ((natural * term) / (term - 2 - (lost + natural * lost)) - natural), doublings);
}

export function pow(base: number, exponent: number): number {
  const x = +base;
  const y = +exponent;
  if (y === 2) return x * x;
  if (y === 1) return x;
  if (y === -1) return 1 / x;
  // The language fixes the results for zeros, infinities and NaN.
  if (x === 0 || !Number.isFinite(x) || !Number.isFinite(y)) return x ** y;
  if (x > 0) return y === 0.5 ? Math.sqrt(x) : positivePower(x, y);
  if (!Number.isInteger(y)) return NaN;
  return y % 2 === 0 ? positivePower(-x, y) : -positivePower(-x, y);
}
