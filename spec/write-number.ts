/** Writes numbers as text that reads back as the same number. */
import type { Format } from './formats.js';
import { exponentOf, isNegative, scale } from './powers-of-two.js';
import { tryReadNumber } from './read-number.js';

/** x as a normalised C hex float such as -0x1.8p+3, or nan, inf or -inf. */
export function toHex(x: number): string {
  if (Number.isNaN(x)) return 'nan';
  const sign = isNegative(x) ? '-' : '';
  if (!Number.isFinite(x)) return `${sign}inf`;
  if (x === 0) return `${sign}0x0p+0`;
  const exponent = exponentOf(x);
  const digits = BigInt(scale(Math.abs(x), 52 - exponent)).toString(16);
  const fraction = digits.slice(1).replace(/0+$/, '');
  return `${sign}0x1${fraction && '.'}${fraction}p${exponent < 0 ? '' : '+'}${exponent}`;
}

/** x rounded to the fewest decimal digits that read back as x in its format, spelled as JavaScript does. */
export function toDecimal(x: number, format: Format): string {
  if (Object.is(x, -0)) return '-0';
  if (format.precision < 53 && Number.isFinite(x)) {
    for (let digits = 1; digits < 15; digits++) {
      const text = x.toPrecision(digits);
      if (tryReadNumber(text, format) === x) return String(Number(text));
    }
  }
  return String(x);
}

/** Every decimal digit of a finite x. */
export function toExactDecimal(x: number): string {
  const places = x === 0 ? 0 : Math.min(Math.max(52 - exponentOf(x), 0), 1074);
  // x·2^places is an integer m, so x = m·5^places / 10^places.
  const scaled = BigInt(scale(Math.abs(x), places)) * 5n ** BigInt(places);
  const digits = scaled.toString().padStart(places + 1, '0');
  const point = digits.length - places;
  const fraction = digits.slice(point).replace(/0+$/, '');
  return `${isNegative(x) ? '-' : ''}${digits.slice(0, point)}${fraction && '.'}${fraction}`;
}

/** The least decimal >= x, for a finite x >= 0, within both limits on its significant digits and decimal places. */
export function decimalCeiling(x: number, significant: number, places: number): number {
  const [whole = '', fraction = ''] = toExactDecimal(x).split('.');
  const digits = whole + fraction;
  const kept = Math.min(Math.max(digits.search(/[1-9]/), 0) + significant, whole.length + places);
  if (!/[1-9]/.test(digits.slice(kept))) return x;
  // The decimal is above the double x, so the double nearest to it is not below x.
  return Number(`${BigInt(digits.slice(0, kept)) + 1n}e${whole.length - kept}`);
}
