/** Exact arithmetic on the numbers m·2^e. */
import type { Format } from '../../spec/formats.js';
import { FORMATS } from '../../spec/formats.js';
import { quantumAt } from '../../spec/grid.js';
import { bitLength, scale } from '../../spec/powers-of-two.js';

/** m is odd, or both are 0. */
export interface Dyadic {
  readonly m: bigint;
  readonly e: number;
}

const size = (m: bigint): bigint => (m < 0n ? -m : m);

export function dyadic(m: bigint, e = 0): Dyadic {
  if (m === 0n) return { m, e: 0 };
  const zeros = bitLength(m & -m) - 1;
  return { m: m >> BigInt(zeros), e: e + zeros };
}

/** Of a finite double. */
export function dyadicOf(x: number): Dyadic {
  const quantum = quantumAt(FORMATS.binary64, x);
  return dyadic(BigInt(scale(x, -quantum)), quantum);
}

export function significantBits({ m }: Dyadic): number {
  return bitLength(size(m));
}

export function sum(a: Dyadic, b: Dyadic): Dyadic {
  const e = Math.min(a.e, b.e);
  return dyadic((a.m << BigInt(a.e - e)) + (b.m << BigInt(b.e - e)), e);
}

export function product(a: Dyadic, b: Dyadic): Dyadic {
  return dyadic(a.m * b.m, a.e + b.e);
}

/** The value, if the format holds it. */
export function valueIn(format: Format, value: Dyadic): number | undefined {
  const bits = significantBits(value);
  const fits =
    bits <= format.precision && value.e + bits - 1 <= format.emax && value.e > format.emin - format.precision;
  return fits ? scale(Number(value.m), value.e) : undefined;
}

/** The n-th root of m >= 1, if it is an integer. */
function integerRoot(m: bigint, n: number): bigint | undefined {
  if (m === 1n || n === 1) return m;
  const bits = bitLength(m);
  if (n > bits) return undefined;
  // From above, Newton's iteration falls until it reaches the floor of the root.
  const degree = BigInt(n);
  for (let root = 1n << BigInt(Math.ceil(bits / n)); ;) {
    const next = ((degree - 1n) * root + m / root ** (degree - 1n)) / degree;
    if (next >= root) return root ** degree === m ? root : undefined;
    root = next;
  }
}

/** base^(above / below), in lowest terms with below >= 1, if it is dyadic and short enough for a double. */
export function power(base: Dyadic, above: number, below = 1): Dyadic | undefined {
  const negative = base.m < 0n;
  if (base.m === 0n || base.e % below !== 0 || (negative && below % 2 === 0)) return undefined;
  const root = integerRoot(size(base.m), below);
  // An odd root above 1 has no dyadic reciprocal, and each factor of it adds more than a bit.
  if (root === undefined || (root > 1n && (above < 0 || above > FORMATS.binary64.precision)))
    return undefined;
  const m = root === 1n ? root : root ** BigInt(above);
  return { m: negative && above % 2 !== 0 ? -m : m, e: (base.e / below) * above };
}
