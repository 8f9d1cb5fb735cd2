/** The identities of exp, expm1, log and pow. */
import type { Format } from '../../spec/formats.js';
import { pow2 } from '../../spec/powers-of-two.js';
import type { Family, Identity } from './identity.js';
import { exact, identity, NEAR, plus, times, whole } from './identity.js';
import { forShift, toBits } from './purify.js';
import { expSeries, log1pSeries } from './series.js';

const { LN2 } = Math;
const signed = (v: number): string => `${v < 0 ? '-' : '+'} ${Math.abs(v)}`;
/** Four times ln 2 and a bit, so the reduced argument changes too. Where the ulp outgrows 1/16, a whole number. */
const farShift = ({ precision }: Format): number => (precision > 8 ? 45 / 16 : 3);

export const exp: Family = (format) => {
  const shifted = (v: number, from: number, to: number): Identity => {
    const factor = expSeries(exact(v));
    return identity(
      `exp(x ${signed(v)}) = exp(x) e^${v}`,
      [from, to],
      (x) => forShift(format, x, v),
      (x) => [plus(x, v), x],
      ([moved, plain]) => [moved, times(plain, factor)],
    );
  };
  const far = farShift(format);
  return [
    shifted(-NEAR, NEAR - LN2 / 2, LN2 / 2),
    shifted(far, (format.emin + 1) * LN2, -far),
    shifted(-far, far, format.emax * LN2),
    // The shifts cannot see a constant factor.
    identity(
      'exp(2x) = exp(x)^2',
      [-2, 2],
      whole(format),
      (x) => [times(2, x), x],
      ([twice, e]) => [twice, times(e, e)],
    ),
  ];
};

export const expm1: Family = (format) => {
  // With v of the sign of x, both terms have that sign.
  const shifted = (v: number, from: number, to: number): Identity => {
    const factor = expSeries(exact(v));
    return identity(
      `expm1(x ${signed(v)}) = expm1(x) e^${v} + (e^${v} - 1)`,
      [from, to],
      (x) => forShift(format, x, v),
      (x) => [plus(x, v), x],
      ([moved, plain]) => [moved, plus(times(plain, factor), plus(factor, -1))],
    );
  };
  // Beside a shift, a small x would be lost.
  const doubled = (from: number, to: number): Identity => ({
    ...identity(
      'expm1(2x) = expm1(x) (expm1(x) + 2)',
      [from, to],
      whole(format),
      (x) => [times(2, x), x],
      ([twice, e]) => [twice, times(e, plus(e, 2))],
    ),
    geometric: true,
  });
  const far = farShift(format);
  const tiny = Math.max(pow2(-format.precision - 4), 2 * format.minNormal);
  return [
    shifted(-far, -format.precision * LN2, -1),
    shifted(-NEAR, -1, 0),
    doubled(-NEAR, -tiny),
    doubled(tiny, NEAR),
    shifted(NEAR, 0, 1),
    shifted(far, 1, format.emax * LN2 - far),
  ];
};

export const log: Family = (format) => {
  const { precision, emax, emin } = format;
  // 15 and 17 have at most 5 bits. The factor lies on the same side of 1 as x.
  const scaled = (sixteenths: 15 | 17, from: number, to: number): Identity => {
    const constant = log1pSeries(exact(sixteenths / 16 - 1));
    return identity(
      `log(${sixteenths}x/16) = log(x) + log(${sixteenths}/16)`,
      [from, to],
      (x) => toBits(format, x, precision - 5),
      (x) => [times(x, sixteenths / 16), x],
      ([moved, plain]) => [moved, plus(plain, constant)],
    );
  };
  const squared = identity(
    'log(x^2) = 2 log(x)',
    [pow2((emin >> 1) + 1), pow2(emax >> 1)],
    (x) => toBits(format, x, precision >> 1),
    (x) => [times(x, x), x],
    ([square, plain]) => [square, times(2, plain)],
  );
  return [
    identity(
      'log(x) = its series at 1',
      [1 - NEAR, 1 + NEAR],
      whole(format),
      (x) => [x],
      ([got], x) => [got, log1pSeries(plus(x, -1))],
    ),
    scaled(15, 0.5, 1),
    scaled(17, 1, 2),
    { ...squared, geometric: true },
  ];
};

export const pow: Family = (format) => {
  const { precision } = format;
  /** An exponent of 2 that leaves room for one more factor. */
  const resultExponent = (unit: number): number => (2 * unit - 1) * (-format.emin - 6);
  return [
    {
      text: 'pow(x^2, 1.5) = x^3',
      from: 0.5,
      to: 16,
      at(wish) {
        const x = toBits(format, wish, precision >> 1);
        return { calls: [[times(x, x), exact(1.5)]], sides: (got) => [got, times(x, x, x)] };
      },
    },
    {
      text: 'pow(x, y + 1) = x pow(x, y)',
      from: 1 / 16,
      to: 16,
      geometric: true,
      at(wish, unit) {
        const x = whole(format)(wish);
        const y = forShift(format, resultExponent(unit) / Math.max(Math.abs(Math.log2(wish)), 0.5), 1);
        return {
          calls: [
            [x, plus(y, 1)],
            [x, y],
          ],
          sides: (next, plain) => [next, times(x, plain)],
        };
      },
    },
    {
      // With squares, exp(y log x) would make the same errors on both sides.
      text: 'pow(x^3, y) = pow(x, 3y)',
      from: 0.5,
      to: 2,
      at(wish, unit) {
        const x = toBits(format, wish, Math.floor(precision / 3));
        const y = toBits(format, resultExponent(unit) / 3, precision - 2);
        return {
          calls: [
            [times(x, x, x), y],
            [x, times(3, y)],
          ],
          sides: (left, right) => [left, right],
        };
      },
    },
  ];
};
