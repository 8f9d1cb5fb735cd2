// Judging a chunk of results (the oracle, the tally, the profile, the digest) beside bare calls of gmp-wasm at the same precision.
import gmp from 'gmp-wasm';
import { Bench } from 'tinybench';
import { loadEngine } from '../dist/oracle/engine.js';
import { FIRST_PRECISION } from '../dist/oracle/reference.js';
import { slicesOf } from '../dist/properties/profile.js';
import { judgeChunk } from '../dist/runners/jobs/judge-chunk.js';
import { columns } from '../dist/runners/report/columns.js';
import { callEach } from '../dist/runners/subjects/calls.js';
import { CATALOGUE, FUNCTION_NAMES } from '../dist/spec/catalogue/index.js';
import { FORMATS } from '../dist/spec/formats.js';
import { readRange } from '../dist/spec/range.js';
import { Random } from '../dist/worst-cases/hunt/random.js';

const INPUTS = 8192;
const LIMIT = 1.5;

export default async function judge() {
  const engine = await loadEngine();
  const { binding } = await gmp.init();
  const [out, x, y] = [FIRST_PRECISION, 53, 53].map((precision) => {
    const register = binding.mpfr_t();
    binding.mpfr_init2(register, precision);
    return register;
  });

  const rows = [];
  for (const fn of FUNCTION_NAMES.filter((name) => name in Math)) {
    const entry = CATALOGUE[fn];
    const arity = entry.kinds.length;
    const random = new Random([1]);
    const [from, to] = [Math.max(entry.domain[0], arity > 1 ? 0 : -10), Math.min(entry.domain[1], 10)];
    const inputs = Float64Array.from({ length: INPUTS * arity }, () => from + (to - from) * random.unit());
    const range = readRange(entry, FORMATS.binary64);
    const job = {
      fn,
      format: 'binary64',
      rounding: 'nearest-even',
      convention: 'ecmascript',
      range,
      slices: slicesOf(FORMATS.binary64, range[0]),
      budget: { kind: 'max-ulp', ulps: 1 },
    };
    const call = binding[`mpfr_${fn}`];
    const answers = callEach(Math[fn], arity, inputs);
    const evaluate = () => answers;

    const bench = new Bench({ time: 400, iterations: 8, warmupIterations: 4 })
      .add('bare', () => {
        for (let at = 0; at < inputs.length; at += arity) {
          binding.mpfr_set_d(x, inputs[at], 0);
          if (arity === 1) call(out, x, 0);
          else {
            binding.mpfr_set_d(y, inputs[at + 1], 0);
            call(out, x, y, 0);
          }
        }
      })
      .add('judged', () => judgeChunk(engine, evaluate, { job, chunk: { kind: 'list', inputs } }));
    const [bare, judged] = (await bench.run()).map(({ result }) => (result.latency.p50 * 1e6) / INPUTS);
    rows.push({ fn, bare, judged, ratio: judged / bare });
  }

  const cells = rows.map(({ fn, bare, judged, ratio }) => [
    fn,
    bare.toFixed(0),
    judged.toFixed(0),
    ratio.toFixed(2),
  ]);
  console.log(columns([['function', 'bare ns', 'judged ns', 'ratio'], ...cells], [1, 2, 3]).join('\n'));
  const mean = Math.exp(rows.reduce((sum, { ratio }) => sum + Math.log(ratio), 0) / rows.length);
  const most = Math.max(...rows.map(({ ratio }) => ratio));
  return {
    target: `judging costs at most ${LIMIT} bare calls (geometric mean ${mean.toFixed(2)}, largest ${most.toFixed(2)})`,
    met: most <= LIMIT,
  };
}
