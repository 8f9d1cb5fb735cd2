/** `halfulp/oracle`: the right result of every catalogue function, from MPFR. */
import type { FunctionName } from '../spec/catalogue/index.js';
import { CATALOGUE } from '../spec/catalogue/index.js';
import { InputError } from '../spec/errors.js';
import type { FormatName } from '../spec/formats.js';
import { FORMAT_NAMES } from '../spec/formats.js';
import { functionName, knownName } from '../spec/names.js';
import { isArgument } from '../spec/range.js';
import type { Convention, Rounding } from '../spec/rounding.js';
import { CONVENTIONS, ROUNDINGS } from '../spec/rounding.js';
import type { Hardness } from './deep.js';
import { hardnessOf } from './deep.js';
import { loadEngine } from './engine.js';
import { Reference } from './reference.js';

export { InputError, UndecidedError } from '../spec/errors.js';
export type { Hardness };

export interface OracleOptions {
  /** Default: binary64. */
  readonly format?: FormatName;
  /** Default: nearest-even. */
  readonly rounding?: Rounding;
  /** Default: ieee754. */
  readonly convention?: Convention;
}

/** The truth about one function in one format and rounding. Arguments must be numbers of the format. */
export interface Oracle {
  /** The correctly rounded result. */
  round(...args: number[]): number;
  /** Bounds on the error of a claimed result, in ulps. Where it or f(x) is NaN or f(x) is infinite: 0 if right, else Infinity. */
  error(got: number, ...args: number[]): { lower: number; upper: number };
  hardness(...args: number[]): Hardness;
}

export async function oracleFor(fn: FunctionName, options: OracleOptions = {}): Promise<Oracle> {
  const question = {
    fn: functionName(fn),
    format: knownName('format', options.format ?? 'binary64', FORMAT_NAMES),
    rounding: knownName('rounding', options.rounding ?? 'nearest-even', ROUNDINGS),
    convention: knownName('convention', options.convention ?? 'ieee754', CONVENTIONS),
  };
  const reference = new Reference(await loadEngine(), question);
  const { kinds, parameters } = CATALOGUE[question.fn];

  function check(name: string, kind: 'real' | 'integer', value: number): void {
    if (typeof value === 'number' && isArgument(kind, reference.format, kind === 'real' ? value : value + 0))
      return;
    const expected = kind === 'real' ? `a ${question.format} number` : 'a safe integer';
    throw new InputError(`${fn}: expected ${expected} for ${name}, got the ${typeof value} ${String(value)}`);
  }

  function round(...args: number[]): number {
    if (args.length !== kinds.length) {
      throw new InputError(`${fn}: expected the arguments (${parameters.join(', ')}), got ${args.length}`);
    }
    kinds.forEach((kind, i) => check(parameters[i]!, kind, args[i]!));
    return reference.evaluate(args[0]!, args[1], args[2]);
  }

  return {
    round,
    error(got, ...args) {
      check('the result', 'real', got);
      const want = round(...args);
      if (!reference.real || Number.isNaN(got)) {
        return Object.is(got, want) ? { lower: 0, upper: 0 } : { lower: Infinity, upper: Infinity };
      }
      reference.refine();
      reference.measure(got);
      return { lower: reference.errorLow, upper: reference.errorHigh };
    },
    hardness(...args) {
      round(...args);
      return hardnessOf(reference);
    },
  };
}
