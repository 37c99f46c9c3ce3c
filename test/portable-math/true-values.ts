// The functions of Math by their series, in fixed-point whole numbers of 400 bits. They share nothing with the library.

const BITS = 400n;
const ONE = 1n << BITS;
const times = (a, b) => (a * b) / ONE;
const over = (a, b) => (a << BITS) / b;
const size = (a) => (a < 0n ? -a : a);

/** Exact for sizes from 2^-300 to 2^600. */
export const fixed = (x) => BigInt(x * 2 ** 400);

function root(a, n = 2n) {
  const whole = a << (BITS * (n - 1n));
  if (whole === 0n) return 0n;
  let guess = 1n << (BigInt(whole.toString(2).length) / n + 1n);
  for (;;) {
    const next = ((n - 1n) * guess + whole / guess ** (n - 1n)) / n;
    if (next >= guess) return guess;
    guess = next;
  }
}

/** x + x³/3 + x⁵/5 + ..., with signs that alternate if `sign` is -1. */
function oddSeries(x, sign) {
  const step = sign * times(x, x);
  let sum = 0n;
  for (let n = 1n, power = x; power; n += 2n) {
    sum += power / n;
    power = times(power, step);
  }
  return sum;
}

const LN2 = 2n * oddSeries(ONE / 3n, 1n);

function log(x) {
  const doublings = BigInt(x.toString(2).length) - BITS;
  const mantissa = x >> doublings;
  return doublings * LN2 + 2n * oddSeries(over(mantissa - ONE, mantissa + ONE), 1n);
}

function exp(x) {
  const doublings = x / LN2;
  let sum = 0n;
  for (let n = 1n, term = ONE; term; n++) {
    sum += term;
    term = times(term, x - doublings * LN2) / n;
  }
  return sum << doublings;
}

const hypot = (a, b) => root(times(a, a) + times(b, b));
const halved = (x) => over(x, ONE + hypot(ONE, x));
const atan = (x) => 8n * oddSeries(halved(halved(halved(x))), -1n);
const PI = 4n * atan(ONE);

function sin(angle) {
  const x = angle % (2n * PI);
  let sum = 0n;
  for (let n = 2n, term = x; term; n += 2n) {
    sum += term;
    term = -times(term, times(x, x)) / (n * (n + 1n));
  }
  return sum;
}

const cos = (x) => sin(x + PI / 2n);
const atan2 = (y, x) => 2n * atan(over(y, hypot(x, y) + x));
const otherSide = (x) => root(ONE - times(x, x));

export const trueValues = {
  sin,
  cos,
  tan: (x) => over(sin(x), cos(x)),
  asin: (x) => atan2(x, otherSide(x)),
  acos: (x) => atan2(otherSide(x), x),
  atan,
  atan2,
  exp,
  log,
  pow: (x, y) => exp(times(y, log(x))),
  hypot,
  cbrt: (x) => root(x, 3n),
  log2: (x) => over(log(x), LN2),
  log10: (x) => over(log(x), log(10n * ONE)),
  log1p: (x) => log(ONE + x),
  expm1: (x) => exp(x) - ONE,
  sinh: (x) => (exp(x) - exp(-x)) / 2n,
  cosh: (x) => (exp(x) + exp(-x)) / 2n,
  tanh: (x) => over(exp(x) - exp(-x), exp(x) + exp(-x)),
  asinh: (x) => log(x + hypot(x, ONE)),
  acosh: (x) => log(x + root(times(x, x) - ONE)),
  atanh: (x) => log(over(ONE + x, ONE - x)) / 2n,
};

/** How many doubles lie between a result and the double nearest to the true value. */
export function unitsOff(result, trueValue) {
  const [a, b] = new BigInt64Array(Float64Array.of(result, Number(trueValue) / 2 ** 400).buffer);
  return Number(size(a - b));
}
