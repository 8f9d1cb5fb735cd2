import { existsSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import '../../../dist/runners/vitest/index.js';
import { oracleFor } from '../../../dist/oracle/index.js';
import { FORMAT_NAMES } from '../../../spec/formats.js';
import { ROUNDINGS } from '../../../spec/rounding.js';
import { project } from '../../support/cli.js';

const QUICK = { samples: 2000 };
const messageOf = (assertion) =>
  Promise.resolve(assertion).then(
    () => 'passed',
    (error) => error.message,
  );

test('takes a closure, in this thread', async () => {
  let calls = 0;
  await expect((x) => (calls++, Math.exp(x))).toBeWithinUlps(1, 'exp', { from: -10, to: 10, ...QUICK });
  expect(calls).toBeGreaterThan(2000);
  await expect(Math.sqrt).toBeCorrectlyRounded('sqrt', QUICK);
  await expect(Math.log).toBeFaithful('log', { from: 0, to: Infinity, ...QUICK });
  await expect(Math.log).not.toBeCorrectlyRounded('log', QUICK);
  await expect(Math.cosh).not.toBeFaithful('cosh', QUICK);
});

test.each(FORMAT_NAMES)('tells the roundings apart in %s', async (format) => {
  for (const [i, rounding] of ROUNDINGS.entries()) {
    const { round } = await oracleFor('atan2', { format, rounding });
    await expect(round).toBeCorrectlyRounded('atan2', { format, rounding, samples: 300 });
    await expect(round).not.toBeCorrectlyRounded('atan2', {
      format,
      rounding: ROUNDINGS[(i + 2) % 5],
      samples: 300,
    });
  }
});

test('a failure shows the input, both results, the error, and an assertion that repeats it', async () => {
  const f = (x) => (x >= 709.782712893384 ? Infinity : Math.expm1(x));
  const message = await messageOf(expect(f).toBeWithinUlps(1, 'expm1', QUICK));
  const x = '0x1.62e42fefa39efp+9';
  expect(message.replace(/[\d,]+ inputs/, 'N inputs').split('\n')).toEqual([
    'FAIL  expm1  binary64  213.9 ulp (budget 1)  sampled, N inputs',
    `      x     709.782712893384          ${x}`,
    '      got   Infinity',
    '      want  1.7976931348622732e+308   0x1.fffffffffff2ap+1023',
    `      again: await expect(f).toBeWithinUlps(1, 'expm1', { from: '${x}', to: '${x}' })`,
  ]);
  const again = new Function('expect', 'f', `return ${message.split('again: await ')[1]}`);
  expect(await messageOf(again(expect, f))).toContain('213.9 ulp (budget 1)  exhaustive, 1 input');
});

test('a negated matcher says what it measured', async () => {
  expect(await messageOf(expect(Math.sqrt).not.toBeWithinUlps(1, 'sqrt', QUICK))).toMatch(
    /budget \(1\).* is 0\.5 ulp/,
  );
});

test('a throw fails with its input, and can be ignored', async () => {
  const f = (x) => {
    if (x < 0) throw new RangeError('negative');
    return Math.sqrt(x);
  };
  expect(await messageOf(expect(f).toBeCorrectlyRounded('sqrt', QUICK))).toMatch(
    /x +-1 .*it threw: negative/s,
  );
  await expect(f).toBeCorrectlyRounded('sqrt', { ignore: ['throw'], ...QUICK });
});

test('laws fail only when they are required', async () => {
  const lopsided = (x) => (x === -1.5 ? Math.atan(x) * (1 + 2 ** -52) : Math.atan(x));
  await expect(lopsided).toBeWithinUlps(3, 'atan', QUICK);
  expect(
    await messageOf(expect(lopsided).toBeWithinUlps(3, 'atan', { requireLaws: true, ...QUICK })),
  ).toContain('symmetry');
});

test('neither a matcher nor its negation passes on bad usage or on no answer', async () => {
  const failures = [
    [(it) => it.toBeWithinUlps(1, 'epx'), 'did you mean exp?'],
    [(it) => it.toBeWithinUlps('exp', 1), 'the first argument of toBeWithinUlps'],
    [(it) => it.toBeFaithful('exp', { form: 1 }), 'unknown key "form": did you mean from?'],
    [(it) => it.toBeFaithful('exp', { from: 2, to: 1 }), 'the range is empty'],
    [(it) => it.toBeFaithful('exp', { exhaustive: true }), 'out of reach'],
    [(it) => it.toBeFaithful('log', { from: -2, to: -1, samples: 10, ignore: ['nan'] }), 'is undecided'],
  ];
  for (const [use, message] of failures) {
    for (const it of [expect(Math.exp), expect(Math.exp).not])
      await expect(async () => await use(it)).rejects.toThrow(message);
  }
  expect(await messageOf(expect(2.7).not.toBeFaithful('exp'))).toContain('expected the function itself');
});

describe('with a corpus', () => {
  const needle = 1.2345678912345;
  const faulty = (x) => (x === needle ? 0 : Math.exp(x));

  test('an input that failed once is tried for ever', async () => {
    const { path, read } = project();
    const corpus = path('corpus');
    await expect(faulty).toBeWithinUlps(1, 'exp', { corpus, ...QUICK });
    await expect(faulty).not.toBeWithinUlps(1, 'exp', { corpus, from: needle, to: needle });
    await expect(faulty).not.toBeWithinUlps(1, 'exp', { corpus, seed: 2, ...QUICK });
    const stored = read('corpus/binary64/exp.wc');
    await expect(Math.exp).toBeWithinUlps(1, 'exp', { corpus, corpusReadOnly: true, samples: 50_000 });
    expect(read('corpus/binary64/exp.wc')).toBe(stored);
  });

  test('a read-only one must exist', async () => {
    const corpus = project().path('absent');
    expect(await messageOf(expect(Math.exp).toBeFaithful('exp', { corpus, corpusReadOnly: true }))).toContain(
      'absent',
    );
    expect(existsSync(corpus)).toBe(false);
  });
});
