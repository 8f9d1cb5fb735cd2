/** Keeps track of the call that a worker process is in, so that a hang, an exit or a crash names its input. */
import { openSync } from 'node:fs';
import { Worker } from 'node:worker_threads';
import type { CallObserver } from '../subjects/calls.js';
import type { Patience } from '../subjects/command.js';
import { RECORD_BYTES, SLOT, writeLastWords } from './last-words.js';

export interface WatchdogData {
  readonly record: Float64Array;
  readonly file: number;
  readonly patience: Patience;
  readonly parent: number;
}

export class Watchdog implements CallObserver {
  /** A crash leaves no time for last words. Writing them before every call is slow, and is for a second attempt. */
  tracing = false;
  private readonly record = new Float64Array(new SharedArrayBuffer(RECORD_BYTES));
  private readonly file: number;

  constructor(path: string, patience: Patience) {
    this.file = openSync(path, 'w');
    const workerData: WatchdogData = { record: this.record, file: this.file, patience, parent: process.ppid };
    new Worker(new URL('./watchdog-thread.js', import.meta.url), { workerData, env: {} }).unref();
    setInterval(() => this.beat(), 500).unref();
    process.on('exit', () => writeLastWords(this.file, this.record));
  }

  /** A sign of life. */
  beat(): void {
    this.record[SLOT.beat]!++;
  }

  enter(x: number, y: number, z: number): void {
    const { record } = this;
    record[SLOT.x] = x;
    record[SLOT.y] = y;
    record[SLOT.z] = z;
    record[SLOT.calling] = 1;
    this.beat();
    if (this.tracing) writeLastWords(this.file, record);
  }

  leave(): void {
    this.record[SLOT.calling] = 0;
    if (this.tracing) writeLastWords(this.file, this.record);
  }
}
