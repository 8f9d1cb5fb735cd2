import type { FunctionName } from '../spec/catalogue/index.js';

/** The functions on which MPFR is much slower than on exp, with roughly how many times, over a default run's inputs. */
const SLOWER: Partial<Record<FunctionName, number>> = {
  erf: 2,
  erfc: 8,
  j0: 2,
  j1: 2,
  lgamma: 4,
  rootn: 2,
  tgamma: 4,
  y0: 8,
  y1: 8,
};

export function relativeCost(fn: FunctionName): number {
  return SLOWER[fn] ?? 1;
}
