/** The relatives of pow, whose special values are those of IEEE 754-2019, 9.2.1. */
import { exponentOf, isNegative } from '../../spec/powers-of-two.js';
import { enclosed } from '../enclosure.js';
import { TOWARD_ZERO } from '../mpfr.js';
import type { Rule } from './rule.js';
import { binary, exactly, unary } from './rule.js';

const { abs } = Math;
const reciprocalRoot = unary('mpfr_rec_sqrt');

export const pow = binary('mpfr_pow');

export const ecmascriptPow: Rule = (mpfr, out, x, y) =>
  abs(x) === 1 && !Number.isFinite(y) ? exactly(mpfr, out, NaN) : pow(mpfr, out, x, y, 0);

/** MPFR takes -0 to +∞. */
export const rsqrt: Rule = (mpfr, out, x) =>
  x === 0 ? exactly(mpfr, out, 1 / x) : reciprocalRoot(mpfr, out, x, 0, 0);

export const powr: Rule = (mpfr, out, x, y) => {
  const indeterminate = y === 0 ? x === 0 || x === Infinity : x === 1 && !Number.isFinite(y);
  if (!(x >= 0) || Number.isNaN(y) || indeterminate) return exactly(mpfr, out, NaN);
  return pow(mpfr, out, abs(x), y, 0);
};

export const compoundn: Rule = (mpfr, out, x, n) => {
  if (x < -1) return exactly(mpfr, out, NaN);
  // The bits of 1 and of x together, with a carry, span at most |exponent of x| + 54 places: the sum is exact.
  const span = x === 0 || !Number.isFinite(x) ? 0 : abs(exponentOf(x));
  mpfr.releaseScratch();
  const base = mpfr.takeScratch(span + 54);
  mpfr.binding.mpfr_add_ui(base, mpfr.load(mpfr.x, x), 1, TOWARD_ZERO);
  return mpfr.binding.mpfr_pow(out, base, mpfr.load(mpfr.y, n), TOWARD_ZERO);
};

export const rootn: Rule = (mpfr, out, x, n) => {
  const odd = n % 2 !== 0;
  if (n === 0 || Number.isNaN(x) || (x < 0 && !odd)) return exactly(mpfr, out, NaN);
  const negative = odd && isNegative(x);
  const size = abs(x);
  if (size === 0 || size === 1 || size === Infinity) {
    return exactly(mpfr, out, (negative ? -1 : 1) * (n < 0 ? 1 / size : size));
  }
  return enclosed(mpfr, out, (s) => {
    // A double other than 1 is the k-th power of a dyadic number only for k <= 1074, where MPFR's root is exact.
    const root =
      abs(n) <= 1074
        ? s.root(s.of(size), abs(n))
        : s.increasing('mpfr_exp', s.divide(s.increasing('mpfr_log', s.of(size)), s.of(abs(n))));
    return s.negateIf(negative, n < 0 ? s.divide(s.of(1), root) : root);
  });
};
