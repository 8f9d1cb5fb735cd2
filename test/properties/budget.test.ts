import { describe, expect, it } from 'vitest';
import { exceeds } from '../../oracle/deep.js';
import { loadEngine } from '../../oracle/engine.js';
import { Reference } from '../../oracle/reference.js';
import { describeBudget, isOverBudget } from '../../properties/budget.js';
import { UndecidedError } from '../../spec/errors.js';
import { FORMATS } from '../../spec/formats.js';
import { step } from '../../spec/grid.js';
import { generatorFor } from '../oracle/inputs.js';
import { inUnits } from '../spec/exact.js';
import { effort } from '../support/tools.js';

const engine = await loadEngine();
const { EPSILON, MAX_VALUE } = Number;

function measured(fn, args, got, options = {}) {
  const question = { fn, format: 'binary64', rounding: 'nearest-even', convention: 'ieee754', ...options };
  const reference = new Reference(engine, question);
  reference.evaluate(...args);
  reference.measure(got);
  return reference;
}

describe('a limit in ulps', () => {
  it.each([
    ['an exact result', 'sqrt', [4], 2, 0, false],
    ['an inexact result', 'exp', [1e-300], 1, 0, true],
    ['an underflow beyond MPFR', 'exp', [-1e300], 0, 0, true],
    ['the same, within any other limit', 'exp', [-1e300], 0, 5e-324, false],
    ['a tie', 'fma', [1, 1, EPSILON / 2], 1, 0.5, false],
    ['a tie, at the decimal below', 'fma', [1, 1, EPSILON / 2], 1, 0.49999999999999994, true],
    ['just over a tie', 'fma', [1 + EPSILON, EPSILON / 2, 1], 1, 0.5, true],
    ['just under one', 'exp', [1e-300], 1 + EPSILON, 1, false],
    ['just over one', 'exp', [1e-300], 1 - EPSILON, 1, true],
    ['just over one, further than MPFR sees', 'tanh', [1e300], 1 + EPSILON, 2, true],
    ['just under a large limit', 'tanh', [1e300], 1 - 2 ** -23, 2 ** 30, false],
    ['just over a large limit', 'tanh', [1e300], 1 + 2 ** -23, 2 ** 30, true],
    ['exactly a large limit', 'sqrt', [1], 1 + 2 ** -22, 2 ** 30, false],
    ['the double 0.1, which is above the decimal', 'fma', [0.1, EPSILON, 1], 1, 0.1, true],
    ['the double 0.3, which is below the decimal', 'fma', [0.3, EPSILON, 1], 1, 0.3, false],
    ['a right overflow', 'exp', [1000], Infinity, 0, false],
    ['a missed overflow', 'exp', [1000], MAX_VALUE, 1, false],
    ['the same, under a tighter limit', 'exp', [1000], MAX_VALUE, 0.9999999999999999, true],
    ['an error beyond the doubles', 'exp', [-1000], Infinity, MAX_VALUE, true],
  ])('decides %s', (_, fn, args, got, ulps, over) => {
    const reference = measured(fn, args, got);
    expect(isOverBudget(reference, got, { kind: 'max-ulp', ulps })).toBe(over);
    expect(exceeds(reference, got, ulps)).toBe(over);
  });

  it('decides a limit that lies inside the first bounds', () => {
    // 1 + 2^-60 is 128 ulps and a little in bfloat16, and both results are nearly that far off.
    const over = (got) =>
      isOverBudget(measured('fma', [1, 1, 2 ** -60], got, { format: 'bfloat16' }), got, {
        kind: 'max-ulp',
        ulps: 128,
      });
    expect([2 ** -59, 2 ** -60, 2 ** -61].map(over)).toEqual([false, false, true]);
  });

  it('is undecided where no binary enclosure separates the error from it', () => {
    const over = (ulps) => isOverBudget(measured('exp10', [-1], 0.1), 0.1, { kind: 'max-ulp', ulps });
    expect(() => over(0.4)).toThrow(UndecidedError);
    expect([over(0.39999999999999997), over(0.4000000000000001)]).toEqual([true, false]);
  });

  it.each(Object.values(FORMATS))('agrees with integer arithmetic on fma in $name', (format) => {
    const { next, real, pick, integer } = generatorFor('fma', format, 'budget');
    const size = (n) => (n < 0n ? -n : n);
    const top = 1n << BigInt(format.emax + 1 + 2148);
    const clamp = (n) => (n > top ? top : n < -top ? -top : n);
    const outcomes = new Set();
    for (let i = 0; i < 600 * effort; i++) {
      const args = next();
      const { want } = measured('fma', args, 0, { format: format.name });
      const got = args.every(Number.isFinite) ? pick([step(format, want, integer(-2, 2)), real()]) : NaN;
      if (!Number.isFinite(got)) continue;

      // In units of 2^-2148, which hold every product of doubles
      const exact = clamp(inUnits(args[0]) * inUnits(args[1]) + (inUnits(args[2]) << 1074n));
      const binade = Math.min(Math.max(size(exact).toString(2).length - 2149, format.emin), format.emax);
      const ulp = 1n << BigInt(binade - format.precision + 1 + 2148);
      const gap = size((inUnits(got) << 1074n) - exact);
      const reference = measured('fma', args, got, { format: format.name });
      const { errorLow, errorHigh } = reference;
      for (const ulps of [0, 0.5, 1, errorLow, errorHigh, (errorLow + errorHigh) / 2].filter(
        Number.isFinite,
      )) {
        const [digits, power] = ulps.toExponential().replace('.', '').split('e');
        const limit = BigInt(digits) * 10n ** BigInt(Number(power) - digits.length + 401);
        const over = gap * 10n ** 400n > limit * ulp;
        const answers = [
          isOverBudget(reference, got, { kind: 'max-ulp', ulps }),
          exceeds(reference, got, ulps),
        ];
        expect(answers, `${args}: ${got} within ${ulps}`).toEqual([over, over]);
        outcomes.add(over);
      }
    }
    expect(outcomes.size).toBe(2);
  });
});

it.each([
  ['sqrt', 2, Math.SQRT2, false, false],
  ['sqrt', 2, Math.SQRT2 - EPSILON, false, true],
  ['sqrt', 2, Math.SQRT2 + EPSILON, true, true],
  // Only half an ulp off, but the format holds the root itself.
  ['sqrt', 4, 2 - EPSILON, true, true],
  ['exp', 1e-300, 1 - EPSILON / 2, true, true],
  ['exp', 1000, MAX_VALUE, false, true],
])('knows whether %s(%d) = %d is faithful and correctly rounded', (fn, x, got, unfaithful, misrounded) => {
  const reference = measured(fn, [x], got);
  expect(isOverBudget(reference, got, { kind: 'faithful' })).toBe(unfaithful);
  expect(isOverBudget(reference, got, { kind: 'correctly-rounded' })).toBe(misrounded);
});

it('describes budgets', () => {
  const budgets = [{ kind: 'max-ulp', ulps: 0.5 }, { kind: 'faithful' }, { kind: 'correctly-rounded' }];
  expect(budgets.map(describeBudget)).toEqual(['0.5', 'faithful', 'correctly rounded']);
});
