/** Sums of doubles, rounded outward. */
const { abs } = Math;

/** A double >= a + b: the sum itself if that is a double, and else within three units of its last place. */
export function sumUp(a: number, b: number): number {
  const sum = a + b;
  // Knuth's TwoSum: a + b = sum + rest exactly. An infinite sum leaves NaN, and is returned as it is.
  const part = sum - a;
  const rest = a - (sum - part) + (b - part);
  // |sum|·2^-52 is at least one unit of the last place, and rest at most half of one.
  return rest > 0 ? sum + abs(sum) * Number.EPSILON : sum;
}

/** The same, <= a + b. */
export function sumDown(a: number, b: number): number {
  return -sumUp(-a, -b);
}
