import type { Command } from 'commander';
import { IGNORABLE_KINDS } from '../../properties/failures.js';
import { FORMAT_NAMES } from '../../spec/formats.js';
import { ROUNDINGS } from '../../spec/rounding.js';
import { certify } from '../certify.js';
import { checkWritable, toJson, writeTextFile } from '../files.js';
import type { CertifyOptions } from '../options.js';
import { certificateText } from '../report/text.js';
import { attended, numeric, repeated, statusOf } from './shared.js';

type Flags = CertifyOptions & { out?: string; json?: boolean };

async function run(subject: string | undefined, { out, json, ...options }: Flags): Promise<void> {
  if (out !== undefined) checkWritable(out, [subject ?? '', ...(options.cases ?? [])]);
  const certificate = await attended(({ onProgress, onNotice, onOutput }, signal) =>
    certify({ ...options, subject, signal, onProgress, onNotice, onOutput }),
  );
  process.exitCode = statusOf(certificate.verdict);
  process.stdout.write(json ? toJson(certificate) : certificateText(certificate));
  if (out !== undefined) await writeTextFile(out, toJson(certificate));
}

const kinds = (text: string, earlier: string[] = []): string[] => [
  ...earlier,
  ...text.split(',').map((kind) => kind.trim()),
];

export function addCertify(program: Command): void {
  program
    .command('certify')
    .description('measure how wrong the functions of a library are, and where')
    .argument('[subject]', 'Math, a JavaScript file or package, a .wasm file or a shared library')
    .option('--command <shell>', 'in place of a subject: a process that speaks the line protocol')
    .option('--fn <names>', 'such as exp,log or sin=Sleef_sin_u35 (default: all that it exports)', repeated)
    .option('--format <name>', `${FORMAT_NAMES.join(', ')} (default: binary64)`)
    .option('--rounding <name>', `${ROUNDINGS.join(', ')} (default: nearest-even)`)
    .option('--convention <name>', 'whose special values: ecmascript (default for JavaScript) or ieee754')
    .option('--from <number>', 'the least input, in decimal or hex; A,B gives one for each argument')
    .option('--to <number>', 'the greatest input')
    .optionsGroup('Effort:')
    .option('--samples <count>', 'inputs for each function, besides special values and cases', numeric)
    .option('--time <duration>', 'for the whole run, such as 30s or 5m')
    .option('--exhaustive', 'every input of the range')
    .option('--cases <files...>', 'inputs to try besides: .wc, text, CSV, TSV or JSON')
    .option('--seed <number>', 'of the sampling (default: 1)', numeric)
    .option('--jobs <count>', 'worker processes (default: all cores)', numeric)
    .option('--timeout <duration>', 'after which one call counts as hung (default: 5s)')
    .optionsGroup('Budget:')
    .option('--max-ulp <ulps>', 'fail above this error', numeric)
    .option('--faithful', 'fail unless each result is a neighbour of the true value')
    .option('--correctly-rounded', 'fail unless each result is the correctly rounded one')
    .option('--ignore <kinds>', `special-value failures to let pass: ${IGNORABLE_KINDS.join(', ')}`, kinds)
    .optionsGroup('Output:')
    .option('--out <file>', 'write the certificate')
    .option('--json', 'print the certificate instead of the table')
    .addHelpText(
      'after',
      `
Examples:
  halfulp certify Math
  halfulp certify ./lib.js --fn exp,log --from 0 --to 10 --max-ulp 1 --out lib.json
  halfulp certify libm.so.6 --fn exp --format binary32 --from 1 --to 2 --exhaustive`,
    )
    .action(run);
}
