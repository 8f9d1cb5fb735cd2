import { existsSync } from 'node:fs';
import { expect, test, vi } from 'vitest';
import { isRunning, MAIN, project, start } from '../../support/cli.js';

const LIB = `
  import { writeFileSync } from 'node:fs';
  export const exp = Math.exp;
  export function log() { writeFileSync('pid', String(process.pid)); for (;;); }`;
const PATIENTLY = { timeout: 60_000, interval: 50 };

async function stuckRun(options) {
  const folder = project({ 'lib.mjs': LIB });
  const args = 'certify lib.mjs --samples 100 --max-ulp 1 --timeout 1h --jobs 1 --out c.json --json'.split(
    ' ',
  );
  const run = start(process.execPath, [MAIN, ...args], {
    cwd: folder.cwd,
    env: { ...process.env, TMPDIR: folder.cwd },
    ...options,
  });
  await vi.waitUntil(() => existsSync(folder.path('pid')) && folder.read('pid'), PATIENTLY);
  return { ...folder, ...run, worker: Number(folder.read('pid')) };
}

test('Ctrl-C writes what was found, as incomplete, and leaves no process', async () => {
  const { child, done, read, worker } = await stuckRun({ detached: true });
  process.kill(-child.pid, 'SIGINT');
  const { status, stdout, json } = await done;
  expect([status, json().verdict]).toEqual([3, 'undecided']);
  expect(json().results[1]).toMatchObject({ fn: 'log', complete: false, specialFailures: [] });
  expect(read('c.json')).toBe(stdout);
  expect(isRunning(worker)).toBe(false);
});

test('a stuck worker ends by itself when halfulp is killed', async () => {
  const { child, worker } = await stuckRun();
  expect(isRunning(worker)).toBe(true);
  child.kill('SIGKILL');
  await vi.waitUntil(() => !isRunning(worker), PATIENTLY);
});
