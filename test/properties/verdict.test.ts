import { expect, it } from 'vitest';
import { MISBEHAVIOURS, WRONG_VALUES } from '../../properties/failures.js';
import { overallVerdict, verdictOf } from '../../properties/verdict.js';

/** With a budget, and without one. */
function verdicts(changes, ignore = []) {
  const findings = { complete: true, measured: 10, overBudget: 0, undecided: 0, failures: [], ...changes };
  return [{ kind: 'faithful' }, undefined].map((budget) => verdictOf(findings, budget, ignore)).join(' ');
}

it('passes only a complete run that measured something and decided everything', () => {
  expect(verdicts({})).toBe('pass measured');
  expect(verdicts({ complete: false })).toBe('undecided undecided');
  expect(verdicts({ undecided: 1 })).toBe('undecided undecided');
  expect(verdicts({ measured: 0 })).toBe('undecided undecided');
  expect(verdicts({ measured: 0, failures: ['nan'] }, ['nan'])).toBe('undecided measured');
});

it('fails on one counterexample, whatever else is open', () => {
  expect(verdicts({ overBudget: 1, undecided: 1, complete: false })).toMatch(/^fail/);
});

it.each(WRONG_VALUES)('fails a budget on a %s failure, unless that kind is ignored', (kind) => {
  const others = WRONG_VALUES.filter((other) => other !== kind);
  expect(verdicts({ failures: [kind] }, others)).toBe('fail measured');
  expect(verdicts({ failures: [kind] }, [kind])).toBe('pass measured');
});

it.each(MISBEHAVIOURS)('fails on a %s even without a budget', (kind) => {
  expect(verdicts({ failures: [kind] })).toBe('fail fail');
});

it.each([
  [[], 'undecided'],
  [['pass', 'pass'], 'pass'],
  [['pass', 'measured'], 'measured'],
  [['measured', 'undecided', 'pass'], 'undecided'],
  [['undecided', 'fail', 'pass'], 'fail'],
])('sums up %j as %s', (list, verdict) => expect(overallVerdict(list)).toBe(verdict));
