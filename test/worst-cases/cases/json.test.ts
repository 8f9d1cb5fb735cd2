import { expect, it } from 'vitest';
import { read, refusal } from './read.js';

it.each([
  '[1.5, -0, "inf"]',
  '// list\n[15e-1, /* zero */ -0.0, Infinity,]',
  '```json\n[" 0x1.8p0 ", "\\u22120", 1e999]\n```',
  '[[1.5], [-0], ["Infinity"]]',
  '[{"x": 1.5, "expected": [4, 5]}, {"note": null, "X": -0}, {"args": ["inf"]}]',
  '{"title": "C:\\data", "tags": ["a"], "meta": {"range": [0, 1]}, "cases": [1.5, -0, "inf"]}',
  '{"exp": [1.5, -0, "inf"], "log": [2]}',
  '{"cases": [1.5, -0, "inf"], "function": "exp"}',
  '[{"fn": "exp", "inputs": [1.5, -0]}, ["exp", "inf"]]',
  '{"x": [1.5, -0, "inf"], "expected": [1, 2, 3]}',
  '{"fn": "exp", "x": 1.5, "y": null}\n{"x": -0, "fn": "exp"}\r\n{"fn": "expf", "args": [Infinity]}\n',
])('reads %j', async (text) => expect(await read(text)).toEqual({ exp: [1.5, -0, Infinity] }));

it.each([
  '[[1, 2], [NaN, -Infinity]]',
  '[1, 2]\n[NaN, -Infinity]\n',
  '[{"y": 2, "x": 1}, {"x": "nan", "y": "-inf"}]',
  '[{"input": [1, 2]}, {"args": ["nan", "-inf"]}]',
  '{"y": [2, "-inf"], "x": [1, "nan"]}',
  '{"functions": {"pow": {"cases": [[1, 2], {"x": "nan", "y": "-inf"}]}}}',
])('reads %j', async (text) => expect(await read(text)).toEqual({ pow: [1, 2, NaN, -Infinity] }));

it('rounds a number from its text, not from the nearest double', async () => {
  const text = '[1.00000005960464477539062500001, 1.000000059604644775390625]';
  expect(await read(text, { format: 'binary32' })).toEqual({ exp: [1 + 2 ** -23, 1] });
});

it('has no limit on the length of a line', async () => {
  const { exp } = await read(`[${'0.25,'.repeat(300_000)}7]`);
  expect([exp.length, exp[0], exp.at(-1)]).toEqual([300_001, 0.25, 7]);
});

it.each([
  ['[1,\n2\n3]', ':3: invalid JSON: expected "," or "]", but found "3]"'],
  ['[1,\n2\n\n', ':2: invalid JSON: expected "," or "]", but the file ends'],
  ['[1,,2]', ':1: invalid JSON: expected a value'],
  ['[1]\n2', ':2: invalid JSON: expected the end of the file'],
  ['{\nx: 1}', ':2: invalid JSON: expected a key'],
  ['["1\n]', ':1: invalid JSON: a string is not closed'],
  ['[1,05]', ':1: invalid JSON: "05"'],
  ['[1,\r\n"0x1.8q+3"]', ':2: "0x1.8q+3" is not a number'],
  ['[1, null]', ':1: null is not a number'],
  ['[true]', ':1: "true" is not a number'],
  ['[[1, [2]]]', ':1: expected a number'],
  ['[[1], []]', ':1: this case has no arguments'],
  ['[{"x": 1},\n{"z": 2}]', ':2: found no cases in an object with the keys "z"'],
  ['[{"x": 1, "x": 2}]', ':1: two keys are named "x"'],
  ['[{"x": 1, "y": 2},\n[1, 2]]', ':2: this case does not name its arguments'],
  ['{"exp": [1],\n"lgo": [2]}', ':2: the key "lgo" is unknown and may hold cases'],
  ['{"x": [1], "cases": [2]}', ':1: both "x" and "cases" may hold the cases'],
  ['{"x": [1, 2], "y": [3]}', ':1: "x" and "y" must all be numbers, or all be arrays of one length'],
  ['{"exp": [1], "cases": [2]}', ':1: some cases name their function and some do not'],
  ['{"fn": "exp", "args": [1, 2]}', ':1: exp takes 1 argument (x), but this case has 2'],
  ['[]', ': holds no cases'],
])('refuses %j', async (text, message) => expect(await refusal(text)).toContain(`cases.txt${message}`));

it('refuses deep nesting before the stack runs out', async () => {
  expect(await refusal('['.repeat(100_000))).toContain('nested more than 64 deep');
});
