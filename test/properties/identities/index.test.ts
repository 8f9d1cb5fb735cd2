import { describe, expect, test } from 'vitest';
import { argumentsOf, IDENTITIES, IDENTITY_FUNCTIONS } from '../../../properties/identities/index.js';
import { atanSeries, cosSeries, expSeries, log1pSeries } from '../../../properties/identities/series.js';
import { dyadicOf, sum } from '../../../properties/laws/dyadic.js';
import { checkIdentities } from '../../../runners/properties/index.js';
import { FORMAT_NAMES, FORMATS } from '../../../spec/formats.js';
import { isIn } from '../../../spec/grid.js';
import { Random } from '../../../worst-cases/hunt/random.js';
import { correct, targetOf } from '../laws/support.js';

const EFFORT = Number(process.env.HALFULP_EFFORT ?? 1);

/** x·2^1100, by another road than the source takes. */
function fixed(x) {
  let doublings = 0n;
  for (; !Number.isInteger(x); doublings++) x *= 2;
  return BigInt(x) << (1100n - doublings);
}
const ONE = fixed(1);

/** What the text of an identity says about its arguments, in integers. */
function relationOf(text) {
  const shift = /^\w+\(x ([-+]) ([\d.]+)\) =/.exec(text);
  const factor = /^\w+\((\d+)x(?:\/(\d+))?\)/.exec(text);
  const below = /y = x - ([\d.]+)$/.exec(text);
  if (shift) return (a, x) => a - x === fixed(Number(shift[1] + shift[2]));
  if (factor) return (a, x) => a * BigInt(factor[2] ?? 1) === x * BigInt(factor[1]);
  if (below) return (x, y) => x - y === fixed(Number(below[1]));
  if (text.endsWith('y = x/2')) return (x, y) => x === 2n * y;
  if (text.includes('2 cos(0.5)')) return (a, b, x) => x - a === ONE / 2n && b - x === ONE / 2n;
  if (text.includes('its series')) return (...args) => args.length === 1;
  return {
    'log(x^2) = 2 log(x)': (a, x) => a * ONE === x * x,
    'pow(x^2, 1.5) = x^3': (a, y) =>
      2n * y === 3n * ONE && fixed(Math.sqrt(Number(a >> 1000n)) / 2 ** 50) ** 2n === a * ONE,
    'pow(x, y + 1) = x pow(x, y)': (a, b, x, y) => a === x && b - y === ONE,
    'pow(x^3, y) = pow(x, 3y)': (a, y, x, b) => a * ONE * ONE === x ** 3n && b === 3n * y,
  }[text];
}

describe.each(IDENTITY_FUNCTIONS)('%s', (fn) => {
  test('purified arguments are numbers of the format, and exactly related', () => {
    const random = new Random([1]);
    for (const format of Object.values(FORMATS)) {
      for (const { text, from, to, geometric, at } of IDENTITIES[fn](format)) {
        const related = relationOf(text);
        const shares = [0, 1, ...Array.from({ length: 150 * EFFORT }, () => random.unit())];
        const inexact = shares
          .map((share) => (geometric ? from * (to / from) ** share : from + (to - from) * share))
          .map((x) => argumentsOf(format, at(x, random.unit())).flat())
          .filter((args) => !args.every((x) => isIn(format, x)) || !related(...args.map(fixed)));
        expect(inexact, `${text} in ${format.name}`).toEqual([]);
      }
    }
  });

  // Each result errs by 2^-p of itself, and the two sides together by at most three times that.
  test.each(FORMAT_NAMES)('correctly rounded in %s loses at most log2(3) bits', (format) => {
    const report = checkIdentities(correct(targetOf(fn, { format })), fn, { format, samples: 200 * EFFORT });
    expect(report.identities.map(({ samples }) => samples)).toEqual(
      IDENTITIES[fn](FORMATS[format]).map(() => 200 * EFFORT),
    );
    expect(report.maxBits).toBeLessThan(1.6);
    expect(report.rmsBits).toBeLessThan(0.3);
  });

  test('results that are rounded to binary32 lose the 29 bits between the formats', () => {
    const coarse = (...args) => {
      const y = Math[fn](...args);
      const unit = 2 ** Math.floor(Math.log2(Math.abs(y)));
      return y === 0 ? y : Math.fround(y / unit) * unit;
    };
    const { maxBits, rmsBits } = checkIdentities(coarse, fn, { samples: 300 });
    expect(maxBits).toBeGreaterThan(29);
    expect(maxBits).toBeLessThan(30.6);
    expect(rmsBits).toBeGreaterThan(27.5);
    expect(rmsBits).toBeLessThan(29.3);
  });
});

test.each([
  ['exp', expSeries, [-3, -2.8125, -0.0625, 0.0625, 3]],
  ['cos', cosSeries, [0.5]],
  ['log1p', log1pSeries, [-0.125, 1e-15, 0.0625]],
  ['atan', atanSeries, [1e-17, 0.07, 0.125]],
])('the series of %s rounds as the oracle does', (fn, series, xs) => {
  for (const x of xs) {
    const [down, up] = ['down', 'up'].map((rounding) => correct(targetOf(fn, { rounding }))(x));
    const value = series(dyadicOf(x));
    expect([sum(value, dyadicOf(-down)).m > 0n, sum(value, dyadicOf(-up)).m < 0n], `${x}`).toEqual([
      true,
      true,
    ]);
  }
});

const SHORT_PI = Math.fround(Math.PI);
function shortSin(x) {
  const n = Math.round(x / SHORT_PI - 0.25);
  return (-1) ** n * Math.sin(x - n * SHORT_PI);
}

test.each([
  ['a constant factor', 'exp', (x) => Math.exp(x) * (1 + 2 ** -40), 12.9, 13.1],
  ['a constant factor', 'log', (x) => Math.log(x) * (1 + 2 ** -40), 12.9, 13.1],
  // The exponent, up to 2^10, carries the relative error of the logarithm and of the product.
  ['exp(y log x)', 'pow', (x, y) => Math.exp(y * Math.log(x)), 8, 12],
  ['exp(x) - 1', 'expm1', (x) => Math.exp(x) - 1, 50, 53],
  // π is off by 2^-23.4.
  ['a short π', 'sin', shortSin, 26, 31],
  ['NaN', 'atan', () => NaN, 53, 53],
])('%s in %s loses the bits that it should', (_, fn, f, least, most) => {
  const { maxBits } = checkIdentities(f, fn, { samples: 400 });
  expect(maxBits).toBeGreaterThanOrEqual(least);
  expect(maxBits).toBeLessThanOrEqual(most);
});

test('budgets, ranges and seeds', () => {
  const naive = (x) => Math.exp(x) - 1;
  const failed = checkIdentities(naive, 'expm1', { maxBits: 4, samples: 100, seed: 5 });
  expect(failed.verdict).toBe('fail');
  expect(failed.text).toContain('again: the same call with { seed: 5, samples: 100 }');
  expect(checkIdentities(naive, 'expm1', { maxBits: 4, samples: 100, seed: 5 })).toEqual(failed);
  expect(checkIdentities(naive, 'expm1', { rmsBits: 4, samples: 100 }).verdict).toBe('fail');

  const guarded = (x) => (x >= 1 && x <= 50 ? naive(x) : NaN);
  expect(checkIdentities(guarded, 'expm1', { maxBits: 4, from: 1, to: 50 }).verdict).toBe('pass');
  expect(checkIdentities(Math.sin, 'sin', { maxBits: 4, from: 100, to: 200 }).verdict).toBe('undecided');
  const thrower = checkIdentities(() => JSON.parse('{'), 'sin', { samples: 1 });
  expect(thrower).toMatchObject({ verdict: 'fail', text: expect.stringContaining('sin threw') });
});
