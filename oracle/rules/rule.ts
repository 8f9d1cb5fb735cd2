import type { GMPFunctions, mpfr_rnd_t } from 'gmp-wasm';
import type { Mpfr, Register } from '../mpfr.js';
import { TOWARD_ZERO } from '../mpfr.js';

/**
 * Sets `out` to f(x, y, z) cut off toward zero at the precision of `out`, and returns 0 if and only if that
 * lost nothing. The leading bits and this one flag determine every rounding to fewer bits, so nothing is
 * ever rounded twice.
 */
export type Rule = (mpfr: Mpfr, out: Register, x: number, y: number, z: number) => number;

type Unary = (out: Register, x: Register, rounding: mpfr_rnd_t) => number;
type Binary = (out: Register, x: Register, y: Register, rounding: mpfr_rnd_t) => number;
type NamesOf<Call> = {
  [Name in keyof GMPFunctions]: GMPFunctions[Name] extends Call ? Name : never;
}[keyof GMPFunctions];
export type UnaryName = Exclude<NamesOf<Unary>, `mpfr_init${string}`>;

export function unary(name: UnaryName): Rule {
  let owner: Mpfr | undefined;
  let call: Unary;
  return (mpfr, out, x) => {
    // Looking a name up among the binding's hundreds costs as much as a square root.
    if (owner !== mpfr) [owner, call] = [mpfr, mpfr.binding[name]];
    return call(out, mpfr.load(mpfr.x, x), TOWARD_ZERO);
  };
}

export function binary(name: NamesOf<Binary>): Rule {
  return (mpfr, out, x, y) => {
    const call: Binary = mpfr.binding[name];
    return call(out, mpfr.load(mpfr.x, x), mpfr.load(mpfr.y, y), TOWARD_ZERO);
  };
}

/** The result of a rule that is exactly this double. */
export function exactly(mpfr: Mpfr, out: Register, value: number): 0 {
  mpfr.set(out, value);
  return 0;
}
