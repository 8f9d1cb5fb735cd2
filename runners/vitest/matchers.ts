/** The matchers, and what they say. */
import { describeBudget } from '../../properties/budget.js';
import type { FunctionName } from '../../spec/catalogue/index.js';
import { InputError } from '../../spec/errors.js';
import type { Result } from '../certificate/schema.js';
import { BUDGET } from '../options/schemas.js';
import type { BudgetOptions } from '../options/types.js';
import { counted } from '../report/figures.js';
import type { Span } from '../report/findings.js';
import { findingsOf } from '../report/findings.js';
import { errorText } from '../report/labels.js';
import { findingLines } from '../report/text.js';
import type { Callable } from '../subjects/calls.js';
import { validated } from '../validate.js';
import type { MatcherOptions } from './judge-closure.js';
import { judgeClosure } from './judge-closure.js';

export interface AccuracyMatchers {
  /** No input tried is more than `ulps` off, and every special value is right. */
  toBeWithinUlps(ulps: number, fn: FunctionName, options?: MatcherOptions): Promise<void>;
  /** Each result is one of the two numbers next to the true value. */
  toBeFaithful(fn: FunctionName, options?: MatcherOptions): Promise<void>;
  toBeCorrectlyRounded(fn: FunctionName, options?: MatcherOptions): Promise<void>;
}

interface MatcherResult {
  pass: boolean;
  message(): string;
}

/** The same assertion on just these inputs. `call` is its text up to the options. */
function replayText(call: string, result: Result, span: Span): string {
  const ends = (args: readonly string[]): string => `'${args.join(',')}'`;
  const options = [
    ...(result.format === 'binary64' ? [] : [`format: '${result.format}'`]),
    ...(result.rounding === 'nearest-even' ? [] : [`rounding: '${result.rounding}'`]),
    ...(result.convention === 'ecmascript' ? [] : [`convention: '${result.convention}'`]),
    ...(result.requireLaws ? ['requireLaws: true'] : []),
    `from: ${ends(span.from)}, to: ${ends(span.to)}`,
  ];
  return `await expect(f).${call}, { ${options.join(', ')} })`;
}

async function match(
  received: unknown,
  call: string,
  fn: string,
  budget: BudgetOptions,
  options: MatcherOptions = {},
): Promise<MatcherResult> {
  if (typeof received !== 'function') {
    throw new InputError(
      `${call}): expected the function itself, as in expect(Math.exp), got a value of type ${typeof received}`,
    );
  }
  const result = await judgeClosure(received as Callable, fn, budget, options);
  const findings = findingsOf(result).map((finding) =>
    findingLines(result, finding, (span) => replayText(call, result, span)).join('\n'),
  );
  // Neither the matcher nor its negation may pass on no answer.
  if (result.verdict === 'undecided') throw new Error([`${call}) is undecided`, ...findings].join('\n\n'));
  const kept = (): string =>
    `expected ${fn} to break its budget (${describeBudget(result.budget!)}), but the largest error in ` +
    `${counted(result.inputs, 'input')} is ${errorText(result, result.maxUlp)} ulp`;
  return {
    pass: result.verdict === 'pass',
    message: () => (result.verdict === 'pass' ? kept() : findings.join('\n\n')),
  };
}

export const matchers = {
  toBeWithinUlps(
    received: unknown,
    ulps: number,
    fn: string,
    options?: MatcherOptions,
  ): Promise<MatcherResult> {
    validated(BUDGET.maxUlp, ulps, () => 'the first argument of toBeWithinUlps');
    return match(received, `toBeWithinUlps(${ulps}, '${fn}'`, fn, { maxUlp: ulps }, options);
  },
  toBeFaithful(received: unknown, fn: string, options?: MatcherOptions): Promise<MatcherResult> {
    return match(received, `toBeFaithful('${fn}'`, fn, { faithful: true }, options);
  },
  toBeCorrectlyRounded(received: unknown, fn: string, options?: MatcherOptions): Promise<MatcherResult> {
    return match(received, `toBeCorrectlyRounded('${fn}'`, fn, { correctlyRounded: true }, options);
  },
};
