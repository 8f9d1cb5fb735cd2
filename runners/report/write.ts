/** Writes the reports that were asked for. Each kind's code is loaded only when it is needed. */
import { appendFile } from 'node:fs/promises';
import { resolve } from 'node:path';
import { InputError, messageOf, printable } from '../../spec/errors.js';
import type { Certificate } from '../certificate/schema.js';
import { writeTextFile } from '../files.js';

export interface ReportFiles {
  readonly html?: string;
  readonly junit?: string;
  readonly markdown?: string;
}

/** All commands of a GitHub Actions step share one summary, so replacing it would lose what they wrote. */
async function writeMarkdown(path: string, text: string): Promise<void> {
  const summary = process.env.GITHUB_STEP_SUMMARY;
  if (!summary || resolve(summary) !== resolve(path)) return writeTextFile(path, text);
  try {
    await appendFile(path, `\n${text}`);
  } catch (error) {
    throw new InputError(`cannot write ${printable(path)}: ${printable(messageOf(error))}`, { cause: error });
  }
}

export async function writeReports(certificates: readonly Certificate[], files: ReportFiles): Promise<void> {
  if (files.junit !== undefined) {
    const { junitReport } = await import('./junit.js');
    await writeTextFile(files.junit, junitReport(certificates));
  }
  if (files.markdown !== undefined) {
    const { markdownReport } = await import('./markdown.js');
    await writeMarkdown(files.markdown, markdownReport(certificates));
  }
  if (files.html !== undefined) {
    const { htmlReport } = await import('./html/page.js');
    await writeTextFile(files.html, htmlReport(certificates));
  }
}
