/** Exponentials, logarithms and hyperbolic functions. */
import type { Description } from './entry.js';
import {
  decreasing,
  describe,
  evenValues,
  increasing,
  NONNEGATIVE,
  oddValues,
  UNIT,
  values,
} from './entry.js';

const exponential: Partial<Description> = {
  image: NONNEGATIVE,
  monotonic: [increasing()],
  thresholds: ['overflow', 'underflow', 1],
  special: values([0, 1], [-0, 1], [-Infinity, 0], [Infinity, Infinity]),
};

const exponentialMinusOne: Partial<Description> = {
  image: [-1, Infinity],
  monotonic: [increasing()],
  thresholds: ['overflow', 'underflow', -1],
  special: values([0, 0], [-0, -0], [-Infinity, -1], [Infinity, Infinity]),
};

const logarithm: Partial<Description> = {
  domain: NONNEGATIVE,
  monotonic: [increasing(0)],
  special: values([0, -Infinity], [-0, -Infinity], [1, 0], [Infinity, Infinity]),
};

const logarithmOfOnePlus: Partial<Description> = {
  domain: [-1, Infinity],
  monotonic: [increasing(-1)],
  thresholds: ['underflow'],
  special: values([0, 0], [-0, -0], [-1, -Infinity], [Infinity, Infinity]),
};

export const EXPONENTIAL = {
  exp: describe('ECMAScript', 'e^x', exponential),
  exp2: describe('C23', '2^x', exponential),
  exp10: describe('C23', '10^x', exponential),
  expm1: describe('ECMAScript', 'e^x - 1', {
    ...exponentialMinusOne,
    thresholds: ['overflow', 'identity', -1],
  }),
  exp2m1: describe('C23', '2^x - 1', exponentialMinusOne),
  exp10m1: describe('C23', '10^x - 1', exponentialMinusOne),
  log: describe('ECMAScript', 'natural logarithm', logarithm),
  log2: describe('ECMAScript', 'logarithm to base 2', logarithm),
  log10: describe('ECMAScript', 'logarithm to base 10', logarithm),
  log1p: describe('ECMAScript', 'log(1 + x)', { ...logarithmOfOnePlus, thresholds: ['identity'] }),
  log2p1: describe('C23', 'log2(1 + x)', logarithmOfOnePlus),
  log10p1: describe('C23', 'log10(1 + x)', logarithmOfOnePlus),
  sinh: describe('ECMAScript', 'hyperbolic sine', {
    symmetry: 'odd',
    monotonic: [increasing()],
    thresholds: ['overflow', 'identity'],
    special: oddValues([0, 0], [Infinity, Infinity]),
  }),
  cosh: describe('ECMAScript', 'hyperbolic cosine', {
    image: [1, Infinity],
    symmetry: 'even',
    monotonic: [decreasing(-Infinity, 0), increasing(0)],
    thresholds: ['overflow', 1],
    special: evenValues([0, 1], [Infinity, Infinity]),
  }),
  tanh: describe('ECMAScript', 'hyperbolic tangent', {
    image: UNIT,
    symmetry: 'odd',
    monotonic: [increasing()],
    thresholds: ['identity', -1, 1],
    special: oddValues([0, 0], [Infinity, 1]),
  }),
  asinh: describe('ECMAScript', 'inverse of sinh', {
    symmetry: 'odd',
    monotonic: [increasing()],
    thresholds: ['identity'],
    special: oddValues([0, 0], [Infinity, Infinity]),
  }),
  acosh: describe('ECMAScript', 'inverse of cosh', {
    domain: [1, Infinity],
    image: NONNEGATIVE,
    monotonic: [increasing(1)],
    special: values([1, 0], [Infinity, Infinity]),
  }),
  atanh: describe('ECMAScript', 'inverse of tanh', {
    domain: UNIT,
    symmetry: 'odd',
    monotonic: [increasing(-1, 1)],
    thresholds: ['identity'],
    special: oddValues([0, 0], [1, Infinity]),
  }),
};
