/** The unit of work: expand a chunk, run the subject on it, judge the results. */
import type { Engine } from '../../oracle/engine.js';
import type { Question } from '../../oracle/question.js';
import type { Budget } from '../../properties/budget.js';
import type { Fault } from '../../properties/failures.js';
import { Judge, UNMEASURED } from '../../properties/judge.js';
import type { Profile } from '../../properties/profile.js';
import { profileOf } from '../../properties/profile.js';
import type { Floors, Tally } from '../../properties/tally.js';
import { CATALOGUE } from '../../spec/catalogue/index.js';
import { FORMATS } from '../../spec/formats.js';
import { nearestIn } from '../../spec/grid.js';
import type { Range } from '../../spec/range.js';
import type { Chunk, Lead } from '../../worst-cases/hunt/chunk.js';
import { inputsOf, leadsOf } from '../../worst-cases/hunt/chunk.js';
import type { Space } from '../../worst-cases/hunt/space.js';
import type { Evaluator } from '../subjects/subject.js';

/** The certification of one function. */
export interface Job extends Question {
  readonly export: string;
  readonly range: Range;
  readonly budget?: Budget;
  /** Where each slice of the first argument starts. */
  readonly slices: readonly number[];
}

export interface Assignment {
  readonly job: Job;
  readonly chunk: Chunk;
  readonly floors?: Floors;
}

export interface Outcome {
  readonly tally: Tally;
  readonly leads: readonly Lead[];
  readonly profile: Profile;
  /** The subject cannot go on; the tally says why. */
  readonly ended: boolean;
}

export function spaceOf({ fn, format, range }: Pick<Job, 'fn' | 'format' | 'range'>): Space {
  return { entry: CATALOGUE[fn], format: FORMATS[format], range };
}

/** Counts the fault that ended a function's run. */
export function blameEnd(judge: Judge, fault: Fault, args: readonly number[] | undefined): void {
  const message = args
    ? fault.message
    : `${fault.message}, but not when the same inputs were tried one by one`;
  judge.blame({ kind: fault.kind, message }, args);
}

export async function judgeChunk(
  engine: Engine,
  evaluate: Evaluator,
  { job, chunk, floors }: Assignment,
  onProgress?: () => void,
): Promise<Outcome> {
  const space = spaceOf(job);
  const arity = job.range.length;
  const inputs = inputsOf(space, chunk);
  const { results, faults, end } = await evaluate(inputs);
  const argsAt = (index: number): number[] => [...inputs.subarray(index * arity, (index + 1) * arity)];

  await engine.recovered();
  const judge = new Judge(engine, job, job.budget, floors);
  const errors = new Float64Array(inputs.length / arity).fill(UNMEASURED);
  for (let index = 0, at = 0; index < results.length; index++, at += arity) {
    if (index % 256 === 0) onProgress?.();
    const fault = faults.size > 0 ? faults.get(index) : undefined;
    if (fault) judge.blame(fault, argsAt(index));
    else {
      const got = nearestIn(space.format, results[index]!);
      errors[index] = judge.judge(
        got,
        inputs[at]!,
        arity > 1 ? inputs[at + 1] : 0,
        arity > 2 ? inputs[at + 2] : 0,
      );
    }
  }
  if (end) blameEnd(judge, end.fault, end.located ? argsAt(results.length) : undefined);
  return {
    tally: judge.tally,
    leads: leadsOf(chunk, inputs, errors),
    profile: profileOf(job.slices, inputs, errors),
    ended: end !== undefined,
  };
}
