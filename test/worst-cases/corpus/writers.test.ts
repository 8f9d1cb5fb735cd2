import { execFileSync } from 'node:child_process';
import { mkdirSync, readdirSync, utimesSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { test, vi } from 'vitest';
import { addToCorpus, readCorpus } from '../../../worst-cases/corpus/index.js';
import { project, start } from '../../support/cli.js';
import { tools } from '../../support/tools.js';

const WRITER = fileURLToPath(new URL('writer.js', import.meta.url));

const until = (condition) => vi.waitUntil(condition, { timeout: 120_000, interval: 5 });
const numbersIn = (text) => text.split('\n').slice(0, -1).map(Number);
const stored = async (folder) => [...(await readCorpus(folder, 'exp', 'binary64'))];
const add = (folder, x) => addToCorpus(folder, 'exp', 'binary64', [{ args: [x], reason: 'nan' }]);

function writer({ onTestFinished }, ...args) {
  const started = start(process.execPath, [WRITER, ...args]);
  onTestFinished(() => void started.child.kill('SIGKILL'));
  return started;
}

test.concurrent('eight processes lose no acknowledged case, while four are killed', async (context) => {
  const { expect } = context;
  const { cwd, path } = project();
  const survivors = [1, 2, 3, 4].map((i) => writer(context, cwd, 1000 * i, 40));
  const holders = [5, 6].map((i) => writer(context, cwd, 1000 * i, 40, 'pause'));
  const runners = [7, 8].map((i) => writer(context, cwd, 1000 * i, 1000));
  const kill = async ({ child, output }, isTime) => {
    await until(() => isTime(output));
    child.kill('SIGKILL');
  };
  await Promise.all([
    // These die with the lock held and a draft written; the others wherever they happen to be.
    ...holders.map((one) => kill(one, ({ stderr }) => stderr.includes('paused'))),
    ...runners.map((one, i) => kill(one, ({ stdout }) => numbersIn(stdout).length > 5 + 10 * i)),
  ]);
  const ends = await Promise.all([...survivors, ...holders, ...runners].map(({ done }) => done));
  expect(ends.map(({ status }) => status)).toEqual([0, 0, 0, 0, null, null, null, null]);
  const acknowledged = ends.flatMap(({ stdout }) => numbersIn(stdout));
  expect(acknowledged.length).toBeGreaterThan(180);
  expect(await stored(cwd)).toEqual(expect.arrayContaining(acknowledged));
  await add(cwd, 0);
  expect(readdirSync(path('binary64'))).toEqual(['exp.wc']);
});

test.concurrent(
  'eight processes that all believe they hold the lock lose no acknowledged case',
  async (context) => {
    const { cwd } = project();
    const writers = Array.from({ length: 8 }, (_, i) => writer(context, cwd, 1000 * i, 25, 'lockless'));
    const ends = await Promise.all(writers.map(({ done }) => done));
    const acknowledged = ends.flatMap(({ stdout }) => numbersIn(stdout));
    context.expect(acknowledged.length).toBeGreaterThanOrEqual(25);
    context.expect(await stored(cwd)).toEqual(acknowledged);
  },
);

test.concurrent(
  'a holder that stalls just before its commit undoes nothing, and adds its case',
  async (context) => {
    const { cwd } = project();
    const sleeper = writer(context, cwd, 1, 1, 'pause');
    await until(() => sleeper.output.stderr.includes('paused'));
    await add(cwd, 2);
    sleeper.child.kill('SIGCONT');
    context.expect(await sleeper.done).toMatchObject({ status: 0, stdout: '1\n' });
    context.expect(await stored(cwd)).toEqual([1, 2]);
  },
);

test.concurrent.skipIf(!tools.git)(
  'what a killed writer leaves is neither read nor committed',
  async (context) => {
    const { cwd, path } = project({ 'binary64/exp.wc': '5\n' });
    const victim = writer(context, cwd, 1, 1, 'pause');
    await until(() => victim.output.stderr.includes('paused'));
    victim.child.kill('SIGKILL');
    await victim.done;
    context.expect(readdirSync(path('binary64'))).toHaveLength(3);
    context.expect(await stored(cwd)).toEqual([5]);
    // A Git hook that runs the tests passes on variables that name its own repository.
    const git = (...args) =>
      execFileSync('git', args, { cwd, encoding: 'utf8', env: { PATH: process.env.PATH } });
    git('init', '-q');
    git('add', '-A');
    context.expect(git('status', '--porcelain')).toBe('A  binary64/exp.wc\n');
  },
);

test.concurrent('a lock dated in the future is taken over', async ({ expect }) => {
  const { cwd, path } = project();
  const tomorrow = new Date(Date.now() + 86_400_000);
  mkdirSync(path('binary64/.exp.wc.lock'), { recursive: true });
  utimesSync(path('binary64/.exp.wc.lock'), tomorrow, tomorrow);
  await add(cwd, 1);
  expect(await stored(cwd)).toEqual([1]);
  expect(readdirSync(path('binary64'))).toEqual(['exp.wc']);
});

test.concurrent('calls in one process count each case once', async ({ expect }) => {
  const { cwd } = project();
  const counts = await Promise.all(Array.from({ length: 40 }, (_, i) => add(cwd, i % 20)));
  expect(counts.filter((count) => count === 1)).toHaveLength(20);
  expect(await stored(cwd)).toEqual([...Array(20).keys()]);
});
