import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { Reference } from '../../../oracle/reference.js';
import { wrongValue } from '../../../properties/failures.js';
import { dyadicOf, product, sum } from '../../../properties/laws/dyadic.js';
import { compare, literalOf } from '../../../runners/properties/answer.js';
import * as api from '../../../runners/properties/index.js';
import { FORMAT_NAMES } from '../../../spec/formats.js';
import { step } from '../../../spec/grid.js';
import { ROUNDINGS } from '../../../spec/rounding.js';
import { pointsIn } from '../../../worst-cases/arbitraries/sources.js';
import { correct, drawn, engine, targetOf } from '../../properties/laws/support.js';
import { ROOT, start } from '../../support/cli.js';

const { checkAgainst, checkIdentities, checkLaws, floats, InputError, inputsFor, inputsFromCorpus } = api;
const replays = (text) =>
  [...text.matchAll(/again: the same call with (.*)/g)].map(([, options]) =>
    new Function(`return ${options}`)(),
  );

test('the exports', () => {
  expect(Object.keys(api).sort()).toEqual([
    'InputError',
    'checkAgainst',
    'checkIdentities',
    'checkLaws',
    'floats',
    'inputsFor',
    'inputsFromCorpus',
  ]);
});

test('errors against hex and decimal text are those that the oracle finds', () => {
  let compared = 0;
  for (const format of FORMAT_NAMES) {
    for (const rounding of ROUNDINGS) {
      const target = targetOf('fma', { format, rounding });
      const reference = new Reference(engine, { fn: 'fma', format, rounding, convention: 'ieee754' });
      for (const args of pointsIn(drawn(target, 100), 3).filter((xs) => xs.every(Number.isFinite))) {
        const [x, y, z] = args.map(dyadicOf);
        const { m, e } = sum(product(x, y), z);
        if (m === 0n) continue;
        const hex = `${m < 0n ? '-' : ''}0x${(m < 0n ? -m : m).toString(16)}p${e}`;
        const decimal = e < 0 ? `${m * 5n ** BigInt(-e)}e${e}` : `${m << BigInt(e)}`;
        const want = reference.evaluate(...args);
        reference.refine();
        for (const got of [
          want,
          step(target.format, want, 3),
          step(target.format, want, -1),
          -0,
          Infinity,
          NaN,
        ]) {
          const result = compare(
            target.format,
            rounding,
            args,
            got,
            literalOf(compared++ % 2 ? hex : decimal),
          );
          const failure = Object.is(got, want) ? undefined : wrongValue(reference, got);
          expect([result.want, result.failure]).toEqual([want, failure]);
          if (failure) continue;
          reference.measure(got);
          expect(
            result.ulps >= reference.errorLow && result.ulps <= reference.errorHigh,
            `${args} ${got}`,
          ).toBe(true);
        }
      }
    }
  }
  expect(compared).toBeGreaterThan(8000);
});

/** x + 0.1, exactly. */
function twoSum(x) {
  const hi = x + 0.1;
  const part = hi - x;
  return [hi, x - (hi - part) + (0.1 - part)];
}

test('a coarse reference cannot pass a budget that it cannot resolve, and a pair can', async () => {
  const options = { from: -100, to: 100, samples: 2000 };
  const verdict = async (reference, more) =>
    (await checkAgainst((x) => x + 0.1, reference, { ...options, ...more })).verdict;
  expect(await verdict((x) => 0.1 + x, { maxUlp: 0.4 })).toBe('undecided');
  expect(await verdict((x) => 0.1 + x, { maxUlp: 0.5 })).toBe('pass');
  expect(await verdict(twoSum, { maxUlp: 0.5 })).toBe('pass');
  expect(await verdict(twoSum, { maxUlp: 0.4 })).toBe('fail');
  expect(await verdict(twoSum, { maxUlp: 0.5, referenceUlps: 0.01 })).toBe('undecided');
  expect(await verdict(twoSum, {})).toBe('measured');
});

test.each([
  ['1e-999999999', 0, 'pass'],
  ['1e999999999', Infinity, 'pass'],
  ['1e999999999', 1, 'fail'],
  ['-0', 0, 'fail'],
  ['inf', Number.MAX_VALUE, 'fail'],
  [[Infinity, NaN], Infinity, 'pass'],
])('the answer %j and the result %d: %s', async (answer, got, verdict) => {
  expect(
    await checkAgainst(
      () => got,
      () => answer,
      { from: 1, to: 1, maxUlp: 0.5 },
    ),
  ).toMatchObject({ verdict, evidence: 'exhaustive', inputs: 1 });
});

test('the hunt finds a narrow fault at a zero that nobody declared', async () => {
  const reference = (x) => x * x - 1234.5;
  const f = (x) => (Math.abs(reference(x)) < 1e-3 ? 0 : reference(x));
  const report = await checkAgainst(f, reference, { format: 'binary32', maxUlp: 1, samples: 0x100 });
  expect(report.verdict).toBe('fail');
  expect(Math.abs(report.worst.args[0])).toBeCloseTo(Math.sqrt(1234.5), 4);
});

test('each failure of an own function replays', async () => {
  const f = (x, y) => (x === 3 && y === 10 ? JSON.parse('{') : Math.sqrt(x * x + y * y * (1 + 2 ** -50)));
  const options = { maxUlp: 2, samples: 2000, declare: { parameters: ['x', 'y'], commutative: true } };
  const { text, verdict, specialFailures } = await checkAgainst(f, Math.hypot, options);
  expect(verdict).toBe('fail');
  expect(specialFailures.map(({ kind }) => kind)).toEqual(['nan', 'throw']);
  expect(replays(text)).toHaveLength(4);
  for (const [i, again] of replays(text).entries()) {
    const replayed = await checkAgainst(f, Math.hypot, { ...options, ...again });
    expect(replayed.text).toContain(['FAIL  f', 'FAIL  nan', 'FAIL  throw', 'FAIL  symmetry'][i]);
  }
});

test('special values fail a budget unless they are ignored', async () => {
  const verdict = async (more) =>
    (
      await checkAgainst(
        (x) => x + 0,
        (x) => x,
        { samples: 100, ...more },
      )
    ).verdict;
  expect(await verdict({ maxUlp: 1 })).toBe('fail');
  expect(await verdict({ maxUlp: 1, ignore: ['zero-sign'] })).toBe('pass');
});

test('the laws of a closure, and their replay', async () => {
  const f = (x) => Math.log(x) / Math.LN10;
  const { verdict, text } = await checkLaws(f, 'log10', { samples: 300 });
  expect(verdict).toBe('fail');
  expect(text).toMatch(/x +1000 .*\n +got +2.9999999999999996 .*\n +want +3 /);
  expect((await checkLaws(f, 'log10', replays(text)[0])).verdict).toBe('fail');
  expect((await checkLaws(Math.sqrt, 'sqrt', { samples: 300, format: 'binary16' })).verdict).toBe('pass');
  expect((await checkLaws(Math.pow, 'pow', { samples: 300, convention: 'ieee754' })).verdict).toBe('fail');
  expect((await checkLaws(() => undefined, 'exp', { samples: 10 })).text).toContain(
    'FAIL  exp returned undefined',
  );

  const [down, up] = ['down', 'up'].map((rounding) => correct(targetOf('sqrt', { rounding })));
  expect((await checkLaws(Math.sqrt, 'sqrt', { samples: 99, directed: { down, up } })).verdict).toBe('pass');
  expect((await checkLaws(Math.sqrt, 'sqrt', { samples: 99, directed: { down: up, up } })).text).toContain(
    'FAIL  rounding-order',
  );
});

test('only declared laws apply to an own function, whatever its name', async () => {
  const verdict = async (f, declaration) => (await checkLaws(f, declaration, { samples: 200 })).verdict;
  const reciprocal = {
    symmetry: 'odd',
    decreasing: [
      [-Infinity, -0],
      [0, Infinity],
    ],
    special: [[[-0], -Infinity]],
  };
  expect(await verdict((x) => 1 / x, reciprocal)).toBe('pass');
  expect(await verdict((x) => 1 / x, { decreasing: [[-1, 1]] })).toBe('fail');
  expect(await verdict(Math.abs, { domain: [0, Infinity] })).toBe('fail');
  for (const name of ['f', 'sqrt', 'sin', 'constructor'])
    expect(await verdict(() => NaN, { name })).toBe('undecided');
});

const fails = () => JSON.parse('{');

test.each([
  [() => floats({ fromat: 'binary32' }), 'floats: options: unknown key "fromat": did you mean format?'],
  [() => floats(null), 'floats: options'],
  [() => floats({ format: 'float32' }), 'did you mean binary32?'],
  [() => floats({ from: 2, to: 1 }), 'the range is empty'],
  [() => floats({ from: 'one' }), /^from: "one" is not a number/],
  [() => floats({ draw: [5], to: 1 }), 'none of the numbers of draw lies in the range'],
  [() => inputsFor('ln'), 'did you mean log?'],
  [() => inputsFromCorpus(undefined, 'exp'), 'expected the path of a folder'],
  [() => checkLaws('exp', Math.exp), 'expected a function as the subject, got string'],
  [() => checkLaws(Math.exp), 'the declaration is missing'],
  [() => checkLaws(Math.exp, { image: [1, 0] }), 'image: expected [from, to], in order'],
  [
    () => checkLaws(Math.exp, { special: [[[0.1], 1]] }, { format: 'binary32' }),
    '0.1 cannot be that argument in binary32',
  ],
  [
    () => checkLaws(Math.pow, { parameters: ['x', 'y'], increasing: [[0, 1]] }),
    'for functions of one argument',
  ],
  [() => checkLaws(Math.exp, { commutative: true }), 'commutative needs two'],
  [() => checkLaws(Math.exp, 'exp', { samples: 0 }), 'samples: expected a whole number from 1'],
  [
    () => checkLaws(Math.exp, 'exp', { rounding: 'up', directed: { down: fails, up: fails } }),
    'must round to nearest-even',
  ],
  [() => checkIdentities(Math.tan, 'tan'), '"tan" has no identities'],
  [() => checkAgainst(Math.exp, Math.exp), 'the subject is its own reference'],
  [() => checkAgainst(Math.exp, fails, { from: 2, to: 2 }), 'the reference at (2) threw'],
  [() => checkAgainst(Math.exp, () => '1,5', { from: 2, to: 2 }), 'the reference at (2) gave "1,5"'],
  [() => checkAgainst(Math.exp, () => [1, NaN], { from: 2, to: 2 }), 'expected a number, [hi, lo]'],
])('bad input is named: %s', async (call, message) => {
  const attempt = (async () => call())();
  await expect(attempt).rejects.toThrow(InputError);
  await expect(attempt).rejects.toThrow(message);
});

test('the examples of the manual run, and print what it shows', async () => {
  const page = readFileSync(join(ROOT, 'docs/properties.md'), 'utf8');
  const examples = [...page.matchAll(/```js\n([^`]*)```\n\n```\n([^`]*)```/g)];
  expect(examples).toHaveLength(page.split('```js').length - 1);
  // Counts of inputs follow the hunt, and the last digits of a loss follow the engine.
  const shape = (text) =>
    text.replace(/[\d,]+ (check|input)|\b\d+\.\d\d\b|broken in [\d,]+/g, '#').replace(/ +/g, ' ');
  for (const [, code, output] of examples) {
    const { status, stdout, stderr } = await start(process.execPath, ['--input-type=module', '-e', code], {
      cwd: ROOT,
    }).done;
    expect([status, stderr, shape(stdout)]).toEqual([0, '', shape(output)]);
  }
});
