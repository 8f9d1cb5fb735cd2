/** The command that tries some inputs again. */
import { CATALOGUE } from '../../spec/catalogue/index.js';
import { printable } from '../../spec/errors.js';
import { fromHex } from '../certificate/result.js';
import type { Certificate, Result } from '../certificate/schema.js';
import type { Span } from './findings.js';

/** One word of a POSIX shell, on one line, that the shell takes as this text and nothing else. */
export function shellWord(text: string): string {
  if (/^[\w@%+,./:-][\w@%+,./:=-]*$/.test(text)) return text;
  if (printable(text) === text) return `'${text.replaceAll("'", `'\\''`)}'`;
  const escaped = [...Buffer.from(text)].map((byte) => {
    const character = String.fromCharCode(byte);
    return /[\w ./-]/.test(character) ? character : `\\${byte.toString(8).padStart(3, '0')}`;
  });
  return `$'${escaped.join('')}'`;
}

export function replayCommand({ subject }: Certificate, result: Result, { from, to }: Span): string {
  const { fn, format, rounding, convention, budget, ignore } = result;
  const ends = (args: readonly string[]): string =>
    args.map((arg, i) => (CATALOGUE[fn].kinds[i] === 'integer' ? fromHex(arg) : arg)).join(',');
  const usualConvention = subject.kind === 'math' || subject.kind === 'javascript' ? 'ecmascript' : 'ieee754';
  const words = [
    ...(subject.kind === 'command' ? ['--command', subject.name] : [subject.name.replace(/^-/, './-')]),
    ...['--fn', result.export === fn ? fn : `${fn}=${result.export}`],
    ...(format === 'binary64' ? [] : ['--format', format]),
    ...(rounding === 'nearest-even' ? [] : ['--rounding', rounding]),
    ...(convention === usualConvention ? [] : ['--convention', convention]),
    ...['--from', ends(from), '--to', ends(to)],
    ...(budget?.kind === 'max-ulp' ? ['--max-ulp', String(budget.ulps)] : budget ? [`--${budget.kind}`] : []),
    ...(ignore.length > 0 ? ['--ignore', ignore.join(',')] : []),
  ];
  return ['halfulp', 'certify', ...words.map(shellWord)].join(' ');
}
