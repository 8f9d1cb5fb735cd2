import { existsSync, symlinkSync } from 'node:fs';
import { expect, test } from 'vitest';
import { halfulp, project } from '../../support/cli.js';
import { certifyMath, hostileCertificate, UNPRINTABLE } from '../report/certificates.js';

const failed = JSON.stringify(await certifyMath({ fn: 'exp', samples: 100, maxUlp: 0.1 }));
const files = { 'a.json': failed, 'b.json': JSON.stringify(await hostileCertificate()), 'no.json': '{}' };

test('report writes every kind, with status 0 whatever the verdicts', async () => {
  const { run, read } = project({ ...files, 'r.md': 'earlier' });
  expect(await run('report a.json b.json --html r.html --junit r.xml --markdown r.md')).toMatchObject({
    status: 0,
    stdout: '',
    stderr: '',
  });
  expect(read('r.html').match(/<figure>/g)).toHaveLength(2);
  expect(read('r.xml')).toContain('tests="2" failures="2"');
  expect(read('r.md')).toMatch(/^## Accuracy of `Math/);
});

test('the summary of a step keeps what was in it', async () => {
  const { cwd, path, read } = project({ ...files, summary: 'earlier' });
  const env = { ...process.env, GITHUB_STEP_SUMMARY: path('summary') };
  await halfulp('report a.json --markdown summary', { cwd, env });
  expect(read('summary')).toMatch(/^earlier\n## Accuracy/);
});

test.each([
  ['report a.json', 'give --html'],
  ['report a.json --junit out --html link', 'it is an input'],
  ['report a.json --junit out --html no/r.html', 'its folder does not exist'],
  ['report a.json --junit out --html ./out', 'it is given for two outputs'],
  ['report a.json no.json --junit out', 'no.json is not a halfulp certificate'],
  ['diff a.json no.json', 'no.json is not a halfulp certificate'],
])('%s is refused, and writes nothing', async (command, message) => {
  const { run, read, path } = project(files);
  symlinkSync('a.json', path('link'));
  expect(await run(command)).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringContaining(message),
  });
  expect(existsSync(path('out'))).toBe(false);
  expect(read('a.json')).toBe(failed);
});

test('diff has status 0, and its JSON is safe for a terminal too', async () => {
  const { run } = project(files);
  const [text, json] = await Promise.all([run('diff a.json b.json'), run('diff a.json b.json --json')]);
  expect(text).toMatchObject({ status: 0, stdout: expect.stringMatching(/^subject +Math/) });
  expect(json.status).toBe(0);
  expect(json.stdout).not.toMatch(UNPRINTABLE);
  expect(json.json()).toMatchObject({
    schema: 'halfulp-diff/1',
    after: { subject: JSON.parse(files['b.json']).subject },
  });
});
