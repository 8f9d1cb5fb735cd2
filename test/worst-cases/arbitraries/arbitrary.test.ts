import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, onTestFinished, test } from 'vitest';
import { isInput } from '../../../properties/laws/law.js';
import { floats, inputsFor, inputsFromCorpus } from '../../../runners/properties/index.js';
import { FORMAT_NAMES, FORMATS } from '../../../spec/formats.js';
import { fromOrdinal } from '../../../spec/grid.js';
import { exponentOf } from '../../../spec/powers-of-two.js';
import { addToCorpus } from '../../../worst-cases/corpus/index.js';
import { Random } from '../../../worst-cases/hunt/random.js';
import { targetOf } from '../../properties/laws/support.js';

const sample = (arbitrary, numRuns = 1000) => fc.sample(arbitrary, { numRuns, seed: 1 });
const shrunk = (arbitrary, fails, more = {}) =>
  fc.check(
    fc.property(arbitrary, (x) => !fails(x)),
    { numRuns: 20_000, seed: 1, ...more },
  ).counterexample?.[0];
const bitsOf = (x) =>
  x
    .toString(2)
    .replace(/[-.]/g, '')
    .replace(/^0+|0+$/g, '').length;

test.each(FORMAT_NAMES)('every draw and every shrink is a %s input in the range', async (format) => {
  for (const [fn, from, to] of [
    ['tan'],
    ['log', '0.3', '70'],
    ['pown', '-2', '-0'],
    ['fma'],
    ['exp', 'nan', 'nan'],
  ]) {
    const target = targetOf(fn, { format, from: from && [from], to: to && [to] });
    for (const draw of ['mixed', 'binades', 'landmarks']) {
      const arbitrary = await inputsFor(fn, { format, from, to, draw });
      const seen = sample(arbitrary, 100);
      let calls = 0;
      shrunk(arbitrary, (args) => seen.push(args) && calls++ % 7 === 6);
      expect(
        seen.filter((args) => !isInput(target, args)),
        `${fn} ${draw}`,
      ).toEqual([]);
    }
  }
});

test('mixed draws hold the special values, and NaN only without ends', () => {
  const { maxFinite, minSubnormal } = FORMATS.binary32;
  expect(sample(floats({ format: 'binary32' }), 2000)).toEqual(
    expect.arrayContaining([0, -0, NaN, -Infinity, maxFinite, minSubnormal]),
  );
  expect(sample(floats({ from: -Infinity }), 2000)).not.toContain(NaN);
});

test('each binade is equally likely, however little of it is in the range', () => {
  const exponents = sample(floats({ from: 1.999, to: 8.001, draw: 'binades' }), 2000).map(exponentOf);
  for (const e of [0, 1, 2, 3])
    expect(Math.abs(exponents.filter((other) => other === e).length - 500)).toBeLessThan(80);
});

test('draws next to numbers come at every scale of distance', () => {
  const distances = sample(floats({ draw: [3] }), 3000).map((x) => Math.abs(x - 3) / 2 ** -51);
  expect(Math.max(...distances)).toBeLessThanOrEqual(2 ** 50);
  expect(new Set(distances.map(exponentOf)).size).toBeGreaterThanOrEqual(50);
});

test.each([
  ['exp', 709.782712893384],
  ['exp', -745.1332191019411],
  ['sin', Math.PI],
  ['tan', Math.PI / 2],
  ['tgamma', -2],
  [{ landmarks: [1.2345] }, 1.2345],
])('the landmarks of %j hold %d', async (fn, x) => {
  expect(sample(await inputsFor(fn, { draw: 'landmarks' }), 5000).flat()).toContain(x);
});

test.each([
  ['always', () => true, 0],
  ['-0', (x) => Object.is(x, -0), -0],
  ['NaN', Number.isNaN, NaN],
  ['an infinity', (x) => Math.abs(x) === Infinity, Infinity],
  ['above 1e10', (x) => x > 1e10, 2 ** 34],
  ['a size above 1e10', (x) => Math.abs(x) > 1e10, 2 ** 34],
  ['below -3', (x) => x < -3, -4],
  ['tiny', (x) => x > 0 && x < 1e-310, 2 ** -1030],
  ['a band', (x) => x > 0.7 && x < 0.72, 0.71875],
  ['near the top', (x) => x > 1.7e308 && x < Infinity, 1.9375 * 2 ** 1023],
])('a failure at %s shrinks exactly', (_, fails, want) => {
  for (const seed of [1, 2, 3]) expect(shrunk(floats(), fails, { seed })).toBe(want);
});

test('a failing interval of binary16 shrinks to the fewest bits that a search of all its numbers finds', () => {
  const random = new Random([3]);
  const arbitrary = floats({ format: 'binary16' });
  for (let n = 0; n < 200; n++) {
    const first = random.between(-30_000, 29_000);
    const xs = Array.from({ length: 2 ** random.between(0, 10) }, (_, i) =>
      fromOrdinal(FORMATS.binary16, BigInt(first + i)),
    );
    const result = shrunk(arbitrary, (x) => x >= xs[0] && x <= xs.at(-1), { examples: [[random.pick(xs)]] });
    expect(bitsOf(result)).toBe(Math.min(...xs.map(bitsOf)));
  }
});

test('shrinking keeps to the range, and works on each argument', async () => {
  expect(shrunk(floats({ from: 0.3, to: 0.37 }), () => true)).toBe(0.3125);
  expect(shrunk(await inputsFor('pown'), ([x, n]) => x > 5 && x < 7 && n > 100)).toEqual([6, 128]);
  const overflowsEarly = ([x]) => Math.exp(x) / 2 === Infinity && Math.cosh(x) < Infinity;
  expect(shrunk(await inputsFor('cosh', { draw: 'landmarks' }), overflowsEarly)).toEqual([710]);
});

test('a corpus gives its cases in the range, and shrinks to the shortest failing one', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'halfulp-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const xs = [0.1, 0.3, 0.7, 2.625, 50.1];
  await addToCorpus(
    folder,
    'exp',
    'binary64',
    xs.map((x) => ({ args: [x], reason: 'record' })),
  );
  const arbitrary = await inputsFromCorpus(folder, 'exp', { to: 10 });
  expect([...new Set(sample(arbitrary).flat())].sort()).toEqual([0.1, 0.3, 0.7, 2.625]);
  for (const seed of [1, 2, 3]) {
    expect(shrunk(arbitrary, ([x]) => xs.includes(x), { seed })).toEqual([2.625]);
    expect(shrunk(arbitrary, ([x]) => x > 0.28 && x < 0.32, { seed })).toEqual([0.3125]);
  }
  await expect(inputsFromCorpus(folder, 'log')).rejects.toThrow('has no binary64 case of log');
});

test("fast-check's seed and path replay a failure", () => {
  const property = fc.property(floats(), (x) => !(x > 3.3));
  const { seed, counterexamplePath: path, counterexample } = fc.check(property, { seed: 9 });
  expect(counterexample).toEqual([4]);
  expect(fc.check(property, { seed, path, endOnFailure: true }).counterexample).toEqual([4]);
});
