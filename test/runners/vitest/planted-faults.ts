/** Functions that are wrong in one way each, beside the sound function that each was made from. */
import { exp as tang } from '../../../examples/tang-exp/src/exp.js';
import { BINARY64 } from '../../../examples/tang-exp/src/tables.js';

const { abs, fround } = Math;
const MIN_NORMAL = 2 ** -1022;
const off = (y) => y * (1 + 2 ** -48);
const flush = (x) => (abs(x) < MIN_NORMAL ? 0 * x : x);
const where = (isWrong, sound) => (x, y) => (isWrong(x, y) ? off(sound(x, y)) : sound(x, y));

/** Tang's exp as it is with the tail of one table entry lost. */
function lostTail(x) {
  const [head, tail] = BINARY64.table[19];
  return (Math.round(x * BINARY64.inverseStep) & 31) === 19 && abs(x) < 700
    ? tang(x) * (1 - tail / head)
    : tang(x);
}

/** As if reduced with a π of 96 bits, which only the numbers next to its multiples show. */
function shortPi(x) {
  const k = Math.round(x / Math.PI);
  return k !== 0 && abs(k) < 2 ** 20 ? Math.sin(x) + k * 2 ** -94 : Math.sin(x);
}

/** The sound function is Math's own unless given, and keeps the budget. */
export const FAULTS = [
  { name: 'one wrong table entry', fn: 'exp', faulty: lostTail, sound: tang, ulps: 1 },
  {
    name: 'one wrong entry of 1,024',
    fn: 'log',
    ulps: 1,
    faulty: where((x) => Math.floor((x / 2 ** Math.floor(Math.log2(x))) * 1024) === 1731, Math.log),
  },
  {
    name: 'a shortcut for tiny arguments that reaches too far',
    fn: 'sin',
    ulps: 1,
    faulty: (x) => (abs(x) < 2 ** -24.5 ? x : Math.sin(x)),
  },
  {
    name: 'saturation a little early',
    fn: 'tanh',
    ulps: 2.5,
    faulty: (x) => (abs(x) > 18.1 ? Math.sign(x) : Math.tanh(x)),
  },
  {
    name: 'overflow one input early',
    fn: 'expm1',
    ulps: 1,
    faulty: (x) => (x >= 709.782712893384 ? Infinity : Math.expm1(x)),
  },
  {
    name: 'a narrow band near overflow',
    fn: 'exp',
    ulps: 1,
    faulty: where((x) => x > 709.61234 && x < 709.61834, Math.exp),
  },
  {
    name: 'a narrow band near underflow',
    fn: 'exp',
    ulps: 1,
    faulty: where((x) => x > -708.3912 && x < -708.3909, Math.exp),
  },
  {
    name: 'a band from a round decimal on',
    fn: 'atan',
    ulps: 1,
    faulty: where((x) => x > 3.7 && x < 3.700001, Math.atan),
  },
  {
    name: 'one input between two branches',
    fn: 'asin',
    ulps: 1,
    faulty: (x) => (abs(x) === 0.84375 ? 0 : Math.asin(x)),
  },
  { name: 'a lost sign of zero', fn: 'log1p', ulps: 1, faulty: (x) => Math.log1p(x) + 0 },
  {
    name: 'a lost sign of an underflow',
    fn: 'atan2',
    ulps: 2,
    faulty: (y, x) => (y !== 0 && x < Infinity ? Math.atan2(y, x) + 0 : Math.atan2(y, x)),
  },
  { name: 'a short π', fn: 'sin', ulps: 1, faulty: shortPi },
  {
    name: 'a wrong word of 2/π',
    fn: 'cos',
    ulps: 1,
    faulty: where((x) => abs(x) > 2 ** 613 && abs(x) < 2 ** 614, Math.cos),
  },
  { name: 'flushed subnormal arguments', fn: 'cbrt', ulps: 1, faulty: (x) => Math.cbrt(flush(x)) },
  { name: 'flushed subnormal results', fn: 'exp', ulps: 1, faulty: (x) => flush(Math.exp(x)) },
  {
    name: 'cancellation next to 1',
    fn: 'log2',
    ulps: 1,
    faulty: (x) => (abs(x - 1) < 1e-13 ? Math.log2(2 * x) - 1 : Math.log2(x)),
  },
  {
    name: 'intermediate overflow',
    fn: 'acosh',
    ulps: 2.5,
    faulty: (x) => (x > 1e9 ? Math.log(2 * x) : Math.acosh(x)),
  },
  {
    name: 'intermediate underflow',
    fn: 'hypot',
    ulps: 2.5,
    faulty: (x, y) => (abs(x) + abs(y) < 1e-150 ? Math.sqrt(x * x + y * y) : Math.hypot(x, y)),
  },
  {
    name: 'a shortcut for unequal arguments that reaches too far',
    fn: 'hypot',
    ulps: 2.5,
    faulty: (x, y) => (abs(y) < abs(x) * 2 ** -24 ? abs(x) : Math.hypot(x, y)),
  },
  {
    name: 'a wrong diagonal',
    fn: 'atan2',
    ulps: 2,
    faulty: where((y, x) => y === -x && y > 100, Math.atan2),
  },
  {
    name: 'a box of two arguments',
    fn: 'atan2',
    ulps: 2,
    faulty: where((y, x) => y > 2.1 && y < 2.4 && x > -5.9 && x < -5.1, Math.atan2),
  },
  {
    name: 'parity through a 32-bit integer',
    fn: 'pow',
    ulps: 700,
    faulty: (x, y) => (x < 0 && abs(y) > 2 ** 31 && Number.isInteger(y) ? (-x) ** y : x ** y),
  },
  {
    name: 'one wrong power of ten',
    fn: 'pow',
    ulps: 700,
    faulty: (x, y) => (x === 10 && y === 217 ? 1.0000001e217 : x ** y),
  },
  {
    name: 'an exact result missed',
    fn: 'sqrt',
    ulps: 0.5,
    faulty: (x) => (x === 361 * 361 ? 360.99999999999994 : Math.sqrt(x)),
  },
  {
    name: 'double rounding of a sum',
    fn: 'fma',
    ulps: 0.5,
    options: { format: 'binary32' },
    faulty: (x, y, z) => fround(x * y + z),
    sound: exactFma,
  },
];

/** The sum rounded to odd, which then rounds into binary32 as the exact sum does. */
function exactFma(x, y, z) {
  const product = x * y;
  const sum = product + z;
  const part = sum - product;
  const rest = product - (sum - part) + (z - part);
  const bits = new BigInt64Array(Float64Array.of(sum).buffer);
  if (rest && bits[0] % 2n === 0n) bits[0] += rest > 0 === sum > 0 ? 1n : -1n;
  return new Float64Array(bits.buffer)[0];
}
