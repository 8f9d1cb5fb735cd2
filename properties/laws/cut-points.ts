/** The places at which implementations like to change their method. */
import type { Format } from '../../spec/formats.js';
import { exponentOf, pow2 } from '../../spec/powers-of-two.js';
import type { ArgumentRange } from '../../spec/range.js';
import { upTo } from './exact-inputs.js';

/** The fraction bits in the high word of a double. */
const HIGH_WORD_BITS = 20;

/** A constant, and where the cut lies if code compares only high words, or holds the constant as a float. */
function asCompared(x: number): number[] {
  const unit = pow2(exponentOf(x) - HIGH_WORD_BITS);
  const high = Math.floor(x / unit) * unit;
  return [x, high, high + unit, Math.fround(x)];
}

const multiples = (unit: number, from: number, to: number): number[] => upTo(from, to).map((k) => k * unit);
const decimals = (from: number, to: number, exponent: number): number[] =>
  upTo(from, to).map((k) => Number(`${k}e${exponent}`));
const shortSignificands = (bits: number, from: number, to: number): number[] =>
  upTo(from, to).flatMap((e) => multiples(pow2(e - bits + 1), pow2(bits - 1), pow2(bits) - 1));

/** The roundest numbers of a range, in both bases, however narrow it is. */
function roundestIn({ from, to }: ArgumentRange): number[] {
  const spacing = to / 64 - from / 64;
  if (!(spacing > 0 && spacing < Infinity)) return [];
  const [unit, exponent] = [pow2(exponentOf(spacing)), Math.floor(Math.log10(spacing))];
  const [binary, decimal] = [Math.ceil(from / unit), Math.ceil(from / Number(`1e${exponent}`))];
  return [
    ...upTo(0, 128).map((k) => (binary + k) * unit),
    ...upTo(0, 640).map((k) => Number(`${decimal + k}e${exponent}`)),
  ];
}

/** Doubles, the likeliest first. Not all lie in the range, and some come twice. */
export function* cutPoints({ emax, emin, precision }: Format, range: ArgumentRange): Generator<number> {
  const { LN2, PI, SQRT2, SQRT1_2 } = Math;
  const constants = [
    ...multiples(PI / 4, 1, 10),
    ...multiples(LN2 / 2, 1, 6),
    ...[SQRT2, SQRT1_2, SQRT2 - 1, 1 - SQRT1_2, SQRT2 + 1, 2 - Math.sqrt(3), Math.log(3) / 2, Math.log(1.5)],
    ...[precision, precision + 1, precision + 3, emax, emax + 1, emax + 2, -emin].flatMap((k) => [
      k * LN2,
      (k * LN2) / 2,
    ]),
    ...upTo(3, 30).map((e) => pow2(e) * PI),
  ];
  const bothSigns = (...lists: number[][]): number[] => lists.flat().flatMap((x) => [x, -x]);
  yield* bothSigns(
    upTo(-precision - 8, precision + 8).map(pow2),
    shortSignificands(4, -4, 5),
    constants.flatMap(asCompared),
    decimals(1, 100, -1),
    upTo(-20, 20).flatMap((exponent) => [1, 2, 5].map((digit) => Number(`${digit}e${exponent}`))),
    decimals(1, 200, -2),
    upTo(1, 128),
  );
  yield* roundestIn(range);
  yield* bothSigns(
    multiples(LN2 / 2, 7, 128),
    multiples(PI / 4, 11, 128),
    shortSignificands(7, -4, 4),
    decimals(1, 100, -2).flatMap(asCompared),
    upTo(-32, 32).map((e) => SQRT2 * pow2(e)),
    multiples(LN2 / 256, 1, 256),
    decimals(1, 1000, -3),
    shortSignificands(9, -2, 1),
    multiples(LN2 / 2, 129, 2 * (emax + precision)),
  );
}
