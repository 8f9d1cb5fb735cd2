/** Chooses the inputs on which monotonicity is checked, and pairs them. */
import { fromOrdinal, nearestIn, ordinalOf, step } from '../../spec/grid.js';
import { holds } from '../../spec/range.js';
import { cutPoints } from './cut-points.js';
import { upTo } from './exact-inputs.js';
import type { Args, LawCall, LawTarget } from './law.js';
import type { Ledger } from './ledger.js';
import { seekSeams } from './seams.js';
import { slopeBetween, slopeOn } from './slopes.js';
import { keepsLaw } from './statements.js';

type Pair = readonly [LawCall, LawCall];

/** Of the calls that are left. The search for seams gets the rest. */
const CUT_SHARE = 0.35;
const NARROWING_SHARE = 0.05;
/** A cut that the subject computes, such as x / ln 2 = k + 1/2, may lie this many numbers from ours. */
const CUT_REACH = 2;
const NARROWED_PAIRS = 3;
const SECTIONS = 16;

/** The inputs next to a seed between which the slope is known: both sides of one argument, or one side of several. */
export function neighboursOf({ entry, format }: LawTarget, args: Args): Args[] {
  if (args.some(Number.isNaN)) return [];
  const moved = (i: number, by: number): Args =>
    args.with(i, entry.kinds[i] === 'real' ? step(format, args[i]!, by) : args[i]! + by);
  const above = args.map((_, i) => moved(i, 1)).filter((next) => slopeBetween(entry, args, next) !== 0);
  const below = args.length === 1 ? [moved(0, -1)] : [];
  return [...above, ...below.filter((previous) => slopeBetween(entry, previous, args) !== 0)];
}

function aroundCuts({ entry, format, range }: LawTarget, calls: number): Args[] {
  const count = Math.floor(calls / (2 * CUT_REACH + 1));
  if (count < 1) return [];
  const cuts = new Set<number>();
  for (const cut of cutPoints(format, range[0]!)) {
    const x = nearestIn(format, cut);
    if (holds(range[0]!, x) && slopeOn(entry, x, x) !== 0) cuts.add(x);
    if (cuts.size === count) break;
  }
  return [...cuts].flatMap((x) => upTo(-CUT_REACH, CUT_REACH).map((by) => [step(format, x, by)]));
}

const isComparable = (call: LawCall | undefined): call is LawCall =>
  call !== undefined && !Number.isNaN(call.got) && !Number.isNaN(call.args[0]);

const consecutive = (calls: readonly LawCall[]): Pair[] => calls.slice(1).map((next, i) => [calls[i]!, next]);

/** Each call with the next above it. If any two calls of a piece are out of order, one of these pairs is. */
function sortedPairs(ledger: Ledger): Pair[] {
  const xs = Float64Array.from(ledger.calls().filter(isComparable), ({ args }) => args[0]!).sort();
  const calls = Array.from(xs, (x) => ledger.at([x])!);
  // The two zeros are one point, so what lies below and above it meets both.
  const zero = xs.indexOf(0);
  const across = zero >= 0 && xs[zero + 1] === 0 ? [zero - 1, zero] : [];
  return [
    ...consecutive(calls),
    ...across.flatMap((i): Pair[] => (calls[i] && calls[i + 2] ? [[calls[i], calls[i + 2]!]] : [])),
  ];
}

function gapOf({ format }: LawTarget, [a, b]: Pair): bigint {
  return ordinalOf(format, b.args[0]!) - ordinalOf(format, a.args[0]!);
}

/** Closes in on the neighbours that are out of order between two distant calls that are. */
async function narrow(target: LawTarget, ledger: Ledger, broken: Pair[], limit: number): Promise<void> {
  const { format } = target;
  let pairs = broken.slice(0, NARROWED_PAIRS);
  while (pairs.length > 0 && ledger.spent + pairs.length * SECTIONS <= limit) {
    const grids = pairs.map((pair) => {
      const [first, gap] = [ordinalOf(format, pair[0].args[0]!), gapOf(target, pair)];
      return upTo(0, SECTIONS).map((i) => [
        fromOrdinal(format, first + (gap * BigInt(i)) / BigInt(SECTIONS)),
      ]);
    });
    await ledger.ask(grids.flat());
    pairs = grids.flatMap((grid, i) => {
      const inner = consecutive(grid.map((args) => ledger.at(args)).filter(isComparable)).find(
        (pair) => keepsLaw(target, 'monotonicity', pair) === false,
      );
      return inner && gapOf(target, inner) > 1n && gapOf(target, inner) < gapOf(target, pairs[i]!)
        ? [inner]
        : [];
    });
  }
}

/** The pairs to compare. The seeds and their neighbours are in the ledger, which is filled up to `limit` calls. */
export async function monotonicPairs(
  target: LawTarget,
  ledger: Ledger,
  seeds: readonly Args[],
  limit: number,
): Promise<Pair[]> {
  if (target.range.length > 1) {
    return seeds.flatMap((seed) =>
      neighboursOf(target, seed).flatMap((next): Pair[] => {
        const [a, b] = [ledger.at(seed), ledger.at(next)];
        return a && b ? [[a, b]] : [];
      }),
    );
  }
  if (target.entry.monotonic.length === 0) return [];
  const left = Math.max(limit - ledger.spent, 0);
  await ledger.ask(aroundCuts(target, left * CUT_SHARE));
  await seekSeams(target, ledger, limit - left * NARROWING_SHARE);

  const isBroken = (pair: Pair): boolean => keepsLaw(target, 'monotonicity', pair) === false;
  const pairs = sortedPairs(ledger);
  if (!pairs.some(isBroken)) return pairs;
  const distant = pairs.filter((pair) => isBroken(pair) && gapOf(target, pair) > 1n);
  await narrow(target, ledger, distant, limit);
  // Neighbours make the best examples, so they come first.
  const all = sortedPairs(ledger);
  const isBest = (pair: Pair): boolean => isBroken(pair) && gapOf(target, pair) === 1n;
  return [...all.filter(isBest), ...all.filter((pair) => !isBest(pair))];
}
