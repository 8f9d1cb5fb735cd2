import { describe, expect, it } from 'vitest';
import { FORMATS } from '../../spec/formats.js';
import { fromOrdinal, isIn, nearestIn, ordinalOf, step } from '../../spec/grid.js';
import { bitLength, exponentOf, pow2, scale } from '../../spec/powers-of-two.js';
import { randomFrom } from '../oracle/inputs.js';
import { effort } from '../support/tools.js';
import { bitsOf, ENCODINGS, encodingsOf, fromBits, inUnits } from './exact.js';

describe.each(Object.values(FORMATS))('$name', (format) => {
  const { infinity, decode } = ENCODINGS[format.name];
  const encodings = encodingsOf(format, randomFrom('grid'), 1000 * effort);

  it('has the limits of its encoding', () => {
    const limits = [1n, 1n << BigInt(format.precision - 1), infinity - 1n].map(decode);
    expect([format.minSubnormal, format.minNormal, format.maxFinite]).toEqual(limits);
  });

  it('numbers its values as they are encoded', () => {
    for (const bits of [...encodings, infinity]) {
      const x = decode(bits);
      expect([ordinalOf(format, x), ordinalOf(format, -x), isIn(format, x)]).toEqual([
        bits,
        -1n - bits,
        true,
      ]);
      expect([fromOrdinal(format, bits), fromOrdinal(format, -1n - bits)]).toEqual([x, -x]);
    }
  });

  it('steps through both zeros, and stops at the infinities', () => {
    const tiny = format.minSubnormal;
    expect([1, 2, 3].map((steps) => step(format, -tiny, steps))).toEqual([-0, 0, tiny]);
    expect([step(format, format.maxFinite, 9), step(format, -Infinity, -1e30)]).toEqual([
      Infinity,
      -Infinity,
    ]);
  });

  if (format.precision < 53)
    it('rounds doubles at and around its midpoints', () => {
      for (const bits of encodings) {
        const [low, high] = [decode(bits), decode(bits + 1n)];
        const middle = (low + Math.min(high, 2 ** (format.emax + 1))) / 2;
        const around = [-1n, 0n, 1n].map((offset) => fromBits(bitsOf(middle) + offset));
        const want = [low, bits % 2n ? high : low, high];
        expect(around.map((x) => nearestIn(format, x))).toEqual(want);
        expect(around.map((x) => -nearestIn(format, -x))).toEqual(want);
        expect(around.some((x) => isIn(format, x))).toBe(false);
      }
      expect([-5e-324, 1e308, NaN].map((x) => nearestIn(format, x))).toEqual([-0, Infinity, NaN]);
    });
});

it('knows every power of two', () => {
  for (let k = -1074; k <= 1023; k++) {
    const x = pow2(k);
    expect([inUnits(x), exponentOf(-x), scale(x, -k)]).toEqual([1n << BigInt(k + 1074), k, 1]);
    expect([bitLength(inUnits(x)), bitLength(inUnits(x) - 1n)]).toEqual([k + 1075, k + 1074]);
    expect(exponentOf(fromBits(bitsOf(x) - 1n))).toBe(k === -1074 ? -Infinity : k - 1);
  }
  expect([pow2(-1075), pow2(1024)]).toEqual([0, Infinity]);
});
