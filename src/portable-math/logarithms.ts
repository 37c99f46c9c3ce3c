import { sumError } from './bits.js';
import { logarithmAtLimit, TINY } from './exponential.js';
import { longLog2, SHORT_LN2, SHORT_LN2_TAIL } from './power.js';

/** ln x + small, rounded once. */
export function logPlus(x: number, small: number): number {
  if (!(x > 0 && x < Infinity)) return logarithmAtLimit(x);
  const { head, tail } = longLog2(x);
  return head * SHORT_LN2 + (head * SHORT_LN2_TAIL + tail * Math.LN2 + small);
}

export function log1p(given: number): number {
  const x = +given;
  if (Math.abs(x) < TINY) return x - 0.5 * x * x;
  const sum = 1 + x;
  return logPlus(sum, sumError(1, x, sum) / sum);
}

export function log2(given: number): number {
  const x = +given;
  if (!(x > 0 && x < Infinity)) return logarithmAtLimit(x);
  const { head, tail } = longLog2(x);
  return head + tail;
}

export function log10(given: number): number {
  const x = +given;
  if (!(x > 0 && x < Infinity)) return logarithmAtLimit(x);
  const { head, tail } = longLog2(x);
  // Times log₁₀ 2, whose first 21 bits make an exact product.
  return head * 0.30102992057800293 + (head * 7.508597826552624e-8 + tail * 0.3010299956639812);
}
