/** Powers, roots and the other algebraic functions. */
import type { SpecialValue } from './entry.js';
import { decreasing, describe, increasing, NONNEGATIVE, oddValues, values } from './entry.js';

/** pow and pown agree on these. */
const INTEGER_POWERS: SpecialValue[] = [
  [[NaN, 0], 1],
  [[0, 0], 1],
  [[Infinity, 0], 1],
  [[0, -1], Infinity],
  [[-0, -1], -Infinity],
  [[-0, -2], Infinity],
  [[-0, 3], -0],
  [[-0, 2], 0],
  [[-Infinity, 3], -Infinity],
  [[-Infinity, 2], Infinity],
  [[-Infinity, -3], -0],
  [[-2, 3], -8],
];

/** Arguments at which pow is 1 in IEEE 754, and NaN in ECMAScript. */
const DISPUTED_POWERS = [
  [1, NaN],
  [1, Infinity],
  [1, -Infinity],
  [-1, Infinity],
  [-1, -Infinity],
];

export const POWERS = {
  sqrt: describe('ECMAScript', 'square root', {
    domain: NONNEGATIVE,
    image: NONNEGATIVE,
    monotonic: [increasing(0)],
    special: values([0, 0], [-0, -0], [1, 1], [4, 2], [Infinity, Infinity]),
  }),
  rsqrt: describe('C23', '1 / sqrt(x)', {
    domain: NONNEGATIVE,
    monotonic: [decreasing(0)],
    special: values([0, Infinity], [-0, -Infinity], [1, 1], [4, 0.5], [Infinity, 0]),
  }),
  cbrt: describe('ECMAScript', 'cube root', {
    symmetry: 'odd',
    monotonic: [increasing()],
    special: oddValues([0, 0], [1, 1], [8, 2], [Infinity, Infinity]),
  }),
  hypot: describe('ECMAScript', 'sqrt(x^2 + y^2)', {
    parameters: ['x', 'y'],
    image: NONNEGATIVE,
    symmetry: 'even',
    commutative: true,
    coupling: 'ratio',
    special: [
      [[-0, -0], 0],
      [[3, 4], 5],
      [[-Infinity, NaN], Infinity],
      [[NaN, Infinity], Infinity],
      [[NaN, 0], NaN],
    ],
  }),
  pow: describe('ECMAScript', 'x^y', {
    parameters: ['x', 'y'],
    coupling: 'power',
    special: [
      ...INTEGER_POWERS,
      ...DISPUTED_POWERS.map((args): SpecialValue => [args, 1]),
      [[-1, 0.5], NaN],
      [[-0, 0.5], 0],
      [[-Infinity, 0.5], Infinity],
      [[0.5, Infinity], 0],
      [[0.5, -Infinity], Infinity],
      [[-2, Infinity], Infinity],
      [[-2, -Infinity], 0],
    ],
    ecmascript: DISPUTED_POWERS.map((args) => [args, NaN]),
  }),
  pown: describe('C23', 'x^n', { parameters: ['x', 'n'], coupling: 'power', special: INTEGER_POWERS }),
  powr: describe('C23', 'e^(y log x)', {
    parameters: ['x', 'y'],
    domain: NONNEGATIVE,
    image: NONNEGATIVE,
    coupling: 'power',
    special: [
      [[2, 0], 1],
      [[-0, -1], Infinity],
      [[-0, 3], 0],
      [[0, 0], NaN],
      [[Infinity, 0], NaN],
      [[1, Infinity], NaN],
      [[1, NaN], NaN],
      [[NaN, 0], NaN],
    ],
  }),
  rootn: describe('C23', 'x^(1/n)', {
    parameters: ['x', 'n'],
    coupling: 'root',
    special: [
      [[1, 0], NaN],
      [[-8, 3], -2],
      [[-8, -3], -0.5],
      [[-4, 2], NaN],
      [[-0, 3], -0],
      [[-0, 2], 0],
      [[-0, -3], -Infinity],
      [[-0, -2], Infinity],
      [[-Infinity, 3], -Infinity],
      [[-Infinity, -3], -0],
      [[-Infinity, 2], NaN],
      [[Infinity, -2], 0],
    ],
  }),
  compoundn: describe('C23', '(1 + x)^n', {
    parameters: ['x', 'n'],
    domain: [-1, Infinity],
    image: NONNEGATIVE,
    coupling: 'compound',
    special: [
      [[NaN, 0], 1],
      [[-1, 0], 1],
      [[-2, 0], NaN],
      [[-1, -1], Infinity],
      [[-1, 1], 0],
      [[-0, 5], 1],
      [[Infinity, 1], Infinity],
      [[Infinity, -1], 0],
    ],
  }),
  fma: describe('C23', 'xy + z', {
    parameters: ['x', 'y', 'z'],
    commutative: true,
    coupling: 'product-sum',
    special: [
      [[2, 3, 1], 7],
      [[-0, 1, -0], -0],
      [[0, Infinity, 1], NaN],
      [[Infinity, 1, -Infinity], NaN],
      [[1, 1, -Infinity], -Infinity],
    ],
  }),
};
