/** The run of one function: which chunks it is made of, and what they add up to. */
import { pMapIterable } from 'p-map';
import { relativeCost } from '../../oracle/cost.js';
import type { Engine } from '../../oracle/engine.js';
import type { Profile } from '../../properties/profile.js';
import { mergeProfile } from '../../properties/profile.js';
import type { Tally, Witness } from '../../properties/tally.js';
import { emptyTally, floorsOf, mergeInto } from '../../properties/tally.js';
import { countInputs } from '../../spec/range.js';
import type { Chunk, Lead } from '../../worst-cases/hunt/chunk.js';
import { listChunks } from '../../worst-cases/hunt/chunk.js';
import type { Trial } from '../../worst-cases/hunt/hunt.js';
import { Hunt, sweepChunks } from '../../worst-cases/hunt/hunt.js';
import type { Space } from '../../worst-cases/hunt/space.js';
import type { Assignment, Job, Outcome } from './judge-chunk.js';
import { spaceOf } from './judge-chunk.js';

/** Something that judges chunks, `size` at a time. It gives no outcome for work that was called off. */
export interface Executor {
  readonly size: number;
  judge(assignment: Assignment, isWanted: () => boolean): Promise<Outcome | undefined>;
}

export type Effort =
  | { readonly kind: 'default' }
  | { readonly kind: 'samples'; readonly samples: number }
  | { readonly kind: 'time'; readonly seconds: number }
  | { readonly kind: 'exhaustive' };

const DEFAULT_SAMPLES = 750_000;
/** A timed run starts this small, to learn the subject's speed, and trusts each measured rate only so far. */
const FIRST_PASS = 512;
const MAX_GROWTH = 32;

export class FunctionRun implements Trial {
  readonly tally: Tally = emptyTally();
  readonly profile: Profile = [];
  readonly space: Space;
  /** How many inputs the range holds. */
  readonly rangeSize: bigint;
  /** Whether it visits every input: as asked, or because there are no more of them than samples. */
  readonly sweeps: boolean;
  /** The samples of each pass of the hunt. */
  readonly passes: number[] = [];
  complete = false;
  private readonly samples: number;
  private ended = false;
  private deadline = Infinity;

  constructor(
    readonly job: Job,
    private readonly effort: Effort,
    /** The user's inputs within the range, in flat lists. */
    private readonly cases: readonly Float64Array[],
    private readonly executor: Executor,
    private readonly onChunk?: () => void,
  ) {
    this.space = spaceOf(job);
    this.rangeSize = countInputs(this.space.entry, this.space.format, job.range);
    this.samples = effort.kind === 'samples' ? effort.samples : DEFAULT_SAMPLES / relativeCost(job.fn);
    this.sweeps =
      effort.kind === 'exhaustive' || this.rangeSize <= (effort.kind === 'time' ? 0x10000 : this.samples);
  }

  get caseCount(): number {
    return this.cases.reduce((count, list) => count + list.length / this.job.range.length, 0);
  }

  /** About how many inputs it will try, unless it is timed. */
  get plannedInputs(): number {
    return this.sweeps ? Number(this.rangeSize) : this.samples + this.caseCount;
  }

  get worst(): readonly Witness[] {
    return this.tally.worst;
  }

  get stopped(): boolean {
    return this.ended || performance.now() > this.deadline;
  }

  private *whileGoing(chunks: Iterable<Chunk>): Generator<Chunk> {
    for (const chunk of chunks) {
      if (this.stopped) return;
      yield chunk;
    }
  }

  async run(chunks: Iterable<Chunk>, onLead?: (lead: Lead) => void): Promise<void> {
    const { job, executor, tally } = this;
    const floors = floorsOf(tally);
    const judge = (chunk: Chunk): Promise<Outcome | undefined> =>
      executor.judge({ job, chunk, floors }, () => !this.ended);
    // Outcomes merge in the order of their chunks, and none after the first that ends the run, so the tally
    // does not depend on how many there were at a time.
    const limits = { concurrency: executor.size + 1, backpressure: 8 * executor.size };
    for await (const outcome of pMapIterable(this.whileGoing(chunks), judge, limits)) {
      if (outcome) mergeInto(tally, outcome.tally);
      if (!outcome || outcome.ended) {
        this.ended = true;
        return;
      }
      mergeProfile(this.profile, outcome.profile);
      if (onLead) outcome.leads.forEach(onLead);
      this.onChunk?.();
    }
  }

  /** `deadline`, on the clock of performance.now(), bounds the hunt of a timed run. */
  async execute(engine: Engine, seed: number, deadline: number): Promise<void> {
    if (this.sweeps) await this.run(sweepChunks(this.space));
    else {
      const hunt = new Hunt(this.space, engine);
      for (const list of [...this.cases, hunt.special])
        await this.run(listChunks(list, this.job.range.length));
      if (this.effort.kind === 'time') await this.huntUntil(hunt, seed, deadline);
      else await this.pass(hunt, this.samples, seed);
    }
    this.complete = !this.ended;
  }

  private async pass(hunt: Hunt, samples: number, seed: number): Promise<void> {
    if (!this.ended) await hunt.pass(this, samples, [seed, this.passes.push(samples)]);
  }

  private async huntUntil(hunt: Hunt, seed: number, deadline: number): Promise<void> {
    for (let samples = FIRST_PASS; samples >= FIRST_PASS && !this.stopped;) {
      const start = performance.now();
      await this.pass(hunt, samples, seed);
      this.deadline = deadline;
      const now = performance.now();
      samples = Math.floor(samples * Math.min((0.8 * (deadline - now)) / (now - start), MAX_GROWTH));
    }
  }
}
