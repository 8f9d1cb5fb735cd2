/** Compares the oracle with native-mpfr.c. */
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { hardnessOf } from '../../oracle/deep.js';
import { Reference } from '../../oracle/reference.js';
import { step } from '../../spec/grid.js';
import { ROUNDINGS } from '../../spec/rounding.js';
import { toHex } from '../../spec/write-number.js';
import { generatorFor } from './inputs.js';

const WORDS = { inf: Infinity, '-inf': -Infinity };
const read = (text) => WORDS[text] ?? Number(text);

export function compileNative() {
  const folder = mkdtempSync(join(tmpdir(), 'halfulp-native-'));
  const program = join(folder, 'native-mpfr');
  const source = fileURLToPath(new URL('native-mpfr.c', import.meta.url));
  execFileSync('cc', ['-O1', '-o', program, source, '-lmpfr', '-lgmp', '-lm']);

  function ask(fn, { precision, emax }, inputs, claims) {
    const lines = inputs.map(
      ([x, y = 0, z = 0], i) => `${fn} ${precision} ${emax} ${[x, y, z, claims[i]].map(toHex).join(' ')}\n`,
    );
    const output = execFileSync(program, { input: lines.join(''), encoding: 'utf8', maxBuffer: 2 ** 29 });
    return output
      .trimEnd()
      .split('\n')
      .map((line) => {
        const fields = line.split(' ');
        const [low, high] = fields.slice(5, 7).map(read);
        return { results: fields.slice(0, 5).map(read), low, high, kind: fields[7], bits: Number(fields[8]) };
      });
  }
  return { ask, remove: () => rmSync(folder, { recursive: true }) };
}

function sameHardness(ours, { kind, bits }) {
  if (kind === 'far') return true;
  if (kind === 'longer') return (ours.bits ?? ours.atLeast) >= bits;
  return ours.kind === kind && (kind === 'exact' ? ours.halfway === (bits === 1) : ours.bits === bits);
}

/** Whether the bounds hold the native ones, and lie as close to them as is promised. */
function encloses({ errorLow, errorHigh }, { low, high }, resolution) {
  if (!(errorLow <= low && high <= errorHigh)) return false;
  const slack = resolution + high * 2 ** -49;
  return high === Infinity || (errorHigh - high <= slack && low - errorLow <= slack);
}

/** Where the two differ in a result, in the error of some claimed result or in the hardness; and what was seen. */
export function compare(native, engine, fn, format, inputs) {
  const references = ROUNDINGS.map(
    (rounding) => new Reference(engine, { fn, format: format.name, rounding, convention: 'ieee754' }),
  );
  const [nearest, , , up, down] = references;
  const { real, pick, integer } = generatorFor(fn, format, 'claims');
  const results = inputs.map((args) => references.map((reference) => reference.evaluate(...args)));
  const claims = results.map(([want]) => {
    const near = Number.isNaN(want) ? 0 : step(format, want, pick([0, -1, 1, integer(-300, 300)]));
    const claim = pick([near, near, near, -near, real(), pick([0, Infinity, -format.minSubnormal])]);
    return Number.isNaN(claim) ? 0 : claim;
  });

  const differences = [];
  const seen = { inputs: 0, halfway: 0, subnormal: 0, overflow: 0 };
  native.ask(fn, format, inputs, claims).forEach((answer, i) => {
    const [args, got] = [inputs[i], claims[i]];
    const differ = (what) =>
      differences.push(`${fn}(${args.map(toHex)}) ${format.name}: ${what}, native ${JSON.stringify(answer)}`);
    ROUNDINGS.forEach((rounding, mode) => {
      if (!Object.is(results[i][mode], answer.results[mode])) differ(`${rounding} ${results[i][mode]}`);
    });

    const reference = pick([nearest, up, down]);
    const want = reference.evaluate(...args);
    if (reference.real === Number.isNaN(answer.low)) differ(`real is ${reference.real}`);
    if (reference.real) {
      const rightOverflow = got === want && (Math.abs(got) === Infinity || reference.beyond);
      const error = rightOverflow ? { low: 0, high: 0 } : answer;
      for (const resolution of [2 ** -11, 2 ** -40]) {
        reference.measure(got);
        if (!encloses(reference, error, resolution))
          differ(`${toHex(got)} is off by ${reference.errorLow} to ${reference.errorHigh}`);
        reference.refine();
      }
      if (!Object.is(reference.want, want)) differ('refining changed the result');
    }
    const hardness = hardnessOf(reference);
    if (!sameHardness(hardness, answer)) differ(JSON.stringify(hardness));

    seen.inputs++;
    if (hardness.halfway) seen.halfway++;
    if (want !== 0 && Math.abs(want) < format.minNormal) seen.subnormal++;
    if (reference.beyond) seen.overflow++;
  });
  return { differences, seen };
}
