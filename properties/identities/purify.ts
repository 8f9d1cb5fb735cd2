/** Moves a random argument a little, so that the arguments derived from it are numbers of the format. */
import type { Format } from '../../spec/formats.js';
import { quantumAt } from '../../spec/grid.js';
import { exponentOf, scale } from '../../spec/powers-of-two.js';
import type { Dyadic } from '../laws/dyadic.js';
import { dyadicOf } from '../laws/dyadic.js';

function roundedAt(x: number, quantum: number): Dyadic {
  return dyadicOf(scale(Math.round(scale(x, -quantum)), quantum));
}

/**
 * For x ± shift. Let u be the ulp at |x| + |shift|, which must divide the shift. With x rounded to a multiple of u,
 * all three are multiples of u, and at most 2^p of them.
 */
export function forShift(format: Format, x: number, shift: number): Dyadic {
  return roundedAt(x, quantumAt(format, Math.abs(x) + Math.abs(shift)));
}

/** For products, which have at most as many significant bits as their factors together. */
export function toBits(format: Format, x: number, bits: number): Dyadic {
  return roundedAt(x, Math.max(exponentOf(x) - bits + 1, quantumAt(format, x)));
}
