/** Certificates as JUnit XML: a suite for each, and a test case for each result. */
import type { Certificate, Result } from '../certificate/schema.js';
import { findingBody, maxUlpText, misroundedText, runFacts, scopeText } from './context.js';
import { counted } from './figures.js';
import type { Finding } from './findings.js';
import { findingsOf } from './findings.js';
import { evidenceText, functionLabel, SAMPLED_CAVEAT, subjectText } from './labels.js';
import type { Markup } from './markup.js';
import { markup } from './markup.js';

function counts(results: readonly Result[]): Markup {
  const having = (wanted: string): number => results.filter(({ verdict }) => verdict === wanted).length;
  return markup`tests="${results.length}" failures="${having('fail')}" errors="${having('undecided')}" skipped="0"`;
}

function testCase(certificate: Certificate, result: Result): Markup {
  const findings = findingsOf(result);
  const failures = findings.filter(({ fails }) => fails);
  const notes = findings.filter(({ fails }) => !fails);
  const linesOf = (finding: Finding): string[] => [
    finding.title,
    ...findingBody(certificate, result, finding).map((line) => `  ${line}`),
  ];
  const problem = (type: string, titles: readonly string[], shown: readonly Finding[]): Markup =>
    markup`type="${type}" message="${titles.join('; ') || type}">${shown.flatMap(linesOf).join('\n')}`;
  const titles = (some: readonly Finding[]): string[] => some.map(({ title }) => title);
  const doubts = [...(result.complete ? [] : ['the run is incomplete']), ...titles(notes)];
  const output = [
    `${result.verdict}: max ulp ${maxUlpText(result)}, misrounded ${misroundedText(result)}, ${evidenceText(result)}, ${counted(result.inputs, 'input')}`,
    ...(result.evidence === 'sampled' ? [SAMPLED_CAVEAT] : []),
    ...notes.flatMap(linesOf),
  ];
  // CI services follow a test by its names, so those leave out the subject's version.
  const name = `${functionLabel(result)} (${scopeText(result)})`;
  return markup`
    <testcase classname="${subjectText({ ...certificate, subject: { ...certificate.subject, version: null } })}" name="${name}">${[
      result.verdict === 'fail' &&
        markup`\n<failure ${problem('fail', titles(failures), failures)}</failure>`,
      result.verdict === 'undecided' && markup`\n<error ${problem('undecided', doubts, findings)}</error>`,
    ]}
      <system-out>${output.join('\n')}</system-out>
    </testcase>`;
}

function suite(certificate: Certificate): Markup {
  const facts = Object.entries({ sha256: certificate.subject.sha256, ...runFacts(certificate) });
  return markup`
    <testsuite name="${subjectText(certificate)}" ${counts(certificate.results)}>
      <properties>${facts.map(([name, value]) => markup`\n<property name="${name}" value="${value}"/>`)}
      </properties>${certificate.results.map((result) => testCase(certificate, result))}
    </testsuite>`;
}

export function junitReport(certificates: readonly Certificate[]): string {
  return markup`<?xml version="1.0" encoding="UTF-8"?>
    <testsuites name="halfulp" ${counts(certificates.flatMap(({ results }) => results))}>${certificates.map(suite)}
    </testsuites>\n`.source;
}
