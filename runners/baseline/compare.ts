/**
 * Whether a function got worse. Only an input that the baseline is known to have tried can show that: a larger
 * error anywhere else may have been there all along.
 */
import type { FailureKind } from '../../properties/failures.js';
import { FAILURE_KINDS } from '../../properties/failures.js';
import { sameArgs, ulpFigure } from '../../properties/tally.js';
import type { Tally } from '../../properties/tally.js';
import { fromHex, storedExample, storedWitness } from '../certificate/result.js';
import type { Comparison, Result, Symptom } from '../certificate/schema.js';
import { digestOf, digestText } from '../jobs/digest.js';
import type { FunctionRun, Round } from '../jobs/function-run.js';
import type { Plan } from '../jobs/plan.js';
import type { Baseline } from './match.js';
import { farAbove, measuredInputs } from './match.js';

type FailureCounts = Partial<Record<FailureKind, number>>;

/** Then each input of the range is known to have been within the ceilings. */
const coversEverything = ({ evidence, specialFailures }: Result): boolean =>
  evidence === 'exhaustive' && specialFailures.length === 0;

/**
 * Tries the baseline's inputs again, as far as the plan will not do so itself. The same seed gives the same rounds
 * for as long as the subject gives the same errors, and the first rounds whatever it gives.
 */
export async function replay(run: FunctionRun, plan: Plan, { result, seed }: Baseline): Promise<void> {
  await run.runList(measuredInputs(result));
  if (coversEverything(result)) return;
  if (result.evidence === 'exhaustive') {
    if (!plan.sweeps) await plan.sweep(run);
  } else if (
    plan.sweeps ||
    plan.effort.kind === 'time' ||
    plan.seed !== seed ||
    result.passes.join() !== String(plan.samples)
  ) {
    await run.runList(plan.hunt.special);
    for (const samples of result.passes) await plan.pass(run, samples, seed);
  }
}

function excessSymptom({ excess: { worst } }: Round): Symptom | undefined {
  return worst && { ...storedWitness(worst), limit: worst.limit };
}

class Comparer {
  /** By their digests, the rounds that the baseline tried, with how often it failed in each. */
  private readonly known = new Map<string, FailureCounts>();
  private readonly kinds: FailureKind[];

  constructor(
    private readonly earlier: Result,
    ignore: readonly FailureKind[],
  ) {
    this.kinds = FAILURE_KINDS.filter((kind) => !ignore.includes(kind));
    this.known.set(digestText(digestOf(measuredInputs(earlier), earlier.range.length)), {});
    for (const { digest, failures = {} } of earlier.rounds) this.known.set(digest, failures);
  }

  /** How often the baseline failed on the same inputs, if it tried them. */
  failuresThen(round: Round): FailureCounts | undefined {
    return coversEverything(this.earlier) ? {} : this.known.get(digestText(round.digest));
  }

  private failureSymptom(tally: Tally, kind: FailureKind): Symptom {
    const listed = this.earlier.specialFailures.flatMap(({ examples }) =>
      examples.map(({ args }) => args?.map(fromHex)),
    );
    const { examples } = tally.failures[kind]!;
    const example = examples.find(({ args }) => !listed.some((old) => sameArgs(old, args))) ?? examples[0]!;
    return { ...storedExample(example), kind };
  }

  newFailure(tally: Tally, among: readonly FailureKind[] = this.kinds): Symptom | undefined {
    const isNew = (kind: FailureKind): boolean =>
      !this.earlier.specialFailures.some((old) => old.kind === kind);
    const kind = among.find((one) => tally.failures[one] && isNew(one));
    return kind && this.failureSymptom(tally, kind);
  }

  /** How many inputs of a known round are certainly worse, and one of them. */
  regression(round: Round, then: FailureCounts): { count: number; symptom: Symptom } | undefined {
    const now = (kind: FailureKind): number => round.tally.failures[kind]?.count ?? 0;
    const sum = (count: (kind: FailureKind) => number, kinds: readonly FailureKind[]): number =>
      kinds.reduce((total, kind) => total + count(kind), 0);
    // An input that used to fail may have any error now, or fail in another way, without being worse. So each
    // earlier failure excuses one bad input, those that still fail in a way that is ignored aside.
    const ignored = FAILURE_KINDS.filter((kind) => !this.kinds.includes(kind));
    const excused =
      sum((kind) => then[kind] ?? 0, this.kinds) +
      sum((kind) => Math.max((then[kind] ?? 0) - now(kind), 0), ignored);
    const count = round.excess.count + sum(now, this.kinds) - excused;

    const fresh = this.newFailure(round.tally);
    if (fresh) return { count: Math.max(count, 1), symptom: fresh };
    if (count <= 0) return undefined;
    const grown = this.kinds.find((kind) => now(kind) > (then[kind] ?? 0));
    return { count, symptom: excessSymptom(round) ?? this.failureSymptom(round.tally, grown!) };
  }
}

/** `runs` are the replay and the run itself. */
export function compare(
  { result: earlier, sameSubject }: Baseline,
  runs: readonly FunctionRun[],
  ignore: readonly FailureKind[],
): Comparison {
  const comparer = new Comparer(earlier, ignore);
  const rounds = runs.flatMap((run) => run.rounds);
  const regressions: { count: number; symptom: Symptom }[] = [];
  const suspicions: Symptom[] = [];
  const repeated = new Set<string>();
  let compared = 0;

  for (const round of rounds) {
    const then = comparer.failuresThen(round);
    if (then) {
      if (repeated.has(digestText(round.digest))) continue;
      repeated.add(digestText(round.digest));
      compared += round.tally.inputs;
      regressions.push(...[comparer.regression(round, then) ?? []].flat());
      continue;
    }
    const excess = excessSymptom(round);
    const isRecord = excess !== undefined && ulpFigure(round.excess.worst!.ulps) > earlier.maxUlp;
    suspicions.push(...[comparer.newFailure(round.tally) ?? (isRecord ? excess : [])].flat());
  }
  // A hang or a crash cuts its round short, so that round is never known. No baseline that ran to its end had one.
  const fatal = runs.flatMap((run) => comparer.newFailure(run.tally, ['hang', 'crash']) ?? []);
  if (fatal[0] && earlier.complete && !sameSubject) regressions.push({ count: 1, symptom: fatal[0] });

  const gravest = (symptoms: Symptom[]): Symptom | null =>
    symptoms.reduce<Symptom | null>(
      (a, b) => (a && (a.ulp ?? Infinity) >= (b.ulp ?? Infinity) ? a : b),
      null,
    );
  const unproved = gravest(suspicions);
  // Half of each pass is chosen before any result is seen, but only the same release and engine choose it alike.
  const isRepeated =
    4 * compared >= earlier.passes.reduce((total, samples) => total + samples, 0) ||
    coversEverything(earlier);
  const isDoubtful =
    !sameSubject &&
    unproved !== null &&
    (!isRepeated || (unproved.ulp ?? Infinity) > farAbove(earlier.maxUlp));
  return {
    verdict:
      regressions.length > 0 ? 'fail' : isDoubtful || runs.some(({ ended }) => ended) ? 'undecided' : 'pass',
    maxUlp: earlier.maxUlp,
    sameSubject,
    compared,
    regressions: regressions.reduce((total, { count }) => total + count, 0),
    regression: gravest(regressions.map(({ symptom }) => symptom)),
    unproved,
  };
}
