/** The numbers of a format in order: -∞ … -0, +0 … +∞, each with an integer ordinal. +0 is 0, -0 is -1. */
import type { Format } from './formats.js';
import { exponentOf, isNegative, pow2, scale } from './powers-of-two.js';

/** The exponent of the last bit of the format's numbers around a finite x. */
export function quantumAt(format: Format, x: number): number {
  return Math.max(exponentOf(x), format.emin) - format.precision + 1;
}

/** The number of the format nearest to the double x, ties to even, as a conversion in C gives it. */
export function nearestIn(format: Format, x: number): number {
  if (format.precision === 53 || x === 0 || !Number.isFinite(x)) return x;
  const size = Math.abs(x);
  if (size >= 2 * format.maxFinite) return x * Infinity;
  // Doubles next to 2^(q + 52) are 2^q apart, so the sum rounds at that bit, and the difference is exact.
  const shift = pow2(quantumAt(format, x) + 52);
  const nearest = size + shift - shift;
  return Math.sign(x) * (nearest > format.maxFinite ? Infinity : nearest);
}

/** Whether the format holds x. It holds NaN and the infinities. */
export function isIn(format: Format, x: number): boolean {
  return Object.is(nearestIn(format, x), x);
}

/** The number with ordinal binade·2^(p-1) + offset, for 0 <= offset < 2^(p-1) and a binade of either sign. */
export function fromBinade(format: Format, binade: number, offset: number): number {
  const width = pow2(format.precision - 1);
  if (binade < 0) return -fromBinade(format, -binade - 1, width - 1 - offset);
  if (binade === 0) return offset * format.minSubnormal;
  if (binade > 2 * format.emax) return Infinity;
  return (width + offset) * pow2(format.emin + binade - format.precision);
}

/** The number with this ordinal; an infinity for all ordinals beyond. */
export function fromOrdinal(format: Format, ordinal: bigint): number {
  const bits = format.precision - 1;
  return fromBinade(format, Number(ordinal >> BigInt(bits)), Number(BigInt.asUintN(bits, ordinal)));
}

/** The ordinal of a number of the format other than NaN. */
export function ordinalOf(format: Format, x: number): bigint {
  if (isNegative(x)) return -1n - ordinalOf(format, -x);
  const bits = BigInt(format.precision - 1);
  if (x === Infinity) return BigInt(2 * format.emax + 1) << bits;
  const quantum = quantumAt(format, x);
  return (BigInt(quantum - quantumAt(format, 0)) << bits) + BigInt(scale(x, -quantum));
}

/** The number `steps` places above x, or below it for a negative count. */
export function step(format: Format, x: number, steps: number): number {
  return fromOrdinal(format, ordinalOf(format, x) + BigInt(steps));
}
