/** Runs the hunt's chunks on a closure, and judges them by a user's reference. */
import { sumDown, sumUp } from '../../oracle/directed-sum.js';
import type { LawTarget } from '../../properties/laws/index.js';
import type { Witness } from '../../properties/tally.js';
import { addFailures, addWitness, emptyTally, floorsOf } from '../../properties/tally.js';
import { InputError, messageOf, printable, quote } from '../../spec/errors.js';
import { FORMATS } from '../../spec/formats.js';
import { nearestIn } from '../../spec/grid.js';
import { pow2 } from '../../spec/powers-of-two.js';
import type { Literal } from '../../spec/read-number.js';
import { toDecimal } from '../../spec/write-number.js';
import type { Chunk, Lead } from '../../worst-cases/hunt/chunk.js';
import { inputsOf, leadsOf } from '../../worst-cases/hunt/chunk.js';
import type { Trial } from '../../worst-cases/hunt/hunt.js';
import type { Point } from '../../worst-cases/hunt/space.js';
import { callEach } from '../subjects/calls.js';
import type { Answer } from './answer.js';
import { compare, literalOf } from './answer.js';
import type { Closure } from './options.js';

export type OwnReference = (...args: number[]) => Answer;

const UNMEASURED = -1;

export class ReferenceTrial implements Trial {
  readonly tally = emptyTally();
  readonly stopped = false;
  measured = 0;
  /** The largest uncertainty of an answer, in ulps. */
  referenceUlps = 0;
  /** The largest error lies between these, if the reference is as good as it is taken to be. */
  atLeast = 0;
  atMost = 0;

  /** Without `claimedUlps`, a double is taken to be correctly rounded, and a pair or text to be exact. */
  constructor(
    private readonly f: Closure,
    private readonly reference: OwnReference,
    private readonly target: LawTarget,
    private readonly claimedUlps?: number,
  ) {}

  get worst(): readonly Witness[] {
    return this.tally.worst;
  }

  ask(args: Point): { truth: Literal; uncertainty: number } {
    const call = (): string =>
      `the reference at (${args.map((x) => toDecimal(x, FORMATS.binary64)).join(', ')})`;
    let answer: unknown;
    try {
      answer = this.reference(...args);
    } catch (error) {
      throw new InputError(`${call()} threw: ${printable(messageOf(error), 300)}`, { cause: error });
    }
    const truth = literalOf(answer);
    if (!truth) {
      // Left alone, its rejection would end the process.
      if (answer instanceof Promise) answer.catch(() => undefined);
      const got = quote(messageOf(answer));
      throw new InputError(`${call()} gave ${got}: expected a number, [hi, lo], or decimal or hex text`);
    }
    const halfDoubleUlp = pow2(this.target.format.precision - FORMATS.binary64.precision - 1);
    return { truth, uncertainty: this.claimedUlps ?? (typeof answer === 'number' ? halfDoubleUlp : 0) };
  }

  private judge(args: Point, got: number): number {
    const { tally, target } = this;
    const { truth, uncertainty } = this.ask(args);
    const comparison = compare(target.format, target.rounding, args, got, truth);
    const { want } = comparison;
    if ('failure' in comparison) {
      addFailures(tally, comparison.failure, 1, [{ args, got, want }]);
      return UNMEASURED;
    }
    const { ulps } = comparison;
    this.measured++;
    if (!Object.is(got, want)) tally.misrounded++;
    if (ulps > floorsOf(tally).worst) addWitness(tally, { args, got, want, ulps });
    this.referenceUlps = Math.max(this.referenceUlps, uncertainty);
    this.atLeast = Math.max(this.atLeast, sumDown(ulps, -uncertainty));
    this.atMost = Math.max(this.atMost, sumUp(ulps, uncertainty));
    return ulps;
  }

  run(chunks: Iterable<Chunk>, onLead?: (lead: Lead) => void): Promise<void> {
    const { tally, target } = this;
    const arity = target.range.length;
    for (const chunk of chunks) {
      const inputs = inputsOf(target, chunk);
      const { results, faults } = callEach(this.f, arity, inputs);
      const errors = results.map((result, index) => {
        const args = [...inputs.subarray(index * arity, (index + 1) * arity)];
        const fault = faults.get(index);
        tally.inputs++;
        if (!fault) return this.judge(args, nearestIn(target.format, result));
        addFailures(tally, fault.kind, 1, [{ args, message: fault.message }]);
        return UNMEASURED;
      });
      if (onLead) leadsOf(chunk, inputs, errors).forEach(onLead);
    }
    return Promise.resolve();
  }
}
