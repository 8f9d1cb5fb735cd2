import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, truncateSync, writeFileSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { afterAll, describe, expect, it } from 'vitest';
import { InputError } from '../../spec/errors.js';
import { readTextFile } from '../../worst-cases/text-file.js';

const folder = mkdtempSync(join(tmpdir(), 'halfulp-text-'));
const path = join(folder, 'file');
afterAll(() => rmSync(folder, { recursive: true }));

function read(bytes, maxBytes?) {
  writeFileSync(path, bytes);
  return readTextFile(path, maxBytes);
}

async function expectRefusal(promise, message) {
  await expect(promise).rejects.toBeInstanceOf(InputError);
  await expect(promise).rejects.toThrow(message);
}

it.each(['1', '# 一个 café 😀\r\n−1.5\n'])(
  'reads %j in UTF-8 and UTF-16, with a mark or without',
  async (text) => {
    for (const marked of [text, `\ufeff${text}`]) {
      const forms = [
        Buffer.from(marked),
        Buffer.from(marked, 'utf16le'),
        Buffer.from(marked, 'utf16le').swap16(),
      ];
      for (const bytes of forms) expect((await read(bytes)).text).toBe(text);
    }
  },
);

it('reads other bytes as Windows-1252', async () => {
  expect((await read(Buffer.from('caf\xe9', 'latin1'))).text).toBe('café');
  expect((await read(Buffer.from('\x80 \xe9 \x961 \x9f', 'latin1'))).text).toBe('€ é –1 Ÿ');
});

it('hashes the bytes, not the text', async () => {
  expect((await read('abc')).sha256).toBe('ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad');
  expect((await read('\ufeffabc')).sha256).not.toBe((await read('abc')).sha256);
});

it.each([
  ['is compressed with gzip', gzipSync('1\n')],
  ['is a zip archive or a spreadsheet', Buffer.from('PK\x03\x04\x14\0')],
  ['is UTF-32', Buffer.from([0xff, 0xfe, 0, 0, 49, 0, 0, 0])],
  ['is UTF-32', Buffer.from([0, 0, 0, 49])],
  ['is binary', Buffer.from(new Float64Array([1, 2, 3]).buffer)],
  ['is binary, or UTF-16 that was cut short', Buffer.from([0xff, 0xfe, 49, 0, 50])],
  [
    'is binary, or mixes encodings',
    Buffer.concat([Buffer.from('1\n'.repeat(4000)), Buffer.from('2\n', 'utf16le')]),
  ],
])('says that a file %s', (cause, bytes) => expectRefusal(read(bytes), `${path}: ${cause}`));

it('names a missing file and a folder', async () => {
  await expectRefusal(readTextFile(join(folder, 'a\nb')), 'a\\nb: no such file');
  await expectRefusal(readTextFile(folder), `${folder}: is a folder`);
});

it('refuses a file past the limit', async () => {
  expect((await read('12345', 5)).text).toBe('12345');
  await expectRefusal(read('123456', 5), 'is larger than the limit of 5 bytes');
  truncateSync(path, 500_000_001);
  await expectRefusal(readTextFile(path), 'is larger than the limit of 500 MB');
});

describe.skipIf(process.platform === 'win32')('a pipe', () => {
  function pipeOf(name, text) {
    const pipe = join(folder, name);
    execFileSync('mkfifo', [pipe]);
    writeFile(pipe, text).catch(() => {}); // the reader may hang up first
    return pipe;
  }
  const text = Array.from({ length: 400_000 }, (_, i) => i).join('\n');

  it('is read to its end', async () => expect((await readTextFile(pipeOf('whole', text))).text).toBe(text));
  it('is bounded too', () => expectRefusal(readTextFile(pipeOf('long', text), 1e6), 'limit of 1 MB'));
});
