import { htmlUnescape } from 'escape-goat';
import fc from 'fast-check';
import { micromark } from 'micromark';
import { gfm, gfmHtml } from 'micromark-extension-gfm';
import { expect, test } from 'vitest';
import { markdownReport } from '../../../dist/runners/report/markdown.js';
import { effort } from '../../support/tools.js';
import { certifyMath, HOSTILE, hostileCertificate, UNPRINTABLE } from './certificates.js';

const render = (certificate) =>
  micromark(markdownReport([certificate]), {
    allowDangerousHtml: true,
    extensions: [gfm()],
    htmlExtensions: [gfmHtml()],
  });
const tagsOf = (html) => html.match(/<[^>]*>/g).join('');
const textsOf = (html, tag) =>
  [...html.matchAll(new RegExp(`<${tag}\\b[^>]*>([^]*?)</${tag}>`, 'g'))].map(([, inner]) =>
    htmlUnescape(inner.replace(/<[^>]*>/g, '')),
  );

const hostile = await hostileCertificate();
const named = (text) => ({
  ...hostile,
  halfulp: text,
  subject: { ...hostile.subject, name: text, version: null },
  results: [{ ...hostile.results[0], export: text }],
});

test('a row has the figures and the evidence', async () => {
  const certificate = await certifyMath({
    fn: 'sqrt',
    format: 'binary16',
    from: 1,
    to: 2,
    exhaustive: true,
    maxUlp: 0.25,
  });
  const html = render(certificate);
  const [{ maxUlp, worst }] = certificate.results;
  const cells = textsOf(html, 'td');
  const row = Object.fromEntries(textsOf(html, 'th').map((title, i) => [title, cells[i]]));
  expect(row).toMatchObject({
    verdict: 'FAIL',
    function: 'sqrt',
    scope: 'binary16, x in [1, 2]',
    budget: '0.25',
    misrounded: '0',
    evidence: 'exhaustive',
    inputs: '1,025',
    'worst input': worst.args[0],
  });
  expect(Number(row['max ulp'])).toBe(Math.ceil(maxUlp * 1e4) / 1e4);
  expect(textsOf(html, 'pre')).toEqual([expect.stringContaining(`--from ${worst.args[0]}`)]);
  expect(html).not.toContain('sampled');
});

test('hostile text stays text', () => {
  const html = render(hostile);
  expect(markdownReport([hostile])).not.toMatch(UNPRINTABLE);
  expect(tagsOf(html)).toBe(tagsOf(render(named('plain'))));
  expect(textsOf(html, 'h2')[0]).toContain(HOSTILE);
  expect(textsOf(html, 'pre').join()).toContain(`threw: ${HOSTILE}`);
});

test('no name changes the structure, and each reads as it was given', () => {
  const plain = tagsOf(render(named('plain')));
  const unit = fc.constantFrom(...'`|\\ *_<>[]()#~&$a', '```', '<b>', '&lt;');
  fc.assert(
    fc.property(fc.string({ unit }), (name) => {
      const html = render(named(name));
      expect(tagsOf(html)).toBe(plain);
      expect(textsOf(html, 'h2')[0].trim()).toBe(`Accuracy of ${name}`.trim());
      expect(textsOf(html, 'td')[1].replaceAll('\\u{7c}', '|')).toBe(`exp=${name}`);
    }),
    { seed: 1, numRuns: 100 * effort },
  );
});
