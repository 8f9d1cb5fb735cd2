import { existsSync } from 'node:fs';
import { test } from 'vitest';
import { project } from '../../support/cli.js';

const HEADER = '# halfulp-corpus/1\n';
const EXP = 'c/binary64/exp.wc';
const FILES = {
  [EXP]: `${HEADER}1 # [record]\n2 # [over-budget]\n3 # [record] mine\n4\n5 # [imported]\n50 # [record]\n`,
  'c/binary32/pown.wc': `${HEADER}2 4000000000 # [nan]\n`,
};

test.concurrent('list counts by reason, filters, and names files that no run reads', async ({ expect }) => {
  const { run } = project({ ...FILES, 'c/binary64/exq.wc': '1\n', 'c/README.md': '' });
  expect(await run('corpus list c')).toMatchObject({
    status: 0,
    stdout: `format    function  cases  reasons
binary32  pown          1  1 nan
binary64  exp           6  1 imported, 1 manual, 1 over-budget, 3 record
`,
    stderr: 'halfulp: c/binary64/exq.wc is left out: a corpus holds <format>/<function>.wc\n',
  });
  expect((await run('corpus list c --reason record --from 2 --to 10 --json')).json()).toEqual({
    schema: 'halfulp-corpus-list/1',
    files: [{ path: EXP, fn: 'exp', format: 'binary64', cases: [{ args: ['0x1.8p+1'], reason: 'record' }] }],
  });
});

test.concurrent('merge brings cases, reasons and comments, once', async ({ expect }) => {
  const { run, read } = project({ ...FILES, 'd/binary64/exp.wc': '# top\n\n1 # [nan]\n2 #why\n0.5\n' });
  expect((await run('corpus merge new c d --json')).json().added).toBe(8);
  const text = `${HEADER}# top\n\n0.5\n1 # [nan]\n2 # [over-budget] why\n3 # [record] mine\n4\n5 # [imported]\n50 # [record]\n`;
  expect(read('new/binary64/exp.wc')).toBe(text);
  expect((await run('corpus merge new d c new --json')).json().added).toBe(0);
  expect(read('new/binary64/exp.wc')).toBe(text);
});

test.concurrent('import takes the function from the file, its name or --fn', async ({ expect }) => {
  const { run, read } = project({ 'log.csv': 'x\n0.1\n', 'a.csv': 'fn,x\nsin,2\n', 'b.txt': '3\n' });
  expect((await run('corpus import c log.csv a.csv --format binary32')).status).toBe(0);
  expect(read('c/binary32/log.wc')).toBe(`${HEADER}0x1.99999ap-4 # [imported]\n`);
  expect(read('c/binary32/sin.wc')).toBe(`${HEADER}0x1p+1 # [imported]\n`);
  expect((await run('corpus import c b.txt --fn exp,cos --reason bug-12 --json')).json().added).toBe(2);
  expect(read(EXP)).toBe(`${HEADER}0x1.8p+1 # [bug-12]\n`);
});

test.concurrent('prune drops nothing unless told what, and tidies', async ({ expect }) => {
  const { run, read } = project({ [EXP]: '2 # [record]\n1 # [nan]\n1 # [record]\n' });
  expect((await run('corpus prune c --fn exp --from 0 --json')).json().dropped).toBe(0);
  expect(read(EXP)).toBe(`${HEADER}1 # [nan]\n2 # [record]\n`);
});

test.concurrent(
  'prune drops superseded records only, and only for a stored successor',
  async ({ expect }) => {
    const { run, read, write } = project(FILES);
    const certify = await run(
      'certify Math --fn exp --from 0 --to 10 --samples 500 --jobs 1 --out e.json --json',
    );
    expect((await run('corpus prune c --superseded-by e.json --json')).json().dropped).toBe(0);
    const worst = `${certify.json().results[0].worst.args[0]} # [record]\n`;
    write(EXP, FILES[EXP] + worst);
    expect((await run('corpus prune c --superseded-by e.json')).stdout).toBe(
      'binary64  exp  1  record\ndropped 1 case\n',
    );
    expect(read(EXP)).toContain(worst);
    expect(read(EXP).replace(worst, '')).toBe(FILES[EXP].replace('1 # [record]\n', ''));
  },
);

test.concurrent('prune drops by reason and range, and deletes an emptied file', async ({ expect }) => {
  const { run, read, path } = project(FILES);
  expect((await run('corpus prune c --all --dry-run --json')).json()).toMatchObject({
    dryRun: true,
    dropped: 7,
  });
  expect(read(EXP)).toBe(FILES[EXP]);
  await run('corpus prune c --reason record,imported --to 10');
  await run('corpus prune c --all --format binary32');
  expect(read(EXP)).toBe(`${HEADER}2 # [over-budget]\n4\n50 # [record]\n`);
  expect(existsSync(path('c/binary32/pown.wc'))).toBe(false);
});

test.concurrent.for([
  ['list missing', 'cannot use the corpus missing: no such folder'],
  ['prune missing', 'cannot use the corpus missing: no such folder'],
  ['list c --fn exq', 'unknown function "exq": did you mean exp?'],
  ['prune c --all', 'c/binary64/log.wc:2: "oops" is not a number'],
  ['prune c --all --superseded-by x', '--superseded-by drops only records'],
  ['merge c d', 'c/binary64/log.wc:2:'],
  ['merge c d missing', 'no such folder'],
  ['import c b.txt', 'b.txt does not say which function its cases are for: give --fn'],
  ['import c b.txt --fn exp,log', 'c/binary64/log.wc:2:'],
  ['import c b.txt --fn exp --reason a]', '--reason: expected one word'],
])('corpus %s is refused, and changes nothing', async ([args, message], { expect }) => {
  const others = { 'd/binary64/exp.wc': '9\n', 'd/binary64/log.wc': '9\n', 'b.txt': '9\n' };
  const files = { ...FILES, ...others, 'c/binary64/log.wc': '1\noops\n' };
  const { run, read } = project(files);
  expect(await run(`corpus ${args}`)).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringContaining(message),
  });
  for (const [name, text] of Object.entries(files)) expect(read(name)).toBe(text);
});

test.concurrent.for(['list', 'merge', 'import', 'prune'])(
  'the help of %s has an example',
  async (verb, { expect }) => {
    const { status, stdout } = await project().run(`corpus ${verb} --help`);
    expect(status).toBe(0);
    expect(stdout).toContain(`\n  halfulp corpus ${verb} corpus`);
  },
);
