// Prints src/tables.js: the constants of the argument reduction and the table of 2^(j/32), from integer arithmetic.

/** Numbers here are integers in units of 2^-BITS. Each is off by a few hundred units at most, far below what is kept. */
const BITS = 256n;
const ONE = 1n << BITS;

/** ln 2 = 2 atanh(1/3), the sum of 2 / (k·3^k) over odd k. */
function logOfTwo() {
  let sum = 0n;
  for (let k = 1n, power = (2n * ONE) / 3n; power > 0n; k += 2n, power /= 9n) sum += power / k;
  return sum;
}

function exp(x) {
  let sum = 0n;
  for (let k = 1n, term = ONE; term > 0n; term = (term * x) / (k++ * ONE)) sum += term;
  return sum;
}

/** The leading bits of x > 0: cut off, or rounded to nearest. */
function leading(x, bits, toNearest) {
  const dropped = BigInt(Math.max(x.toString(2).length - bits, 0));
  return ((x + (toNearest ? (1n << dropped) / 2n : 0n)) >> dropped) << dropped;
}

/** Seventeen digits, which read back as the same double. */
const toText = (x) => (Number(x) / Number(ONE)).toPrecision(17).replace(/\.?0+(?=e|$)/, '');

/** x as a head of few bits, whose products with small integers are exact, and the nearest number to the rest. */
function split(x, headBits, precision) {
  const head = leading(x, headBits, false);
  return [toText(head), toText(leading(x - head, precision, true))];
}

function constants(precision, stepBits) {
  const step = logOfTwo() / 32n;
  const table = Array.from({ length: 32 }, (_, j) => split(exp(BigInt(j) * step), precision - 6, precision));
  return `{
  inverseStep: ${toText(leading((ONE * ONE) / step, precision, true))},
  step: [${split(step, stepBits, precision).join(', ')}],
  table: [
${table.map((pair) => `    [${pair.join(', ')}],`).join('\n')}
  ],
}`;
}

console.log(`// Written by scripts/derive-tables.js. A pair is a head and a tail: of ln(2)/32, or of 2^(j/32).
export const BINARY32 = ${constants(24, 15)};

export const BINARY64 = ${constants(53, 32)};`);
