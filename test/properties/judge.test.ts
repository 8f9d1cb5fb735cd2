import { describe, expect, it } from 'vitest';
import { loadEngine } from '../../oracle/engine.js';
import { oracleFor } from '../../oracle/index.js';
import { Judge, UNMEASURED } from '../../properties/judge.js';
import { emptyTally, floorsOf, HISTOGRAM_EDGES, KEPT, mergeInto } from '../../properties/tally.js';
import { FORMATS } from '../../spec/formats.js';
import { step } from '../../spec/grid.js';
import { generatorFor } from '../oracle/inputs.js';
import { effort } from '../support/tools.js';

const engine = await loadEngine();
const { EPSILON } = Number;

function tallyOf(fn, calls, { budget, floors, ...options } = {}) {
  const question = { fn, format: 'binary64', rounding: 'nearest-even', convention: 'ieee754', ...options };
  const judge = new Judge(engine, question, budget, floors);
  for (const call of calls) judge.judge(...call);
  return judge.tally;
}

describe('special values', () => {
  it.each([
    ['nan', 'log', NaN, [2]],
    ['nan', 'log', 0, [-1]],
    ['nan', 'pow', 2, [NaN, 0]],
    ['nan', 'hypot', NaN, [Infinity, NaN]],
    ['zero-sign', 'sin', 0, [-0]],
    ['zero-sign', 'exp', -0, [-1000]],
    ['zero-sign', 'exp', -0, [-Infinity]],
    ['zero-sign', 'j1', 0, [-0]],
    ['pole', 'log', -1e308, [0]],
    ['pole', 'tgamma', Infinity, [-0]],
    ['infinite-argument', 'exp', 5e-324, [-Infinity]],
    ['infinite-argument', 'exp', Number.MAX_VALUE, [Infinity]],
    ['infinite-argument', 'atan', 1.5, [Infinity]],
  ])('lists a %s failure of %s apart: %d at %j', (kind, fn, got, args) => {
    const tally = tallyOf(fn, [[got, ...args]]);
    const failures = { [kind]: { count: 1, examples: [expect.objectContaining({ args, got })] } };
    expect(tally).toEqual({ ...emptyTally(), inputs: 1, failures });
  });

  it.each([
    ['log', NaN, [-1], 0],
    ['log', -Infinity, [0], 0],
    ['j1', -0, [-Infinity], 0],
    ['atan', Math.PI / 2 + EPSILON, [Infinity], 1],
    ['exp', Infinity, [1], 1],
    ['exp', 0, [1], 1],
  ])('measures %s = %d at %j', (fn, got, args, misrounded) => {
    const tally = tallyOf(fn, [[got, ...args]], { budget: { kind: 'correctly-rounded' } });
    expect([tally.failures, tally.misrounded, tally.overBudget]).toEqual([{}, misrounded, misrounded]);
  });
});

it('puts an error on an edge into the bin below, and one just over it into the bin above', () => {
  const binOf = (...call) => tallyOf('fma', [call]).histogram.indexOf(1);
  HISTOGRAM_EDGES.slice(0, -1).forEach((edge, bin) => {
    const above = Math.ceil(edge);
    const got = 1.5 + above * EPSILON;
    const offset = above - edge;
    expect(binOf(got, offset, EPSILON, 1.5)).toBe(bin);
    expect(binOf(got, offset - 2 ** -50, EPSILON, 1.5)).toBe(bin + 1);
    if (edge > 0) expect(binOf(got, offset + 2 ** -50, EPSILON, 1.5)).toBe(bin);
  });
});

it('counts an undecided input as nothing else', () => {
  const tally = tallyOf('exp10', Array(7).fill([0.1, -1]), { budget: { kind: 'max-ulp', ulps: 0.4 } });
  const undecidedExamples = Array(KEPT).fill([-1]);
  expect(tally).toEqual({ ...emptyTally(), inputs: 7, undecided: 7, undecidedExamples });
});

it('blames a subject that gave no result', () => {
  const question = { fn: 'sqrt', format: 'binary64', rounding: 'up', convention: 'ieee754' };
  const judge = new Judge(engine, question);
  for (let k = 1; k <= 7; k++) judge.blame({ kind: 'throw', message: 'no' }, [k * k]);
  judge.blame({ kind: 'crash', message: 'gone' });
  expect(judge.judge(NaN, 1)).toBe(UNMEASURED);
  const examples = [1, 2, 3, 4, 5].map((k) => ({ args: [k * k], want: k, message: 'no' }));
  expect(judge.tally).toMatchObject({
    inputs: 9,
    failures: { throw: { count: 7, examples }, crash: { count: 1, examples: [{ message: 'gone' }] } },
  });
});

describe.each(Object.values(FORMATS))('a run in $name', (format) => {
  it.each([0, 1, 2 ** (format.precision - 3)])(
    'finds the worst of results up to %d ulp off',
    async (noise) => {
      const options = { format: format.name, budget: { kind: 'max-ulp', ulps: 0.49 } };
      const oracle = await oracleFor('sin', options);
      const { real, integer } = generatorFor('sin', format, 'judge');
      const inputs = [...new Set(Array.from({ length: 1000 * effort }, real))];
      const calls = inputs
        .filter((x) => Math.abs(oracle.round(x)) > 0.01)
        .map((x) => [step(format, oracle.round(x), integer(-noise, noise)), x]);
      const witnesses = calls
        .map(([got, x]) => ({ args: [x], got, want: oracle.round(x), ulps: oracle.error(got, x).upper }))
        .sort((a, b) => b.ulps - a.ulps);

      const whole = tallyOf('sin', calls, options);
      expect(whole.worst).toEqual(witnesses.slice(0, KEPT));
      expect(whole.violation).toEqual(witnesses[0]);
      expect(whole.overBudget).toBe(witnesses.filter(({ ulps }) => ulps > 0.49).length);
      expect(whole.misrounded).toBe(witnesses.filter(({ got, want }) => got !== want).length);
      const upTo = (edge) => witnesses.filter(({ ulps }) => ulps <= edge).length;
      expect(whole.histogram).toEqual(
        HISTOGRAM_EDGES.map((edge, i) => upTo(edge) - upTo(HISTOGRAM_EDGES[i - 1])),
      );

      for (const withFloors of [false, true]) {
        const merged = emptyTally();
        for (let i = 0; i < calls.length; i += 37) {
          const floors = withFloors ? floorsOf(merged) : undefined;
          mergeInto(merged, tallyOf('sin', calls.slice(i, i + 37), { ...options, floors }));
        }
        expect(merged).toEqual(whole);
      }
    },
  );
});

it('lets no floor hide an error above it, however large', async () => {
  const exp = await oracleFor('exp');
  for (let i = 0; i < 500; i++) {
    const x = i / 512;
    const got = exp.round(x) * (1 + 2 ** -(i % 12));
    const { upper } = exp.error(got, x);
    const floors = { worst: step(FORMATS.binary64, upper, -1), violation: -1 };
    expect(tallyOf('exp', [[got, x]], { floors }).worst).toMatchObject([{ ulps: upper }]);
  }
});

it('keeps a violation that is not the largest error', () => {
  const calls = [
    [Math.SQRT2 - EPSILON, 2],
    [2 - EPSILON, 4],
  ];
  const { worst, violation } = tallyOf('sqrt', calls, { budget: { kind: 'faithful' } });
  expect([worst[0].args, violation.args]).toEqual([[2], [4]]);
});
