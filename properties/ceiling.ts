/** Counts the errors above limits that vary with the first argument, as those of a baseline do. */
import type { Engine } from '../oracle/engine.js';
import type { Question } from '../oracle/question.js';
import { Judge } from './judge.js';
import { sliceAt } from './profile.js';
import type { Witness } from './tally.js';

export interface Ceilings {
  /** Where each limit starts to hold. */
  readonly starts: readonly number[];
  readonly limits: readonly number[];
  /** The limit before the first start, and at NaN. */
  readonly elsewhere: number;
}

export interface Excess {
  count: number;
  /** The largest such error, and the limit that it is above. */
  worst?: Witness & { readonly limit: number };
}

export function mergeExcess(excess: Excess, later: Excess): void {
  excess.count += later.count;
  if (later.worst && later.worst.ulps > (excess.worst?.ulps ?? -1)) excess.worst = later.worst;
}

/** `errors` are upper bounds, so they only pick the results to judge again, against their limit as a budget. */
export function excessOf(
  engine: Engine,
  question: Question,
  { starts, limits, elsewhere }: Ceilings,
  { inputs, results, errors }: Record<'inputs' | 'results' | 'errors', Float64Array>,
): Excess {
  const arity = inputs.length / errors.length;
  const judges = new Map<number, Judge>();
  for (let index = 0; index < errors.length; index++) {
    const limit = limits[sliceAt(starts, inputs[index * arity]!)] ?? elsewhere;
    if (!(errors[index]! > limit)) continue;
    if (!judges.has(limit)) judges.set(limit, new Judge(engine, question, { kind: 'max-ulp', ulps: limit }));
    const [x, y, z] = inputs.subarray(index * arity, (index + 1) * arity);
    judges.get(limit)!.judge(results[index]!, x!, y, z);
  }
  const excess: Excess = { count: 0 };
  for (const [limit, { tally }] of judges) {
    mergeExcess(excess, { count: tally.overBudget, worst: tally.violation && { ...tally.violation, limit } });
  }
  return excess;
}
