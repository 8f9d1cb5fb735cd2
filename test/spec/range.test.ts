import { expect, it } from 'vitest';
import { CATALOGUE } from '../../spec/catalogue/index.js';
import { FORMATS } from '../../spec/formats.js';
import { countInputs, countOn, holds, isArgument, readRange } from '../../spec/range.js';

const { binary16, binary32, binary64 } = FORMATS;
const read = (fn, format, from, to) => readRange(CATALOGUE[fn], format, from?.split(','), to?.split(','));

it.each([
  ['0.1', '0.1', binary32, Math.fround(0.1), Math.fround(0.1)],
  ['1e23', '1e23', binary64, 1e23, 1e23],
  ['0x1.0001p0', '0x1.ffffp0', binary16, 1 + 2 ** -10, 2 - 2 ** -10],
  ['1.0001', '1.9999', binary16, 1 + 2 ** -10, 2 - 2 ** -10],
  ['-1e9', '1e9', binary16, -65504, 65504],
  ['1e-999999999999', '1e999999999999', binary64, 5e-324, Number.MAX_VALUE],
  ['-1e-400', '1e-400', binary64, -0, 0],
  [' −1 ', 'inf', binary64, -1, Infinity],
  [undefined, '-0', binary64, -Infinity, -0],
])('reads the range from %s to %s', (fromText, toText, format, from, to) => {
  expect(read('exp', format, fromText, toText)).toEqual([{ from, to, nan: false }]);
});

it('gives one end to all real arguments, or one to each argument', () => {
  const ends = (...args) => read(...args).flatMap(({ from, to }) => [from, to]);
  expect(ends('pow', binary64, '1', '2,3')).toEqual([1, 2, 1, 3]);
  expect(ends('pown', binary64, '1', '2')).toEqual([1, 2, -(2 ** 31), 2 ** 31 - 1]);
  expect(ends('pown', binary16, '1,-0.5', '2,5001.5')).toEqual([1, 2, 0, 5001]);
  expect(ends('pown', binary16, '1,-inf', '2,1e99')).toEqual([1, 2, 1 - 2 ** 53, 2 ** 53 - 1]);
});

it.each([
  ['exp', '2', '1', 'the range is empty: no binary16 number lies from 2 to 1'],
  ['exp', '0', '-0', 'the range is empty'],
  ['exp', '1.0001', '1.0002', 'the range is empty'],
  ['exp', 'nan', '1', 'the range is empty'],
  ['exp', '1', 'nan', 'the range is empty'],
  ['pown', '1,0.2', '2,0.8', 'no integer lies from 0.2 to 0.8'],
  ['pown', '1,1e20', '2,inf', 'no integer lies'],
  ['pown', '1,nan', '2,nan', '--from: an integer argument cannot be NaN'],
  ['exp', '1', 'pi', '--to: "pi" is not a number'],
  ['exp', '0,5', '1', '--from has 2 values, but exp takes one argument'],
])('refuses %s from %s to %s', (fn, from, to, message) => {
  expect(() => read(fn, binary16, from, to)).toThrow(message);
});

it('counts exactly what a range holds', () => {
  const tiny = 2 ** -24;
  const ordered = [-2 * tiny, -tiny, -0, 0, tiny, 2 * tiny];
  ordered.forEach((from, i) =>
    ordered.slice(i).forEach((to, length) => {
      const range = { from, to, nan: false };
      expect([...ordered, NaN].filter((x) => holds(range, x))).toEqual(ordered.slice(i, i + length + 1));
      expect(countOn('real', binary16, range)).toBe(BigInt(length + 1));
    }),
  );
  const count = (fn, ...rest) => countInputs(CATALOGUE[fn], binary16, read(fn, binary16, ...rest));
  const all = 65536n - 2046n + 1n;
  expect([count('exp'), count('pown'), count('exp', 'nan', 'nan')]).toEqual([all, all << 32n, 1n]);
  const [onlyNan] = read('exp', binary16, 'nan', 'nan');
  expect([...ordered, NaN].filter((x) => holds(onlyNan, x))).toEqual([NaN]);
});

it('knows what can be an argument', () => {
  const values = [2049, 0.5, -0, NaN, 2 ** 53];
  expect(values.filter((x) => isArgument('integer', binary16, x))).toEqual([2049]);
  expect(values.filter((x) => isArgument('real', binary16, x))).toEqual([0.5, -0, NaN]);
});
