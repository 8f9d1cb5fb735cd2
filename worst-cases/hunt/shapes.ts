/** Random numbers of the shapes that programs pass and that implementations treat apart. */
import type { Format } from '../../spec/formats.js';
import { nearestIn, quantumAt } from '../../spec/grid.js';
import { pow2 } from '../../spec/powers-of-two.js';
import type { Random } from './random.js';

/** A magnitude whose exponent is uniform between two others. */
export function sized(random: Random, fromExponent: number, toExponent: number): number {
  return (1 + random.unit()) * pow2(random.between(fromExponent, toExponent));
}

export function anySize(random: Random, format: Format): number {
  return sized(random, format.emin - format.precision + 1, format.emax);
}

/** A number in [1, 2) with few significant bits: the edge of a table entry, or a factor of an exact product. */
export function shortSignificand(random: Random, maxBits: number): number {
  const steps = pow2(random.between(0, maxBits - 1));
  return 1 + random.below(steps) / steps;
}

/** x moved by a number of ulps that is of any order of magnitude below 2^maxBits. */
export function nudged(random: Random, format: Format, x: number, maxBits: number): number {
  if (!Number.isFinite(x)) return x;
  return (
    x +
    random.sign() * Math.floor(sized(random, 0, maxBits - 1)) * pow2(quantumAt(format, x) - random.below(2))
  );
}

/** Where squares, sums or the numbers themselves leave the format. */
function edge(random: Random, format: Format): number {
  const { minNormal, maxFinite } = format;
  return random.pick([minNormal, maxFinite, maxFinite / 2, Math.sqrt(minNormal), Math.sqrt(maxFinite)]);
}

/** The irrational numbers at which reductions cut their ranges, give or take a power of two. */
export const CONSTANTS = [
  Math.PI,
  3 * Math.PI,
  Math.PI / 3,
  Math.LN2,
  3 * Math.LN2,
  Math.LN10,
  Math.E,
  1 / Math.E,
  Math.SQRT2,
  Math.SQRT2 - 1,
  Math.SQRT2 + 1,
  1 - Math.SQRT1_2,
  Math.sqrt(3),
  2 - Math.sqrt(3),
  1 / 3,
];

const MAGNITUDES: readonly ((random: Random, format: Format) => number)[] = [
  anySize,
  (random) => sized(random, -4, 3),
  (random) => sized(random, -10, 10),
  (random, { precision }) => sized(random, -precision - 4, precision + 4),
  (random, format) => nudged(random, format, 1, format.precision - 1),
  (random, format) => nudged(random, format, edge(random, format), format.precision - 1),
  (random, { emin, precision }) => sized(random, emin - precision + 1, emin),
  (random) => Math.floor(sized(random, 0, 6)),
  (random) => random.pick([0.1, 0.25, 1 / 3, 0.5, 1.5, 2, 3, 10, Math.E]),
  (random, format) =>
    nudged(random, format, random.pick(CONSTANTS) * pow2(random.between(-3, 3)), format.precision - 5),
  (random, format) =>
    nudged(random, format, shortSignificand(random, 5) * pow2(random.between(-4, 6)), format.precision - 5),
  (random, { precision }) => Math.floor(sized(random, 0, precision + 1)) / random.pick([1, 1, 2, 4]),
  (random) => random.between(1, 9999) / random.pick([10, 100, 1000, 10000]),
  (random, { precision }) => shortSignificand(random, (precision >> 1) + 2) * pow2(random.between(-12, 12)),
  (random, format) => nudged(random, format, shortSignificand(random, 11) * pow2(random.between(-6, 9)), 2),
];

/** A number of the format, of either sign and any of the shapes. Now and then it is 0, 1, infinite or NaN. */
export function shapedReal(random: Random, format: Format): number {
  const size =
    random.below(64) === 0 ? random.pick([0, 1, Infinity, NaN]) : random.pick(MAGNITUDES)(random, format);
  return nearestIn(format, random.sign() * size);
}

export function shapedInteger(random: Random): number {
  return random.sign() * Math.floor(sized(random, -1, random.pick([3, 3, 10, 30]))) + 0;
}
