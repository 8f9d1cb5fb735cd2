/** What a user's reference answers, taken exactly, and how far a result is from it. */
import type { WrongValue } from '../../properties/failures.js';
import { dyadicOf, sum } from '../../properties/laws/dyadic.js';
import type { Format } from '../../spec/formats.js';
import { FORMATS } from '../../spec/formats.js';
import { quantumAt } from '../../spec/grid.js';
import { bitLength, isNegative, pow2 } from '../../spec/powers-of-two.js';
import type { FiniteLiteral, Literal } from '../../spec/read-number.js';
import { parseLiteral, roundLiteral, toFraction } from '../../spec/read-number.js';
import type { Rounding } from '../../spec/rounding.js';

/** A double; two doubles whose exact sum is the answer; or decimal or hex text of any length. */
export type Answer = number | readonly [hi: number, lo: number] | string;

export type Comparison =
  { readonly want: number; readonly failure: WrongValue } | { readonly want: number; readonly ulps: number };

function exactSum(hi: number, lo: number): Literal {
  if (!Number.isFinite(hi)) return { kind: 'special', value: hi };
  const { m, e } = lo === 0 ? dyadicOf(hi) : sum(dyadicOf(hi), dyadicOf(lo));
  return {
    kind: 'finite',
    negative: m === 0n ? isNegative(hi) : m < 0n,
    digits: m < 0n ? -m : m,
    radix: 2,
    exponent: e,
  };
}

/** Undefined for anything that is no answer. */
export function literalOf(answer: unknown): Literal | undefined {
  if (typeof answer === 'number') return exactSum(answer, 0);
  if (typeof answer === 'string') return parseLiteral(answer.trim());
  if (!Array.isArray(answer) || answer.length !== 2) return undefined;
  const [hi, lo] = answer as unknown[];
  if (typeof hi !== 'number' || typeof lo !== 'number') return undefined;
  // Beside an overflow, double-double arithmetic leaves NaN in the low part.
  return Number.isFinite(lo) || !Number.isFinite(hi) ? exactSum(hi, lo) : undefined;
}

const binary = (negative: boolean, digits: bigint, exponent: number): FiniteLiteral => ({
  kind: 'finite',
  negative,
  digits,
  radix: 2,
  exponent,
});

/** 2^-126 of the least ulp of any format. Text may have an exponent far too large to spell out. */
const NEGLIGIBLE = -1200;
const QUOTIENT_BITS = 64;

/** |got - truth| / 2^quantum, rounded up to a double. */
function distance(got: FiniteLiteral, truth: FiniteLiteral, quantum: number): number {
  const [[a, b], [c, d]] = [toFraction(got), toFraction(truth)];
  const gap = got.negative === truth.negative ? a * d - c * b : a * d + c * b;
  if (gap === 0n) return 0;
  const size = gap < 0n ? -gap : gap;
  const shift = Math.max(QUOTIENT_BITS + bitLength(b * d) - bitLength(size), 0);
  const ceiling = ((size << BigInt(shift)) + b * d - 1n) / (b * d);
  return roundLiteral(binary(false, ceiling, -shift - quantum), FORMATS.binary64, 'up');
}

/** The error in ulps or the special-value failure, by the definitions that hold for the oracle. */
export function compare(
  format: Format,
  rounding: Rounding,
  args: readonly number[],
  got: number,
  truth: Literal,
): Comparison {
  const want = roundLiteral(truth, format, rounding);
  const atInfinity = args.some(Number.isNaN)
    ? 'nan'
    : args.every(Number.isFinite)
      ? undefined
      : 'infinite-argument';
  if (Number.isNaN(got) || Number.isNaN(want))
    return Object.is(got, want) ? { want, ulps: 0 } : { want, failure: 'nan' };
  if (truth.kind === 'special') {
    // The reference may have overflowed, and some roundings stop at the largest number then.
    const overflow = atInfinity
      ? want
      : roundLiteral(binary(want < 0, 1n, format.emax + 1), format, rounding);
    return got === want || got === overflow
      ? { want: got, ulps: 0 }
      : { want, failure: atInfinity ?? 'pole' };
  }

  const inner = roundLiteral(truth, format, 'toward-zero');
  const outer = roundLiteral(truth, format, truth.negative ? 'down' : 'up');
  if (got === 0 && inner === 0 && isNegative(got) !== truth.negative) return { want, failure: 'zero-sign' };
  if (atInfinity && got !== inner && got !== outer) return { want, failure: atInfinity };

  const limit = (negative: boolean): FiniteLiteral => binary(negative, 1n, format.emax + 1);
  const halved = {
    ...truth,
    digits: truth.digits * (truth.radix === 10 ? 5n : 1n),
    exponent: truth.exponent - 1,
  };
  const isBeyond =
    Math.abs(outer) === Infinity &&
    Math.abs(roundLiteral(halved, format, 'toward-zero')) >= pow2(format.emax);
  if (got === want && (isBeyond || Math.abs(got) === Infinity)) return { want, ulps: 0 };
  // 3 < log2(10), so this overstates the size of a small number.
  const sizeBound = bitLength(truth.digits) + truth.exponent * (truth.radix === 10 ? 3 : 1);
  const isNegligible = truth.digits === 0n || (truth.exponent < 0 && sizeBound < NEGLIGIBLE);
  const tiny = binary(truth.negative, truth.digits === 0n ? 0n : 1n, NEGLIGIBLE);
  const counted = isBeyond ? limit(truth.negative) : isNegligible ? tiny : truth;
  const result = exactSum(got, 0);
  return {
    want,
    ulps: distance(result.kind === 'finite' ? result : limit(got < 0), counted, quantumAt(format, inner)),
  };
}
