/**
 * An identity comes with a region on which it is well conditioned: no sum cancels, a relative error in one result
 * moves its side by at most about twice as much, and no result underflows or overflows.
 */
import type { Format } from '../../spec/formats.js';
import type { Dyadic } from '../laws/dyadic.js';
import { dyadicOf, product, sum } from '../laws/dyadic.js';
import { toBits } from './purify.js';

export interface Instance {
  /** The arguments of each call, exactly. */
  readonly calls: readonly (readonly Dyadic[])[];
  /** The two sides, given the result of each call. They are computed without rounding. */
  sides(...results: Dyadic[]): readonly [Dyadic, Dyadic];
}

export interface Identity {
  readonly text: string;
  /** The region of x. */
  readonly from: number;
  readonly to: number;
  /** Whether x is spread evenly over its exponents, rather than over its values. */
  readonly geometric?: boolean;
  /** `unit` is a further random number in [0, 1). */
  at(x: number, unit: number): Instance;
}

export type Family = (format: Format) => Identity[];
type Operand = Dyadic | number;

export const exact = (x: Operand): Dyadic => (typeof x === 'number' ? dyadicOf(x) : x);
export const plus = (a: Operand, b: Operand): Dyadic => sum(exact(a), exact(b));
export const times = (...factors: Operand[]): Dyadic => factors.map(exact).reduce(product);

/** An identity of a function of one argument: how to purify x, the arguments that follow from it, and the sides. */
export function identity(
  text: string,
  [from, to]: readonly [number, number],
  purify: (x: number) => Dyadic,
  argumentsAt: (x: Dyadic) => Dyadic[],
  sides: (results: [Dyadic, Dyadic, Dyadic], x: Dyadic) => readonly [Dyadic, Dyadic],
): Identity {
  return {
    text,
    from,
    to,
    at(wish) {
      const x = purify(wish);
      return {
        calls: argumentsAt(x).map((arg) => [arg]),
        sides: (...results) => sides(results as [Dyadic, Dyadic, Dyadic], x),
      };
    },
  };
}

/** A small step, which no reduction by multiples of ln 2 or π undoes. */
export const NEAR = 1 / 16;

/** No purification: any number of the format will do. */
export const whole = (format: Format) => (x: number) => toBits(format, x, format.precision);
