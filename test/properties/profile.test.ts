import fc from 'fast-check';
import { expect, test } from 'vitest';
import { mergeProfile, profileOf, sliceAt, slicesOf } from '../../properties/profile.js';
import { FORMAT_NAMES, FORMATS } from '../../spec/formats.js';
import { isIn, nearestIn } from '../../spec/grid.js';

const SEEDED = { seed: 1, numRuns: 500 };
const starts = fc
  .uniqueArray(fc.integer({ min: -50, max: 50 }), { maxLength: 70, size: 'max' })
  .map((xs) => xs.sort((a, b) => a - b));
const input = fc.oneof(fc.integer({ min: -60, max: 60 }), fc.constantFrom(NaN, Infinity, -Infinity, -0));

test('an input is in the last slice that starts at or before it', () => {
  fc.assert(
    fc.property(starts, input, (xs, x) => sliceAt(xs, x) === xs.findLastIndex((start) => start <= x)),
    SEEDED,
  );
});

test('the profile has the first largest error of each slice, however the inputs are cut', () => {
  const rows = fc.array(fc.tuple(input, fc.integer({ min: -1, max: 9 })), {
    minLength: 2,
    maxLength: 200,
    size: 'max',
  });
  const property = fc.property(starts, rows, (xs, all) => {
    const profile = [];
    for (const part of [all.slice(0, all.length >> 1), all.slice(all.length >> 1)]) {
      const [inputs, errors] = [0, 1].map((column) => Float64Array.from(part, (row) => row[column]));
      mergeProfile(
        profile,
        profileOf(
          xs,
          inputs,
          errors,
          Array.from(profile, (peak) => peak?.error ?? -1),
        ),
      );
    }
    xs.forEach((_, slice) => {
      const [best] = all
        .filter(([x, error]) => error >= 0 && sliceAt(xs, x) === slice)
        .sort((a, b) => b[1] - a[1]);
      expect(profile[slice]).toEqual(best && { error: best[1], args: [best[0]] });
    });
  });
  fc.assert(property, SEEDED);
});

test('slices are numbers of the format that rise through the range', () => {
  const end = fc.oneof(fc.double({ noNaN: true }), fc.integer({ min: -2000, max: 2000 }));
  const property = fc.property(fc.constantFrom(...FORMAT_NAMES), end, end, (name, a, b) => {
    const [from, to] = [a, b].map((x) => nearestIn(FORMATS[name], x)).sort((p, q) => p - q);
    const xs = slicesOf(FORMATS[name], { from, to, nan: false });
    return (
      xs[0] === from && xs.every((x, i) => isIn(FORMATS[name], x) && x <= to && (i === 0 || x > xs[i - 1]))
    );
  });
  fc.assert(property, SEEDED);
});
