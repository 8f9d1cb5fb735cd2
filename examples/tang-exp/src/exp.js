// e^x by the table-driven method of P. T. P. Tang (ACM TOMS 15(2), 1989), whose polynomials these are.
// With x = (32m + j)·ln(2)/32 + r, e^x = 2^m · 2^(j/32) · e^r, and |r| <= ln(2)/64 leaves little to approximate.
import { BINARY32, BINARY64 } from './tables.js';

const bytes = new DataView(new ArrayBuffer(8));

/** 2^m, for -1022 <= m <= 1023. */
function powerOfTwo(m) {
  bytes.setUint32(0, (m + 1023) << 20);
  return bytes.getFloat64(0);
}

/** `round` follows each operation, so that the same steps work in either format. */
function makeExp(round, { inverseStep, step: [stepHead, stepTail], table }, coefficients, limit) {
  return (x) => {
    if (!(Math.abs(x) <= limit)) return x < 0 ? 0 : x * Infinity;
    const n = Math.round(round(x * inverseStep));
    const j = n & 31;
    const m = n >> 5;

    // The head is short, so its product with a small n is exact, and the difference cancels. A large n takes two steps.
    const whole = Math.abs(n) < 512 ? 0 : 32 * m;
    const rHead = round(round(x - round(whole * stepHead)) - round((n - whole) * stepHead));
    const rTail = round(-n * stepTail);
    const r = round(rHead + rTail);
    const series = coefficients.reduceRight((sum, coefficient) => round(coefficient + round(r * sum)));
    const expm1 = round(rHead + round(rTail + round(round(r * r) * series)));

    const [head, tail] = table[j];
    const scaled = round(head + round(tail + round(round(head + tail) * expm1)));
    // The first product is exact; the second rounds a subnormal result, or overflows.
    return round(scaled * powerOfTwo(m >> 1) * powerOfTwo(m - (m >> 1)));
  };
}

const COEFFICIENTS_64 = [
  0.5, 0.16666666666526087, 0.04166666666622608, 0.008333367984342196, 0.001388894908637772,
];
const COEFFICIENTS_32 = [0.5000040531158447, 0.166667640209198];

export const exp = makeExp((x) => x, BINARY64, COEFFICIENTS_64, 750);
export const expf = makeExp(Math.fround, BINARY32, COEFFICIENTS_32, 110);
