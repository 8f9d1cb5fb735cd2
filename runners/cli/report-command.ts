import { realpathSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import type { Command } from 'commander';
import { InputError, printable } from '../../spec/errors.js';
import { attempt, statOf } from '../attempt.js';
import { readCertificate } from '../certificate/read.js';
import { checkWritable } from '../files.js';
import type { ReportFiles } from '../report/write.js';
import { writeReports } from '../report/write.js';
import { EXIT } from './shared.js';

/** Refuses outputs, given by flag, that cannot be written, or that would replace an input or each other. */
export function checkOutputs(outputs: Record<string, string | undefined>, inputs: readonly string[]): void {
  const flags = new Map<string, string>();
  for (const [flag, path] of Object.entries(outputs)) {
    if (path === undefined) continue;
    checkWritable(path, inputs);
    if (statOf(path)?.isFile() === false) continue;
    const file = attempt(() => realpathSync(path)) ?? join(realpathSync(dirname(path)), basename(path));
    if (flags.has(file))
      throw new InputError(`--${flags.get(file)} and --${flag} both name ${printable(path)}`);
    flags.set(file, flag);
  }
}

async function run(paths: string[], files: ReportFiles): Promise<void> {
  if (Object.keys(files).length === 0)
    throw new InputError('nothing to write: give --html, --junit or --markdown');
  checkOutputs({ ...files }, paths);
  const certificates = [];
  for (const path of paths) certificates.push(await readCertificate(path));
  await writeReports(certificates, files);
  process.exitCode = EXIT.done;
}

export function addReport(program: Command): void {
  program
    .command('report')
    .description('show certificates as a web page, JUnit XML or Markdown')
    .argument('<certificates...>', 'files that certify --out wrote')
    .option('--html <file>', 'one page that compares them, with plots')
    .option('--junit <file>', 'JUnit XML, with a test case for each function')
    .option('--markdown <file>', 'tables and failures, for a job summary')
    .addHelpText('after', '\nExample:\n  halfulp report math.json libm.json --html report.html')
    .action(run);
}
