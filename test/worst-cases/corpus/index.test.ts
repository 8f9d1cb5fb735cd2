import { chmodSync, existsSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { CATALOGUE } from '../../../spec/catalogue/index.js';
import { InputError } from '../../../spec/errors.js';
import { FORMATS } from '../../../spec/formats.js';
import { readCaseFile } from '../../../worst-cases/cases/index.js';
import { addToCorpus, checkCorpus, readCorpus } from '../../../worst-cases/corpus/index.js';
import { project, ROOT } from '../../support/cli.js';
import { effort } from '../../support/tools.js';

const HEADER = '# halfulp-corpus/1\n';
const STORED = join(ROOT, 'test/fixtures/stored/corpus-1');

function corpus(text, fn = 'exp', format = 'binary64') {
  const name = `c/${format}/${fn}.wc`;
  const folder = project(text === undefined ? {} : { [name]: text });
  return {
    ...folder,
    file: folder.path(name),
    text: () => folder.read(name),
    values: async () => [...(await readCorpus(folder.path('c'), fn, format))],
    add: (rows, reason = 'record') =>
      addToCorpus(
        folder.path('c'),
        fn,
        format,
        rows.map((row) => ({ args: [row].flat(), reason })),
      ),
  };
}

test('the stored corpus of version 1 opens', async () => {
  expect([...(await readCorpus(STORED, 'pow', 'binary64'))]).toEqual([-0, -1, 1.1, 1000, 1.5, 10]);
  expect([...(await readCorpus(STORED, 'pown', 'binary64'))]).toEqual([3, -7]);
  const floats = [-Infinity, 2 ** -149, Math.fround(0.1), 0x162e42e / 2 ** 18, NaN];
  expect([...(await readCorpus(STORED, 'exp', 'binary32'))]).toEqual(floats);
});

test('a missing corpus is empty, and reading creates nothing', async () => {
  const c = corpus();
  expect(await c.values()).toEqual([]);
  expect(readdirSync(c.cwd)).toEqual([]);
});

test('cases are sorted by value, once each, and nothing else is left in the folder', async () => {
  const c = corpus();
  expect(await c.add([NaN, 10, 0, 2, -0, 2, -Infinity])).toBe(6);
  expect(await c.add([2, NaN, -3], 'record')).toBe(1);
  const lines = ['-inf', '-0x1.8p+1', '-0x0p+0', '0x0p+0', '0x1p+1', '0x1.4p+3', 'nan'];
  expect(c.text()).toBe(HEADER + lines.map((line) => `${line} # [record]\n`).join(''));
  expect(readdirSync(c.path('c/binary64'))).toEqual(['exp.wc']);
});

test('what is added reads back, as a corpus and as a case file', async () => {
  const real = fc.oneof(fc.double(), fc.constantFrom(NaN, -0, Infinity, -Infinity));
  const sets = [
    ['exp', 'binary64', [real]],
    ['atan2', 'binary32', [fc.float(), fc.float()]],
    ['pown', 'binary64', [real, fc.maxSafeInteger()]],
    ['fma', 'binary64', [real, real, real]],
  ];
  for (const [fn, format, kinds] of sets) {
    const property = fc.asyncProperty(fc.array(fc.tuple(...kinds), { minLength: 1 }), async (rows) => {
      const c = corpus(undefined, fn, format);
      const count = await c.add(rows);
      const values = await c.values();
      const read = Array.from({ length: count }, (_, i) =>
        values.slice(i * kinds.length, (i + 1) * kinds.length),
      );
      expect(read).toEqual(expect.arrayContaining(rows));
      expect(rows).toEqual(expect.arrayContaining(read));
      const { inputs } = await readCaseFile(c.file, [CATALOGUE[fn]], FORMATS[format]);
      expect([...inputs.get(fn)]).toEqual(values);
    });
    await fc.assert(property, { seed: 1, numRuns: 15 * effort });
  }
});

test('nothing new leaves even an untidy file alone', async () => {
  const c = corpus('3 # [nan]\n1\n1\n');
  const before = statSync(c.file);
  expect(await c.add([1, 3], 'over-budget')).toBe(0);
  expect(statSync(c.file)).toMatchObject({ ino: before.ino, mtimeMs: before.mtimeMs });
});

test('a record that fails becomes a failure, and stays one', async () => {
  const c = corpus();
  await c.add([1]);
  expect(await c.add([1], 'over-budget')).toBe(0);
  await c.add([1]);
  await c.add([1], 'imported');
  expect(c.text()).toBe(`${HEADER}0x1p+0 # [over-budget]\n`);
});

test('comments and spellings survive, in their places', async () => {
  const c = corpus(`# mine\n${HEADER}# top\n\n# about 5\n5.0 // five\n1e-1 # [nan] é "a\n# end\n`);
  await c.add([2]);
  await c.add([-1, 0.1]);
  expect(c.text()).toBe(
    `${HEADER}# mine\n# top\n\n-0x1p+0 # [record]\n1e-1 # [nan] é "a\n0x1p+1 # [record]\n# about 5\n5.0 // five\n# end\n`,
  );
});

test('the result of a union merge reads, and the next write tidies it', async () => {
  const c = corpus(`${HEADER}3 # [record] a\n1 # [record]\n${HEADER}3 # [nan] b\n1 # [record]\n`);
  expect(await c.values()).toEqual([1, 3]);
  await c.add([2]);
  expect(c.text()).toBe(`${HEADER}1 # [record]\n0x1p+1 # [record]\n# b\n3 # [nan] a\n`);
});

test.each([
  ['a byte-order mark', (text) => `\ufeff${text}`],
  ['CRLF', (text) => text.replaceAll('\n', '\r\n')],
  ['UTF-16LE', (text) => Buffer.from(`\ufeff${text}`, 'utf16le')],
  ['UTF-16BE', (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16()],
  ['no last line end', (text) => text.trimEnd()],
])('a file with %s reads and is rewritten the same', async (name, save) => {
  const text = readFileSync(join(STORED, 'binary64/pow.wc'), 'utf8');
  const c = corpus(save(text), 'pow');
  expect(await c.values()).toEqual([-0, -1, 1.1, 1000, 1.5, 10]);
  await c.add([[2, 2]]);
  expect(c.text()).toBe(
    `${text}0x1p+1 0x1p+1 # [record]\n`.replaceAll('\n', name === 'CRLF' ? '\r\n' : '\n'),
  );
});

test.each([
  ['exp', '0x1.8q+3', '"0x1.8q+3" is not a number'],
  ['exp', '1,5', '"1,5" is not a number'],
  ['exp', '1.#INF', '"1.#INF" is not a number'],
  ['exp', '0x3ff0000000000000', '"0x3ff0000000000000" is ambiguous'],
  ['exp', '1 2', 'exp takes 1 argument (x), but "1 2" has 2'],
  ['pow', '1 # [nan]', 'pow takes 2 arguments'],
  ['fma', '1,5 2', '"1,5" is not a number'],
  ['pown', '2 0.5', '"0.5" is not an integer'],
  ['exp', '<<<<<<< HEAD', '"<<<<<<< HEAD" is a conflict marker'],
  ['exp', '\0\0', 'the line holds binary data'],
  ['exp', '# halfulp-corpus/one', '"# halfulp-corpus/one" is a damaged header'],
  ['exp', '# halfulp-corpus/2\nwhatever comes', 'the format "halfulp-corpus/2" needs a newer halfulp'],
])('in %s, the line %j is named, and the file is left as it is', async (fn, line, message) => {
  const text = `${HEADER}\n${line}\n`;
  const c = corpus(text, fn);
  await expect(c.values()).rejects.toThrow(`${c.file}:3: ${message}`);
  await expect(c.add([CATALOGUE[fn].kinds.map(() => 7)])).rejects.toThrow(InputError);
  expect(c.text()).toBe(text);
});

test('a reason cannot break out of its line, and a case must be an input of the format', async () => {
  const c = corpus(undefined, 'exp', 'binary32');
  await c.add([1], 'a]\n5');
  expect(c.text()).toBe(`${HEADER}0x1p+0 # [a-5]\n`);
  await expect(c.add([0.1])).rejects.toThrow('(0.1) is no input of exp in binary32');
  await expect(c.add([[1, 2]])).rejects.toThrow(InputError);
});

test('a rewrite keeps the mode, and goes through a link', async () => {
  const c = corpus('1\n');
  chmodSync(c.file, 0o640);
  symlinkSync('exp.wc', c.path('c/binary64/log.wc'));
  await addToCorpus(c.path('c'), 'log', 'binary64', [{ args: [2], reason: 'nan' }]);
  expect(await c.values()).toEqual([1, 2]);
  expect(statSync(c.file).mode & 0o777).toBe(0o640);
  expect(lstatSync(c.path('c/binary64/log.wc')).isSymbolicLink()).toBe(true);
});

test('a corpus that cannot be reached is not taken for an empty one', async () => {
  const { path } = project({ file: '', 'c/binary64/exp.wc/x': '' });
  symlinkSync('gone', path('c/binary64/log.wc'));
  await expect(readCorpus(path('file'), 'exp', 'binary64')).rejects.toThrow('a part of its path is a file');
  await expect(readCorpus(path('c'), 'exp', 'binary64')).rejects.toThrow('it is not a file');
  await expect(readCorpus(path('c'), 'log', 'binary64')).rejects.toThrow(InputError);
});

describe('checkCorpus', () => {
  test('accepts a folder that can be created, and does not create it', () => {
    const { path } = project();
    checkCorpus(path('a/b'), false);
    expect(existsSync(path('a'))).toBe(false);
  });

  test.each([
    ['file', false, 'it is a file, not a folder'],
    ['file', true, 'it is a file, not a folder'],
    ['file/c', false, 'a part of its path is a file'],
    ['missing', true, 'no such folder'],
    ['c', true, 'its binary32 is a file, not a folder'],
  ])('refuses %s (read-only: %s)', (name, readOnly, cause) => {
    const { path } = project({ file: '', 'c/binary32': '' });
    expect(() => checkCorpus(path(name), readOnly)).toThrow(`cannot use the corpus ${path(name)}: ${cause}`);
  });

  test.skipIf(process.getuid?.() === 0)('takes a folder that is not writable only to read it', () => {
    const { cwd } = project();
    chmodSync(cwd, 0o500);
    checkCorpus(cwd, true);
    expect(() => checkCorpus(cwd, false)).toThrow('it is not writable');
  });
});
