import { loadEngine } from '../../../oracle/engine.js';
import { Reference } from '../../../oracle/reference.js';
import { CATALOGUE } from '../../../spec/catalogue/index.js';
import { FORMATS } from '../../../spec/formats.js';
import { nearestIn } from '../../../spec/grid.js';
import { readRange } from '../../../spec/range.js';
import { inputsOf } from '../../../worst-cases/hunt/chunk.js';
import { specialInputs } from '../../../worst-cases/hunt/special-inputs.js';

export const engine = await loadEngine();

export function targetOf(
  fn,
  { format = 'binary64', rounding = 'nearest-even', convention = 'ieee754', from, to } = {},
) {
  const entry = CATALOGUE[fn];
  const range = readRange(entry, FORMATS[format], from, to);
  return { entry, format: FORMATS[format], range, rounding, convention };
}

/** A closure as a batch call, which counts its inputs and batches. */
export function batchOf({ format, range }, f) {
  const arity = range.length;
  const call = async (inputs) => {
    call.batches++;
    call.inputs += inputs.length / arity;
    const results = Float64Array.from({ length: inputs.length / arity }, (_, i) =>
      nearestIn(format, f(...inputs.subarray(i * arity, (i + 1) * arity))),
    );
    return { results, failed: new Set() };
  };
  return Object.assign(call, { batches: 0, inputs: 0 });
}

export function correct({ entry, format, rounding, convention }) {
  const reference = new Reference(engine, { fn: entry.name, format: format.name, rounding, convention });
  return (x, y, z) => reference.evaluate(x, y, z);
}

export function drawn(target, count, seed = 1) {
  const draws = target.entry.coupling ? ['shaped', 'coupled'] : ['shaped'];
  const orders = draws.map((draw, id) => ({
    id,
    region: { draw, cell: target.range },
    count: count / draws.length,
  }));
  return inputsOf(target, { kind: 'orders', orders, seed: [seed] });
}

export function seedsOf(target, count, seed = 1) {
  return Float64Array.from([
    ...specialInputs(target, { major: [], minor: [], edges: [] }),
    ...drawn(target, count, seed),
  ]);
}
