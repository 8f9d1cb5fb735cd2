/** What the commands have in common. */
import type { Verdict } from '../../properties/verdict.js';
import { Terminal } from './terminal.js';

export const EXIT = { done: 0, failed: 1, badInput: 2, undecided: 3 } as const;

export function statusOf(verdict: Verdict): number {
  return verdict === 'fail' ? EXIT.failed : verdict === 'undecided' ? EXIT.undecided : EXIT.done;
}

/** A flag's number. Other text is passed on, for the check of the options to refuse by name. */
export function numeric(text: string): number | string {
  const plain = text.trim().replace(/(?<=\d)_(?=\d)/g, '');
  return plain === '' || Number.isNaN(Number(plain)) ? text : Number(plain);
}

/** Collects a flag that may be repeated. */
export function repeated(text: string, earlier: string[] = []): string[] {
  return [...earlier, text];
}

export class Interrupted extends Error {}

/** Runs some work with progress on standard error. Ctrl-C aborts its signal; a second one ends the process. */
export async function attended<Value>(
  work: (terminal: Terminal, signal: AbortSignal) => Promise<Value>,
): Promise<Value> {
  const terminal = new Terminal();
  const controller = new AbortController();
  const interrupt = (): void => {
    if (controller.signal.aborted) process.exit(EXIT.undecided);
    controller.abort(new Interrupted('interrupted'));
  };
  process.on('SIGINT', interrupt).on('SIGTERM', interrupt).on('SIGHUP', interrupt);
  try {
    return await work(terminal, controller.signal);
  } finally {
    terminal.clear();
  }
}
