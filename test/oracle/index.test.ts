import { describe, expect, it } from 'vitest';
import { InputError, oracleFor } from '../../oracle/index.js';
import { FORMATS } from '../../spec/formats.js';
import { readNumber } from '../../spec/read-number.js';
import { ROUNDINGS } from '../../spec/rounding.js';

const hex = (text) => readNumber(text, FORMATS.binary64);
const binary32 = { format: 'binary32' };

describe('round', () => {
  it.each([
    ['expm1', [709.782712893384], 1.7976931348622732e308],
    ['pow', [10, -4], 0.0001],
    ['pow', [5, -4], 0.0016],
    ['pow', [64, 1 / 3], 3.9999999999999996],
    ['tan', [Math.PI / 4], 0.9999999999999999],
    ['log2', [1 + Number.EPSILON], 3.203426503814917e-16],
    ['acosh', [1e308], 709.889355822726],
    ['atanh', [1e-300], 1e-300],
    ['fma', ['-0x1.001p-81', '0x1.ffe002p-70', '0x1.0002p-133'].map(hex), hex('0x1.0001p-133'), binary32],
    ['atan', [hex('0x1.1ad646p-4')], hex('0x1.1a6386p-4'), binary32],
    ['exp', [-(2 ** -53)], 1, { rounding: 'up' }],
    ['fma', [2, 3, -6], -0, { rounding: 'down' }],
    ['fma', [2, 3, -6], 0, { rounding: 'up' }],
    ['rootn', [2, 1 - 2 ** 53], 1 - 2 ** -24, { ...binary32, rounding: 'down' }],
    ['rootn', [-0, -0], NaN],
    ['exp2', [-1075], 0],
    ['exp2', [-1075], 5e-324, { rounding: 'nearest-away' }],
    ['pow', [-1, Infinity], NaN, { convention: 'ecmascript' }],
  ])('%s(%j) is %d', async (fn, args, want, options = undefined) => {
    expect((await oracleFor(fn, options)).round(...args)).toBe(want);
  });

  it.each(ROUNDINGS)('finds every exact logarithm, rounding %s', async (rounding) => {
    const [log10, log10p1, log2p1] = await Promise.all(
      ['log10', 'log10p1', 'log2p1'].map((fn) => oracleFor(fn, { rounding })),
    );
    for (let k = 0; k <= 22; k++) expect(log10.round(Number(`1e${k}`))).toBe(k);
    for (let k = 0; k <= 15; k++) expect(log10p1.round(Number(`1e${k}`) - 1)).toBe(k);
    for (let k = -53; k <= 53; k++) expect(log2p1.round(2 ** k - 1)).toBe(k);
  });

  it('brackets the rational values of compoundn, as integers alone show', async () => {
    const [down, up] = await Promise.all(
      ['down', 'up'].map((rounding) => oracleFor('compoundn', { rounding })),
    );
    const scaled = (x) => BigInt(x * 2 ** 400);
    for (let k = -15; k <= 48; k++) {
      for (let n = -40; n <= 40; n++) {
        const powers = [BigInt(16 + k), 16n].map((base) => base ** BigInt(Math.abs(n)));
        const [above, below] = n < 0 ? powers.reverse() : powers;
        const [low, high] = [down, up].map((oracle) => scaled(oracle.round(k / 16, n)) * below);
        const exact = above << 400n;
        expect(low === high ? low === exact : low < exact && exact < high).toBe(true);
        expect((high - low) << 52n <= low).toBe(true);
      }
    }
  });
});

describe('error', () => {
  const exactly = (ulps) => ({ lower: ulps, upper: ulps });

  it('counts in the ulps of the true value', async () => {
    const sqrt = await oracleFor('sqrt');
    expect(sqrt.error(2 - Number.EPSILON, 4)).toEqual(exactly(0.5));
    expect(sqrt.error(5e-324, 0)).toEqual(exactly(1));
    // The double nearest to 1/10 is 0.4 ulp above it.
    const { lower, upper } = (await oracleFor('exp10')).error(0.1, -1);
    expect([lower < 0.4, upper > 0.4, upper - lower]).toEqual([true, true, 2 ** -40]);
  });

  it('counts what is beyond the format as 2^(emax + 1)', async () => {
    const exp2 = await oracleFor('exp2');
    expect(exp2.error(Infinity, 1e300)).toEqual(exactly(0));
    expect(exp2.error(Number.MAX_VALUE, 1e300)).toEqual(exactly(1));
    expect(exp2.error(Infinity, 1023)).toEqual(exactly(2 ** 52));
    expect(exp2.error(-Infinity, 1024)).toEqual(exactly(2 ** 54));
    expect(exp2.error(Infinity, -1074)).toEqual({ lower: Number.MAX_VALUE, upper: Infinity });
    expect((await oracleFor('exp2', { rounding: 'down' })).error(Number.MAX_VALUE, 2000)).toEqual(exactly(0));
    expect(Math.ceil((await oracleFor('expm1')).error(Infinity, 709.782712893384).upper)).toBe(214);
  });

  it('is 0 or Infinity where there are no ulps', async () => {
    const log = await oracleFor('log');
    expect([log.error(NaN, -1), log.error(-Infinity, 0)]).toEqual([exactly(0), exactly(0)]);
    expect([log.error(0, -1), log.error(NaN, 2), log.error(-1e308, 0)]).toEqual(
      Array(3).fill(exactly(Infinity)),
    );
  });
});

describe('hardness', () => {
  it.each([
    ['atan', [hex('0x1.1ad646p-4')], { kind: 'nearest', bits: 30 }, binary32],
    // 1 + 2^-1000 has 52 places, the round bit, and then zeros up to the thousandth.
    ['exp', [2 ** -1000], { kind: 'directed', bits: 946 }],
    ['exp2', [-1075], { kind: 'exact', halfway: true }],
    ['exp2', [-1076], { kind: 'nearest', bits: 1 }],
    ['exp2', [-1080], { kind: 'directed', bits: 4 }],
    ['exp2m1', [54], { kind: 'exact', halfway: true }],
    ['exp10', [23], { kind: 'exact', halfway: true }],
    ['sqrt', [-1], { kind: 'exact', halfway: false }],
    ['tanh', [1e300], { kind: 'undecided', atLeast: 8192 - 54 }],
    ['exp', [-1e300], { kind: 'undecided', atLeast: 2 ** 30 - 1076 }],
    ['exp', [1e300], { kind: 'undecided', atLeast: 0 }],
  ])('of %s(%j) is %j', async (fn, args, hardness, options = undefined) => {
    expect((await oracleFor(fn, options)).hardness(...args)).toEqual(hardness);
  });
});

describe('bad input', () => {
  it('names an unknown function or option', async () => {
    await expect(oracleFor('ln')).rejects.toThrow('unknown function "ln": did you mean log?');
    await expect(oracleFor('toString')).rejects.toThrow(InputError);
    await expect(oracleFor('exp', { format: 'float' })).rejects.toThrow(/did you mean binary32/);
    await expect(oracleFor('exp', { rounding: 'odd' })).rejects.toThrow(/unknown rounding/);
    await expect(oracleFor('exp', { convention: 'c' })).rejects.toThrow(/unknown convention/);
  });

  it('names an argument that the format does not hold', async () => {
    const pown = await oracleFor('pown', binary32);
    expect(() => pown.round(0.1, 2)).toThrow('pown: expected a binary32 number for x, got the number 0.1');
    expect(() => pown.round(2, 0.5)).toThrow(/a safe integer for n/);
    expect(() => pown.round('2', 2)).toThrow(/got the string 2/);
    expect(() => pown.hardness(2)).toThrow('pown: expected the arguments (x, n), got 1');
    expect(() => pown.error(0.1, 2, 2)).toThrow(/for the result/);
  });
});
