/** How wrong a result may be. */
import { exceeds } from '../oracle/deep.js';
import type { Reference } from '../oracle/reference.js';

export type Budget =
  | { readonly kind: 'max-ulp'; readonly ulps: number }
  /** One of the two numbers of the format next to f(x), and f(x) itself where the format holds it. */
  | { readonly kind: 'faithful' }
  | { readonly kind: 'correctly-rounded' };

export function describeBudget(budget: Budget): string {
  return budget.kind === 'max-ulp' ? String(budget.ulps) : budget.kind.replace('-', ' ');
}

function exceedsUlps(reference: Reference, got: number, ulps: number): boolean {
  // The limit is a decimal, and `ulps` the double nearest to it: every other double is on the same side of both.
  if (reference.errorHigh < ulps) return false;
  if (reference.errorLow > ulps) return true;
  // Limits such as 0.5 and 1 are met exactly by whole binades of tiny arguments. They are their own decimals.
  if (ulps < 0x100000 && Number.isInteger(ulps * 256)) {
    if (reference.errorHigh === ulps) return false;
    if (reference.errorLow === ulps && reference.width > 0) return true;
  }
  return exceeds(reference, got, ulps);
}

/** Whether a result that the reference has just measured breaks the budget. */
export function isOverBudget(reference: Reference, got: number, budget: Budget): boolean {
  if (budget.kind === 'max-ulp') return exceedsUlps(reference, got, budget.ulps);
  if (budget.kind === 'faithful') return got !== reference.inner && got !== reference.outer;
  return got !== reference.want;
}
