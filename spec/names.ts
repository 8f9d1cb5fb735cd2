/** Checks a name against the known ones, and suggests the nearest. */
import type { FunctionName } from './catalogue/index.js';
import { FUNCTION_NAMES } from './catalogue/index.js';
import { InputError, quote } from './errors.js';

/** What other languages and libraries call the same thing. */
const ALSO_KNOWN_AS = new Map([
  ['ln', 'log'],
  ['lg', 'log10'],
  ['gamma', 'tgamma'],
  ['gammaln', 'lgamma'],
  ['power', 'pow'],
  ['half', 'binary16'],
  ['float16', 'binary16'],
  ['bf16', 'bfloat16'],
  ['float', 'binary32'],
  ['single', 'binary32'],
  ['float32', 'binary32'],
  ['f32', 'binary32'],
  ['double', 'binary64'],
  ['float64', 'binary64'],
  ['f64', 'binary64'],
  ['nearest', 'nearest-even'],
  ['zero', 'toward-zero'],
]);

/** The fewest insertions, deletions, replacements and swaps of neighbours that turn a into b. */
function editDistance(a: string, b: string): number {
  const rows = [Array.from({ length: b.length + 1 }, (_, j) => j)];
  for (let i = 1; i <= a.length; i++) {
    const above = rows[i - 1]!;
    const row = (rows[i] = [i]);
    for (let j = 1; j <= b.length; j++) {
      const swapped = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      const replaced = above[j - 1]! + (a[i - 1] === b[j - 1] ? 0 : 1);
      row[j] = Math.min(
        above[j]! + 1,
        row[j - 1]! + 1,
        replaced,
        swapped ? rows[i - 2]![j - 2]! + 1 : Infinity,
      );
    }
  }
  return rows[a.length]![b.length]!;
}

/** The known name that is most like `name`. */
export function nearestName<Name extends string>(name: string, known: readonly Name[]): Name {
  const plain = name
    .slice(0, 40)
    .toLowerCase()
    .replace(/^math\./, '')
    .replace(/^arc/, 'a');
  const wanted = ALSO_KNOWN_AS.get(plain) ?? plain;
  // Among equally distant names, one that begins the same way is the likelier.
  const distance = (other: string): number => {
    const lower = other.toLowerCase();
    return editDistance(wanted, lower) - (wanted.startsWith(lower) ? 0.5 : wanted[0] === lower[0] ? 0.25 : 0);
  };
  return known.reduce((best, other) => (distance(other) < distance(best) ? other : best));
}

/** `name`, if it is one of `known`; `what` says of which kind they are. */
export function knownName<Name extends string>(what: string, name: string, known: readonly Name[]): Name {
  if (known.includes(name as Name)) return name as Name;
  const choices = known.length <= 8 ? ` (there are: ${known.join(', ')})` : '';
  throw new InputError(
    `unknown ${what} ${quote(String(name))}: did you mean ${nearestName(String(name), known)}?${choices}`,
  );
}

export function functionName(name: string): FunctionName {
  return knownName('function', name, FUNCTION_NAMES);
}
