/** A certificate as text for a terminal. */
import { describeBudget } from '../../properties/budget.js';
import type { FailureKind } from '../../properties/failures.js';
import { failsRun } from '../../properties/verdict.js';
import { CATALOGUE } from '../../spec/catalogue/index.js';
import { printable } from '../../spec/errors.js';
import { FORMATS } from '../../spec/formats.js';
import { toDecimal } from '../../spec/write-number.js';
import { fromHex, total } from '../certificate/result.js';
import type { Certificate, Result, StoredExample } from '../certificate/schema.js';
import type { Verification } from '../verify.js';
import { counted, countText, ulpText } from './figures.js';
import { replayCommand } from './replay.js';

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

const INDENT = ' '.repeat(6);

/** Lines of aligned columns. Those whose index is in `right` are aligned to the right. */
export function columns(
  rows: readonly (readonly string[])[],
  right: readonly number[] = [],
  gap = 2,
): string[] {
  const widthOf = (i: number): number => Math.max(...rows.map((row) => row[i]?.length ?? 0));
  const aligned = (cell: string, i: number): string =>
    right.includes(i) ? cell.padStart(widthOf(i)) : cell.padEnd(widthOf(i));
  return rows.map((row) => row.map(aligned).join(' '.repeat(gap)).trimEnd());
}

export function functionLabel({ fn, export: name }: Result): string {
  return [fn, `${fn}f`, 'default'].includes(name) ? fn : `${fn}=${printable(name, 60)}`;
}

export function errorText({ budget }: Result, ulps: number): string {
  return ulpText(ulps, budget?.kind === 'max-ulp' ? budget.ulps : undefined);
}

export function evidenceText({ evidence, complete }: Result): string {
  return complete ? evidence : 'incomplete';
}

function shareText(count: number, of: number): string {
  const percent = (100 * count) / of;
  return count === 0 ? '0' : percent < 0.01 ? '<0.01%' : `${percent.toFixed(2)}%`;
}

function table(results: readonly Result[]): string[] {
  const rows = results.map((result) => [
    result.verdict === 'fail' ? 'FAIL' : result.verdict,
    functionLabel(result),
    result.worst ? errorText(result, result.maxUlp) : '-',
    shareText(result.misrounded, result.inputs),
    countText(total(result.specialFailures)),
    evidenceText(result),
    countText(result.inputs),
    result.worst?.args.join(', ') ?? '-',
  ]);
  const header = [
    'verdict',
    'function',
    'max ulp',
    'misrounded',
    'special',
    'evidence',
    'inputs',
    'worst input',
  ];
  return columns([header, ...rows], [2, 3, 4, 6]);
}

/** The input and the two results in decimal and in hex, and how to see them again. */
export function exampleLines(
  result: Result,
  { args, got, want, message }: StoredExample,
  again?: string,
): string[] {
  const { parameters, kinds } = CATALOGUE[result.fn];
  const row = (label: string, hex: string, isInteger = false): string[] => {
    const value = fromHex(hex);
    if (isInteger || !Number.isFinite(value)) return [label.padEnd(4), String(value)];
    return [label.padEnd(4), toDecimal(value, FORMATS[result.format]).padEnd(24), hex];
  };
  const lines = columns([
    ...(args ?? []).map((arg, i) => row(parameters[i]!, arg, kinds[i] === 'integer')),
    ...(got === undefined ? [] : [row('got', got)]),
    ...(want === undefined ? [] : [row('want', want)]),
  ]);
  if (message !== undefined) lines.push(`it ${printable(message)}`);
  if (again !== undefined) lines.push(`again: ${again}`);
  return lines.map((line) => INDENT + line);
}

/** What went wrong with a function, a paragraph each. `replay` says how to try an input again. */
export function findings(result: Result, replay: (args: readonly string[]) => string): string[][] {
  const { budget, violation, format } = result;
  const paragraph = (label: string, what: string, example: StoredExample): string[] => [
    [
      label,
      functionLabel(result),
      format,
      what,
      `${evidenceText(result)}, ${counted(result.inputs, 'input')}`,
    ].join('  '),
    ...exampleLines(result, example, example.args && replay(example.args)),
  ];
  const paragraphs = result.specialFailures.map(({ kind, count, examples }) => {
    const ignored = (result.ignore as FailureKind[]).includes(kind) ? ', ignored' : '';
    const label = failsRun(kind, budget ?? undefined, result.ignore) ? 'FAIL' : 'NOTE';
    return paragraph(
      label,
      `${FAILURE_TITLES[kind]} (${kind}: ${counted(count, 'time')}${ignored})`,
      examples[0]!,
    );
  });
  if (violation && budget) {
    paragraphs.unshift(
      paragraph(
        'FAIL',
        `${errorText(result, violation.ulp)} ulp (budget ${describeBudget(budget)})`,
        violation,
      ),
    );
  }
  if (result.undecided > 0) {
    paragraphs.push(
      paragraph('NOTE', `the oracle left ${counted(result.undecided, 'input')} undecided`, {
        args: result.undecidedInputs[0],
      }),
    );
  }
  return paragraphs;
}

export function subjectText({ subject }: Certificate): string {
  const version =
    subject.version === null ? '' : ` (${subject.kind === 'math' ? 'Node ' : ''}${subject.version})`;
  return printable(subject.name + version, 300);
}

export function summaryText({ verdict, results }: Certificate): string {
  const having = (wanted: string): number => results.filter((result) => result.verdict === wanted).length;
  const all = counted(results.length, 'function');
  if (verdict === 'fail') return `FAIL: ${having('fail')} of ${all}`;
  if (verdict === 'undecided') return `undecided: ${having('undecided')} of ${all}`;
  return verdict === 'pass' ? `pass: ${all}` : `measured: ${all}, against no budget`;
}

export function certificateText(certificate: Certificate): string {
  const { results, oracle, seed } = certificate;
  const modes = new Set(results.map(({ format, rounding }) => `${format}, ${rounding}`));
  const closing = [summaryText(certificate)];
  if (results.some(({ evidence }) => evidence === 'sampled')) {
    closing.push('A sampled error is the largest that was found. Other inputs may be worse.');
  }
  const paragraphs = [
    [
      `${subjectText(certificate)} against ${oracle.name} ${oracle.version}: ${[...modes].join('; ')}, seed ${seed}`,
    ],
    table(results),
    ...results.flatMap((result) => findings(result, (args) => replayCommand(certificate, result, args))),
    closing,
  ];
  return paragraphs.map((lines) => `${lines.join('\n')}\n`).join('\n');
}

export function verificationText({
  verdict,
  certificateVerdict,
  problems,
  checked,
  unchecked,
}: Verification): string {
  const section = (title: string, items: readonly string[]): string[] =>
    items.length === 0 ? [] : [title, ...items.map((item) => `  - ${item}`), ''];
  const closing = {
    pass: `verified: the checked claims hold. The certificate's verdict is "${certificateVerdict}".`,
    fail: `FAIL: ${counted(problems.length, 'claim')} of the certificate did not hold.`,
    undecided: 'undecided: some witnesses could not be checked.',
  };
  const lines = [
    ...section('Checked:', checked),
    ...section('Not checked:', unchecked),
    ...section('Wrong:', problems),
  ];
  return `${[...lines, closing[verdict]].join('\n')}\n`;
}
