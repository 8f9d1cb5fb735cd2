/** Reading JSON that users bring, and writing files whole or not at all. */
import { accessSync, constants, realpathSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { basename, dirname, resolve } from 'node:path';
import stringify from 'json-stringify-pretty-compact';
import writeFileAtomic from 'write-file-atomic';
import { InputError, messageOf, printable, quote } from '../spec/errors.js';
import { readTextFile } from '../worst-cases/text-file.js';
import { attempt, statOf } from './attempt.js';

/** About 80 times a certificate of the whole catalogue. */
const MAX_JSON_BYTES = 64_000_000;

const placeIn = (path: string, text: string, position: number): string =>
  `${printable(path)}:${text.slice(0, position).split('\n').length}`;

/** JSON.parse keeps the last of two equal keys, which would drop a budget without a word. The text must be valid. */
function refuseRepeatedKeys(path: string, text: string): void {
  const objects: Set<string>[] = [];
  const token = /[{}"]/g;
  const colon = /\s*:/y;
  for (let match; (match = token.exec(text));) {
    if (match[0] === '{') objects.push(new Set());
    else if (match[0] === '}') objects.pop();
    else {
      let end = match.index + 1;
      while (text[end] !== '"') end += text[end] === '\\' ? 2 : 1;
      token.lastIndex = colon.lastIndex = end + 1;
      if (!colon.test(text)) continue;
      const key = JSON.parse(text.slice(match.index, end + 1)) as string;
      if (objects.at(-1)!.has(key))
        throw new InputError(`${placeIn(path, text, end)}: the key ${quote(key)} is given twice`);
      objects.at(-1)!.add(key);
    }
  }
}

export async function readJsonFile(path: string): Promise<unknown> {
  const { text } = await readTextFile(path, MAX_JSON_BYTES);
  if (text.trim() === '') throw new InputError(`${printable(path)} is empty`);
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch (error) {
    const position = /at position (\d+)/.exec(messageOf(error))?.[1];
    const place = position === undefined ? printable(path) : placeIn(path, text, Number(position));
    throw new InputError(`${place}: not valid JSON: ${printable(messageOf(error), 120)}`, { cause: error });
  }
  refuseRepeatedKeys(path, text);
  return value;
}

/** Where a file would be made, whatever links lead there. */
const placeOf = (path: string): string =>
  resolve(attempt(() => realpathSync(dirname(path))) ?? dirname(path), basename(path));

export function isSameFile(a: string, b: string): boolean {
  const [first, second] = [statOf(a), statOf(b)];
  return first && second ? first.ino === second.ino && first.dev === second.dev : placeOf(a) === placeOf(b);
}

/** Refuses, before any work is done, a file that could not be written or that is one of the run's own inputs. */
export function checkWritable(path: string, inputs: readonly string[] = []): void {
  const refusal = (reason: string): InputError =>
    new InputError(`cannot write ${printable(path) || '""'}: ${reason}`);
  const existing = statOf(path);
  if (path === '' || /[\\/]$/.test(path) || existing?.isDirectory()) throw refusal('it is a folder');
  if (existing && !existing.isFile()) return;

  if (existing && inputs.some((input) => isSameFile(input, path)))
    throw refusal('it is an input of this run');
  if (!statOf(dirname(path))?.isDirectory()) throw refusal('its folder does not exist');
  try {
    accessSync(dirname(path), constants.W_OK);
  } catch {
    throw refusal('its folder is not writable');
  }
}

/** The same for each output that is given, and no two of them may be one file. */
export function checkOutputs(
  outputs: readonly (string | undefined)[],
  inputs: readonly (string | undefined)[],
): void {
  const paths = outputs.filter((path) => path !== undefined);
  paths.forEach((path, i) => {
    checkWritable(
      path,
      inputs.filter((input) => input !== undefined),
    );
    if (statOf(path)?.isFile() !== false && paths.slice(0, i).some((other) => isSameFile(other, path))) {
      throw new InputError(`cannot write ${printable(path)}: it is given for two outputs`);
    }
  });
}

export async function writeTextFile(path: string, text: string): Promise<void> {
  try {
    // A device or a pipe is written to, not replaced.
    if (statOf(path)?.isFile() === false) await writeFile(path, text);
    else await writeFileAtomic(path, text);
  } catch (error) {
    throw new InputError(`cannot write ${printable(path)}: ${printable(messageOf(error))}`, { cause: error });
  }
}

/** In ASCII: JSON would leave some characters that a terminal acts on as they are. */
export function toJson(value: unknown): string {
  const escaped = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return `${stringify(value, { maxLength: 140 }).replace(/[\x7f-\uffff]/g, escaped)}\n`;
}
