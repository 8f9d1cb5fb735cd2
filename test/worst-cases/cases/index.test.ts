import { readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { CATALOGUE } from '../../../spec/catalogue/index.js';
import { InputError } from '../../../spec/errors.js';
import { FORMATS } from '../../../spec/formats.js';
import { parseLiteral, roundLiteral } from '../../../spec/read-number.js';
import { toHex } from '../../../spec/write-number.js';
import { readCaseFile } from '../../../worst-cases/cases/index.js';
import { effort, outsideCases } from '../../support/tools.js';
import { read, readFile, refusal } from './read.js';

describe('which functions get the cases', () => {
  const fns = 'exp log erf pow hypot atan2 pown fma';

  it('follows a column of names first', async () => {
    const text = 'Function,x,y,z,n\nlog,1\natan2,2,3\npown,4,,,5\nfma,6,7,8\nsin,9\nlog,10\n';
    expect(await read(text, { fns, name: 'exp.csv' })).toEqual({
      log: [1, 10],
      atan2: [3, 2],
      pown: [4, 5],
      fma: [6, 7, 8],
    });
  });

  it.each([
    ['exp.wc', 'exp'],
    ['EXPF.WC', 'exp'],
    ['erf.wc.txt', 'erf'],
    ['erff', 'erf'],
  ])('gives %s to %s', async (name, fn) => {
    expect(await read('1\n', { fns, name })).toEqual({ [fn]: [1] });
  });

  it('otherwise gives one array to all that fit', async () => {
    expect(await read('1\n', { fns, name: 'sin.wc' })).toEqual({ exp: [1], log: [1], erf: [1] });
    const { inputs } = await readFile('1.5 2\n', { fns });
    expect([...inputs.keys()]).toEqual(['pow', 'hypot', 'atan2', 'pown']);
    expect(new Set(inputs.values()).size).toBe(1);
  });

  it('orders the arguments by the header, but not by a comment in a .wc file', async () => {
    const options = { fns: 'pow atan2' };
    expect(await read('x,y\n1,2\n', options)).toEqual({ pow: [1, 2], atan2: [2, 1] });
    expect(await read('# y,x\n1,2\n', options)).toEqual({ pow: [2, 1], atan2: [1, 2] });
    expect(await read('# x,y\n1,2\n', { ...options, name: 'atan2.wc' })).toEqual({ atan2: [1, 2] });
  });

  it('takes y for the result only where a function of one argument is named', async () => {
    expect(await read('n,x,y\n1,2,7.4\n', { name: 'exp.csv' })).toEqual({ exp: [2] });
    expect(await refusal('x,y\n2,7.4\n', { fns: 'exp' })).toMatch(
      /:2: the cases have 2 arguments \(x, y\), but exp takes 1/,
    );
    expect(await refusal('x,y,z\n1,2,3\n', { name: 'pow.csv' })).toMatch(/:2: pow takes 2 arguments/);
  });

  it('does not round an integer argument', async () => {
    expect(await read('2049 2049\n1 -0\n1 1.2e1\n', { fns: 'pow pown', format: 'binary16' })).toEqual({
      pow: [2048, 2048, 1, -0, 1, 12],
      pown: [2048, 2049, 1, 0, 1, 12],
    });
  });

  it.each(['2.5', '2.00000000000000000001', '1e-400', '9007199254740993', 'inf', 'nan'])(
    'finds no integer in %s',
    async (n) => {
      const text = `1 2\n1 ${n}\n`;
      expect(Object.keys(await read(text, { fns: 'pow pown' }))).toEqual(['pow']);
      expect(await refusal(text, { fns, name: 'pown.wc' })).toContain(`pown.wc:2: "${n}" is not an integer`);
      expect(await refusal(text, { fns: 'pown' })).toContain(`cases.txt:2: "${n}" is not an integer`);
    },
  );

  it('passes over a file only if it is named after another function', async () => {
    expect(await read('2,3\n', { fns: 'exp', name: 'pow.wc' })).toEqual({});
    expect(await refusal('2,3O\n', { fns: 'exp', name: 'pow.wc' })).toMatch(/:1: "3O" is not a number/);
    expect(await refusal('', { fns: 'exp', name: 'pow.wc' })).toBe('pow.wc: holds no cases');
    expect(await refusal('1 2 3\n')).toMatch(/:1: the cases have 3 arguments, but no function in this run/);
    expect(await refusal('1\n', { name: 'pow.wc' })).toMatch(
      /:1: pow takes 2 arguments \(x, y\), but this case has 1/,
    );
    expect(await refusal('fn,x\nsin,1\n')).toMatch(/only for functions that are not in this run: sin/);
    expect(await refusal('fn,x\nsqr,1\n')).toMatch(/:2: unknown function "sqr": did you mean sqrt/);
  });
});

describe('properties', () => {
  it('reads the same cases from every form', async () => {
    const decimal = (x) => (Object.is(x, -0) ? '-0' : String(x));
    const lines = (head, delimiter, spell) => (rows) =>
      [...head, ...rows.map((row) => row.map(spell).join(delimiter))].join('\n');
    const form = fc.constantFrom(
      lines([], ',', toHex),
      lines(['A title'], ' ', decimal),
      lines([], ';', (x) => decimal(x).replace('.', ',')),
      lines(['x\ty'], '\t', (x) => toHex(x).toUpperCase()),
      lines(['"x","y"'], ',', (x) => `"${decimal(x)}"`),
      (rows) => `[${rows.map(([x, y]) => `{"y": ${decimal(y)},\n"x": "${toHex(x)}"}`)}]`,
    );
    const rows = fc.array(fc.tuple(fc.double(), fc.double()), { minLength: 1 });
    const property = fc.asyncProperty(
      rows,
      form,
      fc.constantFrom('\n', '\r\n', '\r'),
      fc.constantFrom('utf8', 'utf16le'),
      async (rows, write, end, encoding) => {
        expect(await read(Buffer.from(write(rows).replaceAll('\n', end), encoding))).toEqual({
          pow: rows.flat(),
        });
      },
    );
    await fc.assert(property, { seed: 1, numRuns: 300 * effort });
  });

  it('gives whole cases or an InputError of one line, whatever the file holds', async () => {
    const pieces = fc.constantFrom(
      ...'1 0 5 234 . , , ; " # // /* - e 0x p inf x y n fn id exp pown ERANGE sep= [ ] { } : \\ ``` é null "x": "y": "cases": "fn": "args": "pown":'.split(
        ' ',
      ),
      ...['\n', '\n', '\n', '\r', ' ', '\t', '\u00a0', '\u2028', 'x,y\n', '1.5,2\n'],
    );
    const json = fc.letrec((tie) => ({
      value: fc.oneof(
        { maxDepth: 4 },
        fc.constantFrom(1, 2.5, 'exp', null),
        fc.array(tie('value'), { maxLength: 3 }),
        fc.dictionary(
          fc.constantFrom('x', 'y', 'n', 'args', 'input', 'fn', 'name', 'cases', 'pown', 'other'),
          tie('value'),
          { maxKeys: 3 },
        ),
      ),
    })).value;
    const content = fc.oneof(
      fc.array(pieces, { maxLength: 14, size: 'max' }).map((all) => all.join('')),
      json.map((value) => JSON.stringify(value)),
      fc.uint8Array(),
    );
    const property = fc.asyncProperty(
      content,
      fc.constantFrom('a.csv', 'exp.wc', 'pown.json'),
      async (bytes, name) => {
        const result = await read(bytes, { name, fns: 'exp atan2 pown fma' }).catch((thrown) => thrown);
        if (result instanceof Error) {
          expect(result).toBeInstanceOf(InputError);
          expect(result.message).toMatch(/^.+$/);
        } else {
          expect(Object.keys(result)).not.toEqual([]);
          for (const fn in result) expect(result[fn].length % CATALOGUE[fn].kinds.length).toBe(0);
        }
      },
    );
    await fc.assert(property, { seed: 1, numRuns: 1500 * effort });
  });
});

describe.runIf(outsideCases)('the published hard cases', () => {
  it('reads every argument of every line', async () => {
    const files = readdirSync(outsideCases, { recursive: true }).filter((file) => file.endsWith('.wc'));
    expect(files).not.toEqual([]);
    for (const file of files) {
      const path = join(outsideCases, file);
      const format = file.startsWith('binary32') ? FORMATS.binary32 : FORMATS.binary64;
      const words = readFileSync(path, 'utf8')
        .replace(/#.*|ERANGE/g, '')
        .match(/[^\s,]+/g);
      const want = words.map((word) => roundLiteral(parseLiteral(word), format));
      const { inputs } = await readCaseFile(path, Object.values(CATALOGUE), format);
      expect(
        [...inputs].map(([fn, values]) => [fn, [...values]]),
        file,
      ).toEqual([[basename(file, '.wc'), want]]);
    }
  });
});
