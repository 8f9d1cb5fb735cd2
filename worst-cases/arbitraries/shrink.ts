/** The inputs to try in place of a failing one, those with the fewest significant bits first. */
import { dyadicOf, significantBits } from '../../properties/laws/dyadic.js';
import type { Format } from '../../spec/formats.js';
import { exponentOf, isNegative, pow2, scale } from '../../spec/powers-of-two.js';
import type { Point, Space } from '../hunt/space.js';
import { contains } from '../hunt/space.js';

/** More bits than any number has. */
const NOT_FINITE = 64;

function bitsOf(x: number): number {
  return Number.isFinite(x) ? significantBits(dyadicOf(x)) : NOT_FINITE;
}

export function bitsIn(point: Point): number {
  return point.reduce((total, x) => total + bitsOf(x), 0);
}

/**
 * Each has fewer bits than x; or as many, and an exponent nearer to 0; or is -x, and positive. So shrinking ends.
 * If an interval around x holds a number of k bits, it holds one of the two that are next to x. So where the failures
 * are an interval, the first of these that fails has the fewest bits of all.
 */
function* simplerThan({ emax, maxFinite }: Format, x: number): Generator<number> {
  if (Object.is(x, 0)) return;
  yield 0;
  if (x === 0) return;
  yield -0;
  const sign = isNegative(x) ? -1 : 1;
  const bits = bitsOf(x);
  if (bits > 1) yield* [sign, -sign];
  if (!Number.isFinite(x)) {
    yield* x === -Infinity ? [-pow2(emax), -maxFinite, Infinity] : [pow2(emax), maxFinite];
    return;
  }
  const exponent = exponentOf(x);
  for (let kept = 1; kept < bits; kept++) {
    const quantum = exponent - kept + 1;
    const inner = Math.trunc(scale(x, -quantum));
    // An even significand has fewer bits, and came up before.
    yield* [inner, inner + sign]
      .filter((m) => kept === 1 || m % 2 !== 0)
      .map((m) => scale(m, quantum))
      .filter(Number.isFinite);
  }
  for (let move = exponent; move !== 0; move = Math.trunc(move / 2)) yield scale(x, -move);
  if (x < 0) yield -x;
}

/** The point with one argument made simpler, within the space. */
export function* simplerPoints(space: Space, point: Point): Generator<Point> {
  for (const [i, x] of point.entries()) {
    for (const simpler of simplerThan(space.format, x)) {
      const candidate = point.with(i, simpler);
      if (contains(space, candidate)) yield candidate;
    }
  }
}
