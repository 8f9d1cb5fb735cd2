/** The one place that reads people's text files, in whatever encoding their editor chose. */
import { constants, isUtf8 } from 'node:buffer';
import { createHash } from 'node:crypto';
import type { FileHandle } from 'node:fs/promises';
import { open } from 'node:fs/promises';
import { InputError, messageOf, printable } from '../spec/errors.js';

/** No encoding gives more characters than bytes, so the text of such a file fits in a string. */
const MAX_BYTES = Math.min(500_000_000, constants.MAX_STRING_LENGTH);
const PIPE_CHUNK = 1 << 20;
/** How much of a file's start is looked at to tell its encoding. */
const SAMPLE = 4096;

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: 'no such file',
  ENOTDIR: 'no such file',
  EISDIR: 'is a folder, not a file',
  EACCES: 'permission denied',
  EPERM: 'permission denied',
  ENAMETOOLONG: 'the name is too long',
  ELOOP: 'too many symbolic links',
};

/** First bytes, in hex, of the files that get mistaken for text. */
const SIGNATURES: readonly (readonly [RegExp, string])[] = [
  [/^504b0[35]0[46]/, 'is a zip archive or a spreadsheet (.xlsx, .ods): unpack it, or save it as CSV'],
  [/^d0cf11e0/, 'is a spreadsheet or Office document (.xls): save it as CSV'],
  [/^1f8b/, 'is compressed with gzip: unpack it first'],
  [/^425a683\d314159/, 'is compressed with bzip2: unpack it first'],
  [/^fd377a585a/, 'is compressed with xz: unpack it first'],
  [/^28b52ffd/, 'is compressed with zstd: unpack it first'],
  [/^255044462d/, 'is a PDF document, not text'],
];

/** The control characters that no text holds: all but tab, line ends, form feed, escape and DOS's end mark. */
// eslint-disable-next-line no-control-regex
const BINARY = /[\0-\x08\x0e-\x19\x1c-\x1f]/;

type Refuse = (cause: string) => never;

function sizeText(bytes: number): string {
  return bytes % 1e6 === 0 && bytes > 0 ? `${bytes / 1e6} MB` : `${bytes.toLocaleString('en-US')} bytes`;
}

async function readBytes(file: FileHandle, maxBytes: number, refuse: Refuse): Promise<Buffer> {
  const tooLarge = `is larger than the limit of ${sizeText(maxBytes)}`;
  const stats = await file.stat();
  if (stats.isDirectory()) refuse(CAUSES.EISDIR!);
  if (stats.size > maxBytes) refuse(tooLarge);

  // A pipe has no size and a file can grow, so read to the end whatever the size said.
  const full: Buffer[] = [];
  let chunk = Buffer.allocUnsafe(Math.max(stats.size + 1, PIPE_CHUNK));
  for (let used = 0, total = 0; ;) {
    const { bytesRead } = await file.read(chunk, used, chunk.length - used, null);
    if (bytesRead === 0)
      return full.length ? Buffer.concat([...full, chunk], total) : chunk.subarray(0, used);
    used += bytesRead;
    total += bytesRead;
    if (total > maxBytes) refuse(tooLarge);
    if (used === chunk.length) {
      full.push(chunk);
      chunk = Buffer.allocUnsafe(PIPE_CHUNK);
      used = 0;
    }
  }
}

/** Without a byte-order mark, UTF-16 and UTF-32 show by the zero bytes of their ASCII characters. */
function wideEncoding(bytes: Buffer): 'utf-16le' | 'utf-16be' | 'utf-32' | undefined {
  const start = bytes.toString('hex', 0, 4);
  if (/^(fffe0000|0000feff|(?!00)..000000|000000(?!00)..)/.test(start)) return 'utf-32';
  if (start.startsWith('fffe')) return 'utf-16le';
  if (start.startsWith('feff')) return 'utf-16be';
  const sample = bytes.subarray(0, SAMPLE);
  const zeros = (parity: number): number => sample.filter((byte, i) => byte === 0 && i % 2 === parity).length;
  const [even, odd] = [zeros(0), zeros(1)];
  if (Math.abs(odd - even) * 8 <= sample.length) return undefined;
  return odd > even ? 'utf-16le' : 'utf-16be';
}

/** Bytes that are no UTF-8 are read as Windows-1252: right for Western text, and never a digit or a delimiter. */
function decodeLegacy(bytes: Buffer): string {
  // Windows-1252 is Latin-1 but for 0x80 to 0x9f, where Node's TextDecoder differs between versions.
  const high = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';
  const latin1 = bytes.toString('latin1');
  if (!/[\x80-\x9f]/.test(latin1)) return latin1;
  const wide = Buffer.from(latin1, 'utf16le');
  bytes.forEach((byte, i) => byte >> 5 === 4 && wide.writeUInt16LE(high.charCodeAt(byte - 0x80), 2 * i));
  return wide.toString('utf16le');
}

function decode(bytes: Buffer, refuse: Refuse): string {
  const start = bytes.toString('hex', 0, 8);
  for (const [signature, cause] of SIGNATURES) if (signature.test(start)) refuse(cause);

  const wide = wideEncoding(bytes);
  if (wide === 'utf-32') refuse('is UTF-32 or binary: save it as UTF-8 text');
  if (wide) {
    if (bytes.length % 2 === 1)
      refuse('is binary, or UTF-16 that was cut short or appended to: save it as UTF-8');
    const text = (wide === 'utf-16be' ? bytes.swap16() : bytes).toString('utf16le');
    return text.startsWith('\ufeff') ? text.slice(1) : text;
  }
  // Cut off as bytes, the mark does not force two bytes a character on ASCII text.
  const body = start.startsWith('efbbbf') ? bytes.subarray(3) : bytes;
  return isUtf8(body) ? body.toString('utf8') : decodeLegacy(body);
}

/** The file's text without its byte-order mark, and the SHA-256 of its bytes in hex. It may be a pipe. */
export async function readTextFile(
  path: string,
  maxBytes: number = MAX_BYTES,
): Promise<{ text: string; sha256: string }> {
  const refuse: Refuse = (cause) => {
    throw new InputError(`${printable(path, 300) || '""'}: ${cause}`);
  };
  let file: FileHandle | undefined;
  let bytes: Buffer;
  try {
    file = await open(path, 'r');
    bytes = await readBytes(file, Math.min(maxBytes, MAX_BYTES), refuse);
  } catch (error) {
    if (error instanceof InputError) throw error;
    const code = (error as NodeJS.ErrnoException).code ?? '';
    return refuse(CAUSES[code] ?? `cannot be read (${printable(messageOf(error), 200)})`);
  } finally {
    await file?.close();
  }
  const sha256 = createHash('sha256').update(bytes).digest('hex');
  const text = decode(bytes, refuse);
  if (BINARY.test(text)) refuse('is binary, or mixes encodings: expected text in UTF-8 or UTF-16');
  return { text, sha256 };
}
