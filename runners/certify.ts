/** The main job: from options to a certificate. */
import pMap from 'p-map';
import { relativeCost } from '../oracle/cost.js';
import { loadEngine } from '../oracle/engine.js';
import { slicesOf } from '../properties/profile.js';
import { overallVerdict } from '../properties/verdict.js';
import { CATALOGUE } from '../spec/catalogue/index.js';
import { InputError, printable } from '../spec/errors.js';
import { FORMATS } from '../spec/formats.js';
import { readRange } from '../spec/range.js';
import type { CaseFile } from '../worst-cases/cases/index.js';
import { readCaseFile } from '../worst-cases/cases/index.js';
import { within } from '../worst-cases/hunt/space.js';
import { provenance, VERSION } from './certificate/provenance.js';
import { resultOf } from './certificate/result.js';
import type { Certificate } from './certificate/schema.js';
import { CERTIFICATE_SCHEMA } from './certificate/schema.js';
import { FunctionRun } from './jobs/function-run.js';
import type { Job } from './jobs/judge-chunk.js';
import { spaceOf } from './jobs/judge-chunk.js';
import { Pool } from './jobs/pool.js';
import type { CertifyOptions, Settings } from './options.js';
import { settingsOf } from './options.js';
import { counted, countText, durationText } from './report/figures.js';
import { contentHash } from './subjects/content-hash.js';
import type { Binding } from './subjects/subject.js';

/** What judging one input of exp takes on one core, roughly. Only estimates rest on it. */
const SECONDS_PER_INPUT = 2e-6;
/** About a month of one core. */
const MAX_EXHAUSTIVE = 1n << 40n;

type Notify = (message: string) => void;

function jobFor(settings: Settings, binding: Binding): Job {
  const { format, rounding, convention, budget } = settings;
  const range = readRange(CATALOGUE[binding.fn], FORMATS[format], settings.from, settings.to);
  return {
    ...binding,
    format,
    rounding,
    convention,
    range,
    budget,
    slices: slicesOf(FORMATS[format], range[0]!),
  };
}

async function readCases(
  { cases, format }: Settings,
  jobs: readonly Job[],
  notify: Notify,
): Promise<CaseFile[]> {
  const entries = [...new Set(jobs.map(({ fn }) => CATALOGUE[fn]))];
  const files = await pMap(cases, (path) => readCaseFile(path, entries, FORMATS[format]), { concurrency: 1 });
  const unused = files.filter(({ inputs }) => inputs.size === 0).map(({ path }) => printable(path));
  if (unused.length > 0 && unused.length === files.length) {
    throw new InputError(`${unused[0]} holds cases for a function that is not in this run`);
  }
  if (unused.length > 0) notify(`left out, as cases for other functions: ${unused.join(', ')}`);
  return files;
}

function casesFor(job: Job, files: readonly CaseFile[], notify: Notify): Float64Array[] {
  return files.flatMap(({ path, inputs }) => {
    const all = inputs.get(job.fn);
    if (!all) return [];
    const inRange = within(spaceOf(job), all);
    const outside = (all.length - inRange.length) / job.range.length;
    if (outside > 0)
      notify(`${printable(path)}: left out ${counted(outside, 'case')} outside the range of ${job.fn}`);
    return [inRange];
  });
}

const workOf = (run: FunctionRun, inputs = run.plannedInputs): number => inputs * relativeCost(run.job.fn);

function checkReach(runs: readonly FunctionRun[], cores: number, notify: Notify): void {
  const secondsFor = (some: readonly FunctionRun[]): number =>
    (some.reduce((work, run) => work + workOf(run), 0) * SECONDS_PER_INPUT) / cores;
  const timeFor = (some: readonly FunctionRun[]): string =>
    `roughly ${durationText(secondsFor(some))} on ${counted(cores, 'core')}`;
  const vast = runs.find(({ rangeSize }) => rangeSize > MAX_EXHAUSTIVE);
  if (vast) {
    throw new InputError(
      `--exhaustive is out of reach: ${vast.job.fn} has ${countText(vast.rangeSize)} ${vast.job.format} inputs in this range, ` +
        `${timeFor([vast])}; narrow it with --from and --to to at most 2^40, or sample it`,
    );
  }
  const inputs = runs.reduce((count, { rangeSize }) => count + rangeSize, 0n);
  if (secondsFor(runs) > 60) notify(`visiting ${countText(inputs)} inputs takes ${timeFor(runs)}`);
}

function shareDone(runs: readonly FunctionRun[]): number {
  const done = runs.reduce(
    (work, run) => work + workOf(run, Math.min(run.tally.inputs, run.plannedInputs)),
    0,
  );
  return (
    done /
    Math.max(
      runs.reduce((work, run) => work + workOf(run), 0),
      1,
    )
  );
}

async function certifyWith(pool: Pool, settings: Settings, options: CertifyOptions): Promise<Certificate> {
  const { subject, effort, seed } = settings;
  const { signal, onProgress, onNotice: notify = () => undefined } = options;
  const start = performance.now();
  const end = effort.kind === 'time' ? start + 1000 * effort.seconds : Infinity;

  if (effort.kind !== 'samples' || effort.samples > 1e5) pool.warm();
  const [{ origin, bindings }, engine] = await Promise.all([
    pool.inventory({ format: settings.format, rounding: settings.rounding }, settings.requests),
    loadEngine(),
  ]);
  const jobs = bindings.map((binding) => jobFor(settings, binding));
  const [sha256, caseFiles] = await Promise.all([
    contentHash(subject, origin),
    readCases(settings, jobs, notify),
  ]);

  const report = (): void =>
    onProgress?.({
      fraction:
        effort.kind === 'time' ? Math.min((performance.now() - start) / (end - start), 1) : shareDone(runs),
      inputs: runs.reduce((count, { tally }) => count + tally.inputs, 0),
    });
  const runs = jobs.map(
    (job) => new FunctionRun(job, effort, casesFor(job, caseFiles, notify), pool, report),
  );
  if (effort.kind === 'exhaustive') checkReach(runs, settings.jobs, notify);

  await pMap(
    runs,
    async (run, index) => {
      const now = performance.now();
      if (!signal?.aborted) await run.execute(engine, seed, now + (end - now) / (runs.length - index));
    },
    // Several functions at once fill the gaps between the rounds of each. Timed ones take turns, for equal shares.
    { concurrency: effort.kind === 'time' ? 1 : 1 + Math.ceil(settings.jobs / 4) },
  );

  const results = runs.map((run) => resultOf(run, settings.ignore));
  return {
    schema: CERTIFICATE_SCHEMA,
    verdict: overallVerdict(results.map(({ verdict }) => verdict)),
    halfulp: VERSION,
    subject: { kind: subject.kind, name: subject.name, version: origin.version ?? null, sha256 },
    ...provenance(engine),
    seed,
    effort,
    caseFiles: caseFiles.map(({ path, sha256 }) => ({ path, sha256 })),
    results,
  };
}

/**
 * Measures a subject's functions against MPFR. Rejects with an InputError for bad options, and with the signal's
 * reason if that comes before the subject is loaded.
 */
export async function certify(options: CertifyOptions): Promise<Certificate> {
  const settings = settingsOf(options);
  return Pool.use(settings.subject, { ...options, ...settings }, (pool) =>
    certifyWith(pool, settings, options),
  );
}
