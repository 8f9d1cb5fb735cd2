/** Constants and short series, from integer arithmetic, to far more bits than any format has. */
import { bitLength } from '../../spec/powers-of-two.js';
import type { Dyadic } from '../laws/dyadic.js';
import { dyadic, product } from '../laws/dyadic.js';

const BITS = 128;
const ONE = 1n << BigInt(BITS);

/** a / b, cut off after at least BITS bits. */
export function quotient(a: Dyadic, b: Dyadic): Dyadic {
  const shift = BITS + bitLength(b.m < 0n ? -b.m : b.m);
  return dyadic((a.m << BigInt(shift)) / b.m, a.e - b.e - shift);
}

/**
 * 1 + t·r(1) + t²·r(1)·r(2) + …, in fixed point. Each of under 2^7 terms is off by a few units, times the growth of
 * the terms, which is below 2^5 for every t used here. So the sum is good to 2^-112.
 */
function series(t: Dyadic, ratio: (k: bigint) => readonly [bigint, bigint]): Dyadic {
  const fixed = t.m << BigInt(t.e + BITS);
  let total = 0n;
  for (let term = ONE, k = 1n; term !== 0n; k++) {
    total += term;
    const [above, below] = ratio(k);
    term = (term * fixed * above) / (below * ONE);
  }
  return dyadic(total, -BITS);
}

/** For |x| <= 3. */
export const expSeries = (x: Dyadic): Dyadic => series(x, (k) => [1n, k]);
/** For |x| <= 1. */
export const cosSeries = (x: Dyadic): Dyadic => series(product(x, x), (k) => [-1n, 2n * k * (2n * k - 1n)]);
/** log(1 + t), for |t| <= 1/8. */
export const log1pSeries = (t: Dyadic): Dyadic =>
  product(
    t,
    series(t, (k) => [-k, k + 1n]),
  );
/** For |t| <= 1/8. */
export const atanSeries = (t: Dyadic): Dyadic =>
  product(
    t,
    series(product(t, t), (k) => [1n - 2n * k, 2n * k + 1n]),
  );
