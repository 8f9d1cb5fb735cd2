import { expect, it } from 'vitest';
import { FUNCTION_NAMES } from '../../spec/catalogue/index.js';
import { messageOf, quote } from '../../spec/errors.js';
import { FORMAT_NAMES } from '../../spec/formats.js';
import { functionName, knownName, nearestName } from '../../spec/names.js';
import { ROUNDINGS } from '../../spec/rounding.js';

it.each([
  ['sqr', 'sqrt'],
  ['sqtr', 'sqrt'],
  ['epx', 'exp'],
  ['expf', 'exp'],
  ['log10f', 'log10'],
  ['logp1', 'log1p'],
  ['ln', 'log'],
  ['gamma', 'tgamma'],
  ['arctan2', 'atan2'],
  ['Math.hypot', 'hypot'],
  ['compound', 'compoundn'],
  ['sine', 'sin'],
  ['cosine', 'cos'],
])('suggests for %s the function %s', (name, nearest) => {
  expect(() => functionName(name)).toThrow(`unknown function "${name}": did you mean ${nearest}?`);
});

it('knows every name, and suggests it for its capitals', () => {
  for (const name of FUNCTION_NAMES)
    expect([functionName(name), nearestName(name.toUpperCase(), FUNCTION_NAMES)]).toEqual([name, name]);
});

it('lists a few choices', () => {
  expect(() => knownName('format', 'double', FORMAT_NAMES)).toThrow(/binary64\? \(there are: binary16, /);
  expect(() => knownName('rounding', 'upward', ROUNDINGS)).toThrow(/did you mean up\?/);
});

it.each(['', '__proto__', 'a\nb\u001b[2J', 'x'.repeat(1e6), undefined])(
  'refuses odd name %# in one line',
  (name) => {
    expect(() => functionName(name)).toThrow(/^unknown function "[ -~…]{0,81}": did you mean \w+\?$/);
  },
);

it('shows any text and anything thrown', () => {
  expect(quote('a\n\u202e\ud800é')).toBe('"a\\n\\u{202e}\\u{d800}é"');
  expect([new Error('no'), 3, Object.create(null)].map(messageOf)).toEqual([
    'no',
    '3',
    'a value that cannot be shown',
  ]);
});
