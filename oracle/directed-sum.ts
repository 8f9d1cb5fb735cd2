/** Sums of doubles, rounded outward. They are monotonic, so narrowing an operand never widens a bound. */
import { pow2 } from '../spec/powers-of-two.js';

const { abs } = Math;

/** |s| times this is over half of the gap above s, and under one and a half. */
const OVER_HALF_A_GAP = pow2(-53) + pow2(-105);

/** The least double >= a + b, if the sum does not overflow. Below 2^-1019 it may be the one after that. */
export function sumUp(a: number, b: number): number {
  const sum = a + b;
  // Knuth's TwoSum: a + b = sum + rest exactly. An infinite sum leaves NaN, and is returned as it is.
  const part = sum - a;
  const rest = a - (sum - part) + (b - part);
  // The rest is at most half of that gap. MIN_VALUE makes up for a product that underflows.
  return rest > 0 ? sum + (abs(sum) * OVER_HALF_A_GAP + Number.MIN_VALUE) : sum;
}

/** The same, <= a + b. */
export function sumDown(a: number, b: number): number {
  return -sumUp(-a, -b);
}
