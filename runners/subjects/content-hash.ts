import { createHash } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { pipeline } from 'node:stream/promises';
import pMap from 'p-map';
import { InputError, messageOf, printable } from '../../spec/errors.js';
import type { Origin, SubjectSpec } from './subject.js';

const hashOfText = (text: string): string => createHash('sha256').update(text).digest('hex');

async function hashOfFile(path: string): Promise<string> {
  const hash = createHash('sha256');
  try {
    await pipeline(createReadStream(path, { highWaterMark: 1 << 22 }), hash);
  } catch (error) {
    throw new InputError(`cannot read a file of the subject: ${printable(messageOf(error))}`, {
      cause: error,
    });
  }
  return hash.digest('hex');
}

/**
 * The SHA-256 of a subject's only file; of several, that of their sorted hashes, a line each, so that it does not
 * depend on where they are installed. The text of a command counts as one more file.
 */
export async function contentHash(spec: SubjectSpec, { files }: Origin): Promise<string> {
  const hashes = await pMap(files, hashOfFile, { concurrency: 8 });
  // A config file's command, run from another folder, is the same one with a cd before it.
  const text = spec.location.replace(/^(cd ('[^']*'|\S+) && )+/, '');
  if (spec.kind === 'command' || hashes.length === 0) hashes.push(hashOfText(text));
  return hashes.length === 1 ? hashes[0]! : hashOfText(hashes.sort().join('\n') + '\n');
}
