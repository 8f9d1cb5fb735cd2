// The whole command, start-up included, with one job and with two.
import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

const MAIN = fileURLToPath(new URL('../dist/runners/cli/main.js', import.meta.url));
const LEAST = 1.8;

/** How many times as fast two jobs are as one. They take turns, so that a machine whose speed drifts slows both alike. */
function speedUp(flags, turns) {
  const seconds = { 1: [], 2: [] };
  const certificates = new Set();
  for (const jobs of turns) {
    const start = performance.now();
    const args = [MAIN, ...`certify ${flags} --json --jobs ${jobs}`.split(' ')];
    certificates.add(execFileSync(process.execPath, args, { encoding: 'utf8', maxBuffer: 1e8 }));
    seconds[jobs].push((performance.now() - start) / 1000);
  }
  if (certificates.size > 1) throw new Error('the runs gave different certificates');
  const [one, two] = [1, 2].map(
    (jobs) => seconds[jobs].reduce((sum, time) => sum + time) / seconds[jobs].length,
  );
  console.log(
    `certify ${flags}: ${one.toFixed(1)} s with one job, ${two.toFixed(1)} s with two: ${(one / two).toFixed(2)}`,
  );
  return one / two;
}

export default function cores() {
  // Short hunts: the planning of each takes a share of the second core, which is free when there is one job.
  speedUp('Math', [1, 2]);
  const ratio = speedUp('Math --fn exp,sin --samples 8000000', [1, 2, 2, 1, 1, 2]);
  return {
    target: `two cores give at least ${LEAST} times one on a long run (${ratio.toFixed(2)})`,
    met: ratio >= LEAST,
  };
}
