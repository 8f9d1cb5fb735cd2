/** A fingerprint of a collection of inputs, whatever their order and however they were cut into chunks. */
import { scramble } from '../../worst-cases/hunt/random.js';

/** Two sums of 32-bit hashes, one term for each input. It guards against accidents, not against forgery. */
export type Digest = readonly [number, number];

export const NO_INPUTS: Digest = [0, 0];
const bytes = new DataView(new ArrayBuffer(8));

export function digestOf(inputs: Float64Array, arity: number): Digest {
  let [first, second] = NO_INPUTS;
  for (let at = 0; at < inputs.length; at += arity) {
    let a = 1;
    let b = 2;
    for (let i = 0; i < arity; i++) {
      const x = inputs[at + i]!;
      bytes.setFloat64(0, x);
      // A NaN's bits are up to the engine.
      const high = Number.isNaN(x) ? -1 : bytes.getInt32(0);
      const low = Number.isNaN(x) ? -1 : bytes.getInt32(4);
      a = scramble(scramble(a ^ high) ^ low);
      b = scramble(scramble(b ^ low) ^ high);
    }
    first = (first + a) >>> 0;
    second = (second + b) >>> 0;
  }
  return [first, second];
}

export function addDigests(a: Digest, b: Digest): Digest {
  return [(a[0] + b[0]) >>> 0, (a[1] + b[1]) >>> 0];
}

export function digestText(digest: Digest): string {
  return digest.map((word) => word.toString(16).padStart(8, '0')).join('');
}
