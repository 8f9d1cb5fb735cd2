/** A worker process: it holds one subject and one oracle. Each export is a task that the pool can run. */
import { setTimeout as sleep } from 'node:timers/promises';
import { loadEngine } from '../../oracle/engine.js';
import { CATALOGUE } from '../../spec/catalogue/index.js';
import { InputError, messageOf, printable, quote } from '../../spec/errors.js';
import type { Request } from '../subjects/bind.js';
import { bind } from '../subjects/bind.js';
import type { Patience } from '../subjects/command.js';
import { loadSubject } from '../subjects/load.js';
import type { Binding, Exports, Mode, Origin, Subject, SubjectSpec } from '../subjects/subject.js';
import type { Assignment, Outcome } from './judge-chunk.js';
import { judgeChunk } from './judge-chunk.js';
import { Watchdog } from './watchdog.js';

export interface Setup {
  readonly subject: SubjectSpec;
  readonly patience: Patience;
}

export interface Inventory {
  readonly origin: Origin;
  readonly bindings: readonly Binding[];
}

let state: { setup: Setup; watchdog: Watchdog; subject: Subject };
const modes = new Map<string, Promise<Exports>>();

// Ctrl-C reaches the whole process group, and the parent decides what comes of it.
process.on('SIGINT', () => undefined);
process.on('disconnect', () => process.exit());

const shownName = ({ subject }: Setup): string => quote(subject.name, 200);

async function loading<Value>(setup: Setup, action: () => Value | Promise<Value>): Promise<Value> {
  const seconds = setup.patience.start + 1;
  const late = sleep(seconds * 1000, undefined, { ref: false }).then(() => {
    throw new Error(`it is still loading after ${seconds} s`);
  });
  try {
    return await Promise.race([late, action()]);
  } catch (error) {
    const reason = printable(messageOf(error).split('\n')[0]!, 300);
    throw new InputError(`cannot load the subject ${shownName(setup)}: ${reason}`, { cause: error });
  }
}

function exportsIn({ format, rounding }: Mode): Promise<Exports> {
  const key = `${format} ${rounding}`;
  if (!modes.has(key))
    modes.set(
      key,
      loading(state.setup, () => state.subject({ format, rounding })),
    );
  return modes.get(key)!;
}

export async function open({ setup, lastWords }: { setup: Setup; lastWords: string }): Promise<void> {
  const watchdog = new Watchdog(lastWords, setup.patience);
  await loadEngine();
  const subject = await loading(setup, () => loadSubject(setup.subject, watchdog, setup.patience));
  state = { setup, watchdog, subject };
}

export async function inventory({
  mode,
  requests,
}: {
  mode: Mode;
  requests?: readonly Request[];
}): Promise<Inventory> {
  const exports = await exportsIn(mode);
  const bindings = bind(shownName(state.setup), exports, requests);
  // An export of the wrong shape is refused now, before any work is done.
  for (const binding of bindings) exports.evaluator(CATALOGUE[binding.fn], binding.export);
  return { origin: exports.origin, bindings };
}

export async function judge({
  assignment,
  tracing,
}: {
  assignment: Assignment;
  tracing: boolean;
}): Promise<Outcome> {
  const { job } = assignment;
  const { watchdog } = state;
  const evaluate = (await exportsIn(job)).evaluator(CATALOGUE[job.fn], job.export);
  watchdog.tracing = tracing;
  return judgeChunk(await loadEngine(), evaluate, assignment, () => watchdog.beat());
}
