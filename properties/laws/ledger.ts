import type { Args, BatchCall, LawCall, LawTarget } from './law.js';
import { isInput } from './law.js';

/** A Map takes -0 for +0. */
const keyPart = (x: number): number | string => (Object.is(x, -0) ? '-0' : x);
const keyOf = (args: Args): number | string =>
  args.length === 1 ? keyPart(args[0]!) : args.map(keyPart).join();

/** The valid inputs among these, each once. */
export function distinctInputs(target: LawTarget, inputs: readonly Args[]): Args[] {
  return [...new Map(inputs.filter((a) => isInput(target, a)).map((a) => [keyOf(a), a])).values()];
}

/** The calls made so far. No input is tried twice, and none outside of the range. */
export class Ledger {
  /** Undefined where the subject gave no number. */
  private readonly known = new Map<number | string, LawCall | undefined>();

  constructor(
    private readonly target: LawTarget,
    private readonly call: BatchCall,
  ) {}

  get spent(): number {
    return this.known.size;
  }

  /** Tries the new inputs among these, in one batch. */
  async ask(inputs: readonly Args[]): Promise<void> {
    const fresh = distinctInputs(this.target, inputs).filter((args) => !this.known.has(keyOf(args)));
    if (fresh.length === 0) return;
    const { results, failed } = await this.call(Float64Array.from(fresh.flat()));
    fresh.forEach((args, i) =>
      this.known.set(keyOf(args), failed.has(i) ? undefined : { args, got: results[i]! }),
    );
  }

  at(args: Args): LawCall | undefined {
    return this.known.get(keyOf(args));
  }

  calls(): LawCall[] {
    return [...this.known.values()].filter((call) => call !== undefined);
  }
}
