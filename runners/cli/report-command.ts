import type { Command } from 'commander';
import { InputError } from '../../spec/errors.js';
import { readCertificate } from '../certificate/read.js';
import { checkOutputs } from '../files.js';
import type { ReportFiles } from '../report/write.js';
import { writeReports } from '../report/write.js';
import { EXIT } from './shared.js';

async function run(paths: string[], files: ReportFiles): Promise<void> {
  if (Object.keys(files).length === 0)
    throw new InputError('nothing to write: give --html, --junit or --markdown');
  checkOutputs([files.html, files.junit, files.markdown], paths);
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
