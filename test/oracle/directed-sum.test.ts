import { expect, it } from 'vitest';
import { sumDown, sumUp } from '../../oracle/directed-sum.js';
import { FORMATS } from '../../spec/formats.js';
import { step } from '../../spec/grid.js';
import { inUnits } from '../spec/exact.js';
import { effort } from '../support/tools.js';
import { randomFrom } from './inputs.js';

it('gives the doubles next to the exact sum', () => {
  const { unit, integer, pick, sign } = randomFrom('sums');
  const draw = (exponent) => sign() * pick([1, 2 - Number.EPSILON, 1 + unit()]) * 2 ** exponent;
  const wrong = [];
  for (let i = 0; i < 20_000 * effort; i++) {
    const exponent = pick([integer(-1074, -950), integer(-950, 1000)]);
    const [a, b] = [draw(exponent), draw(exponent + integer(-110, 20))];
    const [low, exact, high] = [sumDown(a, b), inUnits(a) + inUnits(b), sumUp(a, b)];
    const steps = Math.abs(a + b) < 2 ** -1019 ? 3 : 1;
    const tight = inUnits(a + b) === exact ? low === high : step(FORMATS.binary64, low, steps) >= high;
    if (!(inUnits(low) <= exact && exact <= inUnits(high) && tight)) wrong.push([a, b]);
  }
  expect(wrong).toEqual([]);
});
