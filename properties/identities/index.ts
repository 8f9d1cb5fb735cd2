/** Tests in the manner of Cody's ELEFUNT: how many bits a function loses in identities between its own results. */
import type { Format } from '../../spec/formats.js';
import { bitLength } from '../../spec/powers-of-two.js';
import type { Range } from '../../spec/range.js';
import { holds } from '../../spec/range.js';
import type { Dyadic } from '../laws/dyadic.js';
import { dyadicOf, sum, valueIn } from '../laws/dyadic.js';
import type { Args, LawCall } from '../laws/law.js';
import { exp, expm1, log, pow } from './exponential.js';
import type { Identity, Instance } from './identity.js';
import { atan, cos, sin } from './trigonometric.js';

export const IDENTITIES = { exp, expm1, log, sin, cos, atan, pow };
export type IdentityFunction = keyof typeof IDENTITIES;
export const IDENTITY_FUNCTIONS = Object.keys(IDENTITIES) as IdentityFunction[];

export interface IdentityResult {
  readonly identity: string;
  /** The region of x. */
  readonly from: number;
  readonly to: number;
  readonly samples: number;
  /** max(0, p + log2 of the largest relative difference of the sides), and at most p. */
  readonly maxBits: number;
  /** The same, of the root mean square of the relative differences. */
  readonly rmsBits: number;
  /** The calls with the largest difference. */
  readonly worst: readonly LawCall[];
}

export interface IdentitySettings {
  readonly format: Format;
  readonly range: Range;
  readonly samples: number;
  /** Random numbers in [0, 1). */
  readonly unit: () => number;
}

function log2Size({ m, e }: Dyadic): number {
  const size = m < 0n ? -m : m;
  const dropped = Math.max(bitLength(size) - 64, 0);
  return Math.log2(Number(size >> BigInt(dropped))) + dropped + e;
}

/** The relative difference of the sides, at most 1. */
function discrepancy(instance: Instance, results: readonly number[]): number {
  if (!results.every(Number.isFinite)) return 1;
  const [left, right] = instance.sides(...results.map(dyadicOf));
  const difference = sum(left, { m: -right.m, e: right.e });
  return difference.m === 0n ? 0 : Math.min(2 ** (log2Size(difference) - log2Size(right)), 1);
}

export function argumentsOf(format: Format, { calls }: Instance): Args[] {
  return calls.map((call) =>
    call.map((arg) => {
      const x = valueIn(format, arg);
      if (x === undefined) throw new Error(`a purified argument is no ${format.name} number`);
      return x;
    }),
  );
}

function measure(
  identity: Identity,
  f: (args: Args) => number,
  { format, range, samples, unit }: IdentitySettings,
): IdentityResult[] {
  const [from, to] = [Math.max(identity.from, range[0]!.from), Math.min(identity.to, range[0]!.to)];
  if (!(from <= to)) return [];
  let [tried, squares, largest] = [0, 0, -1];
  let worst: LawCall[] = [];
  for (let stratum = 0; stratum < samples; stratum++) {
    const share = (stratum + unit()) / samples;
    const wish = identity.geometric ? from * (to / from) ** share : from + (to - from) * share;
    const instance = identity.at(wish, unit());
    const inputs = argumentsOf(format, instance);
    if (!inputs.every((args) => args.every((x, i) => holds(range[i]!, x)))) continue;
    const results = inputs.map(f);
    const difference = discrepancy(instance, results);
    tried++;
    squares += difference * difference;
    if (difference <= largest) continue;
    largest = difference;
    worst = inputs.map((args, i) => ({ args, got: results[i]! }));
  }
  if (tried === 0) return [];
  const lost = (difference: number): number => Math.max(format.precision + Math.log2(difference), 0);
  const [maxBits, rmsBits] = [lost(largest), lost(Math.sqrt(squares / tried))];
  return [{ identity: identity.text, from, to, samples: tried, maxBits, rmsBits, worst }];
}

/** One result for each identity that has calls within the range. A result that is not finite loses every bit. */
export function measureIdentities(
  fn: IdentityFunction,
  f: (args: Args) => number,
  settings: IdentitySettings,
): IdentityResult[] {
  return IDENTITIES[fn](settings.format).flatMap((identity) => measure(identity, f, settings));
}
