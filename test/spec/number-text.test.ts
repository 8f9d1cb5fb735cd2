import { describe, expect, it } from 'vitest';
import { FORMATS } from '../../spec/formats.js';
import { parseLiteral, readNumber, roundLiteral, tryReadNumber } from '../../spec/read-number.js';
import { ROUNDINGS } from '../../spec/rounding.js';
import { decimalCeiling, toDecimal, toExactDecimal, toHex } from '../../spec/write-number.js';
import { randomFrom } from '../oracle/inputs.js';
import { effort } from '../support/tools.js';
import { ENCODINGS, encodingsOf, inUnits } from './exact.js';

const { binary16, binary32, binary64 } = FORMATS;
const inAllModes = (text, format) => ROUNDINGS.map((mode) => roundLiteral(parseLiteral(text), format, mode));

describe.each(Object.values(FORMATS))('$name', (format) => {
  const { decode } = ENCODINGS[format.name];
  const encodings = encodingsOf(format, randomFrom('text'), 200 * effort);

  it('rounds text once, at and around every kind of boundary', () => {
    for (const bits of encodings) {
      const [low, high] = [decode(bits), decode(bits + 1n)];
      // In units of 2^-1200
      const from = inUnits(low) << 126n;
      const to = high === Infinity ? 1n << BigInt(format.emax + 1201) : inUnits(high) << 126n;
      const middle = (from + to) / 2n;
      for (const [units, even, away, up] of [
        [from, low, low, low],
        [from + 1n, low, low, high],
        [middle - 1n, low, low, high],
        [middle, bits % 2n ? high : low, high, high],
        [middle + 1n, high, high, high],
        [to - 1n, high, high, high],
      ]) {
        for (const text of [`0x${units.toString(16)}p-1200`, `${units * 5n ** 1200n}e-1200`]) {
          expect([readNumber(text, format), ...inAllModes(text, format)]).toEqual([
            even,
            even,
            away,
            low,
            up,
            low,
          ]);
          expect(inAllModes(`-${text}`, format)).toEqual([-even, -away, -low, -low, -up]);
        }
      }
    }
  });

  it('reads short text by the fast paths as by the exact one', () => {
    for (const bits of encodings) {
      const middle = decode(bits) / 2 + Math.min(decode(bits + 1n) / 2, 2 ** format.emax);
      for (const text of [toHex(-middle), ...[3, 15, 16, 17, 18].map((n) => middle.toExponential(n))])
        expect(readNumber(text, format), text).toBe(roundLiteral(parseLiteral(text), format));
    }
  });

  it('reads back what it writes', () => {
    for (const x of [...encodings.map(decode), Infinity, NaN].flatMap((x) => [x, -x])) {
      const texts = [toHex(x), toDecimal(x, format), ...(Number.isFinite(x) ? [toExactDecimal(x)] : [])];
      for (const text of texts) expect(readNumber(text, format), text).toBe(x);
    }
  });

  it('takes exponents of any size', () => {
    const { maxFinite, minSubnormal } = format;
    for (const power of ['5000', '9'.repeat(15), '9'.repeat(400)]) {
      for (const start of ['1e', '0x1p']) {
        expect(inAllModes(start + power, format)).toEqual([
          Infinity,
          Infinity,
          maxFinite,
          Infinity,
          maxFinite,
        ]);
        expect(inAllModes(`-${start}-${power}`, format)).toEqual([-0, -0, -0, -0, -minSubnormal]);
      }
      expect(readNumber(`-0e${power}`, format)).toBe(-0);
    }
    const zeros = '0'.repeat(5000);
    for (const text of [`1${zeros}e-5000`, `0.${zeros}1e5001`, `0x.${zeros}1p20004`])
      expect(readNumber(text, format)).toBe(1);
  });
});

it('reads decimals as the engine does', () => {
  const { integer } = randomFrom('decimals');
  for (let i = 0; i < 3000 * effort; i++) {
    const text = `${integer(0, 1e9)}.${integer(0, 1e9)}e${integer(-340, 310)}`;
    expect(roundLiteral(parseLiteral(text), binary64), text).toBe(Number(text));
  }
});

it('does not round twice into a narrow format', () => {
  // The nearest double to each is a midpoint.
  expect(readNumber('2049.0000000000001', binary16)).toBe(2050);
  expect(readNumber('65519.999999999999', binary16)).toBe(65504);
  expect(readNumber('16777217.000000001', binary32)).toBe(16777218);
});

it('knows the usual spellings', () => {
  const spellings = {
    '+.5': 0.5,
    '5.': 5,
    '1E+2': 100,
    '-0x0': -0,
    '0X1.8P3': 12,
    '0x1e3': 0x1e3,
    '0x.8': 0.5,
    '0xb.4p-2': 2.8125,
    '0x0.0000000000001p-1022': 5e-324,
    '-INF': -Infinity,
    '+Infinity': Infinity,
    '-snan': NaN,
    'NaN(0x1)': NaN,
  };
  for (const [text, x] of Object.entries(spellings)) expect(readNumber(text, binary64), text).toBe(x);
});

it.each([
  '',
  '.',
  '-',
  'e5',
  '1e',
  '0x',
  '0x.p1',
  '0x1p',
  '1,5',
  '1_0',
  ' 1',
  '1\n',
  '--1',
  '0b1',
  '1f',
  'infx',
])('takes %j for no number', (text) => {
  expect(tryReadNumber(text, binary64)).toBeUndefined();
  expect(() => readNumber(text, binary32)).toThrow(/^"[^\n]*" is not a number/);
});

it('writes hex as C does, and decimals as short as the format allows', () => {
  expect([-12, 0.1, 1, -0, 5e-324, -Infinity, NaN].map(toHex).join(' ')).toBe(
    '-0x1.8p+3 0x1.999999999999ap-4 0x1p+0 -0x0p+0 0x1p-1074 -inf nan',
  );
  expect([0.1, 1e30, 1e-45].map((x) => toDecimal(Math.fround(x), binary32))).toEqual([
    '0.1',
    '1e+30',
    '1e-45',
  ]);
  expect([0.1, -0, 1e23].map(toExactDecimal)).toEqual([
    '0.1000000000000000055511151231257827021181583404541015625',
    '-0',
    '99999999999999991611392',
  ]);
});

it('rounds a figure up, by less than one unit of its last digit', () => {
  const { unit, integer } = randomFrom('ceiling');
  for (let i = 0; i < 2000 * effort; i++) {
    const x = unit() * 2 ** integer(-30, 60);
    const figure = decimalCeiling(x, 4, 3);
    expect(figure).toBeGreaterThanOrEqual(x);
    expect(figure - x).toBeLessThan(Math.max(1e-3, 10 ** (Math.floor(Math.log10(x)) - 3)));
    expect([Number(figure.toPrecision(4)), Number(figure.toFixed(3))]).toEqual([figure, figure]);
  }
});
