// The memory of a process over 10^8 calls of the oracle, on every function. It takes several minutes.
import { relativeCost } from '../dist/oracle/cost.js';
import { oracleFor } from '../dist/oracle/index.js';
import { CATALOGUE, FUNCTION_NAMES } from '../dist/spec/catalogue/index.js';
import { FORMATS } from '../dist/spec/formats.js';
import { Random } from '../dist/worst-cases/hunt/random.js';
import { shapedInteger, shapedReal } from '../dist/worst-cases/hunt/shapes.js';

const CALLS = 1e8;
const LIMIT = 1.1;

export default async function memory() {
  const random = new Random([1]);
  const oracles = await Promise.all(FUNCTION_NAMES.map((fn) => oracleFor(fn)));
  const draw = (kind) => (kind === 'real' ? shapedReal(random, FORMATS.binary64) : shapedInteger(random));
  const megabytes = [];
  for (let calls = 0; calls < CALLS;) {
    for (const [i, fn] of FUNCTION_NAMES.entries()) {
      for (let n = 0; n < 1024 / relativeCost(fn); n++, calls++)
        oracles[i].round(...CATALOGUE[fn].kinds.map(draw));
    }
    if (calls < ((megabytes.length + 1) * CALLS) / 10) continue;
    megabytes.push(process.memoryUsage.rss() / 1e6);
    console.log(`${calls.toExponential(1)} calls: ${megabytes.at(-1).toFixed(1)} MB resident`);
  }
  const ratio = megabytes.at(-1) / megabytes[0];
  return {
    target: `the end takes at most ${LIMIT} times the memory of the first tenth (${ratio.toFixed(2)})`,
    met: ratio <= LIMIT,
  };
}
