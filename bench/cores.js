// The whole command `halfulp certify Math`, start-up included, with one job and with two.
import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

const MAIN = fileURLToPath(new URL('../dist/runners/cli/main.js', import.meta.url));
const LEAST = 1.8;

function timed(jobs) {
  const start = performance.now();
  const certificate = execFileSync(process.execPath, [
    MAIN,
    'certify',
    'Math',
    '--json',
    '--jobs',
    String(jobs),
  ]);
  const seconds = (performance.now() - start) / 1000;
  console.log(`--jobs ${jobs}: ${seconds.toFixed(1)} s`);
  return { seconds, certificate };
}

export default function cores() {
  const [one, two] = [timed(1), timed(2)];
  if (!one.certificate.equals(two.certificate)) throw new Error('the two runs gave different certificates');
  const ratio = one.seconds / two.seconds;
  return { target: `two cores give at least ${LEAST} times one (${ratio.toFixed(2)})`, met: ratio >= LEAST };
}
