/**
 * Looks for the seams of a function of one argument: places where it changes method and steps backwards.
 *
 * On an even grid, a central difference of high order cancels a smooth function and leaves a jump. So a survey lays
 * grids over the binades, finer where the function is not yet smooth at that spacing, and the intervals that stand
 * out are cut up again and again until their ends are neighbours. This only chooses inputs: it judges nothing.
 */
import { quantumAt } from '../../spec/grid.js';
import { exponentOf, pow2 } from '../../spec/powers-of-two.js';
import { upTo } from './exact-inputs.js';
import type { LawTarget } from './law.js';
import type { Ledger } from './ledger.js';
import { slopeOn } from './slopes.js';

/** BLOCK intervals from `start` on. The spacing is a power of two that divides `start`, so each point is exact. */
interface Block {
  readonly start: number;
  readonly spacing: number;
}

/** An interval that seems to hold a step backwards, and by how much that stands out from the noise. */
interface Suspect extends Block {
  readonly score: number;
}

const BLOCK = 16;
const BLOCKS_PER_BINADE = 4;
const MAX_BINADES = 256;
const SURVEY_ROUNDS = 6;
/** A difference takes this many points beyond each end of its interval. One jump shows in 2·REACH + 1 of them. */
const REACH = 5;
const BLOCK_COST = BLOCK + 2 * REACH + 1;
/** In ulps: more than rounding alone leaves in most differences. */
const ROUGH = 4;
const MIN_STEP = 1;

/** A lower order amplifies the noise less, and is enough where the spacing is a tiny part of the argument. */
function reachOf({ start, spacing }: Block): number {
  const fineness = exponentOf(start) - exponentOf(spacing);
  return fineness > 26 ? 1 : fineness > 20 ? 2 : REACH;
}

function pointsOf(block: Block): number[] {
  const reach = reachOf(block);
  return upTo(-reach, BLOCK + reach).map((i) => block.start + i * block.spacing);
}

/** For each interval, the jump that would explain its difference, in ulps of the result. NaN if a value is missing. */
function jumpsIn({ format }: LawTarget, ledger: Ledger, block: Block): number[] {
  const reach = reachOf(block);
  const values = pointsOf(block).map((x) => ledger.at([x])?.got ?? NaN);
  let differences = values;
  for (let order = 0; order <= 2 * reach; order++)
    differences = differences.slice(1).map((next, i) => next - differences[i]!);
  // A unit step in the middle interval gives (-1)^reach · C(2·reach, reach).
  const unitStep = upTo(1, reach).reduce((weight, k) => (-weight * (reach + k)) / k, 1);
  return differences.map((difference, i) => {
    const size = Math.max(...values.slice(i + reach - 1, i + reach + 3).map(Math.abs));
    const jump = difference / unitStep / pow2(quantumAt(format, size));
    return Number.isFinite(jump) ? jump : NaN;
  });
}

function suspectsIn({ entry }: LawTarget, { start, spacing }: Block, jumps: number[]): Suspect[] {
  const sizes = jumps.filter((jump) => !Number.isNaN(jump)).map(Math.abs);
  const noise = 1 + (sizes.sort((a, b) => a - b)[sizes.length >> 2] ?? 0);
  return jumps.flatMap((jump, i) => {
    const from = start + i * spacing;
    const slope = Math.abs(jump) > MIN_STEP ? slopeOn(entry, from, from + spacing) : 0;
    // A jump has echoes of alternating sign, the nearest of its own sign two intervals away and half as large.
    const isPeak = [-2, -1, 1, 2].every((offset) => !(slope * jumps[i + offset]! < slope * jump));
    // What is left of a smooth function keeps its sign from one interval to the next.
    const isSmooth = [-1, 1].some((offset) => jumps[i + offset]! / jump > 0.25);
    return slope * jump < 0 && isPeak && !isSmooth
      ? [{ start: from, spacing, score: Math.abs(jump) / noise }]
      : [];
  });
}

/** Blocks with the given spacing, or the format's own if that is wider, that cover an interval within one binade. */
function cover({ format }: LawTarget, from: number, to: number, wanted: number): Block[] {
  const spacing = Math.max(wanted, pow2(quantumAt(format, from / 2 + to / 2)));
  const width = BLOCK * spacing;
  const first = Math.floor(from / width) * width;
  return upTo(0, Math.ceil((to - first) / width) - 1).map((i) => ({ start: first + i * width, spacing }));
}

const isFinest = ({ format }: LawTarget, { start, spacing }: Block): boolean =>
  spacing <= pow2(quantumAt(format, start + spacing / 2));

/** The binades nearest to 1 first, where polynomials and tables do their work. */
function firstBlocks(target: LawTarget): Block[] {
  const { entry, format, range } = target;
  const low = Math.max(range[0]!.from, entry.domain[0], -format.maxFinite);
  const high = Math.min(range[0]!.to, entry.domain[1], format.maxFinite);
  return upTo(format.emin, format.emax)
    .sort((a, b) => Math.abs(a) - Math.abs(b))
    .flatMap((e) => [
      [Math.max(pow2(e), low), Math.min(pow2(e + 1), high)] as const,
      [Math.max(-pow2(e + 1), low), Math.min(-pow2(e), high)] as const,
    ])
    .filter(([from, to]) => from < to)
    .slice(0, MAX_BINADES)
    .flatMap(([from, to]) => cover(target, from, to, pow2(exponentOf(to - from)) / BLOCK / BLOCKS_PER_BINADE))
    .filter((block) => hasSlope(target, block));
}

function hasSlope({ entry }: LawTarget, block: Block): boolean {
  return pointsOf(block).some((x) => slopeOn(entry, x, x) !== 0);
}

async function measure(target: LawTarget, ledger: Ledger, blocks: readonly Block[]): Promise<number[][]> {
  await ledger.ask(blocks.flatMap(pointsOf).map((x) => [x]));
  return blocks.map((block) => jumpsIn(target, ledger, block));
}

async function survey(target: LawTarget, ledger: Ledger, limit: number): Promise<Suspect[]> {
  const suspects: Suspect[] = [];
  let blocks = firstBlocks(target);
  for (let round = 0; round < SURVEY_ROUNDS; round++) {
    // Adjacent blocks share their outer points.
    blocks = blocks.slice(0, Math.max(limit - ledger.spent, 0) / 2 / (BLOCK + 2));
    const measured = await measure(target, ledger, blocks);
    blocks = blocks.flatMap((block, i) => {
      const jumps = measured[i]!;
      if (isFinest(target, block)) return [];
      suspects.push(...suspectsIn(target, block, jumps));
      const isRough = jumps.filter((jump) => Math.abs(jump) > ROUGH).length > 2 * REACH + 1;
      // Next to an end of the range, the domain or the format, differences lack points.
      const isAtEdge =
        jumps.some(Number.isNaN) && pointsOf(block).some((x) => Number.isFinite(ledger.at([x])?.got));
      const { start, spacing } = block;
      return isRough || isAtEdge ? cover(target, start, start + BLOCK * spacing, spacing / 4) : [];
    });
    blocks = blocks.filter((block) => hasSlope(target, block));
  }
  return suspects;
}

/** Leaves the neighbours around each seam that it finds in the ledger, which it fills up to `limit` calls. */
export async function seekSeams(target: LawTarget, ledger: Ledger, limit: number): Promise<void> {
  let suspects = await survey(target, ledger, (ledger.spent + limit) / 2);
  // Each round takes four bits off the intervals.
  for (let rounds = Math.ceil(target.format.precision / 4); rounds > 0 && suspects.length > 0; rounds--) {
    const blocks = suspects
      .sort((a, b) => b.score - a.score)
      .slice(0, Math.max(limit - ledger.spent, 0) / rounds / BLOCK_COST)
      .flatMap(({ start, spacing }) => cover(target, start, start + spacing, spacing / BLOCK));
    const measured = await measure(target, ledger, blocks);
    suspects = blocks.flatMap((block, i) =>
      isFinest(target, block) ? [] : suspectsIn(target, block, measured[i]!),
    );
  }
}
