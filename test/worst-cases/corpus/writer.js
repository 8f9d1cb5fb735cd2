// Usage: writer.js FOLDER FIRST COUNT [HABIT]. Adds FIRST, FIRST + 1, … one at a time, and prints each once it is added.
// The habit "pause" stops the process just before its first commit; "lockless" makes every lock succeed.
import { writeSync } from 'node:fs';
import promises from 'node:fs/promises';
import { createRequire, syncBuiltinESMExports } from 'node:module';

const [folder, first, count, habit] = process.argv.slice(2);
if (habit === 'lockless') createRequire(import.meta.url)('proper-lockfile').lock = async () => async () => {};
if (habit === 'pause') {
  const { rename } = promises;
  promises.rename = (...paths) => {
    promises.rename = rename;
    syncBuiltinESMExports();
    writeSync(2, 'paused\n');
    process.kill(process.pid, 'SIGSTOP');
    return rename(...paths);
  };
  syncBuiltinESMExports();
}

const { addToCorpus } = await import('../../../dist/worst-cases/corpus/index.js');
for (let x = Number(first); x < Number(first) + Number(count); x++) {
  await addToCorpus(folder, 'exp', 'binary64', [{ args: [x], reason: 'over-budget' }]);
  writeSync(1, `${x}\n`);
}
