/**
 * The circular functions of πx and their inverses. By Niven's theorem their only dyadic values at dyadic
 * arguments are 0, ±1 and multiples of 1/4, which are settled first. Each formula leaves a result close to
 * such a value as that value plus or minus a small term, so that no precision is spent on finding it.
 */
import { isNegative } from '../../spec/powers-of-two.js';
import type { Enclosure, Steps } from '../enclosure.js';
import { enclosed } from '../enclosure.js';
import type { Mpfr, Register } from '../mpfr.js';
import type { Rule } from './rule.js';
import { exactly } from './rule.js';

const { abs, min, max } = Math;

// In doubles, % is exact, and so are 1 - r for r in [1/2, 2] and 1/2 - r for r in [1/4, 1] (Sterbenz).
const angle = (s: Steps, r: number): Enclosure => s.multiply(s.of(r), s.pi());

/** ±sin(πr) or ±cos(πr) for 0 < r < 1/2, from the one of the two whose angle is at most π/4. */
function wave(mpfr: Mpfr, out: Register, sine: boolean, r: number, negative: boolean): number {
  if (r > 0.25) return wave(mpfr, out, !sine, 0.5 - r, negative);
  return enclosed(mpfr, out, (s) =>
    s.negateIf(
      negative,
      sine ? s.increasing('mpfr_sin', angle(s, r)) : s.decreasing('mpfr_cos', angle(s, r)),
    ),
  );
}

/** The distance of x >= 0 from the nearest integer. */
const fold = (x: number): number => (x % 1 > 0.5 ? 1 - (x % 1) : x % 1);

export const sinpi: Rule = (mpfr, out, x) => {
  if (!Number.isFinite(x)) return exactly(mpfr, out, NaN);
  const r = fold(abs(x));
  if (r === 0) return exactly(mpfr, out, x * 0);
  const negative = abs(x) % 2 > 1 !== x < 0;
  return r === 0.5 ? exactly(mpfr, out, negative ? -1 : 1) : wave(mpfr, out, true, r, negative);
};

export const cospi: Rule = (mpfr, out, x) => {
  if (!Number.isFinite(x)) return exactly(mpfr, out, NaN);
  const r = fold(abs(x));
  if (r === 0.5) return exactly(mpfr, out, 0);
  const negative = abs(x) % 2 > 0.5 && abs(x) % 2 < 1.5;
  return r === 0 ? exactly(mpfr, out, negative ? -1 : 1) : wave(mpfr, out, false, r, negative);
};

export const tanpi: Rule = (mpfr, out, x) => {
  if (!Number.isFinite(x)) return exactly(mpfr, out, NaN);
  const r = fold(abs(x));
  if (r === 0 || r === 0.5) {
    // Zeros and poles take the signs of sinpi(x) / cospi(x): + in the first half of each period of 2.
    const negative = abs(x) % 2 >= 1 !== isNegative(x);
    return exactly(mpfr, out, (negative ? -1 : 1) * (r === 0 ? 0 : Infinity));
  }
  const negative = abs(x) % 1 > 0.5 !== x < 0;
  if (r === 0.25) return exactly(mpfr, out, negative ? -1 : 1);
  return enclosed(mpfr, out, (s) =>
    s.negateIf(
      negative,
      r < 0.25 ? s.increasing('mpfr_tan', angle(s, r)) : s.decreasing('mpfr_cot', angle(s, 0.5 - r)),
    ),
  );
};

const arcsine = (s: Steps, x: number): Enclosure => s.divide(s.increasing('mpfr_asin', s.of(x)), s.pi());

export const asinpi: Rule = (mpfr, out, x) => {
  if (!(abs(x) <= 1)) return exactly(mpfr, out, NaN);
  if (x === 0 || abs(x) === 1) return exactly(mpfr, out, x / 2);
  return enclosed(mpfr, out, (s) => arcsine(s, x));
};

export const acospi: Rule = (mpfr, out, x) => {
  if (!(abs(x) <= 1)) return exactly(mpfr, out, NaN);
  if (x === 0 || abs(x) === 1) return exactly(mpfr, out, (1 - x) / 2);
  return enclosed(mpfr, out, (s) =>
    x < 0.5 ? s.subtract(s.of(0.5), arcsine(s, x)) : s.divide(s.decreasing('mpfr_acos', s.of(x)), s.pi()),
  );
};

export const atan2pi: Rule = (mpfr, out, y, x) => {
  if (Number.isNaN(y) || Number.isNaN(x)) return exactly(mpfr, out, NaN);
  const sign = isNegative(y) ? -1 : 1;
  const left = isNegative(x);
  const steep = abs(y) > abs(x);
  const [small, large] = [min(abs(y), abs(x)), max(abs(y), abs(x))];
  if (small === large && small !== 0) return exactly(mpfr, out, sign * (left ? 0.75 : 0.25));

  // The nearest axis, and the angle between it and the point.
  const axis = steep ? 0.5 : left ? 1 : 0;
  if (small === 0 || large === Infinity) return exactly(mpfr, out, sign * axis);
  return enclosed(mpfr, out, (s) => {
    const offset = s.divide(s.increasing('mpfr_atan', s.divide(s.of(small), s.of(large))), s.pi());
    return s.negateIf(sign < 0, steep === left ? s.add(s.of(axis), offset) : s.subtract(s.of(axis), offset));
  });
};

export const atanpi: Rule = (mpfr, out, x) => atan2pi(mpfr, out, x, 1, 0);
