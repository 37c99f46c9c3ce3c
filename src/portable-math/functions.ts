/**
 * The functions of `Math` that JavaScript engines round as they please, in versions that are the same everywhere.
 *
 * They use only + − × ÷, square roots and whole-number arithmetic, which the language defines to the last bit. Each result
 * is the double nearest to the true value or its neighbour, and is the true value where a double can hold that.
 *
 * The trigonometric functions, `exp`, `log` and `pow` follow the methods and coefficients of Sun's fdlibm, as Node 20 does,
 * and give Node 20's results. So the order of every operation, and each threshold, is part of the recording format:
 * a change that moves one bit of one result breaks the recordings that users keep as tests.
 */
import { exp, log } from './exponential.js';
import { acosh, asinh, atanh, cosh, expm1, sinh, tanh } from './hyperbolic.js';
import { holdMath } from './install.js';
import { acos, asin, atan, atan2 } from './inverse-trigonometry.js';
import { log10, log1p, log2 } from './logarithms.js';
import { pow } from './power.js';
import { cbrt, hypot } from './roots.js';
import { cos, sin, tan } from './trigonometry.js';

export const portable = {
  sin,
  cos,
  tan,
  asin,
  acos,
  atan,
  atan2,
  exp,
  log,
  pow,
  hypot,
  cbrt,
  log2,
  log10,
  log1p,
  expm1,
  sinh,
  cosh,
  tanh,
  asinh,
  acosh,
  atanh,
};

/** Puts them on `Math` until the returned function is called. */
export function holdPortableMath(): () => void {
  return holdMath(portable, pow);
}
