import { expect, test } from 'vitest';
import { diffText } from '../../../dist/runners/report/diff-text.js';
import { diffOf } from '../../../dist/runners/report/diff.js';
import { certifyMath, certifySource, HOSTILE, hostileCertificate, UNPRINTABLE } from './certificates.js';

const sweep = { format: 'binary16', from: 1, to: 2, exhaustive: true, maxUlp: 1 };
const before = await certifySource(
  'export const sqrt = Math.sqrt, log = Math.log, exp = (x) => (x === 1.5 ? 5 : Math.exp(x));',
  sweep,
);
const after = await certifySource(
  'export const sqrt = Math.sqrt, sin = Math.sin, exp = (x) => (x === 1.5 ? 6 : x === 2 ? NaN : Math.exp(x));',
  sweep,
);
const statuses = (a, b) => diffOf(a, b).results.map(({ fn, format, status }) => `${fn} ${format} ${status}`);

test('a certificate does not differ from itself', () => {
  expect(diffOf(before, structuredClone(before)).changed).toEqual([]);
  expect(diffText(before, structuredClone(before))).toBe('3 functions: 3 unchanged\n');
});

test('it names what was added, removed and changed, and the results that differ', () => {
  const diff = diffOf(before, after);
  expect(diff.changed).toEqual(['subject']);
  expect(statuses(before, after).sort()).toEqual([
    'exp binary16 changed',
    'log binary16 removed',
    'sin binary16 added',
    'sqrt binary16 unchanged',
  ]);
  expect(diff.results.find(({ fn }) => fn === 'exp')).toMatchObject({
    exhaustive: true,
    changed: ['maxUlp', 'specialFailures', 'brokenLaws'],
    after: { specialFailures: { nan: 1 } },
    differingInputs: [{ args: ['0x1.8p+0'], before: '0x1.4p+2', after: '0x1.8p+2' }],
  });
  const text = diffText(before, after);
  // (5 - e^1.5) / 2^-8 = 132.69 and (6 - e^1.5) / 2^-8 = 388.69
  expect(text).toMatch(/max ulp +132\.7 -> 388\.7/);
  expect(text).toMatch(/special: nan +0 -> 1/);
  expect(text).toMatch(/result at 0x1\.8p\+0 +0x1\.4p\+2 -> 0x1\.8p\+2/);
  expect(text).not.toMatch(/sampled/i);
});

test('another seed is not told as a change in the subject', async () => {
  const [a, b] = await Promise.all([1, 2].map((seed) => certifyMath({ fn: 'exp', samples: 500, seed })));
  expect(diffOf(a, b)).toMatchObject({
    changed: ['seed'],
    results: [{ status: 'changed', exhaustive: false, differingInputs: [] }],
  });
  expect(diffText(a, b)).toMatch(/max ulp found [^]*prove no change in the subject/);
});

test('formats stay apart, and ranges pair with their like before any other', async () => {
  const [low, high, wide] = await Promise.all(
    [{}, { from: 2, to: 4 }, { format: 'bfloat16' }].map((more) =>
      certifyMath({ fn: 'exp', ...sweep, ...more }),
    ),
  );
  const joined = (...some) => ({ ...low, results: some.flatMap(({ results }) => results) });
  expect(statuses(low, wide)).toEqual(['exp binary16 removed', 'exp bfloat16 added']);
  expect(statuses(joined(low, high), high)).toEqual(['exp binary16 removed', 'exp binary16 unchanged']);
  expect(statuses(low, joined(low, low))).toEqual(['exp binary16 unchanged', 'exp binary16 added']);
  expect(diffOf(low, high).results).toMatchObject([{ status: 'changed', exhaustive: false }]);
  expect(diffText(low, high)).toMatch(/range +x in \[1, 2\] -> x in \[2, 4\]/);
});

test('hostile text stays text', async () => {
  const hostile = await hostileCertificate();
  const renamed = { ...before, results: [{ ...hostile.results[0], export: 'exp' }] };
  for (const text of [diffText(before, hostile), diffText(hostile, renamed)]) {
    expect(text).toContain(HOSTILE);
    expect(text).not.toMatch(UNPRINTABLE);
    expect(text).not.toMatch(/^(```|# a)/m);
  }
});

test('a law that is newly broken is named', async () => {
  const [odd, skewed] = await Promise.all(
    ['Math.atan', '(x) => Math.atan(x) * (x > 1 ? 1 + 2 ** -40 : 1)'].map((f) =>
      certifySource(`export const atan = ${f};`, { from: -4, to: 4, samples: 500 }),
    ),
  );
  expect(diffOf(odd, skewed).results[0].changed).toContain('brokenLaws');
  expect(diffText(odd, skewed)).toMatch(/breaks: symmetry +0 -> [1-9]/);
});
