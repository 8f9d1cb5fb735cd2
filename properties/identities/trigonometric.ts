/** The identities of sin, cos and atan. */
import type { Format } from '../../spec/formats.js';
import { pow2 } from '../../spec/powers-of-two.js';
import type { Dyadic } from '../laws/dyadic.js';
import type { Family, Identity } from './identity.js';
import { exact, identity, NEAR, plus, times, whole } from './identity.js';
import { forShift, toBits } from './purify.js';
import { atanSeries, cosSeries, quotient } from './series.js';

const { PI } = Math;

/** f(3x) = ±f(x) (3 - 4 f(x)²), where |f(x)| <= 1/2. The factor 3 has 2 bits. */
function tripled(format: Format, f: 'sin' | 'cos', from: number, to: number): Identity {
  return identity(
    f === 'sin' ? 'sin(3x) = sin(x) (3 - 4 sin(x)^2)' : 'cos(3x) = cos(x) (4 cos(x)^2 - 3)',
    [from, to],
    (x) => toBits(format, x, format.precision - 2),
    (x) => [times(3, x), x],
    ([thrice, y]) => [thrice, times(f === 'sin' ? 1 : -1, y, plus(3, times(-4, y, y)))],
  );
}

/**
 * On the positive arch that starts at `zero`. A wrong π stretches the argument, which tripling cannot see, and
 * this does wherever its three arguments are reduced by different multiples.
 */
function flanked(format: Format, f: 'sin' | 'cos', zero: number): Identity {
  const factor = times(2, cosSeries(exact(0.5)));
  return identity(
    `${f}(x - 0.5) + ${f}(x + 0.5) = 2 cos(0.5) ${f}(x)`,
    [zero + 0.5, zero + PI - 0.5],
    (x) => forShift(format, x, 0.5),
    (x) => [plus(x, -0.5), plus(x, 0.5), x],
    ([before, after, plain]) => [plus(before, after), times(factor, plain)],
  );
}

export const sin: Family = (format) => [
  tripled(format, 'sin', pow2(-12), PI / 6),
  tripled(format, 'sin', 2 * PI, 2 * PI + PI / 6),
  flanked(format, 'sin', 0),
  flanked(format, 'sin', 6 * PI),
];

export const cos: Family = (format) => [
  tripled(format, 'cos', PI / 3, PI / 2),
  tripled(format, 'cos', 2 * PI + PI / 3, 2.5 * PI),
  flanked(format, 'cos', -PI / 2),
  flanked(format, 'cos', 7.5 * PI),
];

export const atan: Family = (format) => {
  // The angle between x and y is below 1/8, so its series is short, and its argument need not be in the format.
  const difference = (
    text: string,
    region: readonly [number, number],
    purify: (x: number) => Dyadic,
    below: (x: Dyadic) => Dyadic,
  ): Identity =>
    identity(
      `atan(x) = atan(y) + the series at (x - y)/(1 + xy), y = ${text}`,
      region,
      purify,
      (x) => [x, below(x)],
      ([upper, lower], x) => {
        const y = below(x);
        return [upper, plus(lower, atanSeries(quotient(plus(x, times(-1, y)), plus(1, times(x, y)))))];
      },
    );
  const shifted = (v: number, from: number, to: number): Identity =>
    difference(
      `x - ${v}`,
      [from, to],
      (x) => forShift(format, x, v),
      (x) => plus(x, -v),
    );
  const series = identity(
    'atan(x) = its series at 0',
    [pow2(-12), NEAR],
    whole(format),
    (x) => [x],
    ([got], x) => [got, atanSeries(x)],
  );
  return [
    series,
    shifted(NEAR, NEAR, 2),
    shifted(0.25, 2, 16),
    {
      ...difference('x/2', [16, pow2(format.precision + 2)], whole(format), (x) => times(x, 0.5)),
      geometric: true,
    },
  ];
};
