/** The command that tries some inputs again. */
import type { Limit } from '../../properties/budget.js';
import { limitsOf } from '../../properties/budget.js';
import { CATALOGUE } from '../../spec/catalogue/index.js';
import { fromHex } from '../certificate/result.js';
import type { Certificate, Result } from '../certificate/schema.js';
import { usualConvention } from '../subjects/subject.js';
import type { Span } from './findings.js';
import { shellWord } from './shell-word.js';

function flagsOf(limit: Limit): string[] {
  const value = 'ulps' in limit ? [limit.ulps] : 'error' in limit ? [limit.error] : [];
  return [`--${limit.kind}`, ...value.map(String)];
}

export function replayCommand(
  { subject, timeout }: Certificate,
  result: Result,
  { from, to, maxUlp }: Span,
): string {
  const { fn, format, rounding, convention, budget, ignore } = result;
  const ends = (args: readonly string[]): string =>
    args.map((arg, i) => (CATALOGUE[fn].kinds[i] === 'integer' ? fromHex(arg) : arg)).join(',');
  const words = [
    ...(subject.kind === 'command' ? ['--command', subject.name] : [subject.name.replace(/^-/, './-')]),
    ...['--fn', result.export === fn ? fn : `${fn}=${result.export}`],
    ...(format === 'binary64' ? [] : ['--format', format]),
    ...(rounding === 'nearest-even' ? [] : ['--rounding', rounding]),
    ...(convention === usualConvention(subject.kind) ? [] : ['--convention', convention]),
    ...['--from', ends(from), '--to', ends(to)],
    // The ends of a range are always tried.
    ...(ends(from) === ends(to) ? [] : ['--samples', '0']),
    ...limitsOf(maxUlp === undefined ? budget : { kind: 'max-ulp', ulps: maxUlp }).flatMap(flagsOf),
    ...(result.specialFailures.some(({ kind }) => kind === 'hang') ? ['--timeout', `${timeout}s`] : []),
    ...(ignore.length > 0 ? ['--ignore', ignore.join(',')] : []),
    ...(result.requireLaws ? ['--require-laws'] : []),
  ];
  return ['halfulp', 'certify', ...words.map(shellWord)].join(' ');
}
