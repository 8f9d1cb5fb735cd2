/** Special-value failures: results that are wrong in a way that ulps do not measure. */
import type { Reference } from '../oracle/reference.js';
import { isNegative } from '../spec/powers-of-two.js';

/** The subject returned a number, and it is the wrong one. */
export const WRONG_VALUES = ['nan', 'zero-sign', 'pole', 'infinite-argument'] as const;
/** The subject returned no number at all. */
export const MISBEHAVIOURS = ['throw', 'no-number', 'hang', 'crash'] as const;
export const FAILURE_KINDS = [...WRONG_VALUES, ...MISBEHAVIOURS] as const;
/** A hang or a crash ends the run of its function, so there is nothing left to pass. */
export const IGNORABLE_KINDS = [...WRONG_VALUES, 'throw', 'no-number'] as const;

export type WrongValue = (typeof WRONG_VALUES)[number];
export type Misbehaviour = (typeof MISBEHAVIOURS)[number];
export type FailureKind = (typeof FAILURE_KINDS)[number];

/** What a subject did in place of returning a number. */
export interface Fault {
  readonly kind: Misbehaviour;
  readonly message: string;
}

export function isMisbehaviour(kind: FailureKind): kind is Misbehaviour {
  return MISBEHAVIOURS.includes(kind as Misbehaviour);
}

/** The kind of failure that `got` is at the reference's last input, if it is one. It must differ from `want`. */
export function wrongValue(reference: Reference, got: number): WrongValue | undefined {
  const { want, inner, outer, x, y, z } = reference;
  if (Number.isNaN(got) || Number.isNaN(want)) return 'nan';
  if (got === 0 && inner === 0 && isNegative(got) !== reference.negative) return 'zero-sign';
  if (!Number.isFinite(x) || !Number.isFinite(y) || !Number.isFinite(z)) {
    // A limit such as atan(∞) = π/2 has to be rounded, and the other neighbour is an error of under one ulp.
    if (got === inner || got === outer) return undefined;
    return [x, y, z].some(Number.isNaN) ? 'nan' : 'infinite-argument';
  }
  return reference.real ? undefined : 'pole';
}
