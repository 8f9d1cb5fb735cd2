/** What there is to tell about a function beyond its figures, as plain text that every report shows. */
import { describeBudget } from '../../properties/budget.js';
import type { FailureKind } from '../../properties/failures.js';
import { failsRun } from '../../properties/verdict.js';
import { CATALOGUE } from '../../spec/catalogue/index.js';
import { printable } from '../../spec/errors.js';
import { FORMATS } from '../../spec/formats.js';
import { toDecimal } from '../../spec/write-number.js';
import { fromHex } from '../certificate/result.js';
import type { Result, StoredExample } from '../certificate/schema.js';
import { columns } from './columns.js';
import { counted } from './figures.js';
import { errorText } from './labels.js';

/** The ends of a range, one for each argument. */
export interface Span {
  readonly from: readonly string[];
  readonly to: readonly string[];
}

export interface Finding {
  /** Whether it fails the function, or is only a note. */
  readonly fails: boolean;
  readonly title: string;
  /** Lines that are aligned for a fixed-width font. */
  readonly details: readonly string[];
  /** The inputs that show it again. */
  readonly span?: Span;
}

const FAILURE_TITLES: Record<FailureKind, string> = {
  nan: 'wrong NaN',
  'zero-sign': 'wrong sign of zero',
  pole: 'wrong value at a pole',
  'infinite-argument': 'wrong value at an infinite argument',
  throw: 'throws',
  'no-number': 'returns no number',
  hang: 'hangs',
  crash: 'crashes',
};

export function spanAt(args: readonly string[]): Span {
  return { from: args, to: args };
}

/** The input and the two results, in decimal and in hex. */
export function exampleLines(result: Result, { args, got, want, message }: StoredExample): string[] {
  const { parameters, kinds } = CATALOGUE[result.fn];
  const row = (label: string, hex: string, isInteger = false): string[] => {
    const value = fromHex(hex);
    if (isInteger || !Number.isFinite(value)) return [label.padEnd(4), String(value)];
    return [label.padEnd(4), toDecimal(value, FORMATS[result.format]).padEnd(24), hex];
  };
  const lines = columns([
    ...(args ?? []).map((arg, i) => row(parameters[i] ?? '?', arg, kinds[i] === 'integer')),
    ...(got === undefined ? [] : [row('got', got)]),
    ...(want === undefined ? [] : [row('want', want)]),
  ]);
  return message === undefined ? lines : [...lines, `it ${printable(message)}`];
}

export function findingsOf(result: Result): Finding[] {
  const { budget, violation } = result;
  const finding = (fails: boolean, title: string, example: StoredExample = {}): Finding => ({
    fails,
    title,
    details: exampleLines(result, example),
    span: example.args && spanAt(example.args),
  });
  const findings = result.specialFailures.map(({ kind, count, examples }) => {
    const ignored = (result.ignore as FailureKind[]).includes(kind) ? ', ignored' : '';
    const title = `${FAILURE_TITLES[kind]} (${kind}: ${counted(count, 'time')}${ignored})`;
    return finding(failsRun(kind, budget ?? undefined, result.ignore), title, examples[0]);
  });
  if (violation && budget) {
    findings.unshift(
      finding(true, `${errorText(result, violation.ulp)} ulp (budget ${describeBudget(budget)})`, violation),
    );
  }
  if (result.undecided > 0) {
    findings.push(
      finding(false, `the oracle left ${counted(result.undecided, 'input')} undecided`, {
        args: result.undecidedInputs[0],
      }),
    );
  }
  return findings;
}
