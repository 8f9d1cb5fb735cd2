import fc from 'fast-check';
import { expect, test } from 'vitest';
import { loadEngine } from '../../oracle/engine.js';
import { Judge } from '../../properties/judge.js';
import { FORMAT_NAMES, FORMATS } from '../../spec/formats.js';
import { fromOrdinal, nearestIn, ordinalOf, step } from '../../spec/grid.js';
import { parseLiteral, toFraction } from '../../spec/read-number.js';
import { toHex } from '../../spec/write-number.js';
import { effort } from '../support/tools.js';

const engine = await loadEngine();

function judged(fn, format, budget, got, ...args) {
  const judge = new Judge(engine, { fn, format, rounding: 'nearest-even', convention: 'ieee754' }, budget);
  judge.judge(got, ...args);
  return judge.tally.undecided > 0 ? 'undecided' : judge.tally.overBudget > 0;
}

/** In units of 2^-2300, in which every product of two doubles is an integer. */
const UNIT = 2300n;
function exact(x) {
  const { negative, digits, exponent } = parseLiteral(toHex(x));
  return (negative ? -digits : digits) << (BigInt(exponent) + UNIT);
}
const size = (n) => (n < 0n ? -n : n);

test('absolute and relative budgets agree with exact arithmetic, at limits next to the error', () => {
  const property = fc.property(
    fc.constantFrom(...FORMAT_NAMES),
    fc.tuple(
      fc.bigInt(0n, 1n << 64n),
      fc.bigInt(0n, 1n << 64n),
      fc.double({ min: 0.5, max: 2, noNaN: true }),
    ),
    fc.constantFrom(0, 1, -1, 3, -70, 5000),
    fc.constantFrom('max-abs', 'max-rel'),
    fc.constantFrom(0, 1, -1, 2, -2, 40, -40, 2 ** 30, -(2 ** 30), 2 ** 45, -(2 ** 45), 2 ** 53),
    (name, [a, b, factor], steps, kind, nudge) => {
      const format = FORMATS[name];
      const [x, z] = [a, b].map((n) => fromOrdinal(format, n % ordinalOf(format, format.maxFinite / 8)));
      const y = nearestIn(format, factor);
      const value = ((exact(x) * exact(y)) >> UNIT) - exact(z);
      const got = step(format, nearestIn(format, x * y - z), steps);
      fc.pre(Number.isFinite(got) && got !== 0);
      const error = size(exact(got) - value);
      const scale =
        kind === 'max-abs'
          ? exact(1)
          : [size(value), exact(format.minNormal)].sort((p, q) => (p < q ? 1 : -1))[0];
      const near = Number(`${(error * 10n ** 700n) / scale}e-700`);
      const limit = Math.min(Math.max(step(FORMATS.binary64, near, nudge), 0), 1e300);
      const [above, below] = toFraction(parseLiteral(String(limit)));
      expect(judged('fma', name, { kind, error: limit }, got, x, y, -z)).toBe(error * below > above * scale);
    },
  );
  fc.assert(property, { seed: 1, numRuns: 3000 * effort });
});

test('a result must keep every limit of a budget', () => {
  const all = (error) => ({
    kind: 'all',
    of: [
      { kind: 'max-ulp', ulps: 1 },
      { kind: 'max-abs', error },
    ],
  });
  // The double nearest to e is 1.4456e-16 below it.
  expect(judged('exp', 'binary64', all(1.45e-16), Math.E, 1)).toBe(false);
  expect(judged('exp', 'binary64', all(1.44e-16), Math.E, 1)).toBe(true);
  expect(judged('exp', 'binary64', all(1), 2.7, 1)).toBe(true);
});

test.each(['max-abs', 'max-rel'])('a wrong overflow, or a missing one, breaks %s however large', (kind) => {
  const budget = { kind, error: 1e300 };
  expect(judged('exp', 'binary64', budget, Infinity, 709.782712893384)).toBe(true);
  expect(judged('exp', 'binary64', budget, Number.MAX_VALUE, 1000)).toBe(true);
  expect(judged('exp', 'binary16', budget, Infinity, 11.0859375)).toBe(true);
});

test('a right overflow or underflow keeps a relative budget', () => {
  const budget = { kind: 'max-rel', error: 2e-16 };
  expect([
    judged('exp', 'binary64', budget, Infinity, 1e5),
    judged('exp', 'binary64', budget, 0, -1e300),
  ]).toEqual([false, false]);
  expect(judged('exp', 'binary64', budget, 0, -720)).toBe(true);
});
