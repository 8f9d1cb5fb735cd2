/**
 * b^x - 1 and log_b(1 + x) for b = 2 and 10. They are dyadic only where x, or the logarithm, is an integer.
 * There MPFR's own exp2, exp10, log2 and log10 are exact, so the enclosure is a point.
 */
import { enclosed } from '../enclosure.js';
import type { Rule } from './rule.js';
import { exactly } from './rule.js';

const { abs } = Math;

export function powerMinusOne(base: 2 | 10): Rule {
  return (mpfr, out, x) => {
    if (x === 0 || !Number.isFinite(x)) return exactly(mpfr, out, x === -Infinity ? -1 : x);
    return enclosed(mpfr, out, (s) =>
      abs(x) < 0.5
        ? s.increasing('mpfr_expm1', s.multiply(s.of(x), s.logOf(base)))
        : s.subtract(s.increasing(`mpfr_exp${base}`, s.of(x)), s.of(1)),
    );
  };
}

export function logOfOnePlus(base: 2 | 10): Rule {
  return (mpfr, out, x) => {
    if (!(x > -1)) return exactly(mpfr, out, x === -1 ? -Infinity : NaN);
    if (x === 0 || x === Infinity) return exactly(mpfr, out, x);
    return enclosed(mpfr, out, (s) =>
      abs(x) < 0.5
        ? s.divide(s.increasing('mpfr_log1p', s.of(x)), s.logOf(base))
        : s.increasing(`mpfr_log${base}`, s.add(s.of(x), s.of(1))),
    );
  };
}
