import type { Budget } from './budget.js';
import type { FailureKind } from './failures.js';
import { isMisbehaviour } from './failures.js';

export const VERDICTS = ['pass', 'fail', 'undecided', 'measured'] as const;
export type Verdict = (typeof VERDICTS)[number];

/** The counts from which a function's verdict follows. */
export interface Findings {
  /** Whether all the planned inputs were tried. */
  readonly complete: boolean;
  /** The inputs whose error was measured. */
  readonly measured: number;
  readonly overBudget: number;
  readonly undecided: number;
  /** The kinds of failure that occurred. */
  readonly failures: readonly FailureKind[];
  /** Whether a law is broken that was required to hold. */
  readonly breaksLaw?: boolean;
  /** How the function compares with its baseline, if it has one. */
  readonly baseline?: Exclude<Verdict, 'measured'>;
}

/**
 * A wrong special value fails every budget. Returning no number fails even without one, unless a baseline is there
 * to tell whether that is new.
 */
export function failsRun(
  kind: FailureKind,
  budget: Budget | undefined,
  ignore: readonly FailureKind[],
  hasBaseline = false,
): boolean {
  return !ignore.includes(kind) && (budget !== undefined || (isMisbehaviour(kind) && !hasBaseline));
}

export function verdictOf(
  findings: Findings,
  budget: Budget | undefined,
  ignore: readonly FailureKind[],
): Verdict {
  const { baseline, failures, measured } = findings;
  if (findings.overBudget > 0 || findings.breaksLaw || baseline === 'fail') return 'fail';
  if (failures.some((kind) => failsRun(kind, budget, ignore, baseline !== undefined))) return 'fail';
  if (!findings.complete || findings.undecided > 0 || baseline === 'undecided') return 'undecided';
  if (budget || baseline) return measured > 0 ? 'pass' : 'undecided';
  // Without a budget, a wrong special value is a finding too. A run that found nothing at all is not.
  return measured > 0 || failures.length > 0 ? 'measured' : 'undecided';
}

/** The verdict of a run: its least favourable one. */
export function overallVerdict(verdicts: readonly Verdict[]): Verdict {
  return (
    (['fail', 'undecided', 'measured', 'pass'] as const).find((v) => verdicts.includes(v)) ?? 'undecided'
  );
}
