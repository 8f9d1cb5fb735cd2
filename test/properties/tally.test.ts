import { expect, it } from 'vitest';
import {
  addFailures,
  addWitness,
  emptyTally,
  floorsOf,
  mergeInto,
  ulpFigure,
} from '../../properties/tally.js';

const witness = (x, ulps) => ({ args: [x], got: 1, want: 2, ulps });

function withWitnesses(...pairs) {
  const tally = emptyTally();
  for (const pair of pairs) addWitness(tally, witness(...pair));
  return tally;
}
const listed = ({ worst }) => worst.map(({ args, ulps }) => [args[0], ulps]).join(' ');

it('keeps the five largest errors, and of equal ones the earliest', () => {
  const tally = withWitnesses([1, 1], [2, 3], [3, 1], [4, 3], [5, 2], [6, 1], [7, Infinity]);
  expect(listed(tally)).toBe('7,Infinity 2,3 4,3 5,2 1,1');
  expect([floorsOf(tally).worst, floorsOf(withWitnesses([1, 9])).worst]).toEqual([1, -1]);
});

it('lists an input once, with its worst answer', () => {
  expect(listed(withWitnesses([1, 1], [2, 2], [1, 3], [2, 1], [NaN, 0], [NaN, 0]))).toBe('1,3 2,2 NaN,0');
  expect(withWitnesses([0, 1], [-0, 1]).worst).toHaveLength(2);
});

it('merges counts, and keeps the earliest examples', () => {
  const part = (first) => {
    const tally = { ...emptyTally(), inputs: 9, misrounded: 2, overBudget: 1, undecided: 3 };
    const inputs = [[first], [first + 1], [first + 2]];
    tally.undecidedExamples.push(...inputs);
    tally.histogram[3] = 2;
    tally.violation = witness(first, 7);
    addFailures(
      tally,
      'nan',
      4,
      inputs.map((args) => ({ args })),
    );
    return tally;
  };
  const [tally, later] = [emptyTally(), part(3)];
  for (const next of [part(1), later, part(10)]) mergeInto(tally, next);
  expect(tally).toMatchObject({ inputs: 27, misrounded: 6, overBudget: 3, undecided: 9 });
  expect([tally.histogram[3], tally.violation.args, tally.failures.nan.count]).toEqual([6, [1], 12]);
  expect(tally.undecidedExamples.flat()).toEqual([1, 2, 3, 3, 4]);
  expect(tally.failures.nan.examples.flatMap(({ args }) => args)).toEqual([1, 2, 3, 4, 5]);
  expect(later).toEqual(part(3));
});

it.each([
  [0, 0],
  [0.5, 0.5],
  [2 ** -40, 1e-9],
  [0.5 + 2 ** -40, 0.500000001],
  [1 - 2 ** -40, 1],
  [2 ** 52, 4.50359962738e15],
  [Number.MAX_VALUE, Number.MAX_VALUE],
  [Infinity, Number.MAX_VALUE],
])('states an error of %d as %d', (ulps, figure) => expect(ulpFigure(ulps)).toBe(figure));
