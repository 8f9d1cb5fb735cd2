/**
 * Read, change and replace a file, so that no writer undoes another's work.
 *
 * A lock alone cannot promise that: two waiters can both take over a stale one, and a holder that stalled wakes up
 * believing it still has it. So the lock only saves wasted work, and safety comes from fencing. A writer
 *
 *   1. makes a folder of a new name beside the file,
 *   2. deletes all other writers' folders,
 *   3. reads the file,
 *   4. commits by a rename between its folder and the file, which fails if the folder is gone.
 *
 * Let A commit, and B later. Had B's folder existed before A's step 2, A would have deleted it. So it is younger
 * than A's folder, which B's step 2 therefore found or which was gone already. A cannot commit after that step, so B
 * read after A committed. Step 2 also clears away what killed writers left.
 */
import { randomUUID } from 'node:crypto';
import { mkdir, open, readdir, realpath, rename, rm, stat } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';

/** The file's new text, null to delete the file, or undefined to leave it alone. */
export type Replacement = string | null | undefined;

/** The least that proper-lockfile allows. */
const STALE_MS = 2000;
/** After waiting this many stale periods, a writer goes on without the lock. */
const PATIENCE = 4;
const MAX_ATTEMPTS = 12;
/** Git never adds a file of this name, and takes no notice of a folder that holds nothing else. */
const DRAFT = '.git';

export const codeOf = (error: unknown): string | undefined => (error as NodeJS.ErrnoException).code;

const removeFolder = (path: string): Promise<void> =>
  rm(path, { recursive: true, force: true, maxRetries: 5, retryDelay: 5 });

/** Makes the names in a folder last through a power cut, where the system can. */
export async function syncFolder(path: string): Promise<void> {
  try {
    const folder = await open(path, 'r');
    await folder.sync().finally(() => folder.close());
  } catch (error) {
    if (!['EISDIR', 'EPERM', 'EACCES', 'EINVAL', 'ENOTSUP', 'EROFS'].includes(codeOf(error)!)) throw error;
  }
}

/** Waits for the file's lock, and returns how to release it. */
async function takeTurn(path: string, stale: number): Promise<() => Promise<void>> {
  // Loading it installs signal handlers, which a process that only reads should not get.
  const { lock } = await import('proper-lockfile');
  const lockfilePath = join(dirname(path), `.${basename(path)}.lock`);
  for (const start = performance.now(); performance.now() - start < PATIENCE * stale;) {
    try {
      const options = { lockfilePath, realpath: false, stale, update: STALE_MS / 2, onCompromised: () => {} };
      const release = await lock(path, options);
      return () => release().catch(() => {});
    } catch (error) {
      // ENOENT: another waiter removed the lock just as it was made.
      if (codeOf(error) !== 'ELOCKED' && codeOf(error) !== 'ENOENT') throw error;
      // After the clock is set back, a dead writer's lock would never go stale.
      const held = await stat(lockfilePath).catch(() => undefined);
      if (held && held.mtimeMs > Date.now() + stale) await removeFolder(lockfilePath);
      await sleep(5 + 20 * Math.random());
    }
  }
  return async () => {};
}

async function commit(path: string, draft: string, text: string | null): Promise<void> {
  if (text === null) return rename(path, draft);
  const old = await stat(path).catch(() => undefined);
  const file = await open(draft, 'wx');
  try {
    await file.writeFile(text);
    if (old) {
      // Not every user and file system may set these.
      await file.chown(old.uid, old.gid).catch(() => {});
      await file.chmod(old.mode).catch(() => {});
    }
    await file.sync();
  } finally {
    await file.close();
  }
  await rename(draft, path);
}

/** False if another writer fenced this one off, and nothing was changed. */
async function tryReplace(path: string, change: () => Promise<Replacement>): Promise<boolean> {
  const folder = dirname(path);
  const prefix = `.${basename(path)}.draft-`;
  const own = prefix + randomUUID();
  await mkdir(join(folder, own));
  try {
    for (const name of await readdir(folder))
      if (name.startsWith(prefix) && name !== own) await removeFolder(join(folder, name));
    const text = await change();
    try {
      if (text !== undefined) await commit(path, join(folder, own, DRAFT), text);
    } catch (error) {
      if (codeOf(error) === 'ENOENT') return false;
      throw error;
    }
    await syncFolder(folder);
    return true;
  } finally {
    await removeFolder(join(folder, own));
  }
}

async function replaceInTurn(path: string, change: () => Promise<Replacement>): Promise<void> {
  for (let attempt = 0; attempt < MAX_ATTEMPTS; attempt++) {
    // Writers too slow to keep their locks fresh would fence each other off for ever, so each loser waits longer.
    const release = await takeTurn(path, STALE_MS * 1.5 ** attempt);
    if (await tryReplace(path, change).finally(release)) return;
    await sleep(10 * 2 ** attempt * Math.random());
  }
  throw new Error(`other writers interrupted ${MAX_ATTEMPTS} attempts`);
}

/** proper-lockfile keeps one record for each file and process, so the writers of a process queue up. */
const queues = new Map<string, Promise<void>>();

/** `change` reads the file, and may be called again. The file's folder must exist. A link is written through. */
export async function replaceFile(given: string, change: () => Promise<Replacement>): Promise<void> {
  const path = await realpath(given).catch(async () => join(await realpath(dirname(given)), basename(given)));
  const run = (): Promise<void> => replaceInTurn(path, change);
  const turn = queues.get(path)?.then(run, run) ?? run();
  queues.set(path, turn);
  try {
    await turn;
  } finally {
    if (queues.get(path) === turn) queues.delete(path);
  }
}
