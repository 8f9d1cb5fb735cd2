import type { Command } from 'commander';
import { readCertificate } from '../certificate/read.js';
import { toJson } from '../files.js';
import { EXIT } from './shared.js';

async function run(first: string, second: string, { json }: { json?: boolean }): Promise<void> {
  const before = await readCertificate(first);
  const after = await readCertificate(second);
  const text = json
    ? toJson((await import('../report/diff.js')).diffOf(before, after))
    : (await import('../report/diff-text.js')).diffText(before, after);
  process.exitCode = EXIT.done;
  process.stdout.write(text);
}

export function addDiff(program: Command): void {
  program
    .command('diff')
    .description('show what changed between two certificates')
    .argument('<before>', 'a file that certify --out wrote')
    .argument('<after>', 'another')
    .option('--json', 'print the changes as JSON')
    .addHelpText('after', '\nExample:\n  halfulp diff old.json new.json')
    .action(run);
}
