import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { loadEngine } from '../../oracle/engine.js';
import { Reference } from '../../oracle/reference.js';
import { CATALOGUE, FUNCTION_NAMES } from '../../spec/catalogue/index.js';
import { FORMATS } from '../../spec/formats.js';
import { fromOrdinal, ordinalOf } from '../../spec/grid.js';
import { readNumber } from '../../spec/read-number.js';
import { effort, outsideCases, tools } from '../support/tools.js';
import { inputsFor } from './inputs.js';
import { compare, compileNative } from './native.js';

const engine = await loadEngine();
const timeout = Math.max(180_000, 18_000 * effort);

describe.runIf(tools['libmpfr-dev'])('the oracle against native MPFR', { timeout }, () => {
  let native;
  beforeAll(() => void (native = compileNative()));
  afterAll(() => native?.remove());

  function expectAgreement(fn, format, inputs) {
    const { differences, seen } = compare(native, engine, fn, format, inputs);
    expect(differences.slice(0, 8)).toEqual([]);
    expect(seen.inputs).toBe(inputs.length);
    return seen;
  }

  it.each(FUNCTION_NAMES)('agrees on %s in every format and rounding', (fn) => {
    const count = Math.ceil(100 * CATALOGUE[fn].kinds.length ** 2 * effort);
    for (const format of Object.values(FORMATS)) {
      const seen = expectAgreement(fn, format, inputsFor(fn, format, count));
      // The inputs must reach the cases that they were made for.
      if (['pow', 'pown', 'powr', 'hypot', 'fma'].includes(fn)) {
        expect(Math.min(seen.halfway, seen.subnormal, seen.overflow), format.name).toBeGreaterThan(0);
      }
    }
  });

  it.each(['exp2', 'exp10', 'exp2m1', 'exp10m1', 'tgamma'])('agrees on %s of the integers', (fn) => {
    const inputs = Array.from({ length: 141 }, (_, i) => [i - 70]);
    for (const format of Object.values(FORMATS)) expectAgreement(fn, format, inputs);
  });

  it.each(['j0', 'j1', 'y0', 'y1', 'lgamma'])('agrees next to the zeros of %s', (fn) => {
    const format = FORMATS.binary64;
    const reference = new Reference(engine, {
      fn,
      format: format.name,
      rounding: 'up',
      convention: 'ieee754',
    });
    const isNegativeAt = (ordinal) => reference.evaluate(fromOrdinal(format, ordinal)) < 0;
    const inputs = [1, 2, 3, 5, 8, 13, ...(fn === 'lgamma' ? [] : [21, 34, 55, 1e3, 1e9])].flatMap((k) => {
      const centre = (k + CATALOGUE[fn].recurrence.phase) * Math.PI;
      const ends = fn === 'lgamma' ? [-k - 1.5, -k - 1] : [centre - 0.5, centre + 0.5];
      let [low, high] = ends.map((x) => ordinalOf(format, x));
      const side = isNegativeAt(low);
      expect(isNegativeAt(high)).toBe(!side);
      while (high - low > 1n) {
        const middle = (low + high) / 2n;
        [low, high] = isNegativeAt(middle) === side ? [middle, high] : [low, middle];
      }
      return [low, high].map((ordinal) => [fromOrdinal(format, ordinal)]);
    });
    expectAgreement(fn, format, inputs);
  });

  describe.runIf(effort >= 100)('on all inputs of the 16-bit formats', () => {
    it.each(FUNCTION_NAMES.filter((fn) => CATALOGUE[fn].kinds.length === 1))(
      'agrees on %s',
      (fn) => {
        for (const format of [FORMATS.binary16, FORMATS.bfloat16]) {
          const half = Number(ordinalOf(format, Infinity)) + 1;
          const inputs = Array.from({ length: 2 * half }, (_, i) => [fromOrdinal(format, BigInt(i - half))]);
          expectAgreement(fn, format, inputs);
        }
      },
      1_800_000,
    );
  });

  describe.runIf(outsideCases)('on the published hard cases', () => {
    const filesOf = (name) => (outsideCases ? readdirSync(join(outsideCases, name)) : []);
    describe.each(['binary32', 'binary64'])('%s', (name) => {
      it('has files', () => expect(filesOf(name).length).toBeGreaterThan(0));

      it.each(filesOf(name))('agrees on every line of %s', (file) => {
        const fn = file.replace(/\.wc$/, '');
        const text = readFileSync(join(outsideCases, name, file), 'utf8');
        const inputs = text
          .split('\n')
          .map((line) => line.replace(/#.*|,\s*ERANGE/g, '').trim())
          .filter(Boolean)
          .map((line) => line.split(',').map((field) => readNumber(field.trim(), FORMATS[name])));
        expect(inputs.filter((args) => args.length !== CATALOGUE[fn].kinds.length)).toEqual([]);
        expect(expectAgreement(fn, FORMATS[name], inputs).inputs).toBe(text.match(/^[ \t]*[^#\s]/gm).length);
      });
    });
  });
});
