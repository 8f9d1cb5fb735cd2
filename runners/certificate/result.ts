/** Between a function's run and its entry in a certificate. */
import type { IGNORABLE_KINDS } from '../../properties/failures.js';
import { FAILURE_KINDS } from '../../properties/failures.js';
import type { FailureExample, Witness } from '../../properties/tally.js';
import { HISTOGRAM_EDGES, ulpFigure } from '../../properties/tally.js';
import type { Verdict } from '../../properties/verdict.js';
import { verdictOf } from '../../properties/verdict.js';
import { FORMATS } from '../../spec/formats.js';
import { step } from '../../spec/grid.js';
import { readNumber } from '../../spec/read-number.js';
import { decimalCeiling, toHex } from '../../spec/write-number.js';
import type { FunctionRun } from '../jobs/function-run.js';
import type { Job } from '../jobs/judge-chunk.js';
import type { Result, StoredExample, StoredWitness } from './schema.js';

export type Ignorable = (typeof IGNORABLE_KINDS)[number];

export function fromHex(text: string): number {
  return readNumber(text, FORMATS.binary64);
}

function storedWitness({ args, got, want, ulps }: Witness): StoredWitness {
  return { args: args.map(toHex), got: toHex(got), want: toHex(want), ulp: ulpFigure(ulps) };
}

function storedExample({ args, got, want, message }: FailureExample): StoredExample {
  return {
    ...(args && { args: args.map(toHex) }),
    ...(got !== undefined && { got: toHex(got) }),
    ...(want !== undefined && { want: toHex(want) }),
    ...(message !== undefined && { message }),
  };
}

function storedProfile({ job, profile, space, tally }: FunctionRun): Result['profile'] {
  return profile.flatMap((peak, i) => {
    if (!peak) return [];
    const next = job.slices[i + 1];
    const to = next === undefined ? job.range[0]!.to : step(space.format, next, -1);
    // A slice has the oracle's first, coarse bound, and no error is above the run's largest.
    const maxUlp = Math.min(
      decimalCeiling(Math.min(peak.error, Number.MAX_VALUE), 4, 4),
      ulpFigure(tally.worst[0]!.ulps),
    );
    return [{ from: toHex(job.slices[i]!), to: toHex(to), maxUlp, args: peak.args.map(toHex) }];
  });
}

export function total(items: readonly { count: number }[]): number {
  return items.reduce((sum, { count }) => sum + count, 0);
}

/** The verdict that a result's counts call for. */
export function verdictFor(result: Result): Verdict {
  const failures = result.specialFailures.map(({ kind }) => kind);
  return verdictOf(
    { ...result, measured: total(result.histogram), failures },
    result.budget ?? undefined,
    result.ignore,
  );
}

export function resultOf(run: FunctionRun, ignore: readonly Ignorable[]): Result {
  const { job, tally, complete } = run;
  const witnesses = tally.worst.map(storedWitness);
  const result: Result = {
    fn: job.fn,
    export: job.export,
    format: job.format,
    rounding: job.rounding,
    convention: job.convention,
    range: job.range.map(({ from, to, nan }) => ({ from: toHex(from), to: toHex(to), nan })),
    budget: job.budget ?? null,
    ignore: [...ignore],
    verdict: 'undecided',
    evidence: run.sweeps && complete && tally.undecided === 0 ? 'exhaustive' : 'sampled',
    complete,
    inputs: tally.inputs,
    cases: run.caseCount,
    passes: run.passes,
    misrounded: tally.misrounded,
    overBudget: tally.overBudget,
    undecided: tally.undecided,
    maxUlp: witnesses[0]?.ulp ?? 0,
    worst: tally.worst[0] ? storedWitness(tally.worst[0]) : null,
    witnesses,
    violation: tally.violation ? storedWitness(tally.violation) : null,
    histogram: HISTOGRAM_EDGES.map((edge, bin) => ({
      upTo: edge === Infinity ? null : edge,
      count: tally.histogram[bin]!,
    })),
    profile: storedProfile(run),
    specialFailures: FAILURE_KINDS.flatMap((kind) => {
      const failures = tally.failures[kind];
      return failures
        ? [{ kind, count: failures.count, examples: failures.examples.map(storedExample) }]
        : [];
    }),
    undecidedInputs: tally.undecidedExamples.map((args) => args.map(toHex)),
  };
  return { ...result, verdict: verdictFor(result) };
}

/** The job that a result came from. */
export function jobOf(result: Result): Job {
  const { fn, format, rounding, convention } = result;
  const range = result.range.map(({ from, to, nan }) => ({ from: fromHex(from), to: fromHex(to), nan }));
  return {
    fn,
    format,
    rounding,
    convention,
    export: result.export,
    range,
    budget: result.budget ?? undefined,
  };
}
