import { SaxesParser } from 'saxes';
import { expect, test } from 'vitest';
import { junitReport } from '../../../dist/runners/report/junit.js';
import { certifyMath, certifySource, HOSTILE, hostileCertificate, UNPRINTABLE } from './certificates.js';

/** The elements in document order. The parser throws at anything that is not well-formed. */
function parse(xml) {
  const [elements, open] = [[], []];
  const parser = new SaxesParser();
  parser.on('opentag', ({ name, attributes }) => {
    elements.push({ tag: name, ...attributes, text: '', parent: open.at(-1) });
    open.push(elements.at(-1));
  });
  parser.on('text', (text) => open.length > 0 && (open.at(-1).text += text));
  parser.on('closetag', () => open.pop());
  parser.write(xml).close();
  return Object.assign((tag) => elements.filter((element) => element.tag === tag), { elements });
}

test('a failed function is a failure, an undecided one an error, and the rest pass', async () => {
  const options = { from: 1, to: 2, samples: 200, maxUlp: 1 };
  const controller = new AbortController();
  const certificates = [
    await certifySource('export const sqrt = Math.sqrt, exp = (x) => 2 * Math.exp(x);', options),
    await certifyMath({
      ...options,
      fn: 'sqrt',
      samples: 1e9,
      signal: controller.signal,
      onProgress: () => controller.abort(),
    }),
    await certifySource('export const sin = (x) => Math.sin(x) + 0;', { samples: 0 }),
  ];
  const all = parse(junitReport(certificates));
  expect(all('testsuites')).toMatchObject([{ tests: '4', failures: '1', errors: '1' }]);
  expect(all('testsuite').map(({ tests, failures, errors }) => tests + failures + errors)).toEqual([
    '210',
    '101',
    '100',
  ]);
  expect(all('failure')).toMatchObject([
    {
      parent: { name: 'exp (binary64, x in [1, 2])' },
      message: expect.stringContaining('ulp (budget 1)'),
      text: expect.stringContaining('again: halfulp certify'),
    },
  ]);
  expect(all('error')).toMatchObject([{ parent: { classname: 'Math' }, message: 'the run is incomplete' }]);
  expect(all('system-out').at(-1).text).toMatch(/^measured: .* sampled, [^]*wrong sign of zero/);
});

test('hostile text stays text', async () => {
  const xml = junitReport([await hostileCertificate()]);
  const all = parse(xml);
  expect(xml).not.toMatch(UNPRINTABLE);
  expect([...new Set(all.elements.map(({ tag }) => tag))].join(' ')).toBe(
    'testsuites testsuite properties property testcase failure system-out',
  );
  expect(all('testsuite')[0].name).toContain(HOSTILE);
  expect(all('property').find(({ name }) => name === 'engine').value).toContain(HOSTILE);
  expect(all('failure')[0].text).toContain(`threw: ${HOSTILE}`);
});
