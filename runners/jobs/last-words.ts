/** A small file in which a worker process says what it was doing, for whoever finds it dead. */
import { readFileSync, writeSync } from 'node:fs';

/** The slots of the record, which a worker also shares with its watchdog thread. */
export const SLOT = { beat: 0, calling: 1, hung: 2, x: 3, y: 4, z: 5 } as const;
export const RECORD_BYTES = 6 * Float64Array.BYTES_PER_ELEMENT;

export interface LastWords {
  readonly hung: boolean;
  /** The three arguments of the call that was under way, if one was. */
  readonly args?: number[];
}

export function writeLastWords(file: number, record: Float64Array): void {
  writeSync(file, record, 0, RECORD_BYTES, 0);
}

export function readLastWords(path: string): LastWords {
  const bytes = readFileSync(path);
  if (bytes.length !== RECORD_BYTES) return { hung: false };
  const record = new Float64Array(Uint8Array.from(bytes).buffer);
  return {
    hung: record[SLOT.hung] === 1,
    args: record[SLOT.calling] ? [...record.subarray(SLOT.x)] : undefined,
  };
}
