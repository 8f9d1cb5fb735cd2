import { execFileSync, spawn } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll } from 'vitest';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));
export const MAIN = join(ROOT, 'dist/runners/cli/main.js');

const folders = [];
afterAll(() => folders.forEach((folder) => rmSync(folder, { recursive: true, force: true })));

/** Starts a program. `done` gives its status and output, and `json` the output parsed. */
export function start(program, args, options = {}) {
  const child = spawn(program, args.map(String), {
    cwd: ROOT,
    stdio: ['ignore', 'pipe', 'pipe'],
    ...options,
  });
  const output = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr'])
    child[name].setEncoding('utf8').on('data', (text) => (output[name] += text));
  const done = new Promise((resolve) =>
    child.on('close', (status) => resolve({ status, ...output, json: () => JSON.parse(output.stdout) })),
  );
  return { child, output, done };
}

/** Runs halfulp. A string is split at blanks; the items of a list are passed as they are. */
export function halfulp(args, options) {
  return start(process.execPath, [MAIN, ...(typeof args === 'string' ? args.split(' ') : args)], options)
    .done;
}

/** A temporary folder with these files, and ways to work in it. */
export function project(files = {}) {
  const cwd = mkdtempSync(join(tmpdir(), 'halfulp-test-'));
  folders.push(cwd);
  const path = (name) => join(cwd, name);
  const write = (name, content) => {
    mkdirSync(dirname(path(name)), { recursive: true });
    writeFileSync(path(name), content);
  };
  for (const [name, content] of Object.entries(files)) write(name, content);
  return {
    cwd,
    path,
    write,
    read: (name) => readFileSync(path(name), 'utf8'),
    run: (args) => halfulp(args, { cwd }),
    cc: (...args) => execFileSync('cc', args, { cwd }),
    /** Runs a command that halfulp printed, as a user's shell would. */
    shell: (command) =>
      start('bash', ['-c', `halfulp() { "$NODE" "$MAIN" "$@"; }; ${command}`], {
        cwd,
        env: { ...process.env, NODE: process.execPath, MAIN },
      }).done,
  };
}

export const resultFor = (certificate, fn) => certificate.results.find((result) => result.fn === fn);

export function isRunning(pid) {
  try {
    process.kill(pid, 0);
    // A process whose parent died may wait for ever to be reaped.
    return process.platform !== 'linux' || !/\) Z /.test(readFileSync(`/proc/${pid}/stat`, 'utf8'));
  } catch {
    return false;
  }
}
