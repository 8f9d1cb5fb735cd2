import fc from 'fast-check';
import { expect, test } from 'vitest';
import { errorAxis, inputAxis } from '../../../../dist/runners/report/html/axes.js';
import { toHex } from '../../../../dist/spec/write-number.js';
import { effort } from '../../../support/tools.js';

const settings = { seed: 1, numRuns: 300 * effort };
const axisOver = (from, to) =>
  inputAxis({ format: 'binary64', range: [{ from: toHex(from), to: toHex(to) }] });
const valueOf = ({ label }) => Number(label.replace('−', '-').replace('∞', 'Infinity'));

test('a modest range is linear, and the whole line is not', () => {
  const modest = axisOver(-10, 10);
  expect(modest.isLinear).toBe(true);
  expect(modest.ticks.map((tick) => [valueOf(tick), tick.place])).toEqual(
    [-10, -5, 0, 5, 10].map((x) => [x, (x + 10) / 20]),
  );
  const whole = axisOver(-Infinity, Infinity);
  expect(whole.isLinear).toBe(false);
  expect(whole.extent(-5e-324, -0)[1]).toBe(whole.extent(0, 0)[0]);
  expect(whole.ticks.map(valueOf)).toEqual(expect.arrayContaining([-Infinity, -1, 0, 1, Infinity]));
});

test('every range has a label, and each stands at the slice of its number', () => {
  const end = fc.double({ noNaN: true });
  const near = fc
    .tuple(end, fc.nat(300))
    .map(([x, n]) => [x, x + n * Math.max(Math.abs(x) / 2 ** 52, 5e-324)]);
  fc.assert(
    fc.property(fc.oneof(fc.tuple(end, end), near), ([a, b]) => {
      fc.pre(!Number.isNaN(b));
      const axis = axisOver(Math.min(a, b), Math.max(a, b));
      expect(axis.ticks.length).toBeGreaterThan(0);
      for (const tick of axis.ticks) {
        const [start, stop] = axis.extent(valueOf(tick), valueOf(tick));
        expect(tick.place).toBeGreaterThanOrEqual(start);
        expect(tick.place).toBeLessThanOrEqual(stop);
      }
    }),
    settings,
  );
});

test('the error axis holds any error, in order', () => {
  const error = fc.double({ min: 0, max: Number.MAX_VALUE, noNaN: true });
  fc.assert(
    fc.property(error, error, (a, b) => {
      const { place, ticks } = errorAxis(Math.max(a, b));
      const places = [0, Math.min(a, b), Math.max(a, b)].map(place);
      expect(places[0] === 0 && places[1] >= 0 && places[2] >= places[1] && places[2] <= 1).toBe(true);
      expect(place(0.5)).toBeGreaterThanOrEqual(0.1);
      expect(ticks.map((tick) => place(valueOf(tick)))).toEqual(ticks.map((tick) => tick.place));
    }),
    settings,
  );
});
