/** Reads decimal and hexadecimal text exactly, and rounds it once into a format. */
import { InputError, quote } from './errors.js';
import type { Format } from './formats.js';
import { nearestIn, quantumAt } from './grid.js';
import { bitLength, pow2, scale } from './powers-of-two.js';
import type { Rounding } from './rounding.js';

/** ±digits·radix^exponent, with the digits as they were written. */
export interface FiniteLiteral {
  readonly kind: 'finite';
  readonly negative: boolean;
  readonly digits: bigint;
  readonly radix: 2 | 10;
  readonly exponent: number;
}
export type Literal = FiniteLiteral | { readonly kind: 'special'; readonly value: number };

const DECIMAL = /^([-+]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:e([-+]?\d+))?$/i;
const HEX = /^([-+]?)0x(?=\.?[\da-f])([\da-f]*)(?:\.([\da-f]*))?(?:p([-+]?\d+))?$/i;
const INFINITE = /^([-+]?)(?:inf|infinity|∞)$/i;
const NOT_A_NUMBER = /^[-+]?[sq]?nan(?:\(\w*\))?$/i;

/** The exact value of the text, or undefined if it is no number. */
export function parseLiteral(text: string): Literal | undefined {
  const hex = HEX.exec(text);
  const match = hex ?? DECIMAL.exec(text);
  if (match) {
    const [, sign, whole = '', fraction = '', power = '0'] = match;
    return {
      kind: 'finite',
      negative: sign === '-',
      digits: BigInt((hex ? '0x' : '') + whole + fraction),
      radix: hex ? 2 : 10,
      exponent: Number(power) - fraction.length * (hex ? 4 : 1),
    };
  }
  const infinite = INFINITE.exec(text);
  if (infinite) return { kind: 'special', value: infinite[1] === '-' ? -Infinity : Infinity };
  return NOT_A_NUMBER.test(text) ? { kind: 'special', value: NaN } : undefined;
}

/** The literal's magnitude as [numerator, denominator]. Its exponent must be of a size that can be spelled out. */
export function toFraction({ digits, radix, exponent }: FiniteLiteral): [bigint, bigint] {
  const size = BigInt(Math.abs(exponent));
  const power = radix === 2 ? 1n << size : 10n ** size;
  return exponent < 0 ? [digits, power] : [digits * power, 1n];
}

/** Beyond 2^±1100, every format rounds all magnitudes alike. */
const FAR = 1100;

function boundedFraction(literal: FiniteLiteral): [bigint, bigint] {
  // 3 < log2(10): this understates how far the exponent moves the value, in both directions.
  const moved = literal.exponent * (literal.radix === 10 ? 3 : 1);
  if (moved > FAR) return [1n << BigInt(FAR), 1n];
  if (moved < 0 && moved + bitLength(literal.digits) < -FAR) return [1n, 1n << BigInt(FAR)];
  return toFraction(literal);
}

/** The literal, rounded once into the format. */
export function roundLiteral(literal: Literal, format: Format, rounding: Rounding = 'nearest-even'): number {
  if (literal.kind === 'special') return literal.value;
  const sign = literal.negative ? -1 : 1;
  if (literal.digits === 0n) return sign * 0;

  const [numerator, denominator] = boundedFraction(literal);
  const over = (k: number): [bigint, bigint] =>
    k < 0 ? [numerator << BigInt(-k), denominator] : [numerator, denominator << BigInt(k)];
  const estimate = bitLength(numerator) - bitLength(denominator);
  const [above, below] = over(estimate);
  const exponent = above >= below ? estimate : estimate - 1;

  const outward = rounding === (literal.negative ? 'down' : 'up');
  const nearest = rounding === 'nearest-even' || rounding === 'nearest-away';
  if (exponent > format.emax) return sign * (outward || nearest ? Infinity : format.maxFinite);

  const quantum = Math.max(exponent, format.emin) - format.precision + 1;
  const [dividend, divisor] = over(quantum);
  const units = dividend / divisor;
  const twiceRest = 2n * (dividend % divisor);
  const tieGoesUp = rounding === 'nearest-away' || units % 2n === 1n;
  const goesUp = nearest
    ? twiceRest > divisor || (twiceRest === divisor && tieGoesUp)
    : outward && twiceRest > 0n;
  const size = (Number(units) + (goesUp ? 1 : 0)) * pow2(quantum);
  return sign * (size > format.maxFinite ? Infinity : size);
}

/** At most 53 bits, and an exponent that keeps all of them: the form that `%a` prints. */
const PLAIN_HEX = /^([-+]?)0x([01])(?:\.([\da-f]{1,13}))?p([-+]?\d{1,3})$/;
/** ECMAScript promises the nearest double for up to 20 significant digits. */
const PLAIN_DECIMAL = /^[-+]?(?=\.?\d)(?=[\d.]{1,20}(?:e|$))\d*\.?\d*(?:e[-+]?\d+)?$/;

/** The number of the format nearest to the text, or undefined if the text is no number. */
export function tryReadNumber(text: string, format: Format): number | undefined {
  const hex = PLAIN_HEX.exec(text);
  if (hex) {
    const [, sign, whole, fraction = '', power] = hex;
    const size = scale(parseInt(whole + fraction, 16), Number(power) - 4 * fraction.length);
    return nearestIn(format, sign === '-' ? -size : size);
  }
  if (PLAIN_DECIMAL.test(text)) {
    const double = Number(text);
    if (format.precision === 53 || !Number.isFinite(double)) return double;
    // Rounding twice differs from rounding once only when the first rounding lands on a midpoint.
    if (Math.abs(scale(double, -quantumAt(format, double))) % 1 !== 0.5) return nearestIn(format, double);
  }
  const literal = parseLiteral(text);
  return literal && roundLiteral(literal, format);
}

/** What to tell somebody whose text is no number. */
export function notANumber(text: string): string {
  return `${quote(text)} is not a number: expected a decimal or a hex float such as 0x1.8p+3`;
}

/** The number of the format nearest to the text. */
export function readNumber(text: string, format: Format): number {
  const value = tryReadNumber(text, format);
  if (value === undefined) throw new InputError(notANumber(text));
  return value;
}
