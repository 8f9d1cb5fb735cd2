import { describe, expect, test } from 'vitest';
import { breaksLaw, checkLaws, describeLaw } from '../../../properties/laws/index.js';
import { isInput } from '../../../properties/laws/law.js';
import { nearestIn, quantumAt, step } from '../../../spec/grid.js';
import { Random } from '../../../worst-cases/hunt/random.js';
import { batchOf, correct, drawn, seedsOf, targetOf } from './support.js';

const brokenIn = (reports) => reports.filter(({ broken }) => broken > 0);

/** f, lowered from the cut on, so that it steps back there by so many ulps. */
function withSeam({ format }, f, cut, ulps) {
  const [before, at] = [step(format, cut, -1), cut].map((x) => nearestIn(format, f(x)));
  const drop = at - before + ulps * 2 ** quantumAt(format, at);
  return (x) => (x >= cut ? nearestIn(format, f(x)) - drop : f(x));
}

test.each([
  ['symmetry', 'sinh', (x) => (x < -3 && x > -4 ? Math.sinh(x) * (1 + 2 ** -52) : Math.sinh(x))],
  ['symmetry', 'hypot', (x, y) => (x > y && y > 0 ? Math.hypot(x, y) * (1 + 2 ** -52) : Math.hypot(x, y))],
  ['monotonicity', 'exp', (x) => (x === 0.25 ? Math.exp(x) * (1 - 2 ** -50) : Math.exp(x))],
  ['monotonicity', 'pow', (x, y) => (x === 3 && y > 0 ? x ** y * (1 + 2 ** -40) : x ** y)],
  ['range', 'tanh', (x) => (Math.abs(x) > 30 ? Math.sign(x) * (1 + 2 ** -52) : Math.tanh(x))],
  ['range', 'sin', (x) => (Math.abs(x) > 1e22 ? NaN : Math.sin(x))],
  ['exact-value', 'log10', (x) => Math.log(x) / Math.LN10],
  ['exact-value', 'log2', (x) => Math.log(x) / Math.LN2],
  ['exact-value', 'cbrt', (x) => Math.sign(x) * Math.abs(x) ** (1 / 3)],
  ['exact-value', 'exp10', (x) => Math.exp(x * Math.LN10)],
  ['exact-value', 'sinpi', (x) => Math.sin(Math.PI * x)],
  ['exact-value', 'fma', (x, y, z) => x * y + z],
  ['special-value', 'expm1', (x) => Math.expm1(x) + 0],
  ['special-value', 'sqrt', (x) => (x < 0 ? 0 : Math.sqrt(x))],
  ['special-value', 'pow', Math.pow],
])('a broken %s of %s is found, confirmed and found again in its span', async (law, fn, f) => {
  const target = targetOf(fn);
  const report = (await checkLaws(target, batchOf(target, f), seedsOf(target, 600))).find(
    (r) => r.law === law,
  );
  expect(report.broken).toBeGreaterThan(0);
  expect(report.examples).toHaveLength(Math.min(report.broken, 3));
  for (const example of report.examples) {
    expect(breaksLaw(target, law, example)).toBe(true);
    const right = example.map(({ args }) => ({ args, got: correct(target)(...args) }));
    expect(breaksLaw(target, law, right)).toBe(false);

    const range = target.range.map((_, i) => {
      const xs = Float64Array.from(example, ({ args }) => args[i]).sort();
      return { from: xs[0], to: xs.at(-1), nan: Number.isNaN(xs[0]) };
    });
    const seeds = Float64Array.from(example.flatMap(({ args }) => args));
    const again = await checkLaws({ ...target, range }, batchOf(target, f), seeds);
    expect(brokenIn(again).map((r) => r.law)).toContain(law);
  }
});

describe('a step backwards', () => {
  const firstExample = async (target, f, seeds) =>
    (await checkLaws(target, batchOf(target, f), drawn(target, seeds))).find(
      ({ law }) => law === 'monotonicity',
    ).examples[0];

  test.each([
    ['exp', 1.5 * Math.LN2],
    ['atan', 0.4375],
    ['asin', 0.975],
    ['sin', 2.25 * Math.PI],
    // The first double whose high word is above that of π/4.
    ['sin', 0x1921fc / 2 ** 21],
  ])('of one ulp is found at a likely cut of %s, %d', async (fn, cut) => {
    const target = targetOf(fn);
    expect((await firstExample(target, withSeam(target, Math[fn], cut, 1), 3000))[1].args).toEqual([cut]);
  });

  test.each([
    ['exp', 'binary64', -4, 1],
    ['log', 'binary64', 1, 4],
    ['asin', 'binary64', -4, -2],
    ['atan', 'binary32', -4, 4],
  ])('of 8 ulps and more is located anywhere in %s, %s', async (fn, format, least, most) => {
    const random = new Random([7]);
    const target = targetOf(fn, { format });
    for (const ulps of [8, 30, 5000]) {
      const cut = nearestIn(target.format, (1 + random.unit()) * 2 ** random.between(least, most));
      const example = await firstExample(target, withSeam(target, Math[fn], cut, ulps), 3000);
      expect(
        example?.map(({ args }) => args[0]),
        `${ulps} ulps`,
      ).toEqual([step(target.format, cut, -1), cut]);
    }
  });

  test('is located close to the end of a narrow range', async () => {
    const target = targetOf('log', { from: ['3.1'], to: ['3.2'] });
    const cut = 3.1999123456789;
    expect((await firstExample(target, withSeam(target, Math.log, cut, 20), 1000))[1].args).toEqual([cut]);
  });
});

test('calls stay in the range and the budget, come in few batches, and repeat exactly', async () => {
  for (const [fn, from, to, count] of [
    ['sin', '-1', '30', 2000],
    ['log2', '0.3', '70', 50],
    ['cbrt', '8', '8', 1],
    ['pow', '1', '3', 200],
  ]) {
    const target = targetOf(fn, { from: [from], to: [to] });
    const outside = [];
    const call = batchOf(
      target,
      (...args) => (isInput(target, args) || outside.push(args), Math[fn](...args)),
    );
    const reports = await checkLaws(target, call, drawn(target, count));
    expect(outside).toEqual([]);
    expect(call.inputs).toBeLessThanOrEqual(8 * count);
    expect(call.batches).toBeLessThanOrEqual(24);
    expect(await checkLaws(target, call, drawn(target, count))).toEqual(reports);
  }
});

test('inputs without a result are skipped, and a rejection passes through', async () => {
  const target = targetOf('exp');
  const nothing = async (inputs) => ({ results: inputs.map(() => -1), failed: new Set(inputs.keys()) });
  expect(await checkLaws(target, nothing, seedsOf(target, 50))).toEqual([]);
  await expect(
    checkLaws(target, () => Promise.reject(new Error('gone')), seedsOf(target, 50)),
  ).rejects.toThrow('gone');
});

test('exchanged directed roundings break their order', async () => {
  const target = targetOf('log');
  const [down, nearest, up] = ['down', 'nearest-even', 'up'].map((rounding) =>
    batchOf(target, correct({ ...target, rounding })),
  );
  const [report] = brokenIn(
    await checkLaws(target, nearest, Float64Array.of(3), { down: up, 'nearest-even': nearest, up: down }),
  );
  expect(report).toMatchObject({ law: 'rounding-order', checked: 1, broken: 1 });
  expect(breaksLaw(target, 'rounding-order', report.examples[0])).toBe(true);
});

test('in a directed rounding, an odd function is one step from its mirror image, on one side', () => {
  const breaks = (rounding, steps) =>
    breaksLaw(targetOf('sin', { rounding }), 'symmetry', [
      { args: [1], got: 0.75 },
      { args: [-1], got: -0.75 + steps * 2 ** -53 },
    ]);
  expect([-1, 0, 1, 2].map((steps) => breaks('up', steps))).toEqual([true, false, false, true]);
  expect([-2, -1, 0, 1].map((steps) => breaks('down', steps))).toEqual([true, false, false, true]);
  expect([-1, 0, 1].map((steps) => breaks('toward-zero', steps))).toEqual([true, false, true]);
});

test.each([
  ['range', []],
  ['range', [{ args: [1, 1], got: 2 }]],
  ['range', [{ args: [0.1], got: 2 }]],
  ['range', [{ args: [1], got: 2.1 }]],
  ['range', [{ args: [9], got: 2 }]],
  ['range', [{ args: [1], got: 2, rounding: 'up' }]],
  [
    'symmetry',
    [
      { args: [1], got: 1 },
      { args: [-2], got: 1 },
    ],
  ],
  [
    'monotonicity',
    [
      { args: [1], got: 1 },
      { args: [3], got: 0 },
    ],
  ],
  [
    'rounding-order',
    [
      { args: [1], got: 1, rounding: 'up' },
      { args: [1], got: 0, rounding: 'up' },
    ],
  ],
  [
    'rounding-order',
    [
      { args: [1], got: 1, rounding: 'down' },
      { args: [2], got: 0, rounding: 'up' },
    ],
  ],
  ['constructor', [{ args: [1], got: 2 }]],
])('malformed calls break no %s law: %j', (law, calls) => {
  const target = targetOf('sin', { format: 'binary32', from: ['-4'], to: ['4'] });
  expect(breaksLaw(target, 'range', [{ args: [1], got: 2 }])).toBe(true);
  expect(breaksLaw(target, law, calls)).toBe(false);
});

test('laws are worded for their function', () => {
  expect(describeLaw(targetOf('sin'), 'symmetry')).toBe('sin(-x) = -sin(x)');
  expect(describeLaw(targetOf('hypot'), 'symmetry')).toBe(
    'hypot(-x, y) = hypot(x, y) and hypot(y, x) = hypot(x, y)',
  );
  expect(describeLaw(targetOf('acos', { format: 'binary16' }), 'range')).toBe('0 <= acos(x) <= 3.143');
});
