/** The identity tests, for a closure. */
import * as z from 'zod';
import type { IdentityFunction, IdentityResult } from '../../properties/identities/index.js';
import { IDENTITY_FUNCTIONS, measureIdentities } from '../../properties/identities/index.js';
import type { Verdict } from '../../properties/verdict.js';
import { CATALOGUE } from '../../spec/catalogue/index.js';
import { InputError, quote } from '../../spec/errors.js';
import { nearestIn } from '../../spec/grid.js';
import { decimalCeiling } from '../../spec/write-number.js';
import { Random } from '../../worst-cases/hunt/random.js';
import { columns } from '../report/columns.js';
import { countText } from '../report/figures.js';
import { callEach } from '../subjects/calls.js';
import type { CheckOptions, Closure } from './options.js';
import { checkClosure, checkOptions, checkShape, targetOf } from './options.js';
import { argumentRows, numberRow, paragraph } from './text.js';

export interface IdentityOptions extends CheckOptions {
  /** Budgets for the largest and the root-mean-square loss, in each identity. */
  readonly maxBits?: number;
  readonly rmsBits?: number;
}

export interface IdentitiesReport {
  /** Measured without a budget. Undecided if no identity has its calls in the range. */
  readonly verdict: Verdict;
  /** The largest figures of all the identities. */
  readonly maxBits: number;
  readonly rmsBits: number;
  readonly identities: readonly IdentityResult[];
  readonly text: string;
}

const DEFAULT_SAMPLES = 2000;
const bits = z.number('expected a number of bits').min(0, 'expected a number of bits');
const SHAPE = { ...checkShape(1e9), maxBits: bits, rmsBits: bits };

const bitsText = (lost: number): string => decimalCeiling(lost, 4, 2).toFixed(2);
const endText = (x: number): string =>
  Math.abs(x) < 1e4 ? String(Number(x.toPrecision(4))) : x.toExponential(3);
const regionText = ({ from, to }: IdentityResult): string => `[${endText(from)}, ${endText(to)}]`;

/** How many bits a closure loses in identities between its own results. It needs no oracle, and proves no bound. */
export function checkIdentities(
  f: Closure,
  fn: IdentityFunction,
  options: IdentityOptions = {},
): IdentitiesReport {
  checkClosure('checkIdentities', 'the subject', f);
  if (!IDENTITY_FUNCTIONS.includes(fn))
    throw new InputError(
      `checkIdentities: ${quote(String(fn))} has no identities (these have: ${IDENTITY_FUNCTIONS.join(', ')})`,
    );
  checkOptions('checkIdentities', SHAPE, options);
  const { samples = DEFAULT_SAMPLES, seed = 1 } = options;
  const target = targetOf(CATALOGUE[fn], options);
  const { format, range } = target;
  const again = `again: the same call with { seed: ${seed}, samples: ${samples} }`;

  const failures: string[] = [];
  const call = (args: readonly number[]): number => {
    const { results, faults } = callEach(f, args.length, Float64Array.from(args));
    const fault = faults.get(0);
    if (fault && failures.length === 0)
      failures.push(paragraph('FAIL', `${fn} ${fault.message}`, argumentRows(target, args), again));
    return fault ? NaN : nearestIn(format, results[0]!);
  };
  const random = new Random([seed]);
  const identities = measureIdentities(fn, call, { format, range, samples, unit: () => random.unit() });

  for (const result of identities) {
    const key = (['maxBits', 'rmsBits'] as const).find(
      (figure) => result[figure] > (options[figure] ?? Infinity),
    );
    if (!key) continue;
    const lost = `${bitsText(result[key])} bits lost (${key} ${options[key]})`;
    const rows = result.worst.flatMap(({ args, got }) => [
      ...argumentRows(target, args),
      numberRow(target, 'got', got),
    ]);
    failures.push(paragraph('FAIL', `${result.identity} on ${regionText(result)}: ${lost}`, rows, again));
  }
  const table = columns(
    [
      ['max', 'rms', 'samples', 'x', `bits lost of ${format.precision}`],
      ...identities.map((one) => [
        bitsText(one.maxBits),
        bitsText(one.rmsBits),
        countText(one.samples),
        regionText(one),
        one.identity,
      ]),
    ],
    [0, 1, 2],
  );
  const kept = (options.maxBits ?? options.rmsBits) === undefined ? 'measured' : 'pass';
  return {
    verdict: failures.length > 0 ? 'fail' : identities.length > 0 ? kept : 'undecided',
    maxBits: Math.max(0, ...identities.map(({ maxBits }) => maxBits)),
    rmsBits: Math.max(0, ...identities.map(({ rmsBits }) => rmsBits)),
    identities,
    text:
      identities.length > 0
        ? [...table, ...failures].join('\n')
        : paragraph('undecided', `no identity of ${fn} has its calls in the range`),
  };
}
